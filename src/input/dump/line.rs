//! One line of a dump: an offset, octets in hex, and perhaps the same octets as text.

use crate::text::hex;

/// xxd's widest line.
const MAX_LINE_LEN: usize = 256;
/// The digits in an offset of od's, which is octal unless it was told otherwise.
const OD_OFFSET_LEN: usize = 7;
const OFFSET_LENS: std::ops::RangeInclusive<usize> = 4..=16;

pub(super) enum Line<'t> {
    Octets(Row<'t>),
    /// `*`: the line above, again and again up to the next offset.
    Repeat,
    /// tcpdump's summary of a packet, say, or a prompt.
    Other,
}

impl<'t> Line<'t> {
    pub(super) fn of(line: &'t str) -> Self {
        let (first, rest) = split_off_word(line.trim_start());
        let offset = first.strip_prefix("0x").unwrap_or(first).trim_end_matches(':');
        if first == "*" {
            Self::Repeat
        } else if OFFSET_LENS.contains(&offset.len()) && is_hex(offset) {
            Self::Octets(Row { offset, has_colon: first.ends_with(':'), rest })
        } else {
            Self::Other
        }
    }

    pub(super) const fn row(&self) -> Option<&Row<'t>> {
        match self {
            Self::Octets(row) => Some(row),
            Self::Repeat | Self::Other => None,
        }
    }
}

/// A line that starts with an offset.
pub(super) struct Row<'t> {
    pub offset: &'t str,
    has_colon: bool,
    rest: &'t str,
}

pub(super) struct Columns {
    pub octets: Vec<u8>,
    pub has_text: bool,
}

impl Row<'_> {
    pub(super) fn is_at_zero(&self) -> bool {
        self.offset.bytes().all(|digit| digit == b'0')
    }

    pub(super) fn is_only_an_offset(&self) -> bool {
        self.rest.trim().is_empty()
    }

    pub(super) const fn is_from_od(&self) -> bool {
        self.offset.len() == OD_OFFSET_LEN && !self.has_colon
    }

    /// `hexdump -C` and od put marks around their text.
    pub(super) fn has_closing_mark(&self) -> bool {
        !self.has_colon && self.rest.trim_end().ends_with(['|', '<'])
    }

    /// Whether its octets come in groups, with no colon to show that the tool keeps their order.
    pub(super) fn may_be_swapped(&self) -> bool {
        !self.has_colon && self.first_group().is_some_and(|group| group.len() > 2)
    }

    /// Whether its first group is set apart as an offset, and is not just more hex.
    pub(super) fn is_evident(&self) -> bool {
        let Some(group) = self.first_group().filter(|group| is_hex(group)) else { return false };
        let is_set_apart =
            self.rest.starts_with("  ") || self.rest.starts_with('\t') || self.offset.starts_with("000");
        self.has_colon || is_set_apart && group.len() < self.offset.len()
    }

    fn first_group(&self) -> Option<&str> {
        self.rest.split_whitespace().next()
    }

    /// Splits the line after its offset. The text can look like hex, so it starts where it shows the
    /// octets before it.
    pub(super) fn columns(&self, expects_text: bool) -> Option<Columns> {
        let mut rest = self.rest;
        let mut octets = Vec::new();
        // How many octets came before a place where the text may have started.
        let mut len_before_possible_text = None;
        loop {
            let after_gap = rest.trim_start();
            if after_gap.is_empty() {
                return Some(Columns { octets, has_text: false });
            }
            if shows(after_gap, &octets) {
                let is_wide_gap = rest.len() - after_gap.len() > 1;
                if expects_text || is_wide_gap {
                    return Some(Columns { octets, has_text: true });
                }
                len_before_possible_text = Some(octets.len());
            }
            let (group, after_group) = split_off_word(after_gap);
            let Some(more) = parse_group(group, MAX_LINE_LEN - octets.len()) else {
                octets.truncate(len_before_possible_text?);
                return Some(Columns { octets, has_text: true });
            };
            octets.extend(more);
            rest = after_group;
        }
    }
}

fn split_off_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}

fn is_hex(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_hexdigit())
}

fn parse_group(group: &str, room: usize) -> Option<Vec<u8>> {
    if !is_hex(group) || group.len().div_ceil(2) > room {
        return None;
    }
    hex::parse(group).ok()
}

/// Whether text is that of some octets, bare or between marks. Some tools show a space as a dot.
fn shows(text: &str, octets: &[u8]) -> bool {
    let between = |open: char, close: char| text.strip_prefix(open)?.trim_end().strip_suffix(close);
    let mut candidates = [Some(text), between('|', '|'), between('>', '<')].into_iter().flatten();
    candidates.any(|text| {
        let without_spaces = octets.iter().filter(|&&octet| octet != b' ');
        visible(text).eq(without_spaces.map(shown)) || visible(text).eq(octets.iter().map(shown))
    })
}

/// Wireshark has a dot of its own.
fn visible(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|c| !c.is_whitespace()).map(|c| if c == '·' { '.' } else { c })
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "it maps the items of a slice")]
fn shown(octet: &u8) -> char {
    if octet.is_ascii_graphic() { char::from(*octet) } else { '.' }
}
