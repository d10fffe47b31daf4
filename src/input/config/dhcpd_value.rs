//! What dhcpd sends for the value of an option. tests/interop/spellings.rs holds this to dhcpd 4.4.

use super::setting::{Sent, separated_hex};
use crate::input::dhcpd::Syntax;
use crate::input::escapes;

pub(super) fn sent(value: &str, syntax: Syntax) -> Sent {
    let value = value.trim();
    let (sent, advice) = match syntax {
        Syntax::String => (
            quoted(value).or_else(|| with_colons(value)),
            "give hex with a colon between the octets, and no quotes",
        ),
        Syntax::Text => {
            (quoted(value), "define the option as a string, and give hex with a colon between the octets")
        }
        Syntax::Numbers => (numbers(value), "give decimal numbers up to 255, with commas"),
    };
    sent.unwrap_or(Sent::Unsure(advice))
}

fn with_colons(value: &str) -> Option<Sent> {
    separated_hex(value.split(':').map(str::trim)).map(Sent::Octets)
}

/// Only with the escapes that mean to dhcpd what they do in C.
fn quoted(value: &str) -> Option<Sent> {
    let mut rest = value.strip_prefix('"')?.strip_suffix('"')?.as_bytes();
    loop {
        rest = match rest {
            [] => return escapes::parse(value).map(Sent::string),
            [b'\\', b'0'..=b'3', b'0'..=b'7', b'0'..=b'7', after @ ..]
            | [b'\\', b'x' | b't' | b'r' | b'n' | b'b' | b'"' | b'\\', after @ ..] => after,
            [b'\\' | b'"' | b'\n', ..] => return None,
            [_, after @ ..] => after,
        };
    }
}

/// As in C, a zero before a number makes it octal.
fn numbers(value: &str) -> Option<Sent> {
    let number = |word: &str| match (word.strip_prefix("0x"), word.starts_with('0')) {
        (Some(digits), _) => u8::from_str_radix(digits, 16).ok(),
        (None, true) => u8::from_str_radix(word, 8).ok(),
        (None, false) => word.parse().ok(),
    };
    let words = value.split(',').map(str::trim);
    words.map(|word| number(word).filter(|_| !word.contains('+'))).collect::<Option<_>>().map(Sent::Octets)
}
