//! RADIUS attributes 127, Location-Information, and 128, Location-Data (RFC 5580).
//!
//! ```
//! use dhcp_civic::AddressRef;
//! use dhcp_civic::carrier::radius::{self, Information, NtpTime};
//!
//! let address = AddressRef::parse(b"\x02DE\x03\x04Bonn")?;
//! let mut attributes = Vec::new();
//! radius::write(address, &Information::new(1, NtpTime::from_unix(0), NtpTime::from_unix(60)), &mut attributes)?;
//!
//! for location in radius::find_in_attributes(&attributes)? {
//!     let location = location?;
//!     assert_eq!(location.body()?.to_address(location.what)?.view(), address);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use alloc::vec::Vec;

use bytes::BufMut;

use super::tlv::{Cursor, Record};
use super::{Body, BodyError, FrameError, body};
use crate::wire::{AddressRef, ParseError, What, ensure_room};

/// The longest body. An attribute is never split.
pub const MAX_BODY_LEN: u8 = 251;

pub(crate) const INFORMATION: u8 = 127;
pub(crate) const DATA: u8 = 128;
/// The location profile. The other is coordinates.
const CIVIC: u8 = 0;
const USERS_DEVICE: u8 = 0;
const RADIUS_CLIENT: u8 = 1;

pub(crate) const HEADER_LEN: usize = 20;
/// A type, and a length that counts them both.
const ATTRIBUTE_HEADER_LEN: u8 = 2;
const INDEX_LEN: u8 = 2;
/// RFC 2865 §3. It also bounds the time that pairing takes.
const MAX_PACKET_LEN: usize = 4096;
/// Attribute 127 with no method.
const INFORMATION_LEN: usize = 22;

/// A 64-bit NTP timestamp: seconds since 1900 in the upper half, and their fraction in the lower.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct NtpTime(pub u64);

impl NtpTime {
    /// From seconds since 1970. From 2036 on, the seconds wrap around, as NTP's do.
    pub const fn from_unix(seconds: u64) -> Self {
        const FROM_1900_TO_1970: u64 = 2_208_988_800;
        Self(seconds.wrapping_add(FROM_1900_TO_1970) << 32)
    }
}

/// What attribute 127 says of a location, apart from whose it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Information<'a> {
    /// What pairs the two attributes.
    pub index: u16,
    /// When the location was right.
    pub sighted: NtpTime,
    /// Until when it may be taken as current: the time to live, as an instant.
    pub expires: NtpTime,
    /// How it was found, as a token such as `Wiremap`.
    pub method: &'a [u8],
}

impl Information<'_> {
    /// With the method `Manual`.
    pub const fn new(index: u16, sighted: NtpTime, expires: NtpTime) -> Self {
        Self { index, sighted, expires, method: b"Manual" }
    }
}

/// A civic location: a pair of attributes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location<'a> {
    /// Where attribute 128 starts.
    pub offset: usize,
    /// The entity. The user's device is the client, and the RADIUS client is a network element.
    pub what: What,
    /// The rest of attribute 127.
    pub information: Information<'a>,
    /// The body, well-formed or not.
    pub octets: &'a [u8],
}

impl<'a> Location<'a> {
    /// The country and the elements.
    ///
    /// # Errors
    /// If they are malformed.
    pub fn body(&self) -> Result<Body<'a>, ParseError> {
        Body::parse(self.octets)
    }

    /// The payload that it stands for, well-formed or not.
    pub(crate) fn payload(&self) -> Vec<u8> {
        body::payload(self.what, self.octets)
    }
}

/// The civic locations in a whole packet, from its code onwards. Coordinates are passed over.
///
/// An item is an error where an attribute lacks its partner or shares its index, since only 127 says
/// whether 128 is an address.
///
/// # Errors
/// If the packet's length, or any attribute's, is wrong.
pub fn find(packet: &[u8]) -> Result<impl Iterator<Item = Result<Location<'_>, FrameError>>, FrameError> {
    let [_code, _identifier, high, low, ..] = *Cursor::new(packet, 0).header::<HEADER_LEN>()?;
    let len = usize::from(u16::from_be_bytes([high, low]));
    // RFC 2865 §3: octets beyond the length are padding.
    let whole =
        packet.get(..len).ok_or(FrameError::Truncated { offset: 0, needed: len, available: packet.len() })?;
    let attributes = whole.get(HEADER_LEN..).ok_or(FrameError::BadLength { offset: 0 })?;
    locations(Cursor::new(attributes, HEADER_LEN))
}

/// Whether octets start as a whole packet does, and not as one of the two attributes.
pub(super) fn is_packet(octets: &[u8]) -> bool {
    octets.first().is_some_and(|&code| code < INFORMATION)
        && stated_len(octets).is_some_and(|len| len <= octets.len())
}

/// The length that a packet's header gives.
pub(crate) fn stated_len(packet: &[u8]) -> Option<usize> {
    let [_code, _identifier, high, low, ..] = *packet else { return None };
    Some(u16::from_be_bytes([high, low]).into())
}

/// The index and the body in the value of attribute 128, if it is sound and cannot be coordinates.
#[cfg(feature = "text")]
pub(crate) fn lone_data(value: &[u8]) -> Option<(u16, &[u8])> {
    const COORDINATES_LEN: usize = 16;
    let (&index, body) = value.split_first_chunk()?;
    let is_civic = body.len() != COORDINATES_LEN && Body::parse(body).is_ok();
    is_civic.then_some((u16::from_be_bytes(index), body))
}

