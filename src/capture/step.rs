//! What taking one header off a frame can lead to.

use etherparse::{IpFragOffset, IpNumber};

/// What some octets start with.
#[derive(Clone, Copy)]
pub(super) enum Header {
    // Links.
    Cooked1,
    Cooked2,
    Ethernet,
    Loopback,
    Radiotap,
    Wifi {
        /// Whether the header is padded to a multiple of four octets.
        is_padded: bool,
    },

    // Tags.
    Macsec,
    Snap,
    Vlan,
    VnTag,

    // IP, of either version, and what follows it.
    Ip,
    Authentication,
    Ipv6Fragment,
    Ipv6Options,
    Udp,

    // Tunnels.
    Erspan,
    Geneve,
    Gre,
    Mpls,
    Pppoe,
    Tzsp,
    Vxlan,
}

/// What a header says is inside it.
pub(super) enum Step<'a> {
    Into(Header, &'a [u8]),
    Fragment(Fragment<'a>),
    /// A message that can have an address, or `None` if it is not all there.
    Message(Protocol, Option<&'a [u8]>),
    /// Octets that are not understood.
    Unknown(&'a [u8]),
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
    /// The body of an 802.11 Action frame.
    Action {
        is_from_access_point: bool,
    },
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
