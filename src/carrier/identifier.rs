use core::fmt;

use crate::quote;

/// Shows a circuit, remote or interface ID as a wiremap spells it: as text where that reads back
/// the same, and otherwise as `0x…`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Identifier<'a>(pub &'a [u8]);

impl Identifier<'_> {
    /// What a wiremap takes for any remote ID.
    pub(crate) const ANY: &'static str = "*";

    pub(crate) fn is_spelt_in_hex(text: &str) -> bool {
        text.starts_with("0x") || text.starts_with("0X")
    }
}

impl fmt::Display for Identifier<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = |text: &&str| {
            !matches!(*text, "" | Self::ANY)
                && text.trim() == *text
                && !Self::is_spelt_in_hex(text)
                && !text.contains(quote::is_control)
        };
        match str::from_utf8(self.0).ok().filter(is_plain) {
            Some(text) => f.write_str(text),
            None => write!(f, "0x{}", quote::hex(self.0, None)),
        }
    }
}
