//! A phone's MAC, and a relay's name for a port or a switch, as people write them.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::text::hex::{self, Hex};

/// A hardware address of six octets. It displays with colons.
///
/// It is read from hex with any separators, and from Cisco's name for a phone.
///
/// ```
/// use dhcp_civic::wiremap::Mac;
///
/// assert_eq!("0200.0000.0001".parse(), Ok(Mac([2, 0, 0, 0, 0, 1])));
/// assert_eq!("SEP020000000001".parse::<Mac>()?.to_string(), "02:00:00:00:00:01");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Mac(pub [u8; 6]);

/// Text that is not the selector that it should be.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SelectorError {
    /// This text is no [`Mac`].
    #[error("{} is not a MAC address of six octets", Quoted(.0))]
    Mac(String),
    /// This text is no [`Identifier`].
    #[error("{} starts with 0x, but is not whole octets of hex", Quoted(.0))]
    Identifier(String),
}

impl FromStr for Mac {
    type Err = SelectorError;

    fn from_str(text: &str) -> Result<Self, SelectorError> {
        /// Cisco names a phone by this and its MAC.
        const PHONE_PREFIX: &str = "SEP";

        let digits = match text.trim_start().split_at_checked(PHONE_PREFIX.len()) {
            Some((prefix, rest)) if prefix.eq_ignore_ascii_case(PHONE_PREFIX) => rest,
            _ => text,
        };
        let octets = hex::parse(digits).ok().and_then(|octets| octets.try_into().ok());
        octets.map(Self).ok_or_else(|| SelectorError::Mac(text.into()))
    }
}

impl fmt::Display for Mac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Hex::new(&self.0).separated_by(':').fmt(f)
    }
}

impl Identifier<'_> {
    /// Reads an identifier as a wiremap spells it: as text, or as `0x` and hex.
    ///
    /// # Errors
    /// If it starts with `0x`, but is not whole octets of hex.
    pub fn try_parse(text: &str) -> Result<Cow<'_, [u8]>, SelectorError> {
        if Self::is_spelt_in_hex(text) {
            hex::parse(text).map(Cow::Owned).map_err(|_| SelectorError::Identifier(text.into()))
        } else {
            Ok(text.as_bytes().into())
        }
    }

    /// As [`try_parse`](Self::try_parse), with `None` for its error.
    pub fn parse(text: &str) -> Option<Cow<'_, [u8]>> {
        Self::try_parse(text).ok()
    }
}
