//! Hex dumps with offsets, as xxd, hexdump, od, tcpdump and Wireshark print them.
//!
//! Everything in a dump that can be checked is: the offsets against the octets, and the octets against
//! the column of text.

use super::InputError;
use crate::encoding::MAX_TEXT_LEN;
use crate::registry::{NoteKind, Remarks};
use crate::text::hex;

/// xxd's widest line.
const MAX_LINE_LEN: usize = 256;
/// The digits in an offset of od's, which is octal unless it was told otherwise.
const OD_OFFSET_LEN: usize = 7;

enum Line<'t> {
    Octets(Row<'t>),
    /// `*`: the line above, again and again up to the next offset.
    Repeat,
    /// tcpdump's summary of a packet, say, or a prompt.
    Other,
}

struct Row<'t> {
    offset: &'t str,
    has_colon: bool,
    rest: &'t str,
}

impl<'t> Line<'t> {
    fn of(line: &'t str) -> Self {
        let line = line.trim_start();
        let (first, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
        let offset = first.strip_prefix("0x").unwrap_or(first).trim_end_matches(':');
        match first {
            "*" => Self::Repeat,
            _ if (4..=16).contains(&offset.len()) && is_hex(offset) => {
                Self::Octets(Row { offset, has_colon: first.ends_with(':'), rest })
            }
            _ => Self::Other,
        }
    }
}

impl Row<'_> {
    fn is_zero(&self) -> bool {
        self.offset.bytes().all(|digit| digit == b'0')
    }

    /// Whether its first group is set apart as an offset, and is not just more hex.
    fn is_evident(&self) -> bool {
        let Some(next) = self.rest.split_whitespace().next().filter(|next| is_hex(next)) else {
            return false;
        };
        let is_set_apart =
            self.rest.starts_with("  ") || self.rest.starts_with('\t') || self.offset.starts_with("000");
        self.has_colon || next.len() < self.offset.len() && is_set_apart
    }
}

fn is_hex(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// Whether text has a dump in it.
pub(super) fn is_dump(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).map(Line::of);
    let first = lines.find_map(|line| if let Line::Octets(row) = line { Some(row) } else { None });
    first.is_some_and(|row| row.is_evident())
}

