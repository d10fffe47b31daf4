//! Finding the option, and writing it.

use alloc::borrow::Cow;

use bytes::BufMut;

use super::layout::{
    MAX_FRAGMENT_LEN, OPTION, OPTION_HEADER_LEN, join, put_option, visit_field, visit_message,
};
use crate::carrier::FrameError;
use crate::carrier::tlv::Cursor;
use crate::wire::{AddressRef, WriteError, ensure_room};

/// The longest payload known to reach every client from every server, beside the usual options of
/// a reply. Longer ones are legal, but some are dropped or cut without a word.
pub const SAFE_PAYLOAD_LEN: usize = 220;

/// The payload in a whole message, from `op` onwards: borrowed unless it is split.
///
/// Fragments need not be adjacent, and may lie in `file` and `sname` where option 52 says so.
///
/// # Errors
/// If the message or any option in it is malformed.
#[inline]
pub fn find(message: &[u8]) -> Result<Option<Cow<'_, [u8]>>, FrameError> {
    find_option(message, OPTION)
}

/// The value of any option in a message, with its fragments joined.
#[inline]
pub(crate) fn find_option(message: &[u8], code: u8) -> Result<Option<Cow<'_, [u8]>>, FrameError> {
    let mut value = None;
    visit_message(message, collect_into(&mut value, code))?;
    Ok(value)
}

/// The payload in a bare list of options, such as [`write()`] makes.
///
/// # Errors
/// If an option overruns the list.
pub fn find_in_options(options: &[u8]) -> Result<Option<Cow<'_, [u8]>>, FrameError> {
    let mut payload = None;
    visit_field(Cursor::new(options, 0), collect_into(&mut payload, OPTION))?;
    Ok(payload)
}

/// The octets that [`write()`] appends.
pub const fn encoded_len(address: AddressRef<'_>) -> usize {
    let len = address.as_bytes().len();
    len + OPTION_HEADER_LEN * len.div_ceil(MAX_FRAGMENT_LEN)
}

/// Appends the address as one option, or as several where it exceeds 255 octets.
///
/// # Errors
/// If the buffer is too small. Nothing is written then.
pub fn write(address: AddressRef<'_>, buffer: &mut impl BufMut) -> Result<(), WriteError> {
    ensure_room(buffer, encoded_len(address))?;
    put_option(buffer, OPTION, address.as_bytes());
    Ok(())
}

#[inline]
fn collect_into<'a>(value: &mut Option<Cow<'a, [u8]>>, wanted: u8) -> impl FnMut(u8, &'a [u8]) {
    move |code, fragment| {
        if code == wanted {
            join(value, fragment);
        }
    }
}
