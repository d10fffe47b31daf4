//! Hex dumps with offsets, as xxd, hexdump, od, tcpdump and Wireshark print them.
//!
//! Everything in a dump that can be checked is: the offsets against the octets, and the octets against
//! the column of text.

mod line;

use self::line::Line;
use super::InputError;
use crate::encoding::MAX_TEXT_LEN;
use crate::registry::{Doubt, NoteKind, Remarks};

/// The octets on a full line of hexdump's or od's.
const FULL_LINE_LEN: usize = 16;

/// Whether text has a dump in it.
pub(super) fn is_dump(text: &str) -> bool {
    for line in text.lines() {
        if let Line::Octets(first) = Line::of(line) {
            return first.is_evident();
        }
    }
    false
}

/// The octets of each dump: tcpdump and tshark print one for each packet.
pub(super) fn read(text: &str, remarks: &mut Remarks) -> Result<Vec<Vec<u8>>, InputError> {
    let mut all = Vec::new();
    // A `*` can stand for any number of octets.
    let mut room = MAX_TEXT_LEN;
    for dump in split(text, remarks) {
        let octets = dump.octets(room, remarks)?;
        room = room.saturating_sub(octets.len());
        all.push(octets);
    }
    Ok(all)
}

/// A new dump starts at offset zero, after some other line.
fn split<'t>(text: &'t str, remarks: &mut Remarks) -> Vec<Dump<'t>> {
    let mut dumps: Vec<Dump<'t>> = Vec::new();
    let mut passed_over = 0;
    let mut is_after_a_break = false;
    for (number, text) in (1..).zip(text.lines()) {
        let line = Line::of(text);
        if matches!(line, Line::Other) {
            if !text.trim().is_empty() {
                passed_over += 1;
            }
            is_after_a_break = true;
            continue;
        }
        let starts_anew = is_after_a_break && line.row().is_some_and(line::Row::is_at_zero);
        match dumps.last_mut() {
            Some(dump) if !starts_anew => dump.lines.push((number, line)),
            _ => dumps.push(Dump { lines: vec![(number, line)] }),
        }
        is_after_a_break = false;
    }
    if passed_over > 0 {
        remarks.note(
            NoteKind::Input,
            format!("lines that are not part of the dump are passed over: {passed_over}"),
        );
    }
    dumps
}

/// At least one line, each with its number.
struct Dump<'t> {
    lines: Vec<(usize, Line<'t>)>,
}

impl Dump<'_> {
    fn octets(&self, room: usize, remarks: &mut Remarks) -> Result<Vec<u8>, InputError> {
        let (number, first_line) = &self.lines[0];
        let first = first_line.row().ok_or(InputError::DumpOffset { line: *number })?;
        let has_text = first.columns(false).is_some_and(|columns| columns.has_text);
        if first.may_be_swapped() && !has_text {
            return Err(InputError::DumpWords);
        }

        let octets = if first.is_from_od() {
            match (self.place(8, has_text, room), self.place(10, has_text, room)) {
                (Ok(octal), Ok(decimal)) if octal != decimal => return Err(InputError::DumpWords),
                (Ok(octets), _) | (_, Ok(octets)) => octets,
                (Err(as_octal), Err(_)) => return Err(as_octal),
            }
        } else {
            self.place(16, has_text, room)?
        };

        let should_end_with_an_offset = first.is_from_od() || has_text && first.has_closing_mark();
        if should_end_with_an_offset
            && !self.ends_with_an_offset()
            && octets.len().is_multiple_of(FULL_LINE_LEN)
        {
            let message = "the dump lacks the offset that ends it, so its last lines may be cut off; copy the whole of it";
            remarks.doubt(Doubt::CutOff, message.into());
        }
        Ok(octets)
    }

    fn ends_with_an_offset(&self) -> bool {
        matches!(self.lines.last(), Some((_, Line::Octets(last))) if last.is_only_an_offset())
    }

    /// Puts each line's octets where its offset says, which must be where those above end.
    fn place(&self, radix: u32, has_text: bool, room: usize) -> Result<Vec<u8>, InputError> {
        let mut octets = Vec::new();
        let mut above = Vec::new();
        let mut first_offset = None;
        let mut open_repeat = None;
        for &(line, ref content) in &self.lines {
            let Line::Octets(row) = content else {
                open_repeat = Some(line);
                continue;
            };
            let misplaced = InputError::DumpOffset { line };
            let Ok(offset) = usize::from_str_radix(row.offset, radix) else { return Err(misplaced) };
            let Some(position) = offset.checked_sub(*first_offset.get_or_insert(offset)) else {
                return Err(misplaced);
            };
            if open_repeat.take().is_some() {
                if above.is_empty() {
                    return Err(misplaced);
                }
                while octets.len() < position.min(room) {
                    octets.extend(&above);
                }
            }
            if position != octets.len() || position > room {
                return Err(misplaced);
            }
            above = row.columns(has_text).ok_or(InputError::DumpLine { line })?.octets;
            octets.extend(&above);
        }
        match open_repeat {
            Some(line) => Err(InputError::DumpOffset { line }),
            None => Ok(octets),
        }
    }
}
