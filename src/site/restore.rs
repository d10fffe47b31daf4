//! A snapshot in place of a sheet.

use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::options::Options;
use super::since::SnapshotError;
use super::stored::{self, Line};
use crate::encoding;
use crate::registry::Profile;
use crate::text::json;
use crate::wire::Address;
use crate::wiremap::{Kind, Problem, Recipe, Restoration, Row, Source, Wiremap, WiremapError};

/// Whether a file starts as a wiremap's JSON does. No sheet does, though a heading may start with a brace.
pub(super) fn is_snapshot(file: &[u8]) -> bool {
    const BYTE_ORDER_MARKS: &[u8] = b"\xef\xbb\xbf\xfe\xff";

    // Half of UTF-16 is NULs here.
    let is_filler =
        |octet: &&u8| octet.is_ascii_whitespace() || **octet == 0 || BYTE_ORDER_MARKS.contains(octet);
    let mut marks = file.iter().filter(|octet| !is_filler(octet));
    matches!((marks.next(), marks.next()), (Some(b'{'), Some(b'"')) | (Some(b'['), Some(b'{' | b']')))
}

/// `own` is the snapshot's file, for the rows that name none. Whatever was doubted was told when it was made.
pub(super) fn wiremap(file: &[u8], own: Option<&Source>, options: &Options) -> Result<Wiremap, WiremapError> {
    let refusal = |error: SnapshotError| Problem::new(Kind::Unreadable, error).in_source(own);
    if options.is_for_a_sheet() {
        return Err(misplaced("it takes no base, name, encoding or columns").in_source(own).into());
    }
    let profile = options.profile();
    let recipe =
        Recipe { profile, base: None, strip_admin: options.strip_admin, a6_as_road: options.a6_as_road };
    let mut restoration = Restoration::new(recipe, file.len()).map_err(|problem| problem.in_source(own))?;
    let text = encoding::decode_unicode(file).map_err(|error| refusal(error.into()))?;
    let restore = |number, line: &Line<'_>| {
        let stored = line.parse()?;
        ensure_agreement(line, &stored.address, profile)?;
        let sheet: Option<String> = value_of(line.sheet, "sheet")?;
        let source = value_of(line.file, "file")?.map(|file| Source { file, sheet });
        restoration.add(Row {
            number: value_of(line.row, "row")?.unwrap_or(number),
            selectors: stored.selectors(),
            address: stored.address.view(),
            source: source.as_ref().or(own),
        })
    };
    stored::read_lines(&text, restore).map_err(|fault| refusal(fault.into()))?;
    restoration.finish(own)
}

/// For a snapshot that is treated as a sheet.
pub(super) fn misplaced(consequence: &str) -> Problem {
    Problem::new(
        Kind::BadSetting,
        format!("this is a snapshot, whose rows are whole already, so {consequence}"),
    )
}

/// Someone may correct the room that they can read, and leave the one that is sent.
fn ensure_agreement(line: &Line<'_>, payload: &Address, profile: &Profile) -> Result<(), String> {
    let Some(address) = line.address else { return Ok(()) };
    let mut as_written = Vec::new();
    json::write(payload.view(), profile, &mut as_written);
    if as_written == address.get().as_bytes() {
        return Ok(());
    }
    let read =
        json::read(address.get(), profile).map_err(|error| format!("the address is unreadable: {error}"))?;
    match &read.lossy()[..] {
        [only] if only == payload => Ok(()),
        _ => Err("the address is not what the payload says; correct the sheet, and write the snapshot again"
            .into()),
    }
}

fn value_of<T: DeserializeOwned>(json: Option<&RawValue>, key: &str) -> Result<Option<T>, String> {
    json.map(|json| serde_json::from_str(json.get()))
        .transpose()
        .map_err(|_| format!("{key} has the wrong type"))
}
