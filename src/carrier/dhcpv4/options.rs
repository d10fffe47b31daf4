//! The one reading of what a message says of its client, for requests and for captures alike.

use alloc::borrow::Cow;

use super::layout::{OPTION, code_and_len, join, visit_message};
use crate::carrier::FrameError;
use crate::carrier::code::{relay_agent, v4};
use crate::carrier::tlv::Cursor;

/// The options that bear on an address, each with its fragments joined.
#[derive(Debug, Clone, Default)]
pub(crate) struct ClientOptions<'a> {
    pub message_type: Option<u8>,
    pub asks_for_address: bool,
    pub relay_agent: Option<Cow<'a, [u8]>>,
    max_message_size: Option<Cow<'a, [u8]>>,
}

impl<'a> ClientOptions<'a> {
    pub(crate) fn of(message: &'a [u8]) -> Result<Self, FrameError> {
        let mut client_options = Self::default();
        visit_message(message, |code, value| client_options.take(code, value))?;
        Ok(client_options)
    }

    /// Takes the next option of a message.
    #[inline]
    pub(crate) fn take(&mut self, code: u8, value: &'a [u8]) {
        match (code, value) {
            (v4::MESSAGE_TYPE, &[number]) => self.message_type = Some(number),
            (v4::REQUEST_LIST, list) if list.contains(&OPTION) => self.asks_for_address = true,
            (v4::RELAY_AGENT, _) => join(&mut self.relay_agent, value),
            (v4::MAX_MESSAGE_SIZE, _) => join(&mut self.max_message_size, value),
            _ => {}
        }
    }

    pub(crate) fn port(&self) -> Port<'a> {
        match &self.relay_agent {
            None => Port::default(),
            Some(Cow::Borrowed(information)) => Port::of(information),
            Some(Cow::Owned(information)) => Port::of(information).into_owned(),
        }
    }

    pub(crate) fn max_reply_len(&self) -> usize {
        match self.max_message_size.as_deref() {
            Some(&[high, low]) => max_reply_len(Some(u16::from_be_bytes([high, low]))),
            _ => max_reply_len(None),
        }
    }
}

/// Option 57 counts a whole IP datagram, and every client takes one of 576 octets (RFC 2131 §2).
pub(crate) fn max_reply_len(max_message_size: Option<u16>) -> usize {
    const MIN_DATAGRAM_LEN: u16 = 576;
    const IP_AND_UDP_HEADERS_LEN: u16 = 28;
    let datagram_len = max_message_size.unwrap_or_default().max(MIN_DATAGRAM_LEN);
    usize::from(datagram_len - IP_AND_UDP_HEADERS_LEN)
}

/// What a relay says in option 82 (RFC 3046 §2.0).
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Port<'a> {
    pub circuit_id: Option<Cow<'a, [u8]>>,
    pub remote_id: Option<Cow<'a, [u8]>>,
    /// Whether a sub-option overruns, so that these are only the ones before it.
    pub is_cut_off: bool,
}

impl<'a> Port<'a> {
    /// Sub-options have no Pad or End. One that repeats is joined, as an option is.
    fn of(information: &'a [u8]) -> Self {
        let mut port = Self::default();
        for sub_option in Cursor::new(information, 0).records(|cursor| cursor.record(code_and_len)) {
            match sub_option {
                Ok(it) if it.code == u16::from(relay_agent::CIRCUIT_ID) => {
                    join(&mut port.circuit_id, it.value);
                }
                Ok(it) if it.code == u16::from(relay_agent::REMOTE_ID) => join(&mut port.remote_id, it.value),
                Ok(_) => {}
                Err(_) => port.is_cut_off = true,
            }
        }
        port
    }

    fn into_owned(self) -> Port<'static> {
        Port {
            circuit_id: self.circuit_id.map(|id| id.into_owned().into()),
            remote_id: self.remote_id.map(|id| id.into_owned().into()),
            is_cut_off: self.is_cut_off,
        }
    }
}
