//! The headers of 802.11 frames, and radiotap's before them.

use super::layer::{Layer, Path, Protocol, Step, Wrapper};
use super::{Source, link};

const HEADER_LEN: usize = 24;

/// `None` also for a frame that the radio knows to be corrupt, whose address could be any.
pub(super) fn radiotap(data: &[u8]) -> Option<Layer<'_>> {
    const HAS_CHECK_SEQUENCE: u8 = 0x10;
    const IS_PADDED: u8 = 0x20;
    const IS_CORRUPT: u8 = 0x40;
    let &[0, _, low, high, present, ..] = data else { return None };
    let (header, frame) = data.split_at_checked(u16::from_le_bytes([low, high]).into())?;
    let bitmaps = 1 + header.get(4..)?.as_chunks::<4>().0.iter().position(|bitmap| bitmap[3] & 0x80 == 0)?;
    let fields = 4 + 4 * bitmaps;
    // Only a timer of eight octets can come before the flags.
    let flags_at = if present & 1 == 0 { fields } else { fields.next_multiple_of(8) + 8 };
    let flags = if present & 2 == 0 { 0 } else { *header.get(flags_at)? };
    let len = frame.len().checked_sub(if flags & HAS_CHECK_SEQUENCE == 0 { 0 } else { 4 })?;
    (flags & IS_CORRUPT == 0).then(|| Layer::Wifi(&frame[..len], flags & IS_PADDED != 0))
}

pub(super) fn frame<'a>(frame: &'a [u8], is_padded: bool, path: &mut Path) -> Step<'a> {
    const TO_DS: u8 = 0x01;
    const FROM_DS: u8 = 0x02;
    const MORE_FRAGMENTS: u8 = 0x04;
    const PROTECTED: u8 = 0x40;
    const HT_CONTROL: u8 = 0x80;
    let Some(&[kind, flags, .., sequence, _]) = frame.first_chunk::<HEADER_LEN>() else {
        return Step::Nothing;
    };
    // Data is with or without quality of service; Action is with or without an acknowledgement.
    let (is_data, has_qos) = match kind {
        0x08 | 0x88 => (true, kind == 0x88),
        0xd0 | 0xe0 => (false, false),
        _ => return Step::Nothing,
    };
    if flags & PROTECTED != 0 {
        return Step::Encrypted;
    }
    let address = |at: usize| frame.get(at..)?.first_chunk::<6>().copied();
    let has_four_addresses = flags & (TO_DS | FROM_DS) == TO_DS | FROM_DS;
    let qos_at = HEADER_LEN + 6 * usize::from(has_four_addresses);
    let has_ht_control = flags & HT_CONTROL != 0 && (has_qos || !is_data);
    let len = qos_at + 2 * usize::from(has_qos) + 4 * usize::from(has_ht_control);
    let Some(body) = frame.get(if is_padded { len.next_multiple_of(4) } else { len }..) else {
        return Step::Nothing;
    };
    let sender_at = if has_four_addresses {
        24
    } else if flags & FROM_DS == 0 {
        10
    } else {
        16
    };
    path.source = address(sender_at).map(Source::Mac);

    let is_fragment = flags & MORE_FRAGMENTS != 0 || sequence & 0x0f != 0;
    if !is_data {
        return Step::Message(Protocol::Action(address(10) == address(16)), (!is_fragment).then_some(body));
    }
    let is_aggregate = has_qos && frame[qos_at] & 0x80 != 0;
    link::snap(body)
        .filter(|_| !(is_fragment || is_aggregate))
        .map_or(Step::Unknown(Wrapper::Wifi, body), Step::Into)
}
