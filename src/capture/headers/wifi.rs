//! The header and the check sequence of an 802.11 frame, and the subframes of an aggregate.

use crate::capture::frame::CheckSequence;
use crate::capture::path::Path;
use crate::capture::step::{Header, Protocol, Radio, Step};
use crate::capture::{Source, Wrapper};

type Mac = [u8; 6];

// The first octet: a subtype, a type, and version 0.
const VERSION_BITS: u8 = 0x03;
const TYPE_BITS: u8 = 0x0c;
const CONTROL: u8 = 0x04;
const DATA: u8 = 0x08;
const ACTION: u8 = 0xd0;
const ACTION_NO_ACK: u8 = 0xe0;
// In the subtype of a data frame.
const HAS_NO_BODY: u8 = 0x40;
const HAS_QUALITY_OF_SERVICE: u8 = 0x80;

// The second octet.
const TO_DS: u8 = 0x01;
const FROM_DS: u8 = 0x02;
const MORE_FRAGMENTS: u8 = 0x04;
const PROTECTED: u8 = 0x40;
const HT_CONTROL: u8 = 0x80;

const FRAGMENT_NUMBER_BITS: u8 = 0x0f;
/// In the quality of service.
const IS_AGGREGATE: u8 = 0x80;

/// Of a padded header, and of each subframe but the last.
const ALIGNMENT: usize = 4;

pub(super) fn from_the_air<'a>(frame: &'a [u8], radio: Radio, path: &mut Path) -> Option<Step<'a>> {
    let verified = without_right_check_sequence(frame, radio.is_padded);
    // The snap length takes the check sequence first.
    if verified.is_none() && radio.check_sequence == CheckSequence::Announced && !path.is_cut {
        return Some(Step::Damaged);
    }
    path.is_verified = verified.is_some();
    let frame = verified.unwrap_or(frame);
    read(*frame.first_chunk()?, frame, radio.is_padded, path)
}

/// Cisco's access points swap the first two octets. Then the flags of data stand where the version must be 0.
pub(super) fn from_capwap<'a>(frame: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let &[first, second] = frame.first_chunk()?;
    let is_swapped = first & VERSION_BITS != 0 || matches!(second, ACTION | ACTION_NO_ACK);
    let control = if is_swapped { [second, first] } else { [first, second] };
    read(control, frame, false, path)
}

fn without_right_check_sequence(frame: &[u8], is_padded: bool) -> Option<&[u8]> {
    let (covered, &sequence) = frame.split_last_chunk()?;
    let sequence = u32::from_le_bytes(sequence);
    let is_right =
        crc32fast::hash(covered) == sequence || is_padded && crc_without_padding(covered)? == sequence;
    is_right.then_some(covered)
}

/// The padding is the driver's, and was never on the air.
fn crc_without_padding(frame: &[u8]) -> Option<u32> {
    let len = header_len(*frame.first_chunk()?);
    let mut crc = crc32fast::Hasher::new();
    crc.update(frame.get(..len)?);
    crc.update(frame.get(len.next_multiple_of(ALIGNMENT)..)?);
    Some(crc.finalize())
}

const fn header_len([kind, flags]: [u8; 2]) -> usize {
    const WITH_ONE_ADDRESS: usize = 10;
    const WITH_THREE_ADDRESSES: usize = 24;
    // An acknowledgement's, or a clear-to-send's. Other control frames need no padding.
    if kind & TYPE_BITS == CONTROL {
        return WITH_ONE_ADDRESS;
    }
    let mut len = WITH_THREE_ADDRESSES;
    if flags & TO_DS != 0 && flags & FROM_DS != 0 {
        len += size_of::<Mac>();
    }
    if has_quality_of_service(kind) {
        len += size_of::<u16>();
    }
    if flags & HT_CONTROL != 0 && (has_quality_of_service(kind) || kind & TYPE_BITS != DATA) {
        len += size_of::<u32>();
    }
    len
}

const fn has_quality_of_service(kind: u8) -> bool {
    kind & TYPE_BITS == DATA && kind & HAS_QUALITY_OF_SERVICE != 0
}

fn read<'a>(control: [u8; 2], frame: &'a [u8], is_padded: bool, path: &mut Path) -> Option<Step<'a>> {
    let [kind, flags] = control;
    let is_action = matches!(kind, ACTION | ACTION_NO_ACK);
    let is_data = kind & (HAS_NO_BODY | TYPE_BITS | VERSION_BITS) == DATA;
    if !is_action && !is_data {
        return Some(Step::Nothing);
    }
    let (_control_and_duration, rest) = frame.split_first_chunk::<4>()?;
    let (_receiver, rest): (&Mac, _) = rest.split_first_chunk()?;
    let (&transmitter, rest) = rest.split_first_chunk()?;
    let (&third_address, rest) = rest.split_first_chunk()?;
    let (&[sequence, _], rest) = rest.split_first_chunk()?;
    if flags & PROTECTED != 0 {
        return Some(Step::Encrypted);
    }
    let (&sender, rest) = match (flags & TO_DS != 0, flags & FROM_DS != 0) {
        (true, true) => rest.split_first_chunk()?,
        (false, true) => (&third_address, rest),
        (_, false) => (&transmitter, rest),
    };
    let is_aggregate = has_quality_of_service(kind) && rest.first()? & IS_AGGREGATE != 0;
    let len = header_len(control);
    let body = frame.get(if is_padded { len.next_multiple_of(ALIGNMENT) } else { len }..)?;
    path.source = Some(Source::Mac(sender));
    path.wrapper = Some(Wrapper::Wifi);

    let is_fragment = flags & MORE_FRAGMENTS != 0 || sequence & FRAGMENT_NUMBER_BITS != 0;
    if is_action {
        // There the third address is the BSSID.
        let protocol = Protocol::Action { is_from_access_point: transmitter == third_address };
        Some(Step::Message(protocol, if is_fragment { None } else { Some(body) }))
    } else if is_fragment {
        Some(Step::Unknown(body))
    } else if is_aggregate {
        Some(Step::Into(Header::Subframe, body))
    } else {
        Some(Step::Into(Header::Snap, body))
    }
}

/// The first subframe of an A-MSDU.
pub(super) fn subframe<'a>(aggregate: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (_destination, rest): (&Mac, _) = aggregate.split_first_chunk()?;
    let (&source, rest) = rest.split_first_chunk()?;
    let (&len, rest) = rest.split_first_chunk()?;
    let (packet, rest) = rest.split_at_checked(u16::from_be_bytes(len).into())?;
    let end = aggregate.len() - rest.len();
    let others = aggregate.get(end.next_multiple_of(ALIGNMENT)..).unwrap_or_default();
    path.source = Some(Source::Mac(source));
    Some(Step::Subframe { packet, others })
}
