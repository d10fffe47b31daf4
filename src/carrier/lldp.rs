//! The LLDP-MED location TLV in its civic format.
//!
//! The layout is the one that switches and lldpd send: type 127, OUI 00-12-BB, subtype 3, format 2,
//! the LCI length, and the payload.

use alloc::vec::Vec;

use bytes::BufMut;

use super::FrameError;
use super::tlv::{Cursor, Record, set_once};
use crate::wire::{AddressRef, WriteError, ensure_room};

/// The longest payload: the LCI length is a single octet.
pub const MAX_PAYLOAD_LEN: usize = u8::MAX as usize;

#[cfg(feature = "capture")]
pub(crate) const ETHER_TYPE: u16 = 0x88cc;

/// The types of TLV.
pub(crate) mod tlv_type {
    #![allow(dead_code, reason = "each feature uses some of them")]

    pub(crate) const END: u8 = 0;
    pub(crate) const CHASSIS_ID: u8 = 1;
    pub(crate) const PORT_ID: u8 = 2;
    pub(crate) const TIME_TO_LIVE: u8 = 3;
    pub(crate) const ORGANIZATIONAL: u8 = 127;
}

/// A TLV's header has 7 bits of type, and then these of length.
const LENGTH_BITS: u16 = 9;
pub(crate) const TLV_HEADER_LEN: usize = 2;

/// The TIA's, under which LLDP-MED's TLVs stand.
pub(crate) const OUI: [u8; 3] = [0x00, 0x12, 0xbb];
const LOCATION_SUBTYPE: u8 = 3;
/// The other formats are coordinates and an emergency number.
const CIVIC_FORMAT: u8 = 2;
pub(crate) const CIVIC_LOCATION: [u8; 5] = [OUI[0], OUI[1], OUI[2], LOCATION_SUBTYPE, CIVIC_FORMAT];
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

/// Every payload in a list of TLVs that may have several.
///
/// # Errors
/// If a TLV overruns, or anything but zeros follows a payload inside its TLV.
pub fn find_all(tlvs: &[u8]) -> Result<Vec<&[u8]>, FrameError> {
    let mut payloads = Vec::new();
    visit_locations(tlvs, |_, location| {
        payloads.push(location?);
        Ok(())
    })?;
    Ok(payloads)
}

/// The payload in what follows a location TLV's subtype, unless that has another format.
#[cfg(feature = "text")]
pub(crate) fn find_in_location(location: &[u8]) -> Result<Option<&[u8]>, FrameError> {
    let [CIVIC_FORMAT, lci @ ..] = location else { return Ok(None) };
    payload_in(Cursor::new(lci, TLV_HEADER_LEN + CIVIC_LOCATION.len())).map(Some)
}

/// The payload behind its length, as SNMP gives it.
#[cfg(feature = "text")]
pub(crate) fn find_in_lci(lci: &[u8]) -> Result<&[u8], FrameError> {
    payload_in(Cursor::new(lci, 0))
}

/// The type of the first TLV.
fn first_type(tlvs: &[u8]) -> Option<u8> {
    tlvs.first().map(|octet| octet >> 1)
}

pub(crate) fn starts_with_organizational_tlv(tlvs: &[u8]) -> bool {
    first_type(tlvs) == Some(tlv_type::ORGANIZATIONAL)
}

/// Whether the first TLV is one of LLDP-MED's.
pub(super) fn starts_with_med_tlv(tlvs: &[u8]) -> bool {
    starts_with_organizational_tlv(tlvs) && after_header(tlvs).starts_with(&OUI)
}

fn after_header(tlvs: &[u8]) -> &[u8] {
    tlvs.get(TLV_HEADER_LEN..).unwrap_or_default()
}

/// The subtype and value of the port ID, which is an LLDPDU's second TLV.
#[cfg(feature = "capture")]
pub(crate) fn port_id(lldpdu: &[u8]) -> Option<(&u8, &[u8])> {
    let second = Cursor::new(lldpdu, 0).records(|cursor| cursor.record(code_and_len)).nth(1)?.ok()?;
    if second.code == u16::from(tlv_type::PORT_ID) { second.value.split_first() } else { None }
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
    if payload.len() > MAX_PAYLOAD_LEN {
        return Err(WriteError::PayloadTooLong { len: payload.len(), limit: MAX_PAYLOAD_LEN });
    }
    ensure_room(buffer, encoded_len(address))?;
    put_location(buffer, payload);
    Ok(())
}

/// Appends the TLV of a payload, well-formed or not. The caller sees to it that the payload fits.
pub(crate) fn put_location(buffer: &mut impl BufMut, payload: &[u8]) {
    let len = u8::try_from(payload.len()).unwrap_or(u8::MAX);
    put_header(buffer, tlv_type::ORGANIZATIONAL, PREAMBLE_LEN + u16::from(len));
    buffer.put_slice(&CIVIC_LOCATION);
    buffer.put_u8(len);
    buffer.put_slice(payload);
}

pub(super) fn put_header(buffer: &mut impl BufMut, tlv_type: u8, len: u16) {
    buffer.put_u16((u16::from(tlv_type) << LENGTH_BITS) | len);
}

/// Visits each civic location TLV with its offset, even one that is malformed.
pub(crate) fn visit_locations<'a>(
    tlvs: &'a [u8],
    mut visit: impl FnMut(usize, Result<&'a [u8], FrameError>) -> Result<(), FrameError>,
) -> Result<(), FrameError> {
    let mut cursor = Cursor::new(tlvs, 0);
    while let Some(next_type) = first_type(cursor.rest)
        && next_type != tlv_type::END
    {
        let is_location =
            next_type == tlv_type::ORGANIZATIONAL && after_header(cursor.rest).starts_with(&CIVIC_LOCATION);
        let offset = cursor.offset;
        let tlv = cursor.record(code_and_len);
        if is_location {
            visit(offset, tlv.and_then(payload_of))?;
        }
        tlv?;
    }
    Ok(())
}

fn code_and_len(header: [u8; 2]) -> (u16, usize) {
    let header = u16::from_be_bytes(header);
    (header >> LENGTH_BITS, usize::from(header % (1 << LENGTH_BITS)))
}

fn payload_of(location: Record<'_>) -> Result<&[u8], FrameError> {
    let mut value = location.contents(TLV_HEADER_LEN);
    value.header::<{ CIVIC_LOCATION.len() }>()?;
    payload_in(value)
}

/// An LCI is a length and a payload.
fn payload_in(mut lci: Cursor<'_>) -> Result<&[u8], FrameError> {
    let payload = lci.record(|[len]| (CIVIC_FORMAT.into(), len.into()))?.value;
    // A Cisco SG200 pads the TLV with zeros.
    if lci.rest.iter().any(|&octet| octet != 0) {
        let stated = payload.len();
        return Err(FrameError::DataAfterPayload { stated, present: stated + lci.rest.len() });
    }
    Ok(payload)
}
