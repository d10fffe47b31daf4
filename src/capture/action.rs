//! The locations in an 802.11 Action frame.

use super::MessageType;
use super::message::{Location, Message};
use crate::carrier::tlv::{Cursor, Record};
use crate::carrier::{FrameError, body, wifi};

const RADIO_MEASUREMENT: u8 = 5;
const PUBLIC: u8 = 4;
/// The same actions as `PUBLIC`, once they have been decrypted.
const PROTECTED_DUAL: u8 = 9;
const NEIGHBOR_REPORT: u16 = 0x34;
const ADVERTISEMENT_PROTOCOL: u16 = 0x6c;
/// The frame check sequence, which a capture without radiotap may have without saying so.
const TRAILER_LEN: usize = 4;

/// `None` for an action that never has a location.
pub(super) fn read(frame: &[u8], sender: Option<[u8; 6]>, is_access_point: bool) -> Option<Message<'_>> {
    let (&[category, action], _) = frame.split_first_chunk()?;
    let category = if category == PROTECTED_DUAL { PUBLIC } else { category };
    let (fixed_len, is_gas) = match (category, action) {
        (RADIO_MEASUREMENT, 1 | 5) => (3, false),
        (PUBLIC, 0x21) => (20, false),
        (PUBLIC, 0x0b) => (7, true),
        (PUBLIC, 0x0d) => (8, true),
        _ => return None,
    };
    let mut message = Message::new(MessageType::Action(category, action));
    let Some((fixed, rest)) = frame.split_at_checked(fixed_len) else {
        return Some(Message { is_malformed: true, ..message });
    };
    // A comeback response has its fragment's number, and a bit for more to come, after the status.
    message.is_gas_fragment = action == 0x0d && fixed[5] != 0;
    let (list, found) = (Cursor::new(rest, fixed_len), &mut message.locations);
    let outcome = match is_gas {
        _ if message.is_gas_fragment => Ok(()),
        // Only an access point answers, whatever BSSID the question had.
        true => read_gas(list, sender, found),
        false => read_elements(list, sender.filter(|_| is_access_point), found),
    };
    message.is_malformed =
        !matches!(outcome, Ok(()) | Err(FrameError::Truncated { available: ..=TRAILER_LEN, .. }));
    Some(message)
}

fn read_elements(
    list: Cursor<'_>,
    bssid: Option<[u8; 6]>,
    found: &mut Vec<Location<'_>>,
) -> Result<(), FrameError> {
    for element in wifi::elements(list) {
        let element = element?;
        if element.code == NEIGHBOR_REPORT {
            let mut value = element.contents(2);
            let [neighbour @ .., _, _, _, _, _, _, _] = *value.header::<13>()?;
            for subelement in wifi::elements(value) {
                keep_report(subelement?, Some(neighbour), found);
            }
        } else {
            keep_report(element, bssid, found);
        }
    }
    Ok(())
}

fn keep_report(element: Record<'_>, bssid: Option<[u8; 6]>, found: &mut Vec<Location<'_>>) {
    if element.code == u16::from(wifi::REPORT) {
        keep(element.offset, wifi::in_report(element.contents(2)), bssid, found);
    }
}

fn read_gas(
    mut rest: Cursor<'_>,
    bssid: Option<[u8; 6]>,
    found: &mut Vec<Location<'_>>,
) -> Result<(), FrameError> {
    let advertisement = rest.record(|[id, len]| (id.into(), len.into()))?;
    // Protocol 0 is ANQP.
    if !matches!((advertisement.code, advertisement.value), (ADVERTISEMENT_PROTOCOL, [_, 0, ..])) {
        return Ok(());
    }
    let response = rest.record(|len| (0, u16::from_le_bytes(len).into()))?;
    for element in wifi::anqp_elements(response.contents(2)) {
        let element = element?;
        if element.code == wifi::ANQP {
            keep(element.offset, wifi::in_field(element.contents(4)), bssid, found);
        }
    }
    Ok(())
}

fn keep(
    offset: usize,
    octets: Result<Option<&[u8]>, FrameError>,
    bssid: Option<[u8; 6]>,
    found: &mut Vec<Location<'_>>,
) {
    let payload = octets.transpose().map(|octets| Ok(body::payload(wifi::WHAT, octets?).into()));
    found.extend(payload.map(|payload| Location { offset, payload, bssid }));
}
