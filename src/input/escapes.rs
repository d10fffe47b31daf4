//! Octets in a string as C, Python, a shell or dhclient writes it.

/// `None` if an escape is unknown or incomplete, or a quote is left open.
pub(super) fn parse(text: &str) -> Option<Vec<u8>> {
    let text = text.trim();
    // Python and bash mark such a string with a letter before its quote.
    let after_mark = text.strip_prefix(['b', '$']).unwrap_or(text);
    if after_mark.starts_with(['"', '\'']) { quoted(text) } else { unquoted(text) }
}

/// Splits text at each separator that is not in double quotes, where it may be an octet.
pub(super) fn split_outside_quotes<'t>(
    text: &'t str,
    separators: &'static [char],
) -> impl Iterator<Item = &'t str> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    text.split(move |c| {
        if c == '"' && !is_escaped {
            is_quoted = !is_quoted;
        }
        is_escaped = c == '\\' && !is_escaped;
        !is_quoted && separators.contains(&c)
    })
}

/// One string, or several that are joined.
fn quoted(text: &str) -> Option<Vec<u8>> {
    let mut rest = text.as_bytes();
    let mut octets = Vec::new();
    while let Some(&next) = rest.split_off_first() {
        match next {
            b'"' | b'\'' => up_to_quote(next, &mut rest, &mut octets)?,
            // What stands between the pieces.
            b'b' | b'$' | b'+' | b';' | b'\\' | b' ' | b'\t' | b'\r' | b'\n' => {}
            _ => return None,
        }
    }
    Some(octets)
}

fn up_to_quote(quote: u8, rest: &mut &[u8], octets: &mut Vec<u8>) -> Option<()> {
    loop {
        match *rest.split_off_first()? {
            next if next == quote => return Some(()),
            next => push(next, rest, octets)?,
        }
    }
}

fn unquoted(text: &str) -> Option<Vec<u8>> {
    // With no quotes to say otherwise, a space between two escapes only separates them.
    let spaces_separate = starts_with_escapes_only(text);
    let mut rest = text.as_bytes();
    let mut octets = Vec::new();
    while let Some(&next) = rest.split_off_first() {
        let is_separator = spaces_separate && next == b' ' && rest.starts_with(b"\\x");
        if !is_separator {
            push(next, &mut rest, &mut octets)?;
        }
    }
    Some(octets)
}

fn starts_with_escapes_only(text: &str) -> bool {
    const WORDS_TO_JUDGE_BY: usize = 3;
    let is_escapes = |word: &str| word.starts_with("\\x") && word.len().is_multiple_of("\\x00".len());
    text.split_whitespace().take(WORDS_TO_JUDGE_BY).all(is_escapes)
}

/// Appends what a character stands for. A line's end stands for nothing, with or without a backslash.
fn push(next: u8, rest: &mut &[u8], octets: &mut Vec<u8>) -> Option<()> {
    match next {
        b'\r' | b'\n' => {}
        b'\\' if matches!(rest.first(), Some(b'\r' | b'\n')) => {}
        b'\\' => octets.push(escape(rest)?),
        literal => octets.push(literal),
    }
    Some(())
}

/// Takes what follows a backslash.
fn escape(rest: &mut &[u8]) -> Option<u8> {
    let octal_len = rest.iter().take(3).take_while(|digit| (b'0'..=b'7').contains(digit)).count();
    if octal_len > 0 {
        return number(rest.split_off(..octal_len)?, 8);
    }
    match *rest.split_off_first()? {
        b'x' => number(rest.split_off(..2)?, 16),
        b'a' => Some(b'\x07'),
        b'b' => Some(b'\x08'),
        b't' => Some(b'\t'),
        b'n' => Some(b'\n'),
        b'v' => Some(b'\x0b'),
        b'f' => Some(b'\x0c'),
        b'r' => Some(b'\r'),
        b'e' | b'E' => Some(b'\x1b'),
        itself @ (b'\\' | b'"' | b'\'') => Some(itself),
        _ => None,
    }
}

fn number(digits: &[u8], radix: u32) -> Option<u8> {
    // `from_str_radix` would take a sign.
    if !digits.iter().all(u8::is_ascii_hexdigit) {
        return None;
    }
    u8::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()
}
