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

/// `Gi1/0/1-24`, `port[1-24]` or `A1-A24`, but not `ge-0/0/1` or `10-1-3`.
pub(super) fn is_range(text: &str) -> bool {
    let joins_at = |(at, _)| is_earlier_of_a_row(text[..at].trim_end(), text[at + 1..].trim_start());
    if text.contains(" to ") || text.match_indices('-').any(joins_at) {
        return true;
    }
    let Some((_, last_part)) = text.rsplit_once(['/', '[', '{']) else {
        return text.contains("..") || text.contains(" - ");
    };
    let joins_two_ports =
        text.split_once('-').is_some_and(|(from, to)| from.contains('/') && to.contains('/'));
    joins_two_ports || is_rising_list(last_part.trim_end_matches([']', '}']))
}

/// Whether two names differ only in their last numbers, of which the first is less.
fn is_earlier_of_a_row(first: &str, last: &str) -> bool {
    let [stem, other] = [first, last].map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    let number = |name: &str| name[stem.len()..].parse::<u32>().ok();
    !stem.is_empty() && stem == other && number(first).zip(number(last)).is_some_and(|(from, to)| from < to)
}

/// `Gi1/0/1,Te1/1/1`, `A1 A2` or `3 & 4`, but not `eth 0/2` or `eth1/1,vlan10`.
pub(super) fn is_list(text: &str) -> bool {
    const SEPARATORS: [char; 4] = [',', ';', '&', '+'];
    let is_number = |part: &str| part.bytes().all(|octet| octet.is_ascii_digit());
    let has_separator = text.contains(SEPARATORS) || text.contains(" and ");
    if !has_separator && !text.contains(' ') {
        return false;
    }
    let words = text.split(SEPARATORS).flat_map(str::split_whitespace);
    let mut parts = words.filter(|&word| word != "and");
    let Some(first) = parts.next().filter(|first| first.ends_with(|c: char| c.is_ascii_digit())) else {
        return false;
    };
    let goes_on = |part: &str| {
        let is_of_its_sort = is_number(part) || (part.contains('/') && first.contains('/'));
        is_like(part, first) || (has_separator && is_of_its_sort)
    };
    parts.clone().next().is_some() && parts.all(goes_on)
}

/// `Gi2/0/14` is like `Gi1/0/1`. A bare number is like too much.
pub(in crate::wiremap) fn is_like(text: &str, name: &str) -> bool {
    shape(name).count() > 1 && shape(text).eq(shape(name))
}

/// The runs of a name, with `None` for each number.
pub(in crate::wiremap) fn shape(name: &str) -> impl Iterator<Item = Option<&[u8]>> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (!run[0].is_ascii_digit()).then_some(run))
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
    let has_even_groups = [count, 6, 4, 2].into_iter().any(has_groups_of);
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
