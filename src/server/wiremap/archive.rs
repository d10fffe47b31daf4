//! What calamine takes on trust in a workbook: its size, its count of strings and its cells' references.

use std::fmt::Display;
use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use super::WiremapError;
use crate::quote::Quoted;

/// The most that a workbook may unpack to, which is about 500,000 rows of five columns.
const MAX_UNPACKED_LEN: usize = 128 << 20;

pub(super) fn unreadable(error: impl Display) -> WiremapError {
    WiremapError::of_file(format_args!("the workbook cannot be read: {error}; save it again as .xlsx or CSV"))
}

/// The sizes that an archive declares can lie, so it is unpacked to find out.
pub(super) fn vet(octets: &[u8]) -> Result<(), WiremapError> {
    let too_large =
        || WiremapError::of_file("the workbook unpacks to more than the limit of 128 MiB; save it as CSV");
    let mut archive = zip::ZipArchive::new(Cursor::new(octets)).map_err(unreadable)?;
    let (mut room, mut part) = (MAX_UNPACKED_LEN, Vec::new());
    for index in 0..archive.len() {
        part.clear();
        let packed = archive.by_index(index).map_err(unreadable)?;
        packed.take(room as u64 + 1).read_to_end(&mut part).map_err(unreadable)?;
        room = room.checked_sub(part.len()).ok_or_else(too_large)?;
        vet_part(&part)?;
    }
    Ok(())
}

fn vet_part(part: &[u8]) -> Result<(), WiremapError> {
    // As calamine sets its reader, so that it gets no further than this does.
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(part), Vec::new());
    reader.config_mut().check_end_names = false;
    reader.config_mut().expand_empty_elements = true;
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
        let value: &str = &attribute.value;
        match key {
            _ if attribute.key.as_ref() != key => {}
            // calamine reserves room for as many strings as a file claims to have.
            "uniqueCount" if value.parse::<usize>().is_ok_and(|count| count > part_len / "<si/>".len()) => {
                return Err(unreadable("it claims more strings than it has"));
            }
            // Its arithmetic would wrap around, to some other cell.
            "r" | "ref" if !is_range(value) => {
                return Err(unreadable(format_args!("{} is not a place on a sheet", Quoted(value))));
            }
            _ => {}
        }
    }
    Ok(())
}

/// One cell, or two with the upper left one first.
fn is_range(text: &str) -> bool {
    let (first, last) = text.split_once(':').unwrap_or((text, text));
    position(first).zip(position(last)).is_some_and(|(first, last)| first.0 <= last.0 && first.1 <= last.1)
}

/// A column and a row, in numbers that keep their order. Either may be absent.
fn position(cell: &str) -> Option<(u32, u32)> {
    let (letters, digits) =
        cell.split_at(cell.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(cell.len()));
    let number = |text: &str, max_len, radix| match text.len() {
        0 => Some(0),
        len => u32::from_str_radix(text, radix).ok().filter(|_| len <= max_len),
    };
    number(letters, 3, 36).zip(number(digits, 7, 10))
}
