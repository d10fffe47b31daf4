//! What macOS says of a frame's interface and process. All of it is little-endian.

use crate::capture::LinkType;
use crate::capture::frame::CheckSequence;
use crate::capture::numbers::link_type;
use crate::capture::path::Path;
use crate::capture::step::Step;

/// The flags are the last of the octets that both versions have.
const COMMON_LEN: usize = 40;
const IS_VERSION_2: u32 = 0x0008_0000;

pub(super) fn read<'a>(data: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let common = data.first_chunk::<COMMON_LEN>()?;
    let flags = u32::from_le_bytes(*common.last_chunk()?);
    let (len, link) = if flags & IS_VERSION_2 == 0 { version_1(common)? } else { version_2(common)? };
    if len < COMMON_LEN {
        return None;
    }
    Some(link_type::step(link, CheckSequence::Unannounced, data.get(len..)?, path))
}

/// The length of the header, and what follows it.
fn version_1(header: &[u8]) -> Option<(usize, LinkType)> {
    const HAS_PACKET: u32 = 1;
    let (&[len, record_type, link, ..], _) = header.as_chunks() else { return None };
    if u32::from_le_bytes(record_type) != HAS_PACKET {
        return None;
    }
    Some((u32::from_le_bytes(len).try_into().ok()?, LinkType(u32::from_le_bytes(link).try_into().ok()?)))
}

fn version_2(header: &[u8]) -> Option<(usize, LinkType)> {
    let (&len, rest) = header.split_first()?;
    let (_offsets_of_names, rest) = rest.split_first_chunk::<5>()?;
    Some((len.into(), LinkType(u16::from_le_bytes(*rest.first_chunk()?))))
}
