//! The depth limit for JSON and TOML, whose parsers skip unknown values without one.

use crate::encoding::MAX_DEPTH;

#[derive(Clone, Copy)]
enum State {
    Outside,
    /// In a string or a comment, which this octet ends.
    Until(u8),
    /// Just after a backslash in double quotes.
    Escaped,
}

/// The octets outside strings and `#` comments, and the one that ends each of those.
pub(super) fn structure(text: &str) -> impl Iterator<Item = u8> {
    let mut state = State::Outside;
    text.bytes().filter(move |&octet| {
        state = match (state, octet) {
            (State::Outside, b'"' | b'\'') => State::Until(octet),
            (State::Outside, b'#') => State::Until(b'\n'),
            (State::Until(b'"'), b'\\') => State::Escaped,
            (State::Until(end), _) if octet == end => State::Outside,
            (State::Escaped, _) => State::Until(b'"'),
            (unchanged, _) => unchanged,
        };
        matches!(state, State::Outside)
    })
}

pub(super) fn is_too_deep(text: &str) -> bool {
    let mut depth = 0_usize;
    for octet in structure(text) {
        match octet {
            b'[' | b'{' if depth == MAX_DEPTH => return true,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    false
}
