use std::fmt;

use super::LinkType;

/// Something around a message that a [`Scanner`](super::Scanner) cannot take off.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Wrapper {
    /// An ether type, or the protocol type inside GRE or Geneve.
    EtherType(u16),
    /// An IP protocol.
    IpProtocol(u8),
    /// A UDP destination port.
    UdpPort(u16),
    /// An 802.11 fragment, mesh header or malformed aggregate.
    Wifi,
    /// More headers than the scanner follows.
    Depth,
    /// A variant of a link type's header.
    Link(LinkType),
}

impl fmt::Display for Wrapper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EtherType(number) => write!(f, "ether type {number:#06x}"),
            Self::IpProtocol(number) => write!(f, "IP protocol {number}"),
            Self::UdpPort(number) => write!(f, "UDP port {number}"),
            Self::Wifi => f.write_str("an 802.11 fragment, mesh header or malformed aggregate"),
            Self::Depth => f.write_str("tunnels that are nested too deep"),
            Self::Link(link) => match link.name() {
                Some(name) => write!(f, "link type {link} ({name})"),
                None => write!(f, "link type {link}"),
            },
        }
    }
}
