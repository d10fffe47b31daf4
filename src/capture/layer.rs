//! What taking one header off a frame can lead to.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::IpAddr;

use etherparse::{EtherType, IpFragOffset, IpNumber};

use super::Source;

/// Octets, and what they start with.
#[derive(Clone, Copy)]
pub(super) enum Layer<'a> {
    Ethernet(&'a [u8]),
    Ether(EtherType, &'a [u8]),
    Ip(&'a [u8]),
    Transport(IpNumber, &'a [u8]),
    /// An 802.11 frame, and whether its header is padded to four octets.
    Wifi(&'a [u8], bool),
}

impl<'a> Layer<'a> {
    pub(super) const fn octets(self) -> &'a [u8] {
        let (Self::Ethernet(octets)
        | Self::Ether(_, octets)
        | Self::Ip(octets)
        | Self::Transport(_, octets)
        | Self::Wifi(octets, _)) = self;
        octets
    }
}

pub(super) enum Step<'a> {
    Into(Layer<'a>),
    Fragment(Fragment<'a>),
    /// A message that can have an address, or `None` if it is not all there.
    Message(Protocol, Option<&'a [u8]>),
    /// A header that is not understood, with what follows it.
    Unknown(Wrapper, &'a [u8]),
    UnsupportedLink,
    Encrypted,
    /// Something that has no address in it.
    Nothing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Protocol {
    Dhcpv4,
    Dhcpv6,
    Lldp,
    Radius,
    /// The body of an 802.11 Action frame, and whether an access point sent it.
    Action(bool),
}

#[derive(Clone, Copy)]
pub(super) struct Fragment<'a> {
    pub identification: u32,
    pub offset: IpFragOffset,
    pub has_more: bool,
    /// What the whole starts with.
    pub protocol: IpNumber,
    pub payload: &'a [u8],
}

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
    /// An 802.11 aggregate, fragment or mesh header.
    Wifi,
    /// More headers than the scanner follows.
    Depth,
}

impl fmt::Display for Wrapper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EtherType(number) => write!(f, "ether type {number:#06x}"),
            Self::IpProtocol(number) => write!(f, "IP protocol {number}"),
            Self::UdpPort(number) => write!(f, "UDP port {number}"),
            Self::Wifi => f.write_str("an 802.11 aggregate, fragment or mesh header"),
            Self::Depth => f.write_str("tunnels that are nested too deep"),
        }
    }
}

/// What the headers so far say of where a message is.
#[derive(Default)]
pub(super) struct Path {
    /// The innermost sender.
    pub source: Option<Source>,
    pub destination: Option<IpAddr>,
    /// Whether the innermost IP packet is shorter than its header says.
    pub is_short: bool,
    /// A hash of the tunnels around it, the same in both directions.
    pub tunnel: u64,
    /// The innermost VLAN or MPLS label, which may differ with the direction.
    pub lane: u32,
    /// How many tunnels there are around it.
    pub depth: usize,
}

impl Path {
    /// Enters a tunnel that is known by a network-wide number, whichever ends it has.
    pub(super) fn enter(&mut self, identity: impl Hash) {
        let mut hasher = DefaultHasher::new();
        (self.tunnel, identity).hash(&mut hasher);
        (self.tunnel, self.lane, self.depth) = (hasher.finish(), 0, self.depth + 1);
    }

    /// Enters a tunnel between the ends of the last IP packet.
    pub(super) fn enter_between_ends(&mut self, identity: impl Hash) {
        let ends = (self.source, self.destination.map(Source::Ip));
        self.enter((ends.0.min(ends.1), ends.0.max(ends.1), identity));
    }
}
