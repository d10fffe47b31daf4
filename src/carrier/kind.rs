use core::fmt;

/// A protocol that carries civic addresses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Carrier {
    /// DHCPv4 option 99.
    Dhcpv4,
    /// DHCPv6 option 36.
    Dhcpv6,
    /// The LLDP-MED location TLV.
    Lldp,
    /// RADIUS attributes 127 and 128.
    Radius,
    /// IEEE 802.11's location civic report, or ANQP element 266.
    Wifi,
}

impl Carrier {
    /// `dhcpv4`, `dhcpv6`, `lldp`, `radius` or `wifi`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Dhcpv4 => "dhcpv4",
            Self::Dhcpv6 => "dhcpv6",
            Self::Lldp => "lldp",
            Self::Radius => "radius",
            Self::Wifi => "wifi",
        }
    }

    /// Whether it carries a whole payload, and not just a [`Body`](super::Body).
    pub(crate) const fn has_what(self) -> bool {
        !matches!(self, Self::Radius | Self::Wifi)
    }
}

impl fmt::Display for Carrier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
