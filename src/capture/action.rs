//! The locations in an 802.11 Action frame.

use super::message::{Location, Message};
use super::message_type::{action, category};
use super::path::Path;
use super::{MessageType, Source};
use crate::carrier::tlv::{Cursor, Record};
use crate::carrier::wifi::{ANQP_HEADER_LEN, ELEMENT_HEADER_LEN};
use crate::carrier::{FrameError, body, wifi};

const NEIGHBOR_REPORT_ELEMENT: u16 = 0x34;
const ADVERTISEMENT_PROTOCOL_ELEMENT: u16 = 0x6c;
const CHECK_SEQUENCE_LEN: usize = 4;

type Bssid = Option<[u8; 6]>;

/// `None` for an action that never has a location.
pub(super) fn read<'a>(frame: &'a [u8], is_from_access_point: bool, path: &Path) -> Option<Message<'a>> {
    let [mut category, action, ..] = *frame else { return None };
    if category == category::PROTECTED_DUAL {
        category = category::PUBLIC;
    }
    let fixed_len = fixed_len(category, action, frame)?;
    let mut message = Message::new(MessageType::Action(category, action));
    let Some((fixed, rest)) = frame.split_at_checked(fixed_len) else {
        message.is_malformed = true;
        return Some(message);
    };
    if action == action::GAS_COMEBACK_RESPONSE && is_gas_fragment(fixed) {
        message.is_gas_fragment = true;
        return Some(message);
    }

    let sender = match path.source {
        Some(Source::Mac(mac)) => Some(mac),
        _ => None,
    };
    let list = Cursor::new(rest, fixed_len);
    let outcome = if matches!(action, action::GAS_RESPONSE | action::GAS_COMEBACK_RESPONSE) {
        // Only an access point answers, whatever BSSID the question had.
        read_gas(list, sender, &mut message.locations)
    } else {
        read_elements(list, sender.filter(|_| is_from_access_point), &mut message.locations)
    };
    match outcome {
        Ok(()) => {}
        // A right check sequence has been taken off, whether or not it was announced.
        Err(FrameError::Truncated { offset, available: CHECK_SEQUENCE_LEN, .. })
            if offset + CHECK_SEQUENCE_LEN == frame.len() && !path.is_verified && !path.is_cut =>
        {
            message.may_be_damaged = true;
        }
        Err(_) => message.is_malformed = true,
    }
    Some(message)
}

/// The octets before the elements, with the category and the action.
fn fixed_len(category: u8, action: u8, frame: &[u8]) -> Option<usize> {
    match (category, action) {
        (category::RADIO_MEASUREMENT, action::MEASUREMENT_REPORT | action::NEIGHBOR_REPORT) => Some(3),
        (category::NETWORK_MANAGEMENT, action::TRANSITION_QUERY) => Some(4),
        (category::NETWORK_MANAGEMENT, action::TRANSITION_REQUEST) => Some(transition_request_len(frame)),
        (category::NETWORK_MANAGEMENT, action::TRANSITION_RESPONSE) => Some(transition_response_len(frame)),
        (category::PUBLIC, action::GAS_RESPONSE) => Some(7),
        (category::PUBLIC, action::GAS_COMEBACK_RESPONSE) => Some(8),
        (category::PUBLIC, action::FINE_TIMING_MEASUREMENT) => Some(20),
        _ => None,
    }
}

/// Its mode says which of two more fields stand before the candidates.
fn transition_request_len(frame: &[u8]) -> usize {
    const HAS_TERMINATION: u8 = 0x08;
    const HAS_URL: u8 = 0x10;
    const TERMINATION_LEN: usize = 12;

    let mut len = 7;
    let [_category, _action, _token, mode, ..] = *frame else { return len };
    if mode & HAS_TERMINATION != 0 {
        len += TERMINATION_LEN;
    }
    if mode & HAS_URL != 0 {
        let url_len = frame.get(len).copied().unwrap_or_default();
        len += 1 + usize::from(url_len);
    }
    len
}

/// A station that accepts names the BSSID that it goes to.
const fn transition_response_len(frame: &[u8]) -> usize {
    const ACCEPT: u8 = 0;
    match frame {
        [_category, _action, _token, ACCEPT, _delay, _, _, _, _, _, _, ..] => 11,
        _ => 5,
    }
}

/// After its status, a comeback response has its fragment's number and a bit for more to come.
const fn is_gas_fragment(fixed: &[u8]) -> bool {
    matches!(*fixed, [_category, _action, _token, _, _, fragment, ..] if fragment != 0)
}

fn read_elements(list: Cursor<'_>, bssid: Bssid, found: &mut Vec<Location<'_>>) -> Result<(), FrameError> {
    for element in wifi::elements(list) {
        let element = element?;
        if element.code == NEIGHBOR_REPORT_ELEMENT {
            read_neighbour(element, found)?;
        } else {
            found.extend(in_report(element, bssid));
        }
    }
    Ok(())
}

fn read_neighbour(element: Record<'_>, found: &mut Vec<Location<'_>>) -> Result<(), FrameError> {
    /// The BSSID, and what is said of its radio.
    const FIXED_LEN: usize = 13;
    let mut value = element.contents(ELEMENT_HEADER_LEN);
    let neighbour = value.header::<FIXED_LEN>()?.first_chunk().copied();
    for subelement in wifi::elements(value) {
        found.extend(in_report(subelement?, neighbour));
    }
    Ok(())
}

fn in_report(element: Record<'_>, bssid: Bssid) -> Option<Location<'static>> {
    if element.code != u16::from(wifi::REPORT) {
        return None;
    }
    location(element.offset, wifi::in_report(element.contents(ELEMENT_HEADER_LEN)), bssid)
}

fn read_gas(mut rest: Cursor<'_>, bssid: Bssid, found: &mut Vec<Location<'_>>) -> Result<(), FrameError> {
    const ANQP_PROTOCOL: u8 = 0;
    const RESPONSE_HEADER_LEN: usize = 2;

    let advertisement = rest.record(|[id, len]| (id.into(), len.into()))?;
    let is_anqp = matches!(advertisement.value, [_limit, ANQP_PROTOCOL, ..]);
    if advertisement.code != ADVERTISEMENT_PROTOCOL_ELEMENT || !is_anqp {
        return Ok(());
    }
    let response = rest.record(|len: [u8; RESPONSE_HEADER_LEN]| (0, u16::from_le_bytes(len).into()))?;
    for element in wifi::anqp_elements(response.contents(RESPONSE_HEADER_LEN)) {
        let element = element?;
        if element.code == wifi::ANQP {
            found.extend(location(element.offset, wifi::in_field(element.contents(ANQP_HEADER_LEN)), bssid));
        }
    }
    read_elements(rest, bssid, found)
}

fn location(
    offset: usize,
    found: Result<Option<&[u8]>, FrameError>,
    bssid: Bssid,
) -> Option<Location<'static>> {
    let payload = match found {
        Ok(None) => return None,
        Ok(Some(octets)) => Ok(body::payload(wifi::WHAT, octets).into()),
        Err(error) => Err(error),
    };
    Some(Location { bssid, ..Location::new(offset, payload) })
}
