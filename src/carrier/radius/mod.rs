//! RADIUS attributes 127, Location-Information, and 128, Location-Data, with the policy in 129 and 130 (RFC 5580).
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

mod attribute;
#[cfg(feature = "serde")]
mod json;
mod metadata;
mod time;

use alloc::vec::Vec;

use bytes::BufMut;

#[cfg(feature = "text")]
pub(crate) use self::attribute::{BASIC_RULES, EXTENDED_RULES, put_attribute};
use self::attribute::{BEFORE_METHOD_LEN, INDEX_LEN, INFORMATION_LENS, LEAST_DATA_LEN, whole_len};
pub(crate) use self::attribute::{DATA, INFORMATION, attributes};
#[cfg(any(feature = "text", feature = "capture"))]
pub(crate) use self::metadata::Breach;
pub use self::metadata::{Metadata, Rules};
pub use self::time::NtpTime;
use super::tlv::{Cursor, Record};
use super::{Body, BodyError, FrameError, body};
use crate::wire::{AddressRef, Country, ParseError, What, ensure_room};

/// The longest body. An attribute is never split.
pub const MAX_BODY_LEN: u8 = 251;

/// The location profile. The other is coordinates.
const CIVIC: u8 = 0;
const USERS_DEVICE: u8 = 0;
const RADIUS_CLIENT: u8 = 1;

pub(crate) const HEADER_LEN: usize = 20;
/// RFC 2865 §3. It also bounds the time that pairing takes.
const MAX_PACKET_LEN: usize = 4096;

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
    /// All the attributes of its packet.
    list: &'a [u8],
}

impl<'a> Location<'a> {
    /// The country and the elements.
    ///
    /// # Errors
    /// If they are malformed.
    pub fn body(&self) -> Result<Body<'a>, ParseError> {
        Body::parse(self.octets)
    }

    /// Its times and method, and its packet's policy.
    pub fn metadata(&self) -> Metadata {
        let Information { sighted, expires, method, .. } = self.information;
        Metadata::new(sighted, expires, method, Cursor::new(self.list, 0))
    }

    /// The payload that it stands for, well-formed or not.
    pub(crate) fn payload(&self) -> Vec<u8> {
        body::payload(self.what, self.octets)
    }
}

/// The civic locations in a whole packet, from its code onwards. Coordinates are passed over, and so are
/// Ascend's integers under the same numbers.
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
fn is_packet(octets: &[u8]) -> bool {
    octets.first().is_some_and(|&code| code < INFORMATION)
        && stated_len(octets).is_some_and(|len| len <= octets.len())
}

/// The locations in a packet, or in a bare list of attributes.
pub(crate) fn in_packet_or_list(octets: &[u8]) -> Result<Vec<Location<'_>>, FrameError> {
    if is_packet(octets) { find(octets)?.collect() } else { find_in_attributes(octets)?.collect() }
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

/// The index of the attribute that octets start with, if it is plainly 127 for a civic location.
#[cfg(feature = "capture")]
#[inline]
pub(crate) fn index_of_civic_information(octets: &[u8]) -> Option<u16> {
    let [INFORMATION, len, high, low, CIVIC, USERS_DEVICE | RADIUS_CLIENT, ..] = *octets else { return None };
    let method = octets.get(BEFORE_METHOD_LEN..len.into())?;
    let is_text = method.iter().all(|octet| (b' '..=b'~').contains(octet));
    is_text.then_some(u16::from_be_bytes([high, low]))
}

/// The index of an attribute 128 that seems to hold a civic address.
#[cfg(feature = "capture")]
pub(crate) fn index_of_civic_data(octets: &[u8]) -> Option<u16> {
    let [DATA, len, ..] = *octets else { return None };
    let (&index, body) = octets.get(attribute::HEADER_LEN.into()..len.into())?.split_first_chunk()?;
    Body::parse(body).is_ok().then_some(u16::from_be_bytes(index))
}

/// As [`find`], in a bare list of attributes, such as [`write()`] makes.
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
/// If the body is too long, the method is empty or too long, the buffer is too small, or RADIUS has no entity for the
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
    let data_len = attribute::HEADER_LEN + INDEX_LEN + body_len;
    let information_len = match u8::try_from(BEFORE_METHOD_LEN + information.method.len()) {
        Ok(len) if INFORMATION_LENS.contains(&len.into()) => len,
        _ if information.method.is_empty() => return Err(BodyError::NoMethod),
        _ => return Err(BodyError::MethodTooLong),
    };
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
    let is_half = |it: &Record<'_>| it.code == u16::from(INFORMATION) || it.code == u16::from(DATA);
    attributes(list).flatten().filter(is_half).filter(|&half| !is_ascends(half))
}

/// Ascend's equipment had both numbers first, for integers. An index and a country are as long as one.
fn is_ascends(half: Record<'_>) -> bool {
    let [_, _, first, second] = *half.value else { return false };
    half.code == u16::from(INFORMATION) || Country::new([first, second]).is_err()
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
    pair(information, data, list.rest)
}

/// `None` if the location is not a civic one.
fn pair<'a>(
    information: Record<'a>,
    data: Option<Record<'a>>,
    list: &'a [u8],
) -> Result<Option<Location<'a>>, FrameError> {
    let mut fields = information.contents(attribute::HEADER_LEN.into());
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
    if whole_len(data.value) < LEAST_DATA_LEN {
        return Err(FrameError::BadLength { offset: data.offset });
    }
    let index = u16::from_be_bytes([index_high, index_low]);
    Ok(Some(Location {
        offset: data.offset,
        what,
        information: Information { index, sighted, expires, method: fields.rest },
        octets: data.value.get(INDEX_LEN.into()..).unwrap_or_default(),
        list,
    }))
}
