//! The address on [dhcproto](https://docs.rs/dhcproto)'s messages, for servers and plugins.
//!
//! Needs the feature `dhcproto`.
//!
//! For another version of dhcproto, [`dhcpv4::Request`] and [`dhcpv6::Request`] do the same on octets.
//!
//! # Read DHCPv4 from the raw message
//!
//! dhcproto's decoder joins only fragments that are adjacent, ignores `file` and `sname`, and stops
//! without an error at an option that it cannot read. What is left can be a well-formed but shorter
//! address. Overload still shows in the decoded message, and [`CivicOption::civic_address`] refuses
//! it; the other two leave no trace. Wherever the octets are at hand, use [`dhcpv4::find`].
//!
//! A request loses its request list in the same way, behind a host name in Latin-1, say. So answer it
//! from its octets too, with [`answer_raw_v4`] and [`answer_raw_v6`].
//!
//! # Answer a request
//!
//! ```
//! use dhcp_civic::AddressRef;
//! use dhcp_civic::carrier::dhcproto::{Answer, CivicOption, answer_raw_v4};
//! use dhcproto::Encodable;
//! use dhcproto::v4::{DhcpOption, Message};
//!
//! let address = AddressRef::parse(b"\x02DE\x03\x06Berlin")?;
//! let (mut request, mut reply) = (Message::default(), Message::default());
//! assert_eq!(answer_raw_v4(&request.to_vec()?, &mut reply, address)?, Answer::NotRequested);
//!
//! request.opts_mut().insert(DhcpOption::ParameterRequestList(vec![99.into()]));
//! assert_eq!(answer_raw_v4(&request.to_vec()?, &mut reply, address)?, Answer::Added);
//! assert_eq!(reply.civic_address()?, Some(address));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use dhcproto::error::EncodeError;
use dhcproto::{Encodable, v4, v6};

pub use super::Answer;
use super::{FrameError, dhcpv4, dhcpv6};
use crate::wire::{AddressRef, ParseError};

/// The civic address of a dhcproto message or option set, of either version.
pub trait CivicOption: sealed::Sealed {
    /// The address, if the option is present. See the [module](self) before trusting this on a
    /// DHCPv4 message that dhcproto decoded.
    ///
    /// # Errors
    /// If the payload is malformed, the DHCPv4 message is overloaded, or the DHCPv6 message has the
    /// option twice.
    fn civic_address(&self) -> Result<Option<AddressRef<'_>>, ReadError>;

    /// Sets the address in place of any other. dhcproto splits a long one when it encodes.
    fn set_civic_address(&mut self, address: AddressRef<'_>);

    /// Removes the address, if there is one.
    fn remove_civic_address(&mut self);

    /// Whether the parameter request list, or the option request option, asks for the address. dhcproto
    /// may have lost that list, which [`dhcpv4::is_requested`] and [`dhcpv6::is_requested`] find in the octets.
    fn requests_civic_address(&self) -> bool;
}

mod sealed {
    pub trait Sealed {}
}

/// Why a decoded message gives no address.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The message has option 52, so dhcproto may have missed all or part of the address.
    #[error(
        "the message keeps options in `file` or `sname`, which dhcproto ignores; read the raw message with `dhcpv4::find`"
    )]
    Overloaded,
    /// The DHCPv6 message has more than one address.
    #[error("the message has more than one civic address option")]
    Repeated,
    /// The payload is malformed.
    #[error(transparent)]
    Payload(#[from] ParseError),
}

