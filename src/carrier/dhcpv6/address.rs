//! Finding the option, and writing it.

use alloc::vec::Vec;

use bytes::BufMut;

use super::layout::{Envelope, OPTION, OPTION_HEADER_LEN, put_option, visit_message, visit_options};
use crate::carrier::FrameError;
use crate::carrier::tlv::{Cursor, Record, set_once};
use crate::wire::{AddressRef, WriteError, ensure_room};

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

/// Every payload in a whole message: a server may give both a switch's and a jack's.
///
/// # Errors
/// If the message or any option in it is malformed.
pub fn find_all(message: &[u8]) -> Result<Vec<&[u8]>, FrameError> {
    let mut payloads = Vec::new();
    visit_message(message, |envelope, option| {
        if option.code == OPTION && matches!(envelope, Envelope::Message(_)) {
            payloads.push(option.value);
        }
        Ok(())
    })?;
    Ok(payloads)
}

pub(crate) fn find_all_in_options(options: &[u8]) -> Result<Vec<&[u8]>, FrameError> {
    let mut payloads = Vec::new();
    visit_options(Cursor::new(options, 0), |option| {
        if option.code == OPTION {
            payloads.push(option.value);
        }
        Ok(())
    })?;
    Ok(payloads)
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

fn keep_address<'a>(payload: &mut Option<&'a [u8]>, option: Record<'a>) -> Result<(), FrameError> {
    if option.code == OPTION {
        set_once(payload, option.value, option.offset)?;
    }
    Ok(())
}
