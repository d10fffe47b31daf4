//! What calamine takes on trust in a workbook: its size, its count of strings and its cells' references.

use std::borrow::Cow;
use std::io::{Cursor, Read, Write};
use std::ops::Range;

use quick_xml::events::attributes::Attribute;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::markup::{Markup, Tag, unreadable};
use super::reference::Area;
use crate::quote::Quoted;
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, WiremapError};

/// The most that a workbook may unpack to, which is about 500,000 rows of five columns.
const MAX_UNPACKED_LEN: usize = 128 << 20;
/// More than fit if each has a letter. Empty ones take far more memory than file.
const MAX_STRINGS: usize = MAX_UNPACKED_LEN / "<si><t>a</t></si>".len();

/// The workbook as calamine can be given it: as it is, or with its odd dimensions taken out.
pub(in crate::wiremap) fn vet(octets: &[u8]) -> Result<Cow<'_, [u8]>, WiremapError> {
    let mut has_odd_dimension = false;
    for_each_part(octets, |_, part| {
        let mut strings = 0;
        for tag in Markup::new(part).tags() {
            vet_tag(&tag, part.len())?;
            has_odd_dimension |= is_odd_dimension(&tag);
            strings += usize::from(tag.name() == "si");
        }
        if strings > MAX_STRINGS {
            return Err(unreadable("it has millions of empty strings"));
        }
        Ok(())
    })?;
    if has_odd_dimension { without_odd_dimensions(octets).map(Cow::Owned) } else { Ok(octets.into()) }
}

/// The sizes that an archive declares can lie, so it is unpacked to find out.
fn for_each_part(
    octets: &[u8],
    mut visit: impl FnMut(&str, &[u8]) -> Result<(), WiremapError>,
) -> Result<(), WiremapError> {
    let mut archive = ZipArchive::new(Cursor::new(octets)).map_err(unreadable)?;
    let mut room = MAX_UNPACKED_LEN;
    let mut part = Vec::new();
    for index in 0..archive.len() {
        part.clear();
        let mut packed = archive.by_index(index).map_err(unreadable)?;
        packed.by_ref().take(room as u64 + 1).read_to_end(&mut part).map_err(unreadable)?;
        if part.len() > room {
            let message = "the workbook unpacks to more than the limit of 128 MiB; save it as CSV";
            return Err(Problem::new(Kind::PastLimit, message).into());
        }
        room -= part.len();
        visit(&packed.name().map_err(unreadable)?, &part)?;
    }
    Ok(())
}

fn vet_tag(tag: &Tag<'_>, part_len: usize) -> Result<(), WiremapError> {
    let key = match tag.name() {
        "sst" => "uniqueCount",
        "row" | "c" => "r",
        "mergeCell" | "f" => "ref",
        _ => return Ok(()),
    };
    for attribute in tag.start.attributes().with_checks(false) {
        let attribute = attribute.map_err(unreadable)?;
        if attribute.key.as_ref() != key {
            continue;
        }
        if key == "uniqueCount" {
            vet_string_count(&attribute.value, part_len)?;
        } else if !Area::parse(&attribute.value)
            .is_some_and(|area| area.is_complete() || tag.name() != "mergeCell")
        {
            // calamine's arithmetic would wrap around, to some other cell.
            return Err(unreadable(format_args!("{} is not a place on a sheet", Quoted(&*attribute.value))));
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

/// A dimension is only a hint of a sheet's size, but calamine refuses a sheet for one such as `1:9`.
fn is_odd_dimension(tag: &Tag<'_>) -> bool {
    if tag.name() != "dimension" {
        return false;
    }
    let is_sound_area = |it: &Attribute<'_>| {
        it.key.as_ref() == "ref" && Area::parse(&it.value).is_some_and(Area::is_complete)
    };
    let mut attributes = tag.start.attributes();
    let attributes: Vec<_> = attributes.with_checks(false).take(2).collect();
    !matches!(&attributes[..], [Ok(only)] if is_sound_area(only))
}

fn without_odd_dimensions(octets: &[u8]) -> Result<Vec<u8>, WiremapError> {
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for_each_part(octets, |name, part| {
        copy.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).map_err(unreadable)?;
        let mut copied = 0;
        for Tag { span: Range { start, end }, .. } in Markup::new(part).tags().filter(is_odd_dimension) {
            copy.write_all(&part[copied..start]).map_err(unreadable)?;
            // Whatever closes it is left, so an element of no meaning takes its place.
            let stand_in: &[u8] = if part[..end].ends_with(b"/>") { b"<x/>" } else { b"<x>" };
            copy.write_all(stand_in).map_err(unreadable)?;
            copied = end;
        }
        copy.write_all(&part[copied..]).map_err(unreadable)
    })?;
    Ok(copy.finish().map_err(unreadable)?.into_inner())
}
