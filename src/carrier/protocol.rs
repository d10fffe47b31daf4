//! The protocols that carry an address, and their names.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use crate::quote::{Joined, Quoted};

/// A protocol that carries civic addresses. It displays as its [name](Self::name), and is parsed from it.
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
    /// Every carrier.
    pub const ALL: &[Self] = &[Self::Dhcpv4, Self::Dhcpv6, Self::Lldp, Self::Radius, Self::Wifi];

    /// The carriers whose option or TLV holds a whole payload, and nothing else that a writer must know.
    #[doc(hidden)] // For the command and the Python package alone.
    pub const PLAIN: &[Self] = &[Self::Dhcpv4, Self::Dhcpv6, Self::Lldp];

    /// The carrier of this name, if it is one of `choices`.
    ///
    /// # Errors
    /// If it is none of them.
    #[doc(hidden)] // For the Python package alone.
    pub fn among(choices: &[Self], name: &str) -> Result<Self, UnknownName> {
        choose(name, choices, Self::name)
    }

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

impl FromStr for Carrier {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        Self::among(Self::ALL, name)
    }
}

/// Text that names no carrier, framing or server. It displays with the names that would do.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnknownName {
    given: String,
    names: Vec<&'static str>,
}

/// The one of `choices` whose name is `given`.
pub(crate) fn choose<T: Copy>(
    given: &str,
    choices: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, UnknownName> {
    let choices = choices.iter().copied();
    let chosen = choices.clone().find(|&choice| name(choice) == given);
    chosen.ok_or_else(|| UnknownName { given: given.into(), names: choices.map(name).collect() })
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is none of {}", Quoted(&self.given), Joined(&self.names, ", "))
    }
}

impl core::error::Error for UnknownName {}
