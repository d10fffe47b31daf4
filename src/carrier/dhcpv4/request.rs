//! What a server needs to know of a request.

use alloc::vec::Vec;

use super::layout::{hardware_address, is_direct};
use super::options::{ClientOptions, Port};
use super::reply;
use crate::carrier::code::{message_v4, op};
use crate::carrier::{Answer, FrameError, ReplyError};
use crate::wire::AddressRef;

/// A client's message, as it came from the socket. It borrows from those octets, and allocates only to
/// join what was split.
///
/// ```
/// use dhcp_civic::AddressRef;
/// use dhcp_civic::carrier::{Answer, dhcpv4};
///
/// # let message = |op: u8, options: &[u8]| [&[op][..], &[0; 235], &[99, 130, 83, 99], options, &[255]].concat();
/// # let octets = message(1, b"\x35\x01\x03\x37\x01\x63\x52\x04\x01\x02p1");
/// # let mut reply = message(2, b"\x35\x01\x05");
/// let request = dhcpv4::Request::parse(&octets)?;
/// assert_eq!(request.circuit_id(), Some(&b"p1"[..]));
///
/// let room = AddressRef::parse(b"\x02US\x1c\x03450")?;
/// assert_eq!(request.answer(&mut reply, room)?, Answer::Added);
/// assert_eq!(dhcpv4::find(&reply)?.as_deref(), Some(room.as_bytes()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Request<'a> {
    is_requested: bool,
    is_renewal: bool,
    port: Port<'a>,
    mac: Option<[u8; 6]>,
    max_reply_len: usize,
}

impl<'a> Request<'a> {
    /// Reads a whole message, from `op` onwards. An option may be split, and may lie in `file` and `sname`
    /// where option 52 says so.
    ///
    /// # Errors
    /// If it is no request, or if it or any option is malformed. Part of option 82 could name another port.
    pub fn parse(message: &'a [u8]) -> Result<Self, FrameError> {
        let client_options = ClientOptions::of(message)?;
        if !message.starts_with(&[op::REQUEST]) {
            return Err(FrameError::NotARequest);
        }
        let port = client_options.port();
        if port.is_cut_off {
            return Err(FrameError::BadRelayAgent);
        }
        Ok(Self {
            is_requested: client_options.asks_for_address,
            is_renewal: client_options.message_type == Some(message_v4::REQUEST) && is_direct(message),
            port,
            mac: hardware_address(message).and_then(|address| address.try_into().ok()),
            max_reply_len: client_options.max_reply_len(),
        })
    }

    /// Whether the client asks for the address. One that does not should get none (RFC 4776 §6).
    pub const fn is_requested(&self) -> bool {
        self.is_requested
    }

    /// The port, from option 82. A client can write that option itself, unless the switches prevent it.
    pub fn circuit_id(&self) -> Option<&[u8]> {
        self.port.circuit_id.as_deref()
    }

    /// The switch, from option 82.
    pub fn remote_id(&self) -> Option<&[u8]> {
        self.port.remote_id.as_deref()
    }

    /// The client's hardware address, if that has six octets.
    pub const fn mac(&self) -> Option<[u8; 6]> {
        self.mac
    }

    /// Whether the client extends its lease straight with the server. No relay has then added its port, so
    /// the server needs the one that it kept with the lease.
    ///
    /// A client on the server's own link that rebinds sends the same octets. Only its broadcast tells it apart.
    pub const fn is_renewal(&self) -> bool {
        self.is_renewal
    }

    /// The longest DHCP message that the client takes: 548 octets, unless option 57 gives more.
    pub const fn max_reply_len(&self) -> usize {
        self.max_reply_len
    }

    /// Adds the address to a whole, encoded reply, if the client asked. It goes before option 82, or else last.
    ///
    /// # Errors
    /// If the reply would be too long for the client, already has an address, is malformed, or is a DHCPNAK.
    /// It is unchanged then, and can still be sent.
    pub fn answer(&self, reply: &mut Vec<u8>, address: AddressRef<'_>) -> Result<Answer, ReplyError> {
        if !self.is_requested {
            return Ok(Answer::NotRequested);
        }
        reply::add(reply, address, self.max_reply_len)?;
        Ok(Answer::Added)
    }
}

impl<'a> TryFrom<&'a [u8]> for Request<'a> {
    type Error = FrameError;

    fn try_from(message: &'a [u8]) -> Result<Self, FrameError> {
        Self::parse(message)
    }
}

/// Whether a whole request asks for the option, wherever its parameter request list lies. [`Request`] says more.
///
/// # Errors
/// If the message or any option in it is malformed.
pub fn is_requested(request: &[u8]) -> Result<bool, FrameError> {
    Ok(ClientOptions::of(request)?.asks_for_address)
}
