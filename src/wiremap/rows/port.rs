//! The cells of a row that say which port or phone it is for.

use std::borrow::Cow;

use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::text::hex;
use crate::wiremap::kind::Kind;
use crate::wiremap::map::selectors::{Selector, Selectors};
use crate::wiremap::problem::Problem;

/// A relay's sub-option has a length of one octet.
const MAX_IDENTIFIER_LEN: usize = u8::MAX as usize;

/// The selectors of a row, which own their octets where these were hex.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Port<'a> {
    mac: Option<[u8; 6]>,
    circuit_id: Option<Cow<'a, [u8]>>,
    remote_id: Option<Cow<'a, [u8]>>,
}

impl<'a> Port<'a> {
    pub(super) fn set(&mut self, selector: Selector, cell: &'a str) -> Result<(), Problem> {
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

    pub(super) fn to_static(&self) -> Port<'static> {
        let own = |id: &[u8]| Cow::Owned(id.to_vec());
        Port {
            mac: self.mac,
            circuit_id: self.circuit_id.as_deref().map(own),
            remote_id: self.remote_id.as_deref().map(own),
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

fn parse_identifier(cell: &str) -> Result<Cow<'_, [u8]>, Problem> {
    let message = match Identifier::parse(cell) {
        Some(octets) if octets.len() <= MAX_IDENTIFIER_LEN => return Ok(octets),
        Some(octets) => {
            format!("the identifier has {} octets, past the limit of {MAX_IDENTIFIER_LEN}", octets.len())
        }
        None => format!("{} starts with 0x, but is not whole octets of hex", Quoted(cell)),
    };
    Err(Problem::new(Kind::BadCell, message))
}

fn parse_mac(cell: &str) -> Result<[u8; 6], Problem> {
    /// Cisco names a phone by this and its MAC.
    const PHONE_PREFIX: &str = "SEP";

    let digits = match cell.split_at_checked(PHONE_PREFIX.len()) {
        Some((prefix, rest)) if prefix.eq_ignore_ascii_case(PHONE_PREFIX) => rest,
        _ => cell,
    };
    if let Ok(octets) = hex::parse(digits)
        && let Ok(mac) = octets.try_into()
    {
        return Ok(mac);
    }
    let message = format!(
        "{} is not a MAC address of six octets; keep the column as text in the spreadsheet",
        Quoted(cell)
    );
    Err(Problem::new(Kind::BadCell, message))
}
