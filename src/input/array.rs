//! Octets as a program's array: in C, Rust, Python, Go, Java or JSON.

use crate::text::hex;

const OPENING: [char; 2] = ['{', '['];
const CLOSING: [char; 2] = ['}', ']'];
/// Fewer numbers are an array's size, or an index.
const SHORTEST_LEN: usize = 3;

/// The numbers between a pair of brackets.
pub(super) struct Array(String);

/// Each array, or `None` if the text has none, or has anything else that could hold octets.
pub(super) fn all(text: &str) -> Option<Vec<Array>> {
    let code = without_comments(text)?;
    let mut arrays = Vec::new();
    for after_opening in code.split(OPENING).skip(1) {
        match after_opening.split_once(CLOSING) {
            Some((inside, _)) if numbers(inside).nth(SHORTEST_LEN - 1).is_some() => {
                arrays.push(Array::new(inside)?);
            }
            // An array that is not closed has been cut off.
            None if numbers(after_opening).next().is_some() => return None,
            _ => {}
        }
    }
    (!arrays.is_empty()).then_some(arrays)
}

/// `None` if there is a string.
fn without_comments(mut text: &str) -> Option<String> {
    let mut code = String::new();
    while let Some(at) = text.find(['/', '#', '"', '\'', '\\']) {
        let (before, rest) = text.split_at(at);
        code.push_str(before);
        code.push(' ');
        text = if let Some(comment) = rest.strip_prefix("/*") {
            comment.split_once("*/")?.1
        } else if rest.starts_with("//") || rest.starts_with('#') {
            rest.split_once('\n').unwrap_or_default().1
        } else {
            return None;
        };
    }
    Some(code + text)
}

fn numbers(list: &str) -> impl Iterator<Item = &str> {
    list.split(|c: char| c == ',' || c.is_whitespace()).filter(|number| !number.is_empty())
}

impl Array {
    fn new(list: &str) -> Option<Self> {
        let is_numbers =
            numbers(list).all(|number| number.bytes().all(|c| c.is_ascii_hexdigit() || b"xX-".contains(&c)));
        is_numbers.then(|| Self(list.into()))
    }

    /// As a compiler reads it. Java's octets are signed.
    pub(super) fn as_literals(&self) -> Option<Vec<u8>> {
        let literal = |number: &str| match number.as_bytes() {
            [b'0', b'x' | b'X', ..] => u8::from_str_radix(&number[2..], 16).ok(),
            // Octal in C, and hex in a debugger.
            [b'0', _, ..] => None,
            [b'-', ..] => number.parse().ok().map(i8::cast_unsigned),
            _ => number.parse().ok(),
        };
        numbers(&self.0).map(literal).collect()
    }

    /// As a debugger prints it, in hex with no `0x`.
    pub(super) fn as_bare_hex(&self) -> Option<Vec<u8>> {
        if self.0.contains(['x', 'X', '-']) {
            return None;
        }
        hex::parse(&numbers(&self.0).collect::<Vec<_>>().join(",")).ok()
    }
}
