//! The framing around a payload: DHCPv4, DHCPv6, LLDP-MED, RADIUS and 802.11.
//!
//! A server reads a [`dhcpv4::Request`] or a [`dhcpv6::Request`], and has it add the address to the reply.
//!
//! Readers return the payload's octets, which [`AddressRef::parse`](crate::AddressRef::parse) then
//! checks, so that a malformed payload can still be shown. A reader never stops quietly at a
//! malformed option: more of the address might lie behind it.

mod answer;
pub(crate) mod body;
pub(crate) mod code;
#[cfg(feature = "dhcproto")]
pub mod dhcproto;
pub mod dhcpv4;
pub mod dhcpv6;
mod error;
mod framing;
#[cfg(any(feature = "capture", feature = "wiremap"))]
pub(crate) mod identifier;
pub mod lldp;
#[cfg(any(feature = "conform", feature = "probe"))]
pub(crate) mod message;
pub(crate) mod protocol;
pub mod radius;
pub(crate) mod tlv;
pub mod wifi;

pub use answer::{Answer, ReplyError};
pub use body::Body;
pub use error::{BodyError, FrameError};
pub use framing::Framing;
pub use protocol::{Carrier, UnknownName};
