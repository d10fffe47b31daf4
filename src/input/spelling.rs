//! The ways in which one run of octets is written down: hex, decimal, escapes and base64.

use super::InputError;
use super::unframe::{Carried, unframe};
use crate::carrier::Framing;
use crate::registry::{NoteKind, Remarks};
use crate::text::hex;

/// The payloads in one value, in whichever spelling it has.
pub(super) fn read(
    text: &str,
    framing: Option<Framing>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    if text.contains('\\') {
        return unframe(&unescape(text).ok_or(InputError::Escape)?, framing, remarks);
    }
    let text = unquote(text);
    let as_hex =
        hex::parse(text).map_err(InputError::from).and_then(|octets| unframe(&octets, framing, remarks));
    let has_capitals = |all: &Vec<Carried>| all.iter().all(Carried::has_capitals);
    if as_hex.as_ref().is_ok_and(has_capitals) {
        return as_hex.inspect(|_| doubt_last_mark(text, remarks));
    }
    // 65 to 90 are no capitals in hex, so at most one of the two readings has a country in capitals.
    if let Some(octets) = decimal(text) {
        remarks.note(NoteKind::Input, "the numbers are read as decimal".into());
        let as_decimal = unframe(&octets, framing, remarks).ok().filter(has_capitals);
        return as_decimal.ok_or(InputError::NeitherHexNorDecimal);
    }
    #[cfg(feature = "input")]
    if let Some(all) =
        base64(text).filter(|_| as_hex.is_err()).and_then(|octets| unframe(&octets, framing, remarks).ok())
        && all.iter().all(|it| it.has_capitals() && it.payload[0] <= crate::wire::What::CLIENT.0)
    {
        remarks.note(NoteKind::Input, "the text is read as base64".into());
        return Ok(all);
    }
    as_hex.inspect(|_| doubt_last_mark(text, remarks))
}

fn unquote(text: &str) -> &str {
    let text = text.trim();
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

/// A comma may end a list, but a colon, a dash or a dot only stands between two octets.
fn doubt_last_mark(text: &str, remarks: &mut Remarks) {
    if let Some(mark) = text.trim_end().chars().next_back().filter(|last| ":-.".contains(*last)) {
        remarks.doubt(format!(
            "the hex ends at \"{mark}\", so it was probably cut off there; copy the whole value again"
        ));
    }
}

/// Numbers with dots, commas or spaces, and no leading zeros. For an option that it does not know, tcpdump
/// prints one for each octet, or for each two or four if the length allows.
fn decimal(text: &str) -> Option<Vec<u8>> {
    let number = |digits: &str| {
        let is_plain =
            digits.bytes().all(|digit| digit.is_ascii_digit()) && (digits == "0" || !digits.starts_with('0'));
        digits.parse::<u32>().ok().filter(|_| is_plain)
    };
    let separator = ['.', ',', ' '].into_iter().find(|&mark| text.contains(mark))?;
    let numbers: Vec<u32> =
        text.split(separator).map(|digits| number(digits.trim())).collect::<Option<_>>()?;
    // The first number has the country's first letter in it, unless it is a single octet.
    let width = match *numbers.first()? {
        ..=0xff if numbers.iter().all(|&number| number <= 0xff) => 1,
        _ if separator != ',' => return None,
        ..=0xffff if numbers.iter().all(|&number| number <= 0xffff) => 2,
        _ => 4,
    };
    Some(numbers.iter().flat_map(|number| number.to_be_bytes().into_iter().skip(4 - width)).collect())
}

/// A string as C, Python, a shell or dhclient writes it, in quotes or not, and in one piece or several.
fn unescape(text: &str) -> Option<Vec<u8>> {
    let mut rest = text.trim().as_bytes();
    let is_quoted = matches!(rest, [b'"' | b'\'', ..] | [b'b' | b'$', b'"' | b'\'', ..]);
    let (mut octets, mut open_quote) = (Vec::new(), None);
    while let Some(&first) = rest.split_off_first() {
        match first {
            b'"' | b'\'' if is_quoted && open_quote.is_none_or(|quote| quote == first) => {
                open_quote = open_quote.xor(Some(first));
            }
            b'b' | b'$' | b'+' | b';' | b' ' | b'\t' | b'\\' if is_quoted && open_quote.is_none() => {}
            b'\r' | b'\n' => {}
            _ if is_quoted && open_quote.is_none() => return None,
            b'\\' => octets.extend(escape(&mut rest)?),
            // With no quotes to say otherwise, a space between two escapes only separates them.
            b' ' if !is_quoted && rest.starts_with(b"\\x") && is_all_escapes(text) => {}
            literal => octets.push(literal),
        }
    }
    open_quote.is_none().then_some(octets)
}

fn is_all_escapes(text: &str) -> bool {
    text.split_whitespace().take(3).all(|word| word.starts_with("\\x") && word.len() % 4 == 0)
}

/// Takes what follows a backslash. A backslash at the end of a line stands for nothing.
#[expect(clippy::option_option, reason = "an escape is valid or not, and has an octet or none")]
fn escape(rest: &mut &[u8]) -> Option<Option<u8>> {
    let number = |digits: &[u8], radix| {
        let is_plain = digits.iter().all(u8::is_ascii_hexdigit);
        u8::from_str_radix(str::from_utf8(digits).ok().filter(|_| is_plain)?, radix).ok()
    };
    let octal_len = rest.iter().take(3).take_while(|digit| (b'0'..=b'7').contains(digit)).count();
    if octal_len > 0 {
        return number(rest.split_off(..octal_len)?, 8).map(Some);
    }
    Some(Some(match *rest.split_off_first()? {
        b'x' => number(rest.split_off(..2)?, 16)?,
        b'\r' | b'\n' => return Some(None),
        b'a' => 0x07,
        b'b' => 0x08,
        b't' => b'\t',
        b'n' => b'\n',
        b'v' => 0x0b,
        b'f' => 0x0c,
        b'r' => b'\r',
        b'e' | b'E' => 0x1b,
        itself @ (b'\\' | b'"' | b'\'') => itself,
        _ => return None,
    }))
}

/// In either alphabet, with or without padding, on any number of lines.
#[cfg(feature = "input")]
fn base64(text: &str) -> Option<Vec<u8>> {
    use base64::Engine as _;
    use base64::engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD};

    let joined: String = text.lines().map(str::trim).collect();
    let unpadded = joined.trim_end_matches('=');
    STANDARD_NO_PAD.decode(unpadded).or_else(|_| URL_SAFE_NO_PAD.decode(unpadded)).ok()
}
