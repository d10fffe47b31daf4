//! The layouts that can be told from an identifier alone. They are those of the makers' manuals.

use super::field::VLANS;

/// Cisco's identifiers start with a type and a length.
pub(super) const NUMBERS: u8 = 0;
pub(super) const TEXT: u8 = 1;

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
