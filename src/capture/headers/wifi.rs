//! The header of an 802.11 frame.

use crate::capture::path::Path;
use crate::capture::step::{Header, Protocol, Step};
use crate::capture::{Source, Wrapper};

// The first octet: a subtype, a type, and version 0.
const DATA: u8 = 0x08;
const QOS_DATA: u8 = 0x88;
const ACTION: u8 = 0xd0;
const ACTION_NO_ACK: u8 = 0xe0;

// The second octet.
const TO_DS: u8 = 0x01;
const FROM_DS: u8 = 0x02;
const MORE_FRAGMENTS: u8 = 0x04;
const PROTECTED: u8 = 0x40;
const HT_CONTROL: u8 = 0x80;

const FRAGMENT_NUMBER_BITS: u8 = 0x0f;
/// In the quality of service.
const IS_AGGREGATE: u8 = 0x80;

pub(super) fn read<'a>(frame: &'a [u8], is_padded: bool, path: &mut Path) -> Option<Step<'a>> {
    let (&[kind, flags, _, _], rest) = frame.split_first_chunk()?;
    let (_receiver, rest) = rest.split_first_chunk::<6>()?;
    let (&transmitter, rest) = rest.split_first_chunk()?;
    let (&third_address, rest) = rest.split_first_chunk()?;
    let (&[sequence, _], mut rest) = rest.split_first_chunk()?;
    if !matches!(kind, DATA | QOS_DATA | ACTION | ACTION_NO_ACK) {
        return None;
    }
    if flags & PROTECTED != 0 {
        return Some(Step::Encrypted);
    }

    let sender = match (flags & TO_DS != 0, flags & FROM_DS != 0) {
        (true, true) => take(&mut rest)?,
        (false, true) => third_address,
        (_, false) => transmitter,
    };
    let [quality_of_service, _] = if kind == QOS_DATA { take(&mut rest)? } else { [0; 2] };
    if flags & HT_CONTROL != 0 && kind != DATA {
        take::<4>(&mut rest)?;
    }
    let header_len = frame.len() - rest.len();
    let body = if is_padded { frame.get(header_len.next_multiple_of(4)..)? } else { rest };
    path.source = Some(Source::Mac(sender));
    path.wrapper = Some(Wrapper::Wifi);

    let is_fragment = flags & MORE_FRAGMENTS != 0 || sequence & FRAGMENT_NUMBER_BITS != 0;
    if matches!(kind, ACTION | ACTION_NO_ACK) {
        // There the third address is the BSSID.
        let protocol = Protocol::Action { is_from_access_point: transmitter == third_address };
        Some(Step::Message(protocol, if is_fragment { None } else { Some(body) }))
    } else if is_fragment || quality_of_service & IS_AGGREGATE != 0 {
        Some(Step::Unknown(body))
    } else {
        Some(Step::Into(Header::Snap, body))
    }
}

fn take<const N: usize>(octets: &mut &[u8]) -> Option<[u8; N]> {
    let (&field, rest) = octets.split_first_chunk()?;
    *octets = rest;
    Some(field)
}