/// The octets of each dump: tcpdump and tshark print one for each packet.
pub(super) fn read(text: &str, remarks: &mut Remarks) -> Result<Vec<Vec<u8>>, InputError> {
    let (mut dumps, mut passed_over) = (Vec::<Vec<(usize, Line<'_>)>>::new(), 0);
    let mut is_after_a_break = true;
    for (number, text) in (1..).zip(text.lines()) {
        match (Line::of(text), dumps.last_mut()) {
            (Line::Other, _) => {
                passed_over += usize::from(!text.trim().is_empty());
                is_after_a_break = true;
                continue;
            }
            (Line::Octets(row), Some(_)) if is_after_a_break && row.is_zero() => {
                dumps.push(vec![(number, Line::Octets(row))]);
            }
            (line, Some(dump)) => dump.push((number, line)),
            (line, None) => dumps.push(vec![(number, line)]),
        }
        is_after_a_break = false;
    }
    if passed_over > 0 {
        remarks.note(
            NoteKind::Input,
            format!("lines that are not part of the dump are passed over: {passed_over}"),
        );
    }
    let mut room = MAX_TEXT_LEN;
    dumps
        .iter()
        .map(|lines| join(lines, room, remarks).inspect(|octets| room -= octets.len().min(room)))
        .collect()
}

fn join(lines: &[(usize, Line<'_>)], room: usize, remarks: &mut Remarks) -> Result<Vec<u8>, InputError> {
    let Some((_, Line::Octets(first))) = lines.first() else {
        return Err(InputError::DumpOffset { line: lines.first().map_or(1, |(number, _)| *number) });
    };
    let has_text = columns(first.rest, false).is_some_and(|it| it.has_text);
    let is_od = first.offset.len() == OD_OFFSET_LEN && !first.has_colon;
    // Only a colon or a column of text shows that a group of several octets is in their order.
    if !(first.has_colon || has_text)
        && first.rest.split_whitespace().next().is_some_and(|group| group.len() > 2)
    {
        return Err(InputError::DumpWords);
    }
    let mut readings = if is_od { [8, 10].as_slice() } else { &[16] }
        .iter()
        .map(|&radix| place(lines, radix, has_text, room));
    let octets = match (readings.next().unwrap_or(Err(InputError::DumpWords)), readings.next()) {
        (Ok(octal), Some(Ok(decimal))) if octal != decimal => return Err(InputError::DumpWords),
        (Err(_), Some(Ok(decimal))) => decimal,
        (reading, _) => reading?,
    };
    let ends_with_an_offset =
        matches!(lines.last(), Some((_, Line::Octets(last))) if last.rest.trim().is_empty());
    let should = is_od || has_text && !first.has_colon && first.rest.trim_end().ends_with(['|', '<']);
    if should && !ends_with_an_offset && octets.len().is_multiple_of(16) {
        remarks.doubt(
            "the dump lacks the offset that ends it, so its last lines may be cut off; copy the whole of it"
                .into(),
        );
    }
    Ok(octets)
}

/// Puts each line's octets where its offset says, which must be where those above end.
fn place(
    lines: &[(usize, Line<'_>)],
    radix: u32,
    has_text: bool,
    room: usize,
) -> Result<Vec<u8>, InputError> {
    let (mut octets, mut above) = (Vec::new(), Vec::new());
    let (mut start, mut repeat) = (None, None);
    for &(line, ref content) in lines {
        let Line::Octets(row) = content else {
            repeat = Some(line);
            continue;
        };
        let gap = usize::from_str_radix(row.offset, radix)
            .ok()
            .and_then(|offset| offset.checked_sub(*start.get_or_insert(offset)))
            .filter(|&len| len <= room)
            .and_then(|len| len.checked_sub(octets.len()));
        match (gap, repeat.take()) {
            (Some(0), None) => {}
            (Some(gap), Some(_)) if gap.checked_rem(above.len()) == Some(0) => {
                octets.extend(above.iter().cycle().take(gap));
            }
            _ => return Err(InputError::DumpOffset { line }),
        }
        above = columns(row.rest, has_text).ok_or(InputError::DumpLine { line })?.octets;
        octets.extend(&above);
    }
    repeat.map_or(Ok(octets), |line| Err(InputError::DumpOffset { line }))
}

struct Columns {
    octets: Vec<u8>,
    has_text: bool,
}

/// Splits a line after its offset. The text can look like hex, so it starts where it shows the octets before it.
fn columns(mut rest: &str, expects_text: bool) -> Option<Columns> {
    let (mut octets, mut doubtful_text_at) = (Vec::new(), None);
    loop {
        let after_gap = rest.trim_start();
        if after_gap.is_empty() {
            return Some(Columns { octets, has_text: false });
        }
        if shows(after_gap, &octets) {
            if expects_text || rest.len() - after_gap.len() > 1 {
                return Some(Columns { octets, has_text: true });
            }
            doubtful_text_at = Some(octets.len());
        }
        let group;
        (group, rest) = after_gap.split_at(after_gap.find(char::is_whitespace).unwrap_or(after_gap.len()));
        let is_octets = is_hex(group) && octets.len() + group.len() / 2 <= MAX_LINE_LEN;
        let Some(more) = is_octets.then(|| hex::parse(group).ok()).flatten() else {
            octets.truncate(doubtful_text_at?);
            return Some(Columns { octets, has_text: true });
        };
        octets.extend(more);
    }
}

/// Each tool has its own way with spaces, and its own dot for what is not printable.
fn shows(text: &str, octets: &[u8]) -> bool {
    let matches = |text: &str, space: Option<char>| {
        let shown = octets.iter().filter_map(|&octet| match octet {
            b' ' => space,
            _ => Some(if octet.is_ascii_graphic() { octet.into() } else { '.' }),
        });
        text.chars().filter(|c| !c.is_whitespace()).map(|c| if c == '·' { '.' } else { c }).eq(shown)
    };
    let inside = |open, close| text.strip_prefix(open)?.trim_end().strip_suffix(close);
    let mut spellings = [Some(text), inside('|', '|'), inside('>', '<')].into_iter().flatten();
    spellings.any(|text| matches(text, None) || matches(text, Some('.')))
}
