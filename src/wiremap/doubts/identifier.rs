//! Identifiers that no relay is likely to send.

use crate::quote::is_control;

/// What may stand between hex digits.
const HEX_SEPARATORS: [char; 4] = [':', '-', '.', ' '];
/// Four octets. Anything shorter is as likely to be a name.
const MIN_HEX_DIGITS: usize = 8;
const DIGITS_IN_A_MAC: usize = 12;

pub(super) fn is_invisible(c: char) -> bool {
    let is_odd_space = c.is_whitespace() && c != ' ';
    // The soft hyphen, the spaces and marks of no width, the word joiner, and the byte-order mark.
    let has_no_width = matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    is_control(c) || is_odd_space || has_no_width
}

/// The hyphens and dashes of typesetting, and the minus sign.
pub(super) const fn is_typographic_dash(c: char) -> bool {
    matches!(c, '\u{2010}'..='\u{2015}' | '\u{2212}')
}

/// `Gi1/0/1-24`, `port[1-24]` or `Gi1/0/1-Gi1/0/24`, but not `ge-0/0/1` or `10-1-3`.
pub(super) fn is_range(text: &str) -> bool {
    if text.contains(" to ") {
        return true;
    }
    let Some((_, last_part)) = text.rsplit_once(['/', '[', '{']) else {
        return text.contains("..") || text.contains(" - ");
    };
    let joins_two_ports =
        text.split_once('-').is_some_and(|(from, to)| from.contains('/') && to.contains('/'));
    joins_two_ports || is_rising_list(last_part.trim_end_matches([']', '}']))
}

/// `1-24`, `1..24` or `1,3,5`, but not the sub-interface `1.100`.
fn is_rising_list(text: &str) -> bool {
    if !text.contains(['-', ',']) && !text.contains("..") {
        return false;
    }
    let mut numbers = Vec::new();
    for part in text.split(['-', ',', '.']).map(str::trim).filter(|part| !part.is_empty()) {
        let Ok(number) = part.parse::<u32>() else { return false };
        numbers.push(number);
    }
    numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b)
}

/// Whole octets in even groups, with something that a plain number would not have.
pub(super) fn is_bare_hex(text: &str) -> bool {
    let digits = || text.chars().filter(|c| !HEX_SEPARATORS.contains(c));
    if !digits().all(|c| c.is_ascii_hexdigit()) {
        return false;
    }
    let count = digits().count();
    if count < MIN_HEX_DIGITS || !count.is_multiple_of(2) {
        return false;
    }
    let has_groups_of = |len: usize| text.split(HEX_SEPARATORS).all(|group| group.len() == len);
    let has_even_groups = has_groups_of(count) || has_groups_of(4) || has_groups_of(2);
    let is_mixed = digits().any(|c| c.is_ascii_digit()) && digits().any(|c| c.is_ascii_alphabetic());
    has_even_groups && (text.starts_with("00") || is_mixed || count >= DIGITS_IN_A_MAC)
}

/// The octets of `0:4:0:a:1:c`, as dhcpd writes them in its leases and its log. `1:1:1:12` is as likely a port's name.
pub(super) fn in_dhcpds_spelling(text: &str) -> Option<Vec<u8>> {
    const FEWEST_OCTETS: usize = 4;
    const OCTETS_IN_A_MAC: usize = 6;

    let groups = || text.split(':');
    let is_octet =
        |group: &str| matches!(group.len(), 1 | 2) && group.bytes().all(|it| it.is_ascii_hexdigit());
    if !groups().all(is_octet) || !groups().any(|group| group.len() == 1) {
        return None;
    }
    let octets: Vec<u8> = groups().filter_map(|group| u8::from_str_radix(group, 16).ok()).collect();
    let is_telling =
        text.starts_with("0:") || text.contains(char::is_alphabetic) || octets.len() >= OCTETS_IN_A_MAC;
    (octets.len() >= FEWEST_OCTETS && is_telling).then_some(octets)
}

/// `\000\004`, as dhcpd also writes them.
pub(super) fn has_octal_escape(text: &str) -> bool {
    text.as_bytes().windows(4).any(|it| matches!(it, [b'\\', b'0'..=b'3', b'0'..=b'7', b'0'..=b'7']))
}
