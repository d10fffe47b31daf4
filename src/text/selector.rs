//! The columns of a sheet that say which port or phone a row is for.

use super::key::is_spelt_as;

/// What a request can say about where it comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Selector {
    Mac,
    CircuitId,
    RemoteId,
}

impl Selector {
    pub(crate) const HEADINGS: [(&str, Self); 5] = [
        ("remote-id", Self::RemoteId),
        ("circuit-id", Self::CircuitId),
        ("interface-id", Self::CircuitId),
        ("mac", Self::Mac),
        ("mac-address", Self::Mac),
    ];

    /// The selector that a heading names.
    pub(crate) fn headed(heading: &str) -> Option<Self> {
        // Every cell of a sheet is asked, in case its row is a second header, and most have a digit.
        if heading.bytes().any(|octet| octet.is_ascii_digit()) {
            return None;
        }
        let (_, selector) = Self::HEADINGS.into_iter().find(|(name, _)| is_spelt_as(heading, name))?;
        Some(selector)
    }
}
