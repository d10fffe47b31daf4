//! How a switch spells a port: from the cell of a sheet to the octets that it sends, and back.
//!
//! The layouts are those of the makers' manuals.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use crate::text::selector::Selector;

/// Cisco's identifiers start with a type and a length.
const NUMBERS: u8 = 0;
const TEXT: u8 = 1;
const HEADER_LEN: usize = 2;

/// IEEE 802.1Q reserves 0 and 4095.
pub(crate) const VLANS: RangeInclusive<u16> = 1..=4094;

/// How the switches of one sheet spell their identifiers.
#[derive(Debug, Clone)]
pub(crate) struct Relay {
    pub remote_id: Spelling,
    pub circuit_id: Spelling,
}

impl Relay {
    /// It sends the cells as they are.
    pub(crate) const PLAIN: Self = Self { remote_id: Spelling::Text, circuit_id: Spelling::Text };

    pub(super) const fn is_plain(&self) -> bool {
        matches!(self, Self { remote_id: Spelling::Text, circuit_id: Spelling::Text })
    }

    pub(super) const fn spelling_of(&self, selector: Selector) -> &Spelling {
        match selector {
            Selector::RemoteId => &self.remote_id,
            Selector::CircuitId => &self.circuit_id,
            Selector::Mac => &Spelling::Text,
        }
    }
}

/// The last two give a port an identifier for each of their VLANs.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Spelling {
    Text,
    TypedText,
    TypedMac,
    VlanModPort(Vec<u16>),
    PortVlan(Vec<String>),
}

impl Spelling {
    /// Whether its cells are text, and not numbers.
    pub(super) const fn takes_any_text(&self) -> bool {
        !matches!(self, Self::TypedMac | Self::VlanModPort(_))
    }

    pub(super) const fn has_vlans(&self) -> bool {
        matches!(self, Self::VlanModPort(_) | Self::PortVlan(_))
    }

    /// How many it makes of one name.
    pub(super) const fn identifiers(&self) -> usize {
        match self {
            Self::Text | Self::TypedText | Self::TypedMac => 1,
            Self::VlanModPort(vlans) => vlans.len(),
            Self::PortVlan(vlans) => vlans.len(),
        }
    }

    /// One of the [`identifiers`](Self::identifiers) of a port or a switch. `name` is its text, its MAC, or its module
    /// and port.
    pub(super) fn spell<'a>(&self, name: &'a [u8], index: usize) -> Cow<'a, [u8]> {
        match self {
            Self::Text => name.into(),
            Self::TypedText => typed(TEXT, name).into(),
            Self::TypedMac => typed(NUMBERS, name).into(),
            Self::VlanModPort(vlans) => typed(NUMBERS, &[&vlans[index].to_be_bytes(), name].concat()).into(),
            Self::PortVlan(vlans) => [name, b":", vlans[index].as_bytes()].concat().into(),
        }
    }

    /// The most octets that it adds to a name.
    pub(super) fn overhead(&self) -> usize {
        match self {
            Self::Text => 0,
            Self::TypedText | Self::TypedMac => HEADER_LEN,
            Self::VlanModPort(_) => HEADER_LEN + size_of::<u16>(),
            Self::PortVlan(vlans) => vlans.iter().map(|vlan| ":".len() + vlan.len()).max().unwrap_or(0),
        }
    }
}

/// A longer value has been refused by then.
fn typed(kind: u8, value: &[u8]) -> Vec<u8> {
    [&[kind, value.len().try_into().unwrap_or(u8::MAX)], value].concat()
}

/// What an identifier says, if it fits a spelling other than plain text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Decoded<'a> {
    TypedText(&'a [u8]),
    TypedMac([u8; 6]),
    VlanModPort { vlan: u16, module: u8, port: u8 },
    PortVlan { port: &'a str, vlan: &'a str },
}

impl<'a> Decoded<'a> {
    pub(crate) fn of(identifier: &'a [u8]) -> Option<Self> {
        match identifier {
            [kind @ (NUMBERS | TEXT), len, value @ ..] if usize::from(*len) == value.len() => {
                Self::of_typed(*kind, value)
            }
            _ => Self::of_text(str::from_utf8(identifier).ok()?),
        }
    }

    fn of_typed(kind: u8, value: &'a [u8]) -> Option<Self> {
        match (kind, value) {
            (NUMBERS, &[high, low, module, port]) => {
                let vlan = u16::from_be_bytes([high, low]);
                VLANS.contains(&vlan).then_some(Self::VlanModPort { vlan, module, port })
            }
            (NUMBERS, _) => value.try_into().ok().map(Self::TypedMac),
            _ => (!value.is_empty() && !value.iter().any(u8::is_ascii_control))
                .then_some(Self::TypedText(value)),
        }
    }

    /// Junos names a logical interface, as `ge-0/0/4.0`. Without its unit, `xe-0/0/1:2` is a channel of a port.
    fn of_text(text: &'a str) -> Option<Self> {
        let (port, vlan) = text.rsplit_once(':')?;
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|octet| octet.is_ascii_digit());
        let has_unit = port.rsplit_once('.').is_some_and(|(_, unit)| is_digits(unit));
        let is_interface = port.starts_with(|c: char| c.is_ascii_lowercase())
            && port.chars().all(|c| c.is_ascii_alphanumeric() || "-/:.".contains(c));
        let is_name = vlan.starts_with(|c: char| c.is_ascii_alphabetic())
            && vlan.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
        let fits = if has_unit { is_name || is_digits(vlan) } else { is_name && port.contains('/') };
        (is_interface && fits).then_some(Self::PortVlan { port, vlan })
    }
}
