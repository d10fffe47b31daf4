//! What a radio says of an 802.11 frame.

use crate::capture::frame::CheckSequence;
use crate::capture::step::{Header, Radio, Step};

const HAS_CHECK_SEQUENCE: u8 = 0x10;
const IS_PADDED: u8 = 0x20;
const IS_CORRUPT: u8 = 0x40;

pub(super) fn read(data: &[u8]) -> Option<Step<'_>> {
    const VERSION: u8 = 0;
    let [VERSION, _padding, len_low, len_high, ..] = *data else { return None };
    let (header, frame) = data.split_at_checked(u16::from_le_bytes([len_low, len_high]).into())?;
    let flags = flags(header)?;
    if flags & IS_CORRUPT != 0 {
        return Some(Step::Damaged);
    }
    let check_sequence =
        if flags & HAS_CHECK_SEQUENCE == 0 { CheckSequence::Unannounced } else { CheckSequence::Announced };
    Some(Step::Into(Header::Wifi(Radio { is_padded: flags & IS_PADDED != 0, check_sequence }), frame))
}

/// The header has bitmaps of the fields that are present, and then those fields, each aligned to its size.
fn flags(header: &[u8]) -> Option<u8> {
    const FIRST_BITMAP_AT: usize = 4;
    const BITMAP_LEN: usize = 4;
    const HAS_TIMER: u32 = 1 << 0;
    const HAS_FLAGS: u32 = 1 << 1;
    const HAS_ANOTHER_BITMAP: u32 = 1 << 31;
    const TIMER_LEN: usize = 8;

    let bitmap_at = |offset: usize| Some(u32::from_le_bytes(*header.get(offset..)?.first_chunk()?));
    let present = bitmap_at(FIRST_BITMAP_AT)?;
    let mut offset = FIRST_BITMAP_AT;
    while bitmap_at(offset)? & HAS_ANOTHER_BITMAP != 0 {
        offset += BITMAP_LEN;
    }
    offset += BITMAP_LEN;
    if present & HAS_TIMER != 0 {
        offset = offset.next_multiple_of(TIMER_LEN) + TIMER_LEN;
    }
    if present & HAS_FLAGS == 0 { Some(0) } else { header.get(offset).copied() }
}
