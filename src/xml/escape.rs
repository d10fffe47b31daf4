//! Writing text so that it reads back exactly, and stays text on a terminal.

use std::fmt::{self, Write};

use super::token::is_space;
use crate::quote::is_control;

/// Whether XML 1.0 §2.2 allows every character.
pub(crate) fn is_xml_text(text: &str) -> bool {
    text.chars().all(|c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..))
}

/// Content or an attribute value. White space that a token would lose becomes a character reference.
pub(super) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, c) in self.0.char_indices() {
            let is_word = |c: char| !is_space(c);
            match c {
                '<' => f.write_str("&lt;")?,
                '>' => f.write_str("&gt;")?,
                '&' => f.write_str("&amp;")?,
                '"' => f.write_str("&quot;")?,
                ' ' if self.0[..at].ends_with(is_word) && self.0[at + 1..].starts_with(is_word) => {
                    f.write_char(c)?;
                }
                _ if c == ' ' || is_control(c) => write!(f, "&#x{:X};", u32::from(c))?,
                _ => f.write_char(c)?,
            }
        }
        Ok(())
    }
}
