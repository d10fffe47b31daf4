//! The `--from` and `--carrier` options.

use clap::ValueEnum;
use dhcp_civic::carrier::{Carrier, Framing};

/// What surrounds the payload in the input.
#[derive(Clone, Copy, Default, ValueEnum)]
pub enum FramingArg {
    /// Tell from the first octets
    #[default]
    Auto,
    /// Nothing
    Payload,
    /// Option 99, in any number of fragments, or a whole message
    Dhcpv4,
    /// Option 36, or a whole message
    Dhcpv6,
    /// The location TLV, or a whole LLDPDU
    Lldp,
    /// Attributes 127 and 128, or a whole RADIUS packet
    Radius,
    /// An 802.11 location civic report, in either dialect
    Wifi,
    /// ANQP element 266
    Anqp,
}

impl FramingArg {
    pub const fn framing(self) -> Option<Framing> {
        match self {
            Self::Auto => None,
            Self::Payload => Some(Framing::Bare),
            Self::Dhcpv4 => Some(Framing::Framed(Carrier::Dhcpv4)),
            Self::Dhcpv6 => Some(Framing::Framed(Carrier::Dhcpv6)),
            Self::Lldp => Some(Framing::Framed(Carrier::Lldp)),
            Self::Radius => Some(Framing::Framed(Carrier::Radius)),
            Self::Wifi => Some(Framing::Framed(Carrier::Wifi)),
            Self::Anqp => Some(Framing::Anqp),
        }
    }
}

/// A carrier whose frames can be written.
#[derive(Clone, Copy, ValueEnum)]
pub enum CarrierArg {
    Dhcpv4,
    Dhcpv6,
    Lldp,
}

impl CarrierArg {
    pub const fn carrier(self) -> Carrier {
        match self {
            Self::Dhcpv4 => Carrier::Dhcpv4,
            Self::Dhcpv6 => Carrier::Dhcpv6,
            Self::Lldp => Carrier::Lldp,
        }
    }
}
