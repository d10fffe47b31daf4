use std::borrow::Cow;
use std::fmt;
use std::net::IpAddr;
use std::time::Duration;

use jiff::{SignedDuration, Timestamp};

use crate::carrier::identifier::Identifier;
use crate::carrier::{Carrier, FrameError};
use crate::wire::{AddressRef, ParseError};

/// A civic address in a message, well-formed or not.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sighting<'a> {
    /// The number of its frame, or of the fragment that completed it.
    pub frame: u64,
    /// When that frame was captured, since the Unix epoch.
    pub time: Option<Duration>,
    /// The protocol.
    pub carrier: Carrier,
    /// The type of the message; behind a DHCPv6 relay, of the innermost.
    pub message: MessageType,
    /// Who sent the frame.
    pub source: Option<Source>,
    /// The DHCP client.
    pub client: Option<Client<'a>>,
    /// The circuit ID in DHCPv4 option 82.
    pub circuit_id: Option<Cow<'a, [u8]>>,
    /// The remote ID in DHCPv4 option 82, or in DHCPv6 option 37 after its enterprise number.
    pub remote_id: Option<Cow<'a, [u8]>>,
    /// DHCPv6 option 18, from the relay nearest the client.
    pub interface_id: Option<&'a [u8]>,
    /// The port that an LLDP frame was sent from.
    pub port_id: Option<PortId<'a>>,
    /// The access point whose address it is.
    pub bssid: Option<[u8; 6]>,
    /// The payload with its fragments joined, or why it cannot be had. RADIUS and Wi-Fi have no `what`,
    /// so there it comes from the entity, or is a network element.
    pub payload: Result<Cow<'a, [u8]>, FrameError>,
    /// Whether the message has another address for the same thing.
    pub(super) has_conflict: bool,
}

impl Sighting<'_> {
    /// The address.
    ///
    /// # Errors
    /// If its framing or its payload is malformed.
    pub fn address(&self) -> Result<AddressRef<'_>, SightingError> {
        Ok(AddressRef::parse(self.payload.as_ref().map_err(|error| *error)?)?)
    }

    /// The time as RFC 3339 writes it, in UTC.
    pub fn timestamp(&self) -> Option<impl fmt::Display + use<>> {
        Timestamp::from_duration(SignedDuration::try_from(self.time?).ok()?).ok()
    }

    /// What says which port or access point it is for, each with its name in JSON.
    pub fn identifiers(&self) -> impl Iterator<Item = (&'static str, PortId<'_>)> {
        let all = [
            ("circuit-id", self.circuit_id.as_deref().map(PortId::Name)),
            ("remote-id", self.remote_id.as_deref().map(PortId::Name)),
            ("interface-id", self.interface_id.map(PortId::Name)),
            ("port-id", self.port_id),
            ("bssid", self.bssid.map(PortId::Mac)),
        ];
        all.into_iter().filter_map(|(name, id)| Some((name, id?)))
    }
}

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

/// Why a [`Sighting`] has no address.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SightingError {
    /// The framing is malformed.
    #[error(transparent)]
    Frame(#[from] FrameError),
    /// The payload is malformed.
    #[error(transparent)]
    Payload(#[from] ParseError),
}

/// The type of a message. It displays as its name in lower case, such as `offer` or `reply`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MessageType {
    /// A BOOTP request or reply, by its `op`, with no DHCP message type.
    Bootp(u8),
    /// A DHCPv4 message, by its option 53.
    Dhcpv4(u8),
    /// A DHCPv6 message, by its `msg-type`.
    Dhcpv6(u8),
    /// An LLDP advertisement.
    Lldpdu,
    /// A RADIUS packet, by its code.
    Radius(u8),
    /// An 802.11 Action frame, by its category and action.
    Action(u8, u8),
}

impl MessageType {
    /// Whether only a client sends this type.
    pub const fn is_from_client(self) -> bool {
        matches!(
            self,
            Self::Bootp(1) | Self::Dhcpv4(1 | 3 | 4 | 7 | 8) | Self::Dhcpv6(1 | 3..=6 | 8 | 9 | 11)
        )
    }

    pub(super) const fn carrier(self) -> Carrier {
        match self {
            Self::Bootp(_) | Self::Dhcpv4(_) => Carrier::Dhcpv4,
            Self::Dhcpv6(_) => Carrier::Dhcpv6,
            Self::Lldpdu => Carrier::Lldp,
            Self::Radius(_) => Carrier::Radius,
            Self::Action(..) => Carrier::Wifi,
        }
    }

    /// Whether this belongs to the search for a server, which can share its transaction ID with what follows.
    pub(super) const fn is_discovery(self) -> bool {
        matches!(self, Self::Dhcpv4(1 | 2) | Self::Dhcpv6(1 | 2))
    }

    /// Whether a server answers this type with configuration.
    pub(super) const fn asks_for_options(self) -> bool {
        matches!(self, Self::Dhcpv4(1 | 3 | 8) | Self::Dhcpv6(1 | 3 | 5 | 6 | 11))
    }

    pub(super) const fn gives_options(self) -> bool {
        matches!(self, Self::Dhcpv4(2 | 5) | Self::Dhcpv6(2 | 7))
    }
}

impl fmt::Display for MessageType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BOOTP: &[&str] = &["bootrequest", "bootreply"];
        const DHCPV4: &[&str] =
            &["discover", "offer", "request", "decline", "ack", "nak", "release", "inform", "forcerenew"];
        const DHCPV6: &[&str] = &[
            "solicit",
            "advertise",
            "request",
            "confirm",
            "renew",
            "rebind",
            "reply",
            "release",
            "decline",
            "reconfigure",
            "information-request",
            "relay-forw",
            "relay-repl",
        ];
        const RADIUS: &[&str] = &[
            "access-request",
            "access-accept",
            "access-reject",
            "accounting-request",
            "accounting-response",
        ];
        let (names, number) = match *self {
            Self::Bootp(op) => (BOOTP, op),
            Self::Dhcpv4(number) => (DHCPV4, number),
            Self::Dhcpv6(number) => (DHCPV6, number),
            Self::Lldpdu => return f.pad("lldpdu"),
            Self::Radius(11) => return f.pad("access-challenge"),
            Self::Radius(43) => return f.pad("coa-request"),
            Self::Radius(code) => (RADIUS, code),
            Self::Action(5, 1) => return f.pad("measurement-report"),
            Self::Action(5, 5) => return f.pad("neighbor-report"),
            Self::Action(4, 0x0b | 0x0d) => return f.pad("gas-response"),
            Self::Action(4, 0x21) => return f.pad("fine-timing-measurement"),
            Self::Action(category, action) => return write!(f, "action-{category}-{action}"),
        };
        match usize::from(number).checked_sub(1).and_then(|index| names.get(index)) {
            Some(name) => f.pad(name),
            None => write!(f, "type-{number}"),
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
