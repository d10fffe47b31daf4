//! The forms of a namespace and of a name in it.

/// What may stand beside letters and digits in each part of a URI.
const SCHEME_MARKS: &[u8] = b"+-.";
const AUTHORITY_MARKS: &[u8] = b".:-_~!$&'()*+,;=%";
const PATH_MARKS: &[u8] = b":/.-_~?@!$&'()*+,;=%";

/// RFC 3986 §3, with at least one character after the scheme's colon.
pub(crate) fn is_absolute_uri(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once(':') else { return false };
    if rest.is_empty() || !is_scheme(scheme) {
        return false;
    }
    let (authority, rest) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len())),
        None => ("", rest),
    };
    let (path_and_query, fragment) = rest.split_once('#').unwrap_or((rest, ""));
    is_authority(authority)
        && is_made_of(path_and_query, PATH_MARKS)
        && is_made_of(fragment, PATH_MARKS)
        && text.split('%').skip(1).all(starts_with_hex_octet)
}

fn is_scheme(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && is_made_of(text, SCHEME_MARKS)
}

fn is_authority(text: &str) -> bool {
    let (user, rest) = text.split_once('@').unwrap_or(("", text));
    // An IPv6 address has colons of its own, and stands in brackets.
    let bracketed = rest.strip_prefix('[').and_then(|literal| literal.split_once(']'));
    let (host, port) = bracketed.unwrap_or_else(|| rest.split_at(rest.find(':').unwrap_or(rest.len())));
    is_made_of(user, AUTHORITY_MARKS)
        && is_made_of(host, AUTHORITY_MARKS)
        && (port.is_empty() || is_port(port))
}

/// With its colon.
fn is_port(text: &str) -> bool {
    text.strip_prefix(':').is_some_and(|digits| digits.parse::<u16>().is_ok() && !digits.starts_with('+'))
}

fn starts_with_hex_octet(text: &str) -> bool {
    matches!(text.as_bytes(), [high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
}

fn is_made_of(text: &str, marks: &[u8]) -> bool {
    text.bytes().all(|c| c.is_ascii_alphanumeric() || marks.contains(&c))
}

/// An `NCName`: XML 1.0 §2.3, without the colon.
pub(super) fn is_local_name(name: &str) -> bool {
    let starts = |c| {
        matches!(c,
            'A'..='Z' | '_' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}'
            | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}' | '\u{2070}'..='\u{218f}'
            | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}'
            | '\u{10000}'..='\u{effff}')
    };
    let continues =
        |c| matches!(c, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}');
    name.starts_with(starts) && name.chars().all(|c| starts(c) || continues(c))
}
