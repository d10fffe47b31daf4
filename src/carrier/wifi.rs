//! IEEE 802.11's location civic report, and ANQP element 266.
//!
//! The layouts are those of hostapd, Wireshark and Android; the standard's text was not consulted.
//! Readers return a body's octets, for [`Body::parse`](super::Body::parse). `None` means that the
//! location is unknown, or in a vendor's format.
//!
//! ```
//! use dhcp_civic::AddressRef;
//! use dhcp_civic::carrier::{Body, wifi};
//!
//! let mut report = Vec::new();
//! wifi::write_report(AddressRef::parse(b"\x02DE\x03\x04Bonn")?, wifi::Dialect::Ieee, &mut report)?;
//! let body = Body::parse(wifi::find_in_report(&report)?.ok_or("no address")?)?;
//! assert_eq!(body.country().as_str(), "DE");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use bytes::BufMut;

use super::tlv::{Cursor, Record, set_once};
use super::{BodyError, FrameError, body};
use crate::wire::{AddressRef, Country, What, ensure_room};

/// The ID of the Measurement Report element.
pub(crate) const REPORT: u8 = 0x27;
/// The ID of the ANQP element.
pub(crate) const ANQP: u16 = 266;
/// An access point announces its own place.
pub(crate) const WHAT: What = What::NETWORK_ELEMENT;

const LOCATION_CIVIC: u8 = 0x0b;
/// The location type of RFC 4776's format.
const CIVIC_TYPE: u8 = 0;
/// The ID of the subelement with the body.
const BODY_ID: u8 = 0;

const TOKEN: u8 = 1;
/// The report is neither late, impossible nor refused.
const PLAIN_MODE: u8 = 0;

pub(crate) const ELEMENT_HEADER_LEN: usize = 2;
pub(crate) const ANQP_HEADER_LEN: usize = 4;

/// The two layouts of a report. No encoding suits readers of both.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The standard's.
    Ieee,
    /// Android's, which has no location type.
    Android,
}

impl Dialect {
    /// The longest body: what the element's length leaves, or what Android's parser takes.
    pub const fn max_body_len(self) -> u8 {
        match self {
            Self::Ieee => 249,
            Self::Android => 127,
        }
    }
}

/// The body in the value of a Measurement Report element, from its token onwards, in either dialect.
///
/// # Errors
/// If a subelement overruns, or there are two bodies.
pub fn find_in_report(report: &[u8]) -> Result<Option<&[u8]>, FrameError> {
    in_report(Cursor::new(report, 0))
}

/// The body in the value of ANQP element 266.
///
/// # Errors
/// As [`find_in_report`].
pub fn find_in_anqp(value: &[u8]) -> Result<Option<&[u8]>, FrameError> {
    in_field(Cursor::new(value, 0))
}

/// Appends the value of a Measurement Report element, with the token 1. The address's `what` has no place in it.
///
/// # Errors
/// If the body is too long for the dialect, or the buffer is too small. Nothing is written then.
pub fn write_report(
    address: AddressRef<'_>,
    dialect: Dialect,
    buffer: &mut impl BufMut,
) -> Result<(), BodyError> {
    let head: &[u8] = match dialect {
        Dialect::Ieee => &[TOKEN, PLAIN_MODE, LOCATION_CIVIC, CIVIC_TYPE, BODY_ID],
        Dialect::Android => &[TOKEN, PLAIN_MODE, LOCATION_CIVIC, BODY_ID],
    };
    write(head, address, dialect.max_body_len(), buffer)
}

/// Appends the value of ANQP element 266. The address's `what` has no place in it.
///
/// # Errors
/// If the body exceeds 255 octets, or the buffer is too small. Nothing is written then.
pub fn write_anqp(address: AddressRef<'_>, buffer: &mut impl BufMut) -> Result<(), BodyError> {
    write(&[CIVIC_TYPE, BODY_ID], address, u8::MAX, buffer)
}

fn write(head: &[u8], address: AddressRef<'_>, limit: u8, buffer: &mut impl BufMut) -> Result<(), BodyError> {
    let (len, body) = body::within(address, limit)?;
    ensure_room(buffer, head.len() + size_of_val(&len) + body.len())?;
    buffer.put_slice(head);
    buffer.put_u8(len);
    buffer.put_slice(body);
    Ok(())
}

/// A list of elements or subelements.
pub(crate) fn elements(list: Cursor<'_>) -> impl Iterator<Item = Result<Record<'_>, FrameError>> + Clone {
    list.records(|cursor| cursor.record(|[id, len]| (id.into(), len.into())))
}

/// A list of ANQP elements.
pub(crate) fn anqp_elements(list: Cursor<'_>) -> impl Iterator<Item = Result<Record<'_>, FrameError>> {
    list.records(|cursor| cursor.record(anqp_id_and_len))
}

fn anqp_id_and_len([id_low, id_high, len_low, len_high]: [u8; ANQP_HEADER_LEN]) -> (u16, usize) {
    (u16::from_le_bytes([id_low, id_high]), u16::from_le_bytes([len_low, len_high]).into())
}

/// The body in a report, with or without its element's header. That is told by a length that fits exactly.
pub(super) fn in_report_or_element(octets: &[u8]) -> Result<Option<&[u8]>, FrameError> {
    let whole = Cursor::new(octets, 0);
    match elements(whole).next() {
        Some(Ok(first))
            if first.code == u16::from(REPORT) && ELEMENT_HEADER_LEN + first.value.len() == octets.len() =>
        {
            in_report(first.contents(ELEMENT_HEADER_LEN))
        }
        _ => in_report(whole),
    }
}

/// The body in ANQP's value, or in a whole ANQP element.
pub(super) fn in_anqp_value_or_element(octets: &[u8]) -> Result<Option<&[u8]>, FrameError> {
    let whole = Cursor::new(octets, 0);
    match anqp_elements(whole).next() {
        Some(Ok(first)) if first.code == ANQP && ANQP_HEADER_LEN + first.value.len() == octets.len() => {
            in_field(first.contents(ANQP_HEADER_LEN))
        }
        _ => in_field(whole),
    }
}

pub(crate) fn in_report(mut report: Cursor<'_>) -> Result<Option<&[u8]>, FrameError> {
    let [_token, _mode, kind] = *report.header()?;
    if kind != LOCATION_CIVIC {
        return Ok(None);
    }
    // Android's starts with the subelement, whose length stands where the standard has another 0.
    match *report.rest {
        [BODY_ID, 0] => Ok(None),
        [BODY_ID, 1..=u8::MAX, first, second, ..] if Country::new([first, second]).is_ok() => {
            in_subelements(report)
        }
        [BODY_ID, 1..=u8::MAX, ..] => in_field(report).or_else(|_| in_subelements(report)),
        _ => in_field(report),
    }
}

/// The standard's layout: a location type, and subelements. A report that is refused has neither.
pub(crate) fn in_field(mut field: Cursor<'_>) -> Result<Option<&[u8]>, FrameError> {
    match field.header() {
        Ok([CIVIC_TYPE]) => in_subelements(field),
        _ => Ok(None),
    }
}

fn in_subelements(list: Cursor<'_>) -> Result<Option<&[u8]>, FrameError> {
    let mut body = None;
    for subelement in elements(list) {
        let Record { offset, code, value } = subelement?;
        if code == u16::from(BODY_ID) && !value.is_empty() {
            set_once(&mut body, value, offset)?;
        }
    }
    Ok(body)
}
