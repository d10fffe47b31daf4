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

use bytes::BufMut;

use super::tlv::{Cursor, Record};
use super::{Body, BodyError, FrameError, body};
use crate::wire::{AddressRef, ParseError, What, ensure_room};

/// The longest body. An attribute is never split.
pub const MAX_BODY_LEN: u8 = 251;

pub(crate) const INFORMATION: u8 = 127;
pub(crate) const DATA: u8 = 128;
const CIVIC: u8 = 0;
const HEADER_LEN: usize = 20;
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
        Self(seconds.wrapping_add(2_208_988_800) << 32)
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
}

/// The civic locations in a whole packet, from its code onwards. Coordinates are passed over.
///
/// An item is an error where an attribute lacks its partner or shares its index, since only 127 says
/// whether 128 is an address.
///
/// # Errors
/// If the packet's length, or any attribute's, is wrong.
pub fn find(packet: &[u8]) -> Result<impl Iterator<Item = Result<Location<'_>, FrameError>>, FrameError> {
    let [_, _, high, low, ..] = *Cursor::new(packet, 0).header::<HEADER_LEN>()?;
    let len = usize::from(u16::from_be_bytes([high, low]));
    // RFC 2865 §3: octets beyond the length are padding.
    let whole =
        packet.get(..len).ok_or(FrameError::Truncated { offset: 0, needed: len, available: packet.len() })?;
    locations(Cursor::new(whole.get(HEADER_LEN..).ok_or(FrameError::BadLength { offset: 0 })?, HEADER_LEN))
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
        What::CLIENT => 0,
        What::NETWORK_ELEMENT => 1,
        other => return Err(BodyError::NoEntity(other)),
    };
    let (body_len, body) = body::within(address, MAX_BODY_LEN)?;
    let len =
        u8::try_from(INFORMATION_LEN + information.method.len()).map_err(|_| BodyError::MethodTooLong)?;
    ensure_room(buffer, usize::from(len) + 4 + body.len())?;
    let [high, low] = information.index.to_be_bytes();
    buffer.put_slice(&[INFORMATION, len, high, low, CIVIC, entity]);
    buffer.put_u64(information.sighted.0);
    buffer.put_u64(information.expires.0);
    buffer.put_slice(information.method);
    buffer.put_slice(&[DATA, body_len + 4, high, low]);
    buffer.put_slice(body);
    Ok(())
}

fn attributes(cursor: Cursor<'_>) -> impl Iterator<Item = Result<Record<'_>, FrameError>> + Clone {
    cursor.records(|cursor| match *cursor.rest {
        [_, 0 | 1, ..] => Err(FrameError::BadLength { offset: cursor.offset }),
        _ => cursor.record(|[code, len]| (code.into(), usize::from(len) - 2)),
    })
}

fn locations(list: Cursor<'_>) -> Result<impl Iterator<Item = Result<Location<'_>, FrameError>>, FrameError> {
    if list.offset + list.rest.len() > MAX_PACKET_LEN {
        return Err(FrameError::BadLength { offset: 0 });
    }
    attributes(list).try_for_each(|attribute| attribute.map(drop))?;
    let halves = attributes(list)
        .flatten()
        .filter(|it| it.code == u16::from(INFORMATION) || it.code == u16::from(DATA));
    Ok(halves.clone().filter_map(move |half| {
        let same_index = halves.clone().filter(move |other| other.value.get(..2) == half.value.get(..2));
        // Each index is judged once, where it first occurs.
        (same_index.clone().next()?.offset == half.offset).then(|| pair(same_index).transpose())?
    }))
}

/// The location that the attributes of one index make, unless it is not a civic one.
fn pair<'a>(halves: impl Iterator<Item = Record<'a>>) -> Result<Option<Location<'a>>, FrameError> {
    let (mut information, mut data) = (None, None);
    for half in halves {
        let slot = if half.code == u16::from(DATA) { &mut data } else { &mut information };
        if slot.replace(half).is_some() {
            return Err(FrameError::RepeatedIndex { offset: half.offset });
        }
    }
    let Some(information) = information else {
        return data.map_or(Ok(None), |Record { offset, .. }| Err(FrameError::Unpaired { offset }));
    };
    let mut fields = Cursor::new(information.value, information.offset + 2);
    let [high, low, code, entity] = *fields.header()?;
    if code != CIVIC {
        return Ok(None);
    }
    let mut time = || fields.header().map(|&octets| NtpTime(u64::from_be_bytes(octets)));
    let (sighted, expires) = (time()?, time()?);
    let what = match entity {
        0 => What::CLIENT,
        1 => What::NETWORK_ELEMENT,
        _ => return Err(FrameError::UnknownEntity(entity)),
    };
    let data = data.ok_or(FrameError::Unpaired { offset: information.offset })?;
    let information =
        Information { index: u16::from_be_bytes([high, low]), sighted, expires, method: fields.rest };
    Ok(Some(Location {
        offset: data.offset,
        what,
        information,
        octets: data.value.get(2..).unwrap_or_default(),
    }))
}
