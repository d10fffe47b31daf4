//! What calamine takes on trust in a workbook: its size, its count of strings and its cells' references.

use std::fmt::Display;
use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use crate::quote::Quoted;
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, WiremapError};

/// The most that a workbook may unpack to, which is about 500,000 rows of five columns.
const MAX_UNPACKED_LEN: usize = 128 << 20;

pub(super) fn unreadable(error: impl Display) -> WiremapError {
    let message = format!("the workbook cannot be read: {error}; save it again as .xlsx or CSV");
    Problem::new(Kind::Unreadable, message).into()
}

/// The sizes that an archive declares can lie, so it is unpacked to find out.
pub(super) fn vet(octets: &[u8]) -> Result<(), WiremapError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(octets)).map_err(unreadable)?;
    let mut room = MAX_UNPACKED_LEN;
    let mut part = Vec::new();
    for index in 0..archive.len() {
        part.clear();
        let packed = archive.by_index(index).map_err(unreadable)?;
        packed.take(room as u64 + 1).read_to_end(&mut part).map_err(unreadable)?;
        if part.len() > room {
            let message = "the workbook unpacks to more than the limit of 128 MiB; save it as CSV";
            return Err(Problem::new(Kind::PastLimit, message).into());
        }
        room -= part.len();
        vet_part(&part)?;
    }
    Ok(())
}

fn vet_part(part: &[u8]) -> Result<(), WiremapError> {
    // As calamine sets its reader, so that it gets no further than this does.
    let mut reader = quick_xml::Reader::from_reader(part);
    reader.config_mut().check_end_names = false;
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) => vet_element(&element, part.len())?,
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(_) => {}
        }
    }
}

fn vet_element(element: &BytesStart<'_>, part_len: usize) -> Result<(), WiremapError> {
    let key = match element.local_name().as_ref() {
        "sst" => "uniqueCount",
        "row" | "c" => "r",
        "dimension" | "mergeCell" | "f" => "ref",
        _ => return Ok(()),
    };
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute.map_err(unreadable)?;
        if attribute.key.as_ref() != key {
            continue;
        }
        if key == "uniqueCount" {
            vet_string_count(&attribute.value, part_len)?;
        } else {
            vet_range(&attribute.value)?;
        }
    }
    Ok(())
}

/// calamine reserves room for as many strings as a file claims to have.
fn vet_string_count(claimed: &str, part_len: usize) -> Result<(), WiremapError> {
    let most_that_fit = part_len / "<si/>".len();
    if claimed.parse::<usize>().is_ok_and(|count| count > most_that_fit) {
        return Err(unreadable("it claims more strings than it has"));
    }
    Ok(())
}

/// One cell, or two with the upper left one first. With anything else calamine's arithmetic would wrap
/// around, to some other cell.
fn vet_range(text: &str) -> Result<(), WiremapError> {
    let (first, last) = text.split_once(':').unwrap_or((text, text));
    match (Reference::parse(first), Reference::parse(last)) {
        (Some(first), Some(last)) if first.column <= last.column && first.row <= last.row => Ok(()),
        _ => Err(unreadable(format_args!("{} is not a place on a sheet", Quoted(text)))),
    }
}

/// A cell's place, in numbers that keep their order. A part that is absent is 0.
struct Reference {
    column: u32,
    row: u32,
}

impl Reference {
    fn parse(text: &str) -> Option<Self> {
        // The last cell of a sheet is XFD1048576.
        const MAX_LETTERS: usize = 3;
        const MAX_DIGITS: usize = 7;
        /// Letters read as digits in this base keep their order.
        const LETTER_RADIX: u32 = 36;

        let digits = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let letters = &text[..text.len() - digits.len()];
        if letters.len() > MAX_LETTERS || digits.len() > MAX_DIGITS {
            return None;
        }
        let column = if letters.is_empty() { 0 } else { u32::from_str_radix(letters, LETTER_RADIX).ok()? };
        let row = if digits.is_empty() { 0 } else { digits.parse().ok()? };
        Some(Self { column, row })
    }
}
