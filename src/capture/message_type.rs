use std::fmt;

use crate::carrier::Carrier;
use crate::carrier::code::{message_v4 as v4, message_v6 as v6, op};

/// The categories of 802.11's Action frames.
pub(super) mod category {
    pub(crate) const PUBLIC: u8 = 4;
    pub(crate) const RADIO_MEASUREMENT: u8 = 5;
    /// The same actions as `PUBLIC`, once they have been decrypted.
    pub(crate) const PROTECTED_DUAL: u8 = 9;
    pub(crate) const NETWORK_MANAGEMENT: u8 = 10;
}

/// The actions that can have a location: two of radio measurement, three of network management, and three public ones.
pub(super) mod action {
    pub(crate) const MEASUREMENT_REPORT: u8 = 1;
    pub(crate) const NEIGHBOR_REPORT: u8 = 5;
    pub(crate) const TRANSITION_QUERY: u8 = 6;
    pub(crate) const TRANSITION_REQUEST: u8 = 7;
    pub(crate) const TRANSITION_RESPONSE: u8 = 8;
    pub(crate) const GAS_RESPONSE: u8 = 0x0b;
    pub(crate) const GAS_COMEBACK_RESPONSE: u8 = 0x0d;
    pub(crate) const FINE_TIMING_MEASUREMENT: u8 = 0x21;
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
        self.asks_for_options()
            || matches!(
                self,
                Self::Bootp(op::REQUEST)
                    | Self::Dhcpv4(v4::DECLINE | v4::RELEASE)
                    | Self::Dhcpv6(v6::CONFIRM | v6::RELEASE | v6::DECLINE)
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
        matches!(self, Self::Dhcpv4(v4::DISCOVER | v4::OFFER) | Self::Dhcpv6(v6::SOLICIT | v6::ADVERTISE))
    }

    /// Whether a server answers this type with configuration.
    pub(super) const fn asks_for_options(self) -> bool {
        matches!(
            self,
            Self::Dhcpv4(v4::DISCOVER | v4::REQUEST | v4::INFORM)
                | Self::Dhcpv6(v6::SOLICIT | v6::REQUEST | v6::RENEW | v6::REBIND | v6::INFORMATION_REQUEST)
        )
    }

    pub(super) const fn gives_options(self) -> bool {
        matches!(self, Self::Dhcpv4(v4::OFFER | v4::ACK) | Self::Dhcpv6(v6::ADVERTISE | v6::REPLY))
    }

    const fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Bootp(op::REQUEST) => "bootrequest",
            Self::Bootp(op::REPLY) => "bootreply",
            Self::Dhcpv4(v4::DISCOVER) => "discover",
            Self::Dhcpv4(v4::OFFER) => "offer",
            Self::Dhcpv4(v4::ACK) => "ack",
            Self::Dhcpv4(v4::NAK) => "nak",
            Self::Dhcpv4(v4::INFORM) => "inform",
            Self::Dhcpv4(v4::FORCE_RENEW) => "forcerenew",
            Self::Dhcpv4(v4::REQUEST) | Self::Dhcpv6(v6::REQUEST) => "request",
            Self::Dhcpv4(v4::DECLINE) | Self::Dhcpv6(v6::DECLINE) => "decline",
            Self::Dhcpv4(v4::RELEASE) | Self::Dhcpv6(v6::RELEASE) => "release",
            Self::Dhcpv6(v6::SOLICIT) => "solicit",
            Self::Dhcpv6(v6::ADVERTISE) => "advertise",
            Self::Dhcpv6(v6::CONFIRM) => "confirm",
            Self::Dhcpv6(v6::RENEW) => "renew",
            Self::Dhcpv6(v6::REBIND) => "rebind",
            Self::Dhcpv6(v6::REPLY) => "reply",
            Self::Dhcpv6(v6::RECONFIGURE) => "reconfigure",
            Self::Dhcpv6(v6::INFORMATION_REQUEST) => "information-request",
            Self::Dhcpv6(v6::RELAY_FORWARD) => "relay-forw",
            Self::Dhcpv6(v6::RELAY_REPLY) => "relay-repl",
            Self::Lldpdu => "lldpdu",
            Self::Radius(1) => "access-request",
            Self::Radius(2) => "access-accept",
            Self::Radius(3) => "access-reject",
            Self::Radius(4) => "accounting-request",
            Self::Radius(5) => "accounting-response",
            Self::Radius(11) => "access-challenge",
            Self::Radius(43) => "coa-request",
            Self::Action(category::RADIO_MEASUREMENT, action::MEASUREMENT_REPORT) => "measurement-report",
            Self::Action(category::RADIO_MEASUREMENT, action::NEIGHBOR_REPORT) => "neighbor-report",
            Self::Action(category::NETWORK_MANAGEMENT, action::TRANSITION_QUERY) => "bss-transition-query",
            Self::Action(category::NETWORK_MANAGEMENT, action::TRANSITION_REQUEST) => {
                "bss-transition-request"
            }
            Self::Action(category::NETWORK_MANAGEMENT, action::TRANSITION_RESPONSE) => {
                "bss-transition-response"
            }
            Self::Action(category::PUBLIC, action::GAS_RESPONSE | action::GAS_COMEBACK_RESPONSE) => {
                "gas-response"
            }
            Self::Action(category::PUBLIC, action::FINE_TIMING_MEASUREMENT) => "fine-timing-measurement",
            _ => return None,
        })
    }
}

impl fmt::Display for MessageType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.name(), self) {
            (None, Self::Action(category, action)) => write!(f, "action-{category}-{action}"),
            (
                None,
                Self::Bootp(number) | Self::Dhcpv4(number) | Self::Dhcpv6(number) | Self::Radius(number),
            ) => {
                write!(f, "type-{number}")
            }
            (name, _) => f.pad(name.unwrap_or_default()),
        }
    }
}
