//! From the octets of a file to its text: byte-order marks, UTF-16 and code pages.
//!
//! Needs the feature `text` or `xml`.

use std::borrow::Cow;
use std::str::Utf8Error;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The most octets in an XML, JSON, TOML or hex input: 16 MiB.
pub const MAX_TEXT_LEN: usize = 16 << 20;

/// The most octets in Kea's configuration, which has a class for each row of a wiremap: 32 MiB. No input of
/// addresses may be longer.
#[doc(hidden)] // For the command and the Python package alone.
pub const MAX_KEA_LEN: usize = 32 << 20;

/// The most octets in a sheet, and in its text.
#[cfg(feature = "wiremap")]
pub(crate) const MAX_SHEET_LEN: usize = 256 << 20;

/// The deepest nesting in a document.
#[cfg(any(feature = "xml", feature = "serde"))]
pub(crate) const MAX_DEPTH: usize = 128;

/// Why octets are not text.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EncodingError {
    /// There are more than [`MAX_TEXT_LEN`] octets.
    #[error("the input is past the limit of 16 MiB, or of 32 MiB for Kea's configuration")]
    TooLong,
    /// The octets are not valid in the encoding that applies.
    #[error("line {line} is not valid {encoding}; save the file as UTF-8")]
    Malformed {
        /// The encoding's name.
        encoding: &'static str,
        /// The first line at fault.
        line: usize,
    },
    /// The text is in this encoding, which is not supported.
    #[error("the encoding {0:?} is not supported; save the file as UTF-8")]
    Unsupported(String),
    /// XML declares this code page, but is UTF-8 with characters that it would garble.
    #[error("the document declares {0}, but its text is UTF-8; correct the declaration")]
    Mislabelled(String),
    /// A sheet has more than 256 MiB as UTF-8.
    #[error("as UTF-8, the wiremap is past the limit of 256 MiB")]
    SheetTooLong,
    /// A sheet is said to be in this code page, but is UTF-8 with characters that it would garble.
    #[error("the file is UTF-8, and not {0}; name no encoding")]
    NotAsNamed(String),
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Nothing is ever replaced.
///
/// # Errors
/// If the octets are neither, or there are more than [`MAX_TEXT_LEN`].
#[cfg(feature = "text")]
#[doc(hidden)] // For the command alone.
pub fn decode(octets: &[u8]) -> Result<Cow<'_, str>, EncodingError> {
    decode_unicode(within_limit(octets)?)
}

/// Decodes text that may be Kea's configuration, which has a higher limit.
#[cfg(feature = "input")]
pub(crate) fn decode_configuration(octets: &[u8]) -> Result<Cow<'_, str>, EncodingError> {
    if octets.len() > MAX_KEA_LEN { Err(EncodingError::TooLong) } else { decode_unicode(octets) }
}

#[cfg(feature = "text")]
pub(crate) fn decode_unicode(octets: &[u8]) -> Result<Cow<'_, str>, EncodingError> {
    let (encoding, body) = evident(octets)?.unwrap_or((UTF_8, octets));
    decode_as(encoding, body)
}

/// Decodes XML: as its first octets show, or else as it declares.
#[cfg(feature = "xml")]
pub(crate) fn decode_xml(octets: &[u8]) -> Result<Cow<'_, str>, EncodingError> {
    if let Some((encoding, body)) = evident(within_limit(octets)?)? {
        return decode_as(encoding, body);
    }
    let Some(label) = declared(octets).filter(|label| !label.eq_ignore_ascii_case(b"UTF-8")) else {
        return decode_as(UTF_8, octets);
    };
    let name = || String::from_utf8_lossy(label).into_owned();
    match Encoding::for_label_no_replacement(label) {
        None => Err(EncodingError::Unsupported(name())),
        // The declaration could be read as ASCII, so this is not UTF-16. .NET writes such files.
        Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => decode_as(UTF_8, octets),
        Some(encoding)
            if encoding.is_single_byte() && !octets.is_ascii() && str::from_utf8(octets).is_ok() =>
        {
            Err(EncodingError::Mislabelled(name()))
        }
        Some(encoding) => decode_as(encoding, octets),
    }
}

/// The `encoding` of an XML declaration.
#[cfg(feature = "xml")]
fn declared(octets: &[u8]) -> Option<&[u8]> {
    let rest = octets.trim_ascii_start().strip_prefix(b"<?xml")?;
    let mut parts = rest.split(|&octet| matches!(octet, b'"' | b'\''));
    loop {
        let name = parts.next().filter(|name| !name.contains(&b'>'))?;
        let value = parts.next()?;
        if name.trim_ascii_start().starts_with(b"encoding") {
            return Some(value);
        }
    }
}

