//! The ways in which one run of octets is written down: hex, decimal, escapes and base64.

use super::array::Array;
use super::carried::Carried;
use super::unframe::unframe;
use super::{InputError, escapes};
use crate::carrier::{Carrier, Framing};
use crate::registry::{Doubt, NoteKind, Remarks};
use crate::text::hex;

/// The payloads in one value, in whichever spelling it has.
pub(super) fn read(
    text: &str,
    framing: Option<Framing>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    if text.contains('\\') {
        let octets = escapes::parse(text).ok_or(InputError::Escape)?;
        return unframe(&octets, framing, remarks);
    }
    let text = unquote(text);
    let as_hex = from_hex(text, framing, remarks);

    // 65 to 90 are no capitals in hex, so at most one of the two readings has a proper header.
    if !as_hex.as_deref().is_ok_and(|all| have_capitals(all) && !is_decimal_run_together(text, all))
        && let Some(octets) = decimal(text)
    {
        remarks.note(NoteKind::Input, "the numbers are read as decimal".into());
        return match unframe(&octets, framing, remarks) {
            Ok(all) if have_capitals(&all) => Ok(all),
            _ => Err(InputError::NeitherHexNorDecimal),
        };
    }
    #[cfg(feature = "input")]
    if as_hex.is_err()
        && let Some(all) = from_base64(text, framing, remarks)
    {
        return Ok(all);
    }
    let all = as_hex?;
    doubt_last_mark(text, remarks);
    Ok(all)
}

/// The payloads in the value that a server's configuration gives the option.
pub(super) fn read_option(
    value: &str,
    carrier: Option<Carrier>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    let all = read(value, Some(Framing::Bare), remarks)?;
    Ok(all.into_iter().map(|bare| Carried::new(bare.payload, carrier)).collect())
}

/// The payloads in an array. It is bare hex only if it gives no country as a compiler reads it.
pub(super) fn read_array(
    array: &Array,
    framing: Option<Framing>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    let as_literals = match array.as_literals() {
        Some(octets) => unframe(&octets, framing, remarks),
        None => Err(InputError::Array),
    };
    if !as_literals.as_deref().is_ok_and(have_capitals)
        && let Some(octets) = array.as_bare_hex()
        && let Ok(all) = unframe(&octets, framing, remarks)
        && have_capitals(&all)
    {
        remarks.note(NoteKind::Input, "the numbers are read as hex".into());
        return Ok(all);
    }
    as_literals
}

fn have_capitals(all: &[Carried]) -> bool {
    all.iter().all(Carried::has_capitals)
}

/// Hex may be wrapped anywhere, so `2` above `65` above `85` is also `26 58 5…`, which has a country.
fn is_decimal_run_together(text: &str, as_hex: &[Carried]) -> bool {
    text.lines().next().is_some_and(|first| first.trim().len() == 1)
        && !as_hex.iter().all(Carried::has_known_what)
}

fn unquote(text: &str) -> &str {
    let text = text.trim();
    let inside = |quote: char| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(text)
}

fn from_hex(text: &str, framing: Option<Framing>, remarks: &mut Remarks) -> Result<Vec<Carried>, InputError> {
    unframe(&hex::parse(text)?, framing, remarks)
}

/// A comma may end a list, but a colon, a dash or a dot only stands between two octets.
fn doubt_last_mark(text: &str, remarks: &mut Remarks) {
    if let Some(mark @ (':' | '-' | '.')) = text.trim_end().chars().next_back() {
        let message = format!(
            "the hex ends at \"{mark}\", so it was probably cut off there; copy the whole value again"
        );
        remarks.doubt(Doubt::CutOff, message);
    }
}

/// Numbers with dots, commas or white space. For an option that it does not know, tcpdump prints one for each
/// octet, or with commas one for each two or four if the length allows.
fn decimal(text: &str) -> Option<Vec<u8>> {
    let separator = ['.', ','].into_iter().find(|&mark| text.contains(mark));
    let words: Vec<&str> = match separator {
        Some(mark) => text.strip_suffix(',').unwrap_or(text).split(mark).collect(),
        None if text.contains(char::is_whitespace) => text.split_whitespace().collect(),
        None => return None,
    };
    let numbers: Vec<u32> = words.into_iter().map(plain_number).collect::<Option<_>>()?;
    let largest = *numbers.iter().max()?;

    let mut octets = Vec::new();
    for number in numbers {
        if u8::try_from(largest).is_ok() {
            octets.push(u8::try_from(number).ok()?);
        } else if separator != Some(',') {
            return None;
        } else if u16::try_from(largest).is_ok() {
            octets.extend(u16::try_from(number).ok()?.to_be_bytes());
        } else {
            octets.extend(number.to_be_bytes());
        }
    }
    Some(octets)
}

/// With no sign, and no leading zero, which is a mark of hex.
fn plain_number(text: &str) -> Option<u32> {
    let digits = text.trim();
    let has_leading_zero = digits.len() > 1 && digits.starts_with('0');
    if has_leading_zero || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    digits.parse().ok()
}

/// In either alphabet, with or without padding, on any number of lines. Many words are base64, so only a
/// payload with a proper header counts.
#[cfg(feature = "input")]
fn from_base64(text: &str, framing: Option<Framing>, remarks: &mut Remarks) -> Option<Vec<Carried>> {
    use base64::Engine as _;
    use base64::engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD};

    let joined: String = text.lines().map(str::trim).collect();
    let unpadded = joined.trim_end_matches('=');
    let octets = STANDARD_NO_PAD.decode(unpadded).or_else(|_| URL_SAFE_NO_PAD.decode(unpadded)).ok()?;
    let all = unframe(&octets, framing, remarks).ok()?;
    if !have_capitals(&all) || !all.iter().all(Carried::has_known_what) {
        return None;
    }
    remarks.note(NoteKind::Input, "the text is read as base64".into());
    Some(all)
}
