//! Telling the forms of text apart, and reading each.

use super::unframe::{Carried, unframe};
use super::{InputError, Kind, client, config, dump, radius, spelling};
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
    let all = carried(input, Kind::of(input)?, framing, &mut remarks)?;
    Ok(remarks.attach(all.into_iter().map(|it| it.payload).collect()))
}

pub(super) fn carried(
    input: &[u8],
    kind: Kind,
    framing: Option<Framing>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    match kind {
        Kind::Xml | Kind::Json => Err(InputError::Document),
        Kind::Raw if input.len() > MAX_TEXT_LEN => Err(EncodingError::TooLong.into()),
        Kind::Raw => unframe(input, framing, remarks),
        Kind::Hex => in_text(&encoding::decode(input)?, framing, remarks),
    }
}

fn in_text(text: &str, framing: Option<Framing>, remarks: &mut Remarks) -> Result<Vec<Carried>, InputError> {
    if let Some(value) = client::leased(text, remarks)? {
        return spelling::read(value, framing, remarks);
    }
    if let Some(all) = radius::read(text)? {
        return Ok(all);
    }
    if let Some(all) = config::read(text, remarks)? {
        return Ok(all);
    }
    if dump::is_dump(text) {
        return in_dump(text, framing, remarks);
    }
    if let Some(values) = client::variables(text, remarks)? {
        let all = values
            .into_iter()
            .map(|value| spelling::read(value, framing, remarks).map_err(|error| explain(error, value)));
        return Ok(all.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect());
    }
    in_lines(client::after_tcpdump_label(text)?, framing, remarks).map_err(|error| explain(error, text))
}

fn in_dump(text: &str, framing: Option<Framing>, remarks: &mut Remarks) -> Result<Vec<Carried>, InputError> {
    // What looks like an offset can be a payload's header, set apart from its elements.
    let mut as_hex = Remarks::default();
    if let Ok(all) = in_lines(text, framing, &mut as_hex)
        && all.iter().all(|it| it.is_sound() && it.has_capitals())
    {
        remarks.append(as_hex);
        return Ok(all);
    }
    let dumps = dump::read(text, remarks)?;
    let (mut all, mut without) = (Vec::new(), 0);
    for octets in &dumps {
        match unframe(octets, framing, remarks) {
            Err(InputError::NotInFrame) => without += 1,
            found => all.extend(found?),
        }
    }
    if without > 0 {
        remarks.note(NoteKind::Input, format!("packets with no civic address are passed over: {without}"));
    }
    if all.is_empty() { Err(InputError::NotInFrame) } else { Ok(all) }
}

fn in_lines(text: &str, framing: Option<Framing>, remarks: &mut Remarks) -> Result<Vec<Carried>, InputError> {
    let lines = || text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    if lines().nth(1).is_none() {
        return spelling::read(text, framing, remarks);
    }
    let (mut separate, mut on_separate) = (Vec::new(), Remarks::default());
    for (index, line) in lines().enumerate() {
        let mut on_line = Remarks::default();
        let Some(all) =
            spelling::read(line, framing, &mut on_line).ok().filter(|all| all.iter().all(Carried::is_sound))
        else {
            if index > 0 {
                let message =
                    format!("line {} is not an address on its own, so all lines are read as one", index + 1);
                remarks.note(NoteKind::Input, message);
            }
            return spelling::read(text, framing, remarks);
        };
        separate.extend(all);
        on_line.notes.retain(|note| !on_separate.notes.contains(note));
        on_separate.append(on_line);
    }
    remarks.append(on_separate);
    Ok(separate)
}

/// The place of a stray character is of help only in text that is otherwise hex.
fn explain(error: InputError, text: &str) -> InputError {
    let count = |is_counted: fn(&u8) -> bool| text.bytes().filter(is_counted).count();
    let has_a_word = || text.as_bytes().windows(4).any(|run| run.iter().all(|c| matches!(c, b'g'..=b'z')));
    let is_mostly_hex =
        || 10 * count(u8::is_ascii_hexdigit) > 7 * count(|c| c.is_ascii_alphanumeric() || !c.is_ascii());
    match error {
        InputError::Hex(HexError::Character { .. }) | InputError::Escape
            if !text.contains("\\x") && (has_a_word() || !is_mostly_hex()) =>
        {
            InputError::UnknownText
        }
        other => other,
    }
}
