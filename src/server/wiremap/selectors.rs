//! What tells one port or phone from another.

use std::borrow::Cow;

use super::columns::Selector;
use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::text::hex;

/// A relay's sub-option has a length of one octet.
const MAX_IDENTIFIER_LEN: usize = u8::MAX as usize;

/// What a request says about where it comes from, or what a row requires of one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use]
pub struct Selectors<'a> {
    /// The client's hardware address.
    pub mac: Option<[u8; 6]>,
    /// The circuit ID of DHCPv4 option 82, or the DHCPv6 interface ID.
    pub circuit_id: Option<&'a [u8]>,
    /// The remote ID of DHCPv4 option 82, or that of DHCPv6 option 37 after its enterprise number.
    pub remote_id: Option<&'a [u8]>,
}

impl<'a> Selectors<'a> {
    /// With a hardware address.
    pub const fn mac(self, mac: [u8; 6]) -> Self {
        Self { mac: Some(mac), ..self }
    }

    /// With a circuit ID or interface ID.
    pub const fn circuit_id(self, id: &'a [u8]) -> Self {
        Self { circuit_id: Some(id), ..self }
    }

    /// With a remote ID.
    pub const fn remote_id(self, id: &'a [u8]) -> Self {
        Self { remote_id: Some(id), ..self }
    }

    /// Which selectors are present. A higher rank beats a lower one.
    pub(super) fn rank(self) -> Rank {
        Rank(
            u8::from(self.mac.is_some()) << 2
                | u8::from(self.circuit_id.is_some()) << 1
                | u8::from(self.remote_id.is_some()),
        )
    }

    /// Whether it depends on what a relay adds to a request.
    pub(super) const fn names_a_port(self) -> bool {
        self.circuit_id.is_some() || self.remote_id.is_some()
    }

    /// Each selector that is present, on its own.
    pub(super) fn each(self) -> impl Iterator<Item = Self> {
        [4, 2, 1].into_iter().filter_map(move |bit| self.narrowed(Rank(bit)))
    }

    /// Only the selectors of a rank, if they are all present.
    pub(super) fn narrowed(self, Rank(bits): Rank) -> Option<Self> {
        let narrowed = Self {
            mac: self.mac.filter(|_| bits & 4 != 0),
            circuit_id: self.circuit_id.filter(|_| bits & 2 != 0),
            remote_id: self.remote_id.filter(|_| bits & 1 != 0),
        };
        (narrowed.rank() == Rank(bits)).then_some(narrowed)
    }
}

/// One bit for each selector, from the MAC down to the remote ID.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(pub u8);

/// The selectors of a row, which own their octets where these were hex.
#[derive(Default)]
pub(super) struct Port<'a> {
    mac: Option<[u8; 6]>,
    circuit_id: Option<Cow<'a, [u8]>>,
    remote_id: Option<Cow<'a, [u8]>>,
    /// Whether it has no remote ID on purpose.
    pub is_on_any_switch: bool,
}

impl<'a> Port<'a> {
    pub(super) fn set(&mut self, selector: Selector, cell: &'a str) -> Result<(), String> {
        match selector {
            Selector::Mac => self.mac = Some(parse_mac(cell)?),
            Selector::CircuitId => self.circuit_id = Some(parse_identifier(cell)?),
            Selector::RemoteId => self.remote_id = Some(parse_identifier(cell)?),
        }
        Ok(())
    }

    pub(super) fn selectors(&self) -> Selectors<'_> {
        Selectors {
            mac: self.mac,
            circuit_id: self.circuit_id.as_deref(),
            remote_id: self.remote_id.as_deref(),
        }
    }
}

impl Identifier<'_> {
    /// Reads an identifier as a wiremap spells it. `None` if it starts with `0x`, but is not whole octets of hex.
    pub fn parse(text: &str) -> Option<Cow<'_, [u8]>> {
        if Self::is_spelt_in_hex(text) {
            hex::parse(text).ok().map(Cow::Owned)
        } else {
            Some(text.as_bytes().into())
        }
    }
}

fn parse_identifier(cell: &str) -> Result<Cow<'_, [u8]>, String> {
    let octets = Identifier::parse(cell)
        .ok_or_else(|| format!("{} starts with 0x, but is not whole octets of hex", Quoted(cell)))?;
    match octets.len() {
        ..=MAX_IDENTIFIER_LEN => Ok(octets),
        len => Err(format!("the identifier has {len} octets, past the limit of {MAX_IDENTIFIER_LEN}")),
    }
}

fn parse_mac(cell: &str) -> Result<[u8; 6], String> {
    let octets = hex::parse(cell).ok().and_then(|octets| octets.try_into().ok());
    octets.ok_or_else(|| {
        format!(
            "{} is not a MAC address of six octets; keep the column as text in the spreadsheet",
            Quoted(cell)
        )
    })
}