/// Why a client that asked gets no address. The reply is left without one and can still be sent.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AnswerError {
    /// With the address, the reply would exceed what the client takes.
    #[error("with the civic address the reply needs {needed} octets, but the client takes {limit}")]
    DoesNotFit {
        /// The size of the DHCP message with the address.
        needed: usize,
        /// The largest DHCP message that the client takes, without IP and UDP headers.
        limit: usize,
    },
    /// The reply is a DHCPNAK, or another message in which a server gives no options.
    #[error("the message is not a reply that gives options")]
    WrongType,
    /// dhcproto cannot encode the reply, so its size is unknown.
    #[error("the reply cannot be encoded: {0}")]
    Encode(#[from] EncodeError),
    /// The raw request is malformed, so it is unknown whether the client asked.
    #[error("the request is malformed: {0}")]
    Request(#[from] FrameError),
}

/// Adds the address to a DHCPv4 reply if the request, as it came from the socket, asks for it. Call this
/// after the reply has all its other options.
///
/// # Errors
/// If the request is malformed, or as [`answer_v4`].
pub fn answer_raw_v4(
    request: &[u8],
    reply: &mut v4::Message,
    address: AddressRef<'_>,
) -> Result<Answer, AnswerError> {
    reply.remove_civic_address();
    let client_options = dhcpv4::ClientOptions::of(request)?;
    answer(client_options.asks_for_address, reply, address, client_options.max_reply_len())
}

/// Adds the address to a DHCPv6 reply if the request, as it came from the socket, asks for it. The request may be
/// behind relays; the reply is the innermost message.
///
/// # Errors
/// If the request is malformed, or as [`answer_v6`].
pub fn answer_raw_v6(
    request: &[u8],
    reply: &mut v6::Message,
    address: AddressRef<'_>,
) -> Result<Answer, AnswerError> {
    reply.remove_civic_address();
    answer(dhcpv6::is_requested(request)?, reply, address, dhcpv6::MAX_MESSAGE_LEN)
}

/// Adds the address to a DHCPv4 reply if the client asked for it. Call this after the reply has all
/// its other options.
///
/// dhcproto may have lost the request list without a word, so prefer [`answer_raw_v4`].
///
/// # Errors
/// If the reply would exceed the client's maximum message size (option 57, or 576 without one).
/// Some clients take no lease at all from such a reply. Or if the reply is a DHCPNAK.
pub fn answer_v4(
    request: &v4::Message,
    reply: &mut v4::Message,
    address: AddressRef<'_>,
) -> Result<Answer, AnswerError> {
    let size = match request.opts().get(v4::OptionCode::MaxMessageSize) {
        Some(v4::DhcpOption::MaxMessageSize(size)) => Some(*size),
        _ => None,
    };
    answer(request.requests_civic_address(), reply, address, dhcpv4::max_reply_len(size))
}

/// Adds the address to a DHCPv6 reply if the client asked for it. Behind a relay, pass the inner
/// messages.
///
/// dhcproto may have lost the request list without a word, so prefer [`answer_raw_v6`].
///
/// # Errors
/// If the reply would no longer fit a UDP datagram, or is a Reconfigure.
pub fn answer_v6(
    request: &v6::Message,
    reply: &mut v6::Message,
    address: AddressRef<'_>,
) -> Result<Answer, AnswerError> {
    answer(request.requests_civic_address(), reply, address, dhcpv6::MAX_MESSAGE_LEN)
}

/// A message that a server is about to send.
trait Reply: CivicOption + Encodable {
    fn gives_options(&self) -> bool;
}

impl Reply for v4::Message {
    fn gives_options(&self) -> bool {
        dhcpv4::gives_options(self.opts().msg_type().map(u8::from))
    }
}

impl Reply for v6::Message {
    /// A server may set the type last. Until then its message has a client's type.
    fn gives_options(&self) -> bool {
        let message_type = self.msg_type().into();
        dhcpv6::gives_options(message_type) || !dhcpv6::is_from_server(message_type)
    }
}

/// Any address that the reply has is replaced, or else taken out.
fn answer<M: Reply>(
    is_requested: bool,
    reply: &mut M,
    address: AddressRef<'_>,
    limit: usize,
) -> Result<Answer, AnswerError> {
    reply.remove_civic_address();
    if !is_requested {
        return Ok(Answer::NotRequested);
    }
    if !reply.gives_options() {
        return Err(AnswerError::WrongType);
    }
    reply.set_civic_address(address);
    let error = match reply.to_vec() {
        Ok(encoded) if encoded.len() <= limit => return Ok(Answer::Added),
        Ok(encoded) => AnswerError::DoesNotFit { needed: encoded.len(), limit },
        Err(error) => error.into(),
    };
    reply.remove_civic_address();
    Err(error)
}

impl sealed::Sealed for v4::DhcpOptions {}

impl CivicOption for v4::DhcpOptions {
    fn civic_address(&self) -> Result<Option<AddressRef<'_>>, ReadError> {
        if self.contains(v4::OptionCode::OptionOverload) {
            return Err(ReadError::Overloaded);
        }
        match self.get(dhcpv4::OPTION.into()) {
            Some(v4::DhcpOption::Unknown(option)) => Ok(Some(AddressRef::parse(option.data())?)),
            _ => Ok(None),
        }
    }

    fn set_civic_address(&mut self, address: AddressRef<'_>) {
        let option = v4::UnknownOption::new(dhcpv4::OPTION.into(), address.as_bytes().to_vec());
        self.insert(v4::DhcpOption::Unknown(option));
    }

    fn remove_civic_address(&mut self) {
        self.remove(dhcpv4::OPTION.into());
    }

    fn requests_civic_address(&self) -> bool {
        matches!(
            self.get(v4::OptionCode::ParameterRequestList),
            Some(v4::DhcpOption::ParameterRequestList(codes)) if codes.contains(&dhcpv4::OPTION.into())
        )
    }
}

impl sealed::Sealed for v6::DhcpOptions {}

impl CivicOption for v6::DhcpOptions {
    fn civic_address(&self) -> Result<Option<AddressRef<'_>>, ReadError> {
        let mut payloads = self.iter().filter_map(v6_payload);
        match (payloads.next(), payloads.next()) {
            (_, Some(_)) => Err(ReadError::Repeated),
            (payload, None) => Ok(payload.map(AddressRef::parse).transpose()?),
        }
    }

    fn set_civic_address(&mut self, address: AddressRef<'_>) {
        self.remove_civic_address();
        let option = v6::UnknownOption::new(dhcpv6::OPTION.into(), address.as_bytes().to_vec());
        self.insert(v6::DhcpOption::Unknown(option));
    }

    fn remove_civic_address(&mut self) {
        while self.remove(dhcpv6::OPTION.into()).is_some() {}
    }

    fn requests_civic_address(&self) -> bool {
        self.iter().any(
            |option| matches!(option, v6::DhcpOption::ORO(oro) if oro.opts.contains(&dhcpv6::OPTION.into())),
        )
    }
}

fn v6_payload(option: &v6::DhcpOption) -> Option<&[u8]> {
    match option {
        v6::DhcpOption::Unknown(option) if u16::from(option.code()) == dhcpv6::OPTION => Some(option.data()),
        _ => None,
    }
}

macro_rules! through_options {
    ($($message:ty),*) => {$(
        impl sealed::Sealed for $message {}

        impl CivicOption for $message {
            fn civic_address(&self) -> Result<Option<AddressRef<'_>>, ReadError> {
                self.opts().civic_address()
            }

            fn set_civic_address(&mut self, address: AddressRef<'_>) {
                self.opts_mut().set_civic_address(address);
            }

            fn remove_civic_address(&mut self) {
                self.opts_mut().remove_civic_address();
            }

            fn requests_civic_address(&self) -> bool {
                self.opts().requests_civic_address()
            }
        }
    )*};
}

through_options!(v4::Message, v6::Message);
