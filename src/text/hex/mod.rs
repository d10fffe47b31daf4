//! Octets as hex, in every spelling that DHCP tools print.
//!
//! ```
//! use dhcp_civic::text::hex;
//!
//! for spelling in ["02440a", "0x02440A", "02 44 0a", "2:44:a", "0x02, 0x44, 0x0a", "0244\n0a"] {
//!     assert_eq!(hex::parse(spelling)?, [0x02, 0x44, 0x0a]);
//! }
//! assert_eq!(hex::Hex::new(&[0x02, 0x44]).separated_by(':').to_string(), "02:44");
//! # Ok::<(), hex::HexError>(())
//! ```

mod parse;

use std::fmt;

pub use parse::{HexError, parse};

use crate::quote;

/// Shows octets as lower-case hex.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Hex<'a> {
    octets: &'a [u8],
    separator: Option<char>,
}

impl<'a> Hex<'a> {
    /// With nothing between the octets.
    pub const fn new(octets: &'a [u8]) -> Self {
        Self { octets, separator: None }
    }

    /// With a character between the octets.
    #[must_use]
    pub const fn separated_by(self, separator: char) -> Self {
        Self { separator: Some(separator), ..self }
    }
}

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&quote::hex(self.octets, self.separator))
    }
}
