//! A message inside its relays' envelopes (RFC 8415 §8 and §9), and the walk over their options.

use bytes::BufMut;

use crate::carrier::FrameError;
use crate::carrier::code::message_v6::{RELAY_FORWARD, RELAY_REPLY};
use crate::carrier::code::v6::RELAY_MESSAGE;
use crate::carrier::tlv::{Cursor, Record, set_once};

/// The option's code.
pub const OPTION: u16 = 36;

/// What a UDP length leaves for a message.
pub(crate) const MAX_MESSAGE_LEN: usize = u16::MAX as usize - UDP_HEADER_LEN;
const UDP_HEADER_LEN: usize = 8;
const RELAY_HEADER_LEN: usize = 34;
pub(super) const OPTION_HEADER_LEN: usize = 4;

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

/// Visits every option, from the outermost relay inwards. A loop, so depth costs no stack.
///
/// Returns the client's or server's own message, unless the innermost relay holds none.
pub(crate) fn visit_message<'a>(
    message: &'a [u8],
    mut visit: impl FnMut(Envelope, Record<'a>) -> Result<(), FrameError>,
) -> Result<Option<Cursor<'a>>, FrameError> {
    let mut current = Cursor::new(message, 0);
    let mut depth = 0;
    while let [RELAY_FORWARD | RELAY_REPLY, ..] = current.rest {
        current.header::<RELAY_HEADER_LEN>()?;
        let mut inner = None;
        visit_options(current, |option| {
            if option.code == RELAY_MESSAGE {
                set_once(&mut inner, option.contents(OPTION_HEADER_LEN), option.offset)?;
            }
            visit(Envelope::Relay(depth), option)
        })?;
        let Some(inner) = inner else { return Ok(None) };
        current = inner;
        depth += 1;
    }
    let mut options = current;
    let envelope = Envelope::Message(*options.header()?);
    visit_options(options, |option| visit(envelope, option))?;
    Ok(Some(current))
}

pub(super) fn visit_options<'a>(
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
