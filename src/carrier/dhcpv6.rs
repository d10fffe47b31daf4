//! DHCPv6 option 36, in a message or behind any number of relays.

use alloc::vec::Vec;

use bytes::BufMut;

use super::FrameError;
use super::code::message_v6::{RELAY_FORWARD, RELAY_REPLY};
use super::code::v6::{OPTION_REQUEST, RELAY_MESSAGE};
use super::tlv::{Cursor, Record, set_once};
use crate::wire::{AddressRef, WriteError, ensure_room};

/// The option's code.
pub const OPTION: u16 = 36;

const RELAY_HEADER_LEN: usize = 34;
const OPTION_HEADER_LEN: usize = 4;

/// The payload in a whole message, from `msg-type` onwards. One among a relay's own options
/// reaches no client, and is not returned.
///
/// # Errors
/// If the message or any option in it is malformed, or if it holds more than one address.
pub fn find(message: &[u8]) -> Result<Option<&[u8]>, FrameError> {
    let mut payload = None;
    let mut is_delivered = false;
    visit_message(message, |envelope, option| {
        if option.code == OPTION {
            is_delivered = matches!(envelope, Envelope::Message(_));
        }
        keep_address(&mut payload, option)
    })?;
    Ok(if is_delivered { payload } else { None })
}

/// The same, for a message that may have several: a server may give both a switch's and a jack's.
///
/// # Errors
/// If the message or any option in it is malformed.
pub fn find_all(message: &[u8]) -> Result<Vec<&[u8]>, FrameError> {
    let mut payloads = Vec::new();
    visit_delivered(message, collect_into(&mut payloads))?;
    Ok(payloads)
}

#[cfg(feature = "text")]
pub(super) fn find_all_in_options(options: &[u8]) -> Result<Vec<&[u8]>, FrameError> {
    let mut payloads = Vec::new();
    visit_options(Cursor::new(options, 0), collect_into(&mut payloads))?;
    Ok(payloads)
}

/// Whether a whole request, behind any relays, asks for the option.
///
/// # Errors
/// If the message or any option in it is malformed.
pub fn is_requested(request: &[u8]) -> Result<bool, FrameError> {
    let mut is_requested = false;
    visit_delivered(request, |option| {
        if asks_for_address(option) {
            is_requested = true;
        }
        Ok(())
    })?;
    Ok(is_requested)
}

/// The payload in a bare list of options, such as [`write()`] makes.
///
/// # Errors
/// If an option overruns the list, or if it holds more than one address.
pub fn find_in_options(options: &[u8]) -> Result<Option<&[u8]>, FrameError> {
    let mut payload = None;
    visit_options(Cursor::new(options, 0), |option| keep_address(&mut payload, option))?;
    Ok(payload)
}

/// The octets that [`write()`] appends.
pub const fn encoded_len(address: AddressRef<'_>) -> usize {
    OPTION_HEADER_LEN + address.as_bytes().len()
}

/// Appends the address as an option. Every address fits one.
///
/// # Errors
/// If the buffer is too small. Nothing is written then.
pub fn write(address: AddressRef<'_>, buffer: &mut impl BufMut) -> Result<(), WriteError> {
    ensure_room(buffer, encoded_len(address))?;
    put_option(buffer, OPTION, address.as_bytes());
    Ok(())
}

/// Appends any option. The caller sees to it that the value has at most 65,535 octets.
pub(crate) fn put_option(buffer: &mut impl BufMut, code: u16, value: &[u8]) {
    buffer.put_u16(code);
    buffer.put_u16(u16::try_from(value.len()).unwrap_or(u16::MAX));
    buffer.put_slice(value);
}

/// Whether octets are a bare list of options: option codes are below 256, and message types start at 1.
pub(crate) fn starts_as_an_option(octets: &[u8]) -> bool {
    octets.starts_with(&[0])
}

/// Whose options are being visited.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Envelope {
    /// A relay's, with how many others stand around it.
    Relay(usize),
    /// The client's or server's own message, with its type and transaction ID.
    Message([u8; 4]),
}

pub(crate) fn asks_for_address(option: Record<'_>) -> bool {
    option.code == OPTION_REQUEST && option.value.as_chunks().0.contains(&OPTION.to_be_bytes())
}

fn collect_into<'a>(payloads: &mut Vec<&'a [u8]>) -> impl FnMut(Record<'a>) -> Result<(), FrameError> {
    move |option| {
        if option.code == OPTION {
            payloads.push(option.value);
        }
        Ok(())
    }
}

/// Visits the options of the innermost message.
fn visit_delivered<'a>(
    message: &'a [u8],
    mut visit: impl FnMut(Record<'a>) -> Result<(), FrameError>,
) -> Result<(), FrameError> {
    visit_message(message, |envelope, option| match envelope {
        Envelope::Relay(_) => Ok(()),
        Envelope::Message(_) => visit(option),
    })
}

fn keep_address<'a>(payload: &mut Option<&'a [u8]>, option: Record<'a>) -> Result<(), FrameError> {
    if option.code == OPTION {
        set_once(payload, option.value, option.offset)?;
    }
    Ok(())
}

/// Visits every option, from the outermost relay inwards. A loop, so depth costs no stack.
pub(crate) fn visit_message<'a>(
    message: &'a [u8],
    mut visit: impl FnMut(Envelope, Record<'a>) -> Result<(), FrameError>,
) -> Result<(), FrameError> {
    let mut next = Some(Cursor::new(message, 0));
    let mut depth = 0;
    while let Some(mut cursor) = next.take() {
        let envelope = if let [RELAY_FORWARD | RELAY_REPLY, ..] = cursor.rest {
            cursor.header::<RELAY_HEADER_LEN>()?;
            Envelope::Relay(depth)
        } else {
            Envelope::Message(*cursor.header()?)
        };
        visit_options(cursor, |option| {
            if matches!(envelope, Envelope::Relay(_)) && option.code == RELAY_MESSAGE {
                set_once(&mut next, option.contents(OPTION_HEADER_LEN), option.offset)?;
            }
            visit(envelope, option)
        })?;
        depth += 1;
    }
    Ok(())
}

fn visit_options<'a>(
    mut options: Cursor<'a>,
    mut visit: impl FnMut(Record<'a>) -> Result<(), FrameError>,
) -> Result<(), FrameError> {
    while !options.rest.is_empty() {
        visit(options.record(code_and_len)?)?;
    }
    Ok(())
}

fn code_and_len([code_high, code_low, len_high, len_low]: [u8; OPTION_HEADER_LEN]) -> (u16, usize) {
    (u16::from_be_bytes([code_high, code_low]), u16::from_be_bytes([len_high, len_low]).into())
}
