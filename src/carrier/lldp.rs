//! The LLDP-MED location TLV in its civic format.
//!
//! The layout is the one that switches and lldpd send: type 127, OUI 00-12-BB, subtype 3, format 2,
//! the LCI length, and the payload.

use alloc::vec::Vec;

use bytes::BufMut;

use super::FrameError;
use super::tlv::{Cursor, set_once};
use crate::wire::{AddressRef, WriteError, ensure_room};

/// The longest payload: the LCI length is a single octet.
pub const MAX_PAYLOAD_LEN: usize = u8::MAX as usize;

const END: u16 = 0;
const ORGANIZATIONAL: u16 = 127;
const LENGTH_BITS: u16 = 9;
const TLV_HEADER_LEN: usize = 2;

pub(super) const OUI: [u8; 3] = [0x00, 0x12, 0xbb];
pub(crate) const CIVIC_LOCATION: [u8; 5] = [OUI[0], OUI[1], OUI[2], 3, 2];
/// What the TLV's value holds before the payload: the five octets above and the LCI length.
const PREAMBLE_LEN: u16 = 6;

/// The payload in a list of TLVs: a whole LLDPDU, or the one TLV that [`write()`] makes.
///
/// # Errors
/// If a TLV overruns, if there is more than one address, or if anything but zeros follows the
/// payload inside its TLV.
pub fn find(tlvs: &[u8]) -> Result<Option<&[u8]>, FrameError> {
    let mut payload = None;
    visit_locations(tlvs, |offset, location| set_once(&mut payload, location?, offset))?;
    Ok(payload)
}

/// The same, for a list that may have several.
///
/// # Errors
/// If a TLV overruns, or anything but zeros follows a payload inside its TLV.
pub fn find_all(tlvs: &[u8]) -> Result<Vec<&[u8]>, FrameError> {
    let mut payloads = Vec::new();
    visit_locations(tlvs, |_, location| location.map(|payload| payloads.push(payload)))?;
    Ok(payloads)
}

/// The subtype and value of the port ID, which is an LLDPDU's second TLV.
#[cfg(feature = "capture")]
pub(crate) fn port_id(lldpdu: &[u8]) -> Option<(&u8, &[u8])> {
    let second = Cursor::new(lldpdu, 0).records(|cursor| cursor.record(code_and_len)).nth(1)?.ok()?;
    second.value.split_first().filter(|_| second.code == 2)
}

/// The octets that [`write()`] appends.
pub const fn encoded_len(address: AddressRef<'_>) -> usize {
    TLV_HEADER_LEN + PREAMBLE_LEN as usize + address.as_bytes().len()
}

/// Appends the address as a TLV.
///
/// # Errors
/// If it exceeds [`MAX_PAYLOAD_LEN`] or the buffer is too small. Nothing is written then.
pub fn write(address: AddressRef<'_>, buffer: &mut impl BufMut) -> Result<(), WriteError> {
    let payload = address.as_bytes();
    let too_long = WriteError::PayloadTooLong { len: payload.len(), limit: MAX_PAYLOAD_LEN };
    let len = u8::try_from(payload.len()).map_err(|_| too_long)?;
    ensure_room(buffer, encoded_len(address))?;
    buffer.put_u16((ORGANIZATIONAL << LENGTH_BITS) + PREAMBLE_LEN + u16::from(len));
    buffer.put_slice(&CIVIC_LOCATION);
    buffer.put_u8(len);
    buffer.put_slice(payload);
    Ok(())
}

/// Visits each civic location TLV with its offset, even one that is malformed.
pub(crate) fn visit_locations<'a>(
    tlvs: &'a [u8],
    mut visit: impl FnMut(usize, Result<&'a [u8], FrameError>) -> Result<(), FrameError>,
) -> Result<(), FrameError> {
    let mut cursor = Cursor::new(tlvs, 0);
    while let [first, rest @ ..] = cursor.rest {
        let code = u16::from(first >> 1);
        if code == END {
            break;
        }
        let is_location =
            code == ORGANIZATIONAL && rest.get(1..).is_some_and(|value| value.starts_with(&CIVIC_LOCATION));
        let offset = cursor.offset;
        let tlv = cursor.record(code_and_len);
        if is_location {
            visit(offset, tlv.and_then(|tlv| payload_of(tlv.contents(TLV_HEADER_LEN))))?;
        }
        tlv?;
    }
    Ok(())
}

fn code_and_len(header: [u8; 2]) -> (u16, usize) {
    let header = u16::from_be_bytes(header);
    (header >> LENGTH_BITS, usize::from(header % (1 << LENGTH_BITS)))
}

fn payload_of(mut value: Cursor<'_>) -> Result<&[u8], FrameError> {
    value.header::<{ CIVIC_LOCATION.len() }>()?;
    let payload = value.record(|[len]| (0, len.into()))?.value;
    // A Cisco SG200 pads the TLV with zeros.
    if value.rest.iter().any(|&octet| octet != 0) {
        let stated = payload.len();
        return Err(FrameError::DataAfterPayload { stated, present: stated + value.rest.len() });
    }
    Ok(payload)
}
