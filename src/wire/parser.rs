//! The grammar of RFC 4776 §3, as nom parsers.
//!
//! ```text
//! payload = header *element
//! header  = what country
//! element = CAtype CAlength CAvalue
//! ```

use nom::combinator::{iterator, map_opt};
use nom::{Err, IResult, Parser};

use super::{CaType, Country, Element, ParseError, What};

/// A failure carries nothing. The octets at which it stopped say more than nom's error kinds would.
type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

#[inline]
fn header(input: &[u8]) -> Parsed<'_, (What, Country)> {
    (octet.map(What), country).parse(input)
}

#[inline]
fn country(input: &[u8]) -> Parsed<'_, Country> {
    map_opt((octet, octet), |(first, second)| Country::new([first, second]).ok()).parse(input)
}

#[inline]
pub(super) fn element(input: &[u8]) -> Parsed<'_, Element<'_>> {
    let catype = octet.map(CaType);
    let value = octet.flat_map(take);
    (catype, value).map(|(catype, value)| Element { catype, value }).parse(input)
}

/// As many whole elements as there are. None is kept: they are read again where they lie.
#[inline]
fn elements(input: &[u8]) -> Parsed<'_, ()> {
    let mut all = iterator(input, element);
    all.by_ref().for_each(drop);
    all.finish()
}

// The two leaves are our own. With nom's `u8` and `length_data`, parsing takes two to three times as long as
// a bare walk, and without LTO about ten times, since they are not inlined across crates.

#[inline]
fn octet(input: &[u8]) -> Parsed<'_, u8> {
    let (&first, rest) = input.split_first().ok_or(Err::Error(()))?;
    Ok((rest, first))
}

#[inline]
fn take(len: u8) -> impl Fn(&[u8]) -> Parsed<'_, &[u8]> {
    move |input| {
        let (taken, rest) = input.split_at_checked(len.into()).ok_or(Err::Error(()))?;
        Ok((rest, taken))
    }
}

/// The list of elements that follows a payload's header, and that header.
#[inline]
pub(super) fn split_header(payload: &[u8]) -> Result<(&[u8], (What, Country)), ParseError> {
    header(payload).map_err(|_| match *payload {
        [_what, first, second, ..] => ParseError::Country { found: [first, second] },
        _ => ParseError::ShortHeader { len: payload.len() },
    })
}

/// Checks that `list`, which starts at offset `start`, is whole elements and nothing else.
#[inline]
pub(super) fn check_elements(list: &[u8], start: usize) -> Result<(), ParseError> {
    let (rest, ()) = elements(list).unwrap_or((list, ()));
    let offset = start + list.len() - rest.len();
    match *rest {
        [] => Ok(()),
        [catype] => Err(ParseError::MissingLength { offset, catype: CaType(catype) }),
        [catype, len, ref value @ ..] => Err(ParseError::Overrun {
            offset,
            catype: CaType(catype),
            needed: usize::from(len),
            available: value.len(),
        }),
    }
}
