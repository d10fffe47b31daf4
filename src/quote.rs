//! Untrusted octets in messages, and the characters that no output may pass on raw.

use alloc::{string::String, vec::Vec};
use core::fmt::{self, Write};

/// Whether a character steers a terminal or reorders text instead of being text.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Shows untrusted octets as text, with controls and invalid UTF-8 escaped.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Printable<'a>(pub &'a [u8]);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for chunk in self.0.utf8_chunks() {
            let mut rest = chunk.valid();
            while let Some((at, control)) = rest.char_indices().find(|&(_, c)| is_control(c)) {
                write!(f, "{}{}", &rest[..at], control.escape_default())?;
                rest = &rest[at + control.len_utf8()..];
            }
            f.write_str(rest)?;
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        Ok(())
    }
}

#[cfg(feature = "text")]
impl<'a> Printable<'a> {
    /// Shows a path, which may have a line break in it.
    #[doc(hidden)] // For the command alone.
    pub fn path(path: &'a std::path::Path) -> Self {
        Self(path.as_os_str().as_encoded_bytes())
    }
}

/// Shows a value in a message: printable, in quotes, and whole if it could fit on the wire.
pub(crate) struct Quoted<T>(pub T);

impl<T: AsRef<[u8]>> fmt::Display for Quoted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = self.0.as_ref();
        let (shown, rest) = all.split_at(all.len().min(u8::MAX.into()));
        write!(f, "\"{}\"{}", Printable(shown), if rest.is_empty() { "" } else { "…" })
    }
}

/// Shows a list with a separator between its items.
pub(crate) struct Joined<I>(pub I, pub &'static str);

impl<I: Clone + IntoIterator<Item: fmt::Display>> fmt::Display for Joined<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, item) in self.0.clone().into_iter().enumerate() {
            write!(f, "{}{item}", if index == 0 { "" } else { self.1 })?;
        }
        Ok(())
    }
}

/// Lower-case hex, with a separator between the octets or none.
pub(crate) fn hex(octets: &[u8], separator: Option<char>) -> String {
    let digit = |nibble: u8| if nibble < 10 { b'0' + nibble } else { b'a' + (nibble - 10) };
    let pairs = octets.iter().map(|octet| [digit(octet / 16), digit(octet % 16)]);
    let Some(separator) = separator else {
        // Much faster than pushing each digit as a `char`.
        let digits = pairs.collect::<Vec<_>>().into_flattened();
        return String::from_utf8(digits).unwrap_or_default();
    };
    let mut text = String::with_capacity(3 * octets.len());
    for [high, low] in pairs {
        text.extend([high.into(), low.into(), separator]);
    }
    text.pop();
    text
}

/// Text as a TOML string, always on one line, so that it can also stand in a comment.
pub(crate) fn toml_string(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if is_control(c) => _ = write!(quoted, "\\u{:04X}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted.push('"');
    quoted
}

/// Text as a TOML key: bare if it can be.
pub(crate) fn toml_key(text: &str) -> String {
    let is_bare =
        !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'));
    if is_bare { text.into() } else { toml_string(text) }
}