/// Decodes a spreadsheet's export, and says whether it had to be taken as Windows-1252.
#[cfg(feature = "wiremap")]
pub(crate) fn decode_spreadsheet(octets: &[u8]) -> Result<(Cow<'_, str>, bool), EncodingError> {
    if let Some((encoding, body)) = evident(octets)? {
        return Ok((decode_large(encoding, body)?, false));
    }
    match decode_as(UTF_8, octets) {
        Ok(text) => Ok((text, false)),
        // UTF-8 with some stray octets would be garbled by any one reading.
        Err(error) if has_a_line_of_utf_8(octets) => Err(error),
        Err(_) => Ok((decode_large(encoding_rs::WINDOWS_1252, octets)?, true)),
    }
}

/// The text of a spreadsheet whose encoding the user has named, and whether the octets could also be UTF-8.
#[cfg(feature = "wiremap")]
pub(crate) fn decode_spreadsheet_as<'a>(
    octets: &'a [u8],
    label: &str,
) -> Result<(Cow<'a, str>, bool), EncodingError> {
    let Some(named) = Encoding::for_label_no_replacement(label.as_bytes()) else {
        return Err(EncodingError::Unsupported(label.into()));
    };
    let (encoding, body) = evident(octets)?.unwrap_or((named, octets));
    let is_legacy = encoding != UTF_8 && encoding.is_ascii_compatible();
    let may_be_utf_8 = is_legacy && !body.is_ascii() && str::from_utf8(body).is_ok();
    // Two octets of Chinese or Japanese can be UTF-8 by chance. A whole file in an alphabet is not.
    if may_be_utf_8 && encoding.is_single_byte() {
        return Err(EncodingError::NotAsNamed(label.into()));
    }
    Ok((decode_large(encoding, body)?, may_be_utf_8))
}

/// Beyond ASCII, which every code page shares.
#[cfg(feature = "wiremap")]
fn has_a_line_of_utf_8(octets: &[u8]) -> bool {
    octets.split(|&octet| octet == b'\n').any(|line| !line.is_ascii() && str::from_utf8(line).is_ok())
}

/// Decodes piece by piece. All at once, room would be taken for three times the octets.
#[cfg(feature = "wiremap")]
fn decode_large<'a>(encoding: &'static Encoding, octets: &'a [u8]) -> Result<Cow<'a, str>, EncodingError> {
    use encoding_rs::DecoderResult;

    /// Room for any one character.
    const SMALLEST_PIECE: usize = 16;
    const LARGEST_PIECE: usize = 16 << 20;

    if encoding == UTF_8 {
        return decode_as(encoding, octets);
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    let mut rest = octets;
    while text.len() <= MAX_SHEET_LEN {
        text.reserve_exact(rest.len().clamp(SMALLEST_PIECE, LARGEST_PIECE));
        match decoder.decode_to_string_without_replacement(rest, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok(text.into()),
            (DecoderResult::OutputFull, taken) => rest = &rest[taken..],
            (DecoderResult::Malformed(..), _) => return Err(malformed(encoding, &text)),
        }
    }
    Err(EncodingError::SheetTooLong)
}

/// The encoding that the first octets show, and the octets after any byte-order mark.
pub(crate) fn evident(octets: &[u8]) -> Result<Option<(&'static Encoding, &[u8])>, EncodingError> {
    let is_text = |octet: &u8| *octet >= b' ' || octet.is_ascii_whitespace();
    Ok(match *octets {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(EncodingError::Unsupported("UTF-32".into()));
        }
        [a, 0, b, 0, c, 0, d, 0, ..] if [a, b, c, d].iter().all(is_text) => Some((UTF_16LE, octets)),
        [0, a, 0, b, 0, c, 0, d, ..] if [a, b, c, d].iter().all(is_text) => Some((UTF_16BE, octets)),
        _ => Encoding::for_bom(octets).map(|(encoding, mark)| (encoding, &octets[mark..])),
    })
}

const fn within_limit(octets: &[u8]) -> Result<&[u8], EncodingError> {
    if octets.len() > MAX_TEXT_LEN { Err(EncodingError::TooLong) } else { Ok(octets) }
}

fn decode_as<'a>(encoding: &'static Encoding, octets: &'a [u8]) -> Result<Cow<'a, str>, EncodingError> {
    if encoding == UTF_8 {
        let sound = |error: Utf8Error| str::from_utf8(&octets[..error.valid_up_to()]).unwrap_or_default();
        return str::from_utf8(octets).map(Cow::Borrowed).map_err(|error| malformed(encoding, sound(error)));
    }
    encoding.decode_without_bom_handling_and_without_replacement(octets).ok_or_else(|| {
        let (replaced, _) = encoding.decode_without_bom_handling(octets);
        malformed(encoding, replaced.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default())
    })
}

fn malformed(encoding: &'static Encoding, sound_start: &str) -> EncodingError {
    EncodingError::Malformed { encoding: encoding.name(), line: 1 + sound_start.matches('\n').count() }
}
