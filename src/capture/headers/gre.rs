//! GRE, and the header that ERSPAN puts inside it.

use crate::capture::numbers::ether_type;
use crate::capture::path::Path;
use crate::capture::step::{Header, Step};

const FIELD_LEN: usize = 4;

pub(super) fn read<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const CHECKSUM: u8 = 0x80;
    const ROUTING: u8 = 0x40;
    const KEY: u8 = 0x20;
    const SEQUENCE: u8 = 0x10;
    const VERSION_BITS: u8 = 0x07;

    let (&[flags, version], rest) = payload.split_first_chunk()?;
    let (&protocol, mut rest) = rest.split_first_chunk()?;
    if version & VERSION_BITS != 0 {
        return None;
    }
    if flags & (CHECKSUM | ROUTING) != 0 {
        rest = rest.get(FIELD_LEN..)?;
    }
    let key = if flags & KEY == 0 { None } else { Some(rest.split_off(..FIELD_LEN)?) };
    if flags & SEQUENCE != 0 {
        rest = rest.get(FIELD_LEN..)?;
    }
    if flags & ROUTING != 0 {
        rest = after_source_route(rest)?;
    }

    path.enter_between_ends(("gre", key));
    Some(match ether_type::from_octets(protocol) {
        // ERSPAN I has no header of its own, and shows that by having no sequence number.
        ether_type::ERSPAN_1_OR_2 if flags & SEQUENCE == 0 => Step::Into(Header::Ethernet, rest),
        ether_type::ERSPAN_1_OR_2 | ether_type::ERSPAN_3 => Step::Into(Header::Erspan, rest),
        other => ether_type::step(other, rest, path),
    })
}

/// A source route ends with an entry that has no length.
fn after_source_route(mut entries: &[u8]) -> Option<&[u8]> {
    loop {
        let (&[_, _, _, len], rest) = entries.split_first_chunk()?;
        entries = rest.get(len.into()..)?;
        if len == 0 {
            return Some(entries);
        }
    }
}

/// ERSPAN II or III.
pub(super) fn erspan<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const TYPE_II: u8 = 1;
    const TYPE_III: u8 = 2;
    const SESSION_BITS: u16 = 0x03ff;
    const IS_CUT: u8 = 0x04;
    /// In type III. One bit alone says that the frame is too short or too long.
    const HAS_CRC_ERROR: u8 = 0x18;

    let (&[version_and_vlan, _, session_high, session_low, ..], rest) = payload.split_first_chunk::<8>()?;
    let step = match version_and_vlan >> 4 {
        TYPE_II => Step::Into(Header::Ethernet, rest),
        TYPE_III if session_high & HAS_CRC_ERROR == HAS_CRC_ERROR => Step::Damaged,
        TYPE_III => rest_of_erspan_3(rest)?,
        _ => return None,
    };
    path.is_cut |= session_high & IS_CUT != 0;
    let session = u16::from_be_bytes([session_high, session_low]) & SESSION_BITS;
    // Session 0 is also that of a mirror with no such header.
    if session != 0 {
        path.identify(session);
    }
    Some(step)
}

fn rest_of_erspan_3(octets: &[u8]) -> Option<Step<'_>> {
    const FRAME_TYPE_BITS: u8 = 0x7c;
    const ETHERNET: u8 = 0;
    const IP: u8 = 2;
    const HAS_PLATFORM_HEADER: u8 = 1;
    const PLATFORM_HEADER_LEN: usize = 8;

    let (&[_, _, frame_type, flags], mut rest) = octets.split_first_chunk()?;
    if flags & HAS_PLATFORM_HEADER != 0 {
        rest = rest.get(PLATFORM_HEADER_LEN..)?;
    }
    match (frame_type & FRAME_TYPE_BITS) >> FRAME_TYPE_BITS.trailing_zeros() {
        ETHERNET => Some(Step::Into(Header::Ethernet, rest)),
        IP => Some(Step::Into(Header::Ip, rest)),
        _ => None,
    }
}
