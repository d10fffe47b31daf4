//! What a server needs to know of a request.

use alloc::vec::Vec;

use super::layout::{MAX_MESSAGE_LEN, visit_message};
use super::options::ClientOptions;
use super::reply;
use crate::carrier::code::message_v6::{RELAY_REPLY, RENEW};
use crate::carrier::tlv::Cursor;
use crate::carrier::{Answer, FrameError, ReplyError};
use crate::wire::AddressRef;

/// A client's message behind any relays, as it came from the socket. It borrows from those octets.
///
/// ```
/// use dhcp_civic::AddressRef;
/// use dhcp_civic::carrier::{Answer, dhcpv6};
///
/// # let octets = [&[12][..], &[0; 33], b"\0\x12\0\x02p1", b"\0\x09\0\x0a", b"\x0b\0\0\x01\0\x06\0\x02\0\x24"].concat();
/// # let mut reply = vec![7, 0, 0, 1];
/// let request = dhcpv6::Request::parse(&octets)?;
/// assert_eq!(request.circuit_id(), Some(&b"p1"[..]));
///
/// let room = AddressRef::parse(b"\x02US\x1c\x03450")?;
/// assert_eq!(request.answer(&mut reply, room)?, Answer::Added);
/// assert_eq!(dhcpv6::find(&reply)?, Some(room.as_bytes()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Request<'a> {
    client_options: ClientOptions<'a>,
    is_renewal: bool,
    envelopes_len: usize,
}

impl<'a> Request<'a> {
    /// Reads a whole message, from `msg-type` onwards.
    ///
    /// # Errors
    /// If it is no request, if it or any option is malformed, or if the relay names two ports.
    pub fn parse(message: &'a [u8]) -> Result<Self, FrameError> {
        let (client_options, own) = read(message)?;
        let own = own.ok_or(FrameError::NotARequest)?.rest;
        if message.starts_with(&[RELAY_REPLY])
            || own.first().is_some_and(|&first| reply::is_from_server(first))
        {
            return Err(FrameError::NotARequest);
        }
        if client_options.nearest_relay.has_repeat {
            return Err(FrameError::BadRelayAgent);
        }
        Ok(Self {
            client_options,
            is_renewal: own.starts_with(&[RENEW]),
            envelopes_len: message.len() - own.len(),
        })
    }

    /// Whether the client asks for the address. One that does not should get none (RFC 4776 §6).
    pub const fn is_requested(&self) -> bool {
        self.client_options.asks_for_address
    }

    /// The port: the interface ID of the relay nearest the client.
    pub const fn circuit_id(&self) -> Option<&'a [u8]> {
        self.client_options.nearest_relay.interface_id
    }

    /// The switch: that relay's remote ID, after its enterprise number.
    pub fn remote_id(&self) -> Option<&'a [u8]> {
        self.client_options.nearest_relay.remote_id()
    }

    /// The client's hardware address, if that has six octets: from that relay's option 79, or else from the DUID.
    pub fn mac(&self) -> Option<[u8; 6]> {
        self.client_options.mac()
    }

    /// Whether this is a Renew. Unlike DHCPv4's, it goes through the relays, and so names its port.
    pub const fn is_renewal(&self) -> bool {
        self.is_renewal
    }

    /// The longest reply that fits a UDP datagram, inside envelopes like the request's. A client states no limit.
    pub const fn max_reply_len(&self) -> usize {
        MAX_MESSAGE_LEN.saturating_sub(self.envelopes_len)
    }

    /// Adds the address to an encoded Advertise or Reply, bare or inside its envelopes, if the client asked.
    ///
    /// # Errors
    /// If the reply would be too long, already has an address, is malformed, or is of another type. It is
    /// unchanged then, and can still be sent.
    pub fn answer(&self, reply: &mut Vec<u8>, address: AddressRef<'_>) -> Result<Answer, ReplyError> {
        if !self.is_requested() {
            return Ok(Answer::NotRequested);
        }
        reply::add(reply, address, self.max_reply_len())?;
        Ok(Answer::Added)
    }
}

impl<'a> TryFrom<&'a [u8]> for Request<'a> {
    type Error = FrameError;

    fn try_from(message: &'a [u8]) -> Result<Self, FrameError> {
        Self::parse(message)
    }
}

/// Whether a whole request, behind any relays, asks for the option. [`Request`] says more.
///
/// # Errors
/// If the message or any option in it is malformed.
pub fn is_requested(request: &[u8]) -> Result<bool, FrameError> {
    let (client_options, _) = read(request)?;
    Ok(client_options.asks_for_address)
}

/// The options that bear on an address, and the client's own message if there is one.
fn read(message: &[u8]) -> Result<(ClientOptions<'_>, Option<Cursor<'_>>), FrameError> {
    let mut client_options = ClientOptions::default();
    let own = visit_message(message, |envelope, option| {
        client_options.take(envelope, option);
        Ok(())
    })?;
    Ok((client_options, own))
}
