//! Who sent a message, to whom, and through which port.

use std::borrow::Cow;
use std::fmt;
use std::net::IpAddr;

use crate::carrier::identifier::Identifier;

/// What a port is known by. It displays as a wiremap spells it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PortId<'a> {
    /// Its hardware address.
    Mac([u8; 6]),
    /// Any other octets, most often text.
    Name(&'a [u8]),
}

impl fmt::Display for PortId<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mac(mac) => write_with_colons(f, mac),
            Self::Name(name) => Identifier(name).fmt(f),
        }
    }
}

/// The sender of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Source {
    /// For DHCP and RADIUS.
    Ip(IpAddr),
    /// For LLDP and Wi-Fi.
    Mac([u8; 6]),
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ip(address) => address.fmt(f),
            Self::Mac(address) => write_with_colons(f, address),
        }
    }
}

/// A DHCPv4 client's hardware address (or, with none, its option 61), or a DHCPv6 client's DUID.
///
/// It displays as hex with colons.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Client<'a>(pub(super) Cow<'a, [u8]>);

impl Client<'_> {
    /// The identifier's octets.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// A copy that outlives the frame.
    pub(super) fn to_static(&self) -> Client<'static> {
        Client(self.0.to_vec().into())
    }
}

impl fmt::Display for Client<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_colons(f, &self.0)
    }
}

fn write_with_colons(f: &mut fmt::Formatter<'_>, octets: &[u8]) -> fmt::Result {
    f.write_str(&crate::quote::hex(octets, Some(':')))
}
