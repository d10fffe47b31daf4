//! Telling the forms of text apart, and reading each.

use super::carried::Carried;
use super::unframe::unframe;
use super::{InputError, Kind, array, config, dump, lease, radius, snmp, spelling, tcpdump, variables};
use crate::carrier::Framing;
use crate::encoding::{self, EncodingError, MAX_TEXT_LEN};
use crate::registry::{Converted, NoteKind, Remarks};
use crate::text::hex::HexError;

/// The payloads in raw octets, hex, a dump, a client's variables, a lease file or a server's
/// configuration: at least one.
///
/// With no `framing`, the first octets tell it. Lines of hex that are each a whole address are
/// separate addresses; any others are one, wrapped. A single payload is returned even if it is
/// malformed, so that the caller can show where.
///
/// # Errors
/// If the input is something else, is ambiguous, or has framing that is malformed or holds no address.
pub fn payloads(input: &[u8], framing: Option<Framing>) -> Result<Converted<Vec<Vec<u8>>>, InputError> {
    let mut remarks = Remarks::default();
    let all = match Kind::of(input)? {
        Kind::Xml | Kind::Json => return Err(InputError::Document),
        Kind::Raw => in_octets(input, framing, &mut remarks)?,
        Kind::Hex => in_text(&encoding::decode(input)?, framing, &mut remarks)?,
    };
    for carried in &all {
        carried.doubt(&mut remarks);
    }
    Ok(remarks.attach(all.into_iter().map(|carried| carried.payload).collect()))
}

pub(super) fn in_octets(
    octets: &[u8],
    framing: Option<Framing>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    if octets.len() > MAX_TEXT_LEN {
        return Err(EncodingError::TooLong.into());
    }
    unframe(octets, framing, remarks)
}

/// The forms with the surest marks are tried first.
pub(super) fn in_text(
    text: &str,
    framing: Option<Framing>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    if let Some(value) = lease::read(text, remarks)? {
        return spelling::read(value, framing, remarks);
    }
    if let Some(all) = radius::read(text)? {
        return Ok(all);
    }
    if let Some(all) = config::read(text, remarks)? {
        return Ok(all);
    }
    if let Some(all) = snmp::read(text, remarks)? {
        return Ok(all);
    }
    if dump::is_dump(text) {
        return in_dump(text, framing, remarks);
    }
    if !variables::have_the_option(text)
        && let Some(arrays) = array::all(text)
    {
        return in_packets(&arrays, |array, remarks| spelling::read_array(array, framing, remarks), remarks);
    }
    if let Some(values) = variables::read(text, remarks)? {
        let mut all = Vec::new();
        for value in values {
            all.extend(spelling::read(value, framing, remarks).map_err(|error| explain(error, value))?);
        }
        return Ok(all);
    }
    let numbers = tcpdump::numbers(text)?.unwrap_or(text);
    in_lines(numbers, framing, remarks).map_err(|error| explain(error, text))
}

fn in_dump(text: &str, framing: Option<Framing>, remarks: &mut Remarks) -> Result<Vec<Carried>, InputError> {
    // What looks like an offset can be a payload's header, set apart from its elements.
    let mut as_hex = Remarks::default();
    if let Ok(all) = in_lines(text, framing, &mut as_hex)
        && all.iter().all(Carried::is_convincing)
    {
        remarks.append(as_hex);
        return Ok(all);
    }

    let dumps = dump::read(text, remarks)?;
    in_packets(&dumps, |octets, remarks| unframe(octets, framing, remarks), remarks)
}

/// The payloads in several runs of octets. Some may be whole frames that have no address.
fn in_packets<T>(
    packets: &[T],
    read: impl Fn(&T, &mut Remarks) -> Result<Vec<Carried>, InputError>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    let mut all = Vec::new();
    let mut without_address = 0;
    for packet in packets {
        match read(packet, remarks) {
            Ok(found) => all.extend(found),
            Err(InputError::NotInFrame) => without_address += 1,
            Err(error) => return Err(error),
        }
    }
    if all.is_empty() {
        return Err(InputError::NotInFrame);
    }
    if without_address > 0 {
        remarks.note(
            NoteKind::Input,
            format!("packets with no civic address are passed over: {without_address}"),
        );
    }
    Ok(all)
}

/// An address on each line, or else one that is wrapped over them all.
fn in_lines(text: &str, framing: Option<Framing>, remarks: &mut Remarks) -> Result<Vec<Carried>, InputError> {
    let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    let has_several_lines = lines.clone().nth(1).is_some();
    if has_several_lines {
        match each_on_its_own(lines, framing) {
            Ok(separate) => {
                remarks.append(separate.remarks);
                return Ok(separate.value);
            }
            Err(NotAlone { line: 1 }) => {}
            Err(NotAlone { line }) => {
                let message =
                    format!("line {line} is not an address on its own, so all lines are read as one");
                remarks.note(NoteKind::Input, message);
            }
        }
    }
    spelling::read(text, framing, remarks)
}

/// A line is not a whole address.
struct NotAlone {
    line: usize,
}

fn each_on_its_own<'t>(
    lines: impl Iterator<Item = &'t str>,
    framing: Option<Framing>,
) -> Result<Converted<Vec<Carried>>, NotAlone> {
    let mut all = Vec::new();
    let mut remarks = Remarks::default();
    for (line, text) in (1..).zip(lines) {
        let mut on_line = Remarks::default();
        match spelling::read(text, framing, &mut on_line) {
            Ok(found) if found.iter().all(Carried::is_sound) => all.extend(found),
            _ => return Err(NotAlone { line }),
        }
        on_line.notes.retain(|note| !remarks.notes.contains(note));
        remarks.append(on_line);
    }
    Ok(remarks.attach(all))
}

/// The place of a stray character is of help only in text that is otherwise hex.
fn explain(error: InputError, text: &str) -> InputError {
    let is_about_a_character =
        matches!(error, InputError::Hex(HexError::Character { .. }) | InputError::Escape);
    let is_meant_as_octets = text.contains("\\x") || is_mostly_hex(text) && !has_a_word(text);
    if is_about_a_character && !is_meant_as_octets { InputError::UnknownText } else { error }
}

fn is_mostly_hex(text: &str) -> bool {
    const LEAST_PERCENT: usize = 70;
    let digits = text.bytes().filter(u8::is_ascii_hexdigit).count();
    let characters = text.bytes().filter(|c| c.is_ascii_alphanumeric() || !c.is_ascii()).count();
    100 * digits > LEAST_PERCENT * characters
}

fn has_a_word(text: &str) -> bool {
    const SHORTEST_WORD: usize = 4;
    let is_past_hex = |letter: &u8| matches!(letter, b'g'..=b'z');
    text.as_bytes().windows(SHORTEST_WORD).any(|run| run.iter().all(is_past_hex))
}