/// The same in a bare list of attributes, such as [`write()`] makes.
///
/// # Errors
/// If an attribute's length is wrong, or the list is too long for a packet.
pub fn find_in_attributes(
    attributes: &[u8],
) -> Result<impl Iterator<Item = Result<Location<'_>, FrameError>>, FrameError> {
    locations(Cursor::new(attributes, 0))
}

/// Appends the pair of attributes.
///
/// # Errors
/// If the body or the method is too long, the buffer is too small, or RADIUS has no entity for the
/// address's `what`. Nothing is written then.
pub fn write(
    address: AddressRef<'_>,
    information: &Information<'_>,
    buffer: &mut impl BufMut,
) -> Result<(), BodyError> {
    let entity = match address.what() {
        What::CLIENT => USERS_DEVICE,
        What::NETWORK_ELEMENT => RADIUS_CLIENT,
        other => return Err(BodyError::NoEntity(other)),
    };
    let (body_len, body) = body::within(address, MAX_BODY_LEN)?;
    let data_len = ATTRIBUTE_HEADER_LEN + INDEX_LEN + body_len;
    let information_len =
        u8::try_from(INFORMATION_LEN + information.method.len()).map_err(|_| BodyError::MethodTooLong)?;
    ensure_room(buffer, usize::from(information_len) + usize::from(data_len))?;

    buffer.put_slice(&[INFORMATION, information_len]);
    buffer.put_u16(information.index);
    buffer.put_slice(&[CIVIC, entity]);
    buffer.put_u64(information.sighted.0);
    buffer.put_u64(information.expires.0);
    buffer.put_slice(information.method);

    buffer.put_slice(&[DATA, data_len]);
    buffer.put_u16(information.index);
    buffer.put_slice(body);
    Ok(())
}

/// Appends any attribute to a list.
#[cfg(feature = "text")]
pub(crate) fn put_attribute(list: &mut Vec<u8>, code: u8, value: &[u8]) -> Result<(), FrameError> {
    let Ok(len) = u8::try_from(usize::from(ATTRIBUTE_HEADER_LEN) + value.len()) else {
        return Err(FrameError::BadLength { offset: list.len() });
    };
    list.put_slice(&[code, len]);
    list.put_slice(value);
    Ok(())
}

/// The attributes of a list.
pub(crate) fn attributes(list: Cursor<'_>) -> impl Iterator<Item = Result<Record<'_>, FrameError>> + Clone {
    list.records(|cursor| match *cursor.rest {
        [_code, len, ..] if len < ATTRIBUTE_HEADER_LEN => {
            Err(FrameError::BadLength { offset: cursor.offset })
        }
        _ => cursor.record(|[code, len]| (code.into(), (len - ATTRIBUTE_HEADER_LEN).into())),
    })
}

fn locations(list: Cursor<'_>) -> Result<impl Iterator<Item = Result<Location<'_>, FrameError>>, FrameError> {
    if list.offset + list.rest.len() > MAX_PACKET_LEN {
        return Err(FrameError::BadLength { offset: 0 });
    }
    for attribute in attributes(list) {
        attribute?;
    }
    Ok(halves(list).filter_map(move |half| location_starting_at(half, list).transpose()))
}

/// Attributes 127 and 128, of a list that is sound.
fn halves(list: Cursor<'_>) -> impl Iterator<Item = Record<'_>> {
    attributes(list).flatten().filter(|it| it.code == u16::from(INFORMATION) || it.code == u16::from(DATA))
}

/// The location that the attributes of one index make. Each index is judged once, where it first occurs.
fn location_starting_at<'a>(first: Record<'a>, list: Cursor<'a>) -> Result<Option<Location<'a>>, FrameError> {
    let index_of = |half: Record<'a>| half.value.get(..INDEX_LEN.into());
    let mut information = None;
    let mut data = None;
    for half in halves(list).filter(|&half| index_of(half) == index_of(first)) {
        if half.offset < first.offset {
            return Ok(None);
        }
        let earlier =
            if half.code == u16::from(DATA) { data.replace(half) } else { information.replace(half) };
        if earlier.is_some() {
            return Err(FrameError::RepeatedIndex { offset: half.offset });
        }
    }
    let information = information.ok_or(FrameError::Unpaired { offset: first.offset })?;
    pair(information, data)
}

/// `None` if the location is not a civic one.
fn pair<'a>(information: Record<'a>, data: Option<Record<'a>>) -> Result<Option<Location<'a>>, FrameError> {
    let mut fields = information.contents(ATTRIBUTE_HEADER_LEN.into());
    let [index_high, index_low, profile, entity] = *fields.header()?;
    if profile != CIVIC {
        return Ok(None);
    }
    let sighted = NtpTime(u64::from_be_bytes(*fields.header()?));
    let expires = NtpTime(u64::from_be_bytes(*fields.header()?));
    let what = match entity {
        USERS_DEVICE => What::CLIENT,
        RADIUS_CLIENT => What::NETWORK_ELEMENT,
        _ => return Err(FrameError::UnknownEntity(entity)),
    };
    let data = data.ok_or(FrameError::Unpaired { offset: information.offset })?;
    let index = u16::from_be_bytes([index_high, index_low]);
    Ok(Some(Location {
        offset: data.offset,
        what,
        information: Information { index, sighted, expires, method: fields.rest },
        octets: data.value.get(INDEX_LEN.into()..).unwrap_or_default(),
    }))
}
