//! The ways in which an exchange can differ from one request and a bare reply.

use std::fmt;

/// An address that no decoder should come up with.
pub(super) const DECOY: &[u8] = b"\x02DE\x1c\x05decoy";

/// Something that a network, a server or a switch does. A case may have several.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Habit {
    Vlan,
    /// IEEE 802.1ad's tag, around a VLAN's.
    TwoVlans,
    /// In IPv6, a header with destination options.
    IpOptions,
    Broadcast,
    /// Octets after the packet, as a tap or a check sequence leaves them.
    Trailer,
    /// The client starts a lease, and the exchange ends with the offer.
    Offer,
    /// It goes on to the ACK, with the same address.
    WholeLease,
    Relayed,
    /// The client's request has [`DECOY`] as its own address.
    ClientSends,
    /// [`DECOY`] stands after the End option or TLV.
    AfterEnd,
    Neighbour(Side, Neighbour),
    /// The option is in fragments of this length.
    Split(u8),
    /// The option goes on in the fields that this value of option 52 names.
    Overload(u8),
    /// The message ends one octet before the option does.
    CutOff,
}

/// Where another option stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Before,
    /// After the first fragment.
    Between,
    After,
}

/// Another option or TLV.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Neighbour {
    pub name: &'static str,
    /// With its code and its length.
    pub octets: Vec<u8>,
}

impl Habit {
    /// Whether it belongs to the family `traffic`, and not to the framing that every client has to read.
    pub(super) const fn is_traffic(&self) -> bool {
        !matches!(self, Self::Split(_) | Self::Overload(_) | Self::CutOff)
    }
}

/// The other options on one side.
pub(super) fn neighbours(habits: &[Habit], side: Side) -> Vec<u8> {
    let mut octets = Vec::new();
    for habit in habits {
        match habit {
            Habit::Neighbour(own, neighbour) if *own == side => octets.extend(&neighbour.octets),
            _ => {}
        }
    }
    octets
}

/// As in the ID of a case.
impl fmt::Display for Habit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Vlan => "vlan-tag",
            Self::TwoVlans => "two-vlan-tags",
            Self::IpOptions => "ip-options",
            Self::Broadcast => "broadcast",
            Self::Trailer => "trailer",
            Self::Offer => "offer",
            Self::WholeLease => "offer-and-then-ack",
            Self::Relayed => "relayed",
            Self::ClientSends => "client-sends-its-own",
            Self::AfterEnd => "octets-after-end",
            Self::CutOff => "cut-off",
            Self::Neighbour(Side::Before, other) => return write!(f, "after-{}", other.name),
            Self::Neighbour(Side::Between, other) => return write!(f, "around-{}", other.name),
            Self::Neighbour(Side::After, other) => return write!(f, "before-{}", other.name),
            Self::Split(len) => return write!(f, "fragments-of-{len}"),
            Self::Overload(fields) => return write!(f, "overload-{fields}"),
        })
    }
}
