//! One address as text to paste into a server's configuration.

use std::fmt;
use std::str::FromStr;

use crate::carrier::protocol::choose;
use crate::carrier::{Carrier, UnknownName, dhcpv4, lldp};
use crate::text::hex::Hex;
use crate::wire::AddressRef;

/// A server, with the protocol that it serves. It is parsed from its [name](Self::name), and displays as prose.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Server {
    /// Kea DHCPv4.
    Kea4,
    /// Kea DHCPv6.
    Kea6,
    /// ISC dhcpd over DHCPv4.
    Dhcpd4,
    /// ISC dhcpd over DHCPv6.
    Dhcpd6,
    /// dnsmasq over DHCPv4.
    Dnsmasq4,
    /// dnsmasq over DHCPv6.
    Dnsmasq6,
    /// lldpd.
    Lldpd,
}

/// An address that a server cannot carry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the payload has {len} octets, past the limit of {} for {server}: {}", server.limit().len, server.limit().reason)]
#[non_exhaustive]
pub struct TooLong {
    /// The server.
    pub server: Server,
    /// The payload's length.
    pub len: usize,
}

impl Server {
    /// Every server.
    pub const ALL: &[Self] =
        &[Self::Kea4, Self::Kea6, Self::Dhcpd4, Self::Dhcpd6, Self::Dnsmasq4, Self::Dnsmasq6, Self::Lldpd];

    /// One word, such as `kea4` or `lldpd`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Kea4 => "kea4",
            Self::Kea6 => "kea6",
            Self::Dhcpd4 => "dhcpd4",
            Self::Dhcpd6 => "dhcpd6",
            Self::Dnsmasq4 => "dnsmasq4",
            Self::Dnsmasq6 => "dnsmasq6",
            Self::Lldpd => "lldpd",
        }
    }

    /// The text to paste: for Kea one `option-data` object, for lldpd a shell command, and for the
    /// others one line of their file.
    ///
    /// # Errors
    /// If the server cannot carry an address this long.
    pub fn configuration(self, address: AddressRef<'_>) -> Result<String, TooLong> {
        self.ensure_fits(address)?;
        Ok(self.line(address))
    }

    pub(super) const fn ensure_fits(self, address: AddressRef<'_>) -> Result<(), TooLong> {
        let len = address.as_bytes().len();
        if len > self.limit().len { Err(TooLong { server: self, len }) } else { Ok(()) }
    }

    pub(super) fn line(self, address: AddressRef<'_>) -> String {
        let (hex, len) = (Hex::new(address.as_bytes()), address.as_bytes().len());
        let colons = hex.separated_by(':');
        match self {
            Self::Kea4 | Self::Kea6 => {
                format!(r#"{{"name": "geoconf-civic", "csv-format": false, "data": "{hex}"}}"#)
            }
            Self::Dhcpd4 => format!("option geoconf-civic {colons};"),
            Self::Dhcpd6 => format!("option dhcp6.geoconf-civic {colons};"),
            Self::Dnsmasq4 => format!("dhcp-option=99,{colons}"),
            Self::Dnsmasq6 => format!("dhcp-option=option6:36,{colons}"),
            // lldpcli's own address command reorders the elements and knows only some of them.
            // Without `replace`, lldpd would go on sending an earlier address too, and that one first.
            Self::Lldpd => format!(
                "lldpcli configure lldp custom-tlv replace oui 00,12,bb subtype 3 oui-info 02,{len:02x},{}",
                hex.separated_by(',')
            ),
        }
    }

    /// What this server and its clients may do to an address that is too long to be safe over DHCPv4.
    pub fn warning(self, address: AddressRef<'_>) -> Option<String> {
        let consequence = match self {
            Self::Kea4 => {
                "Kea ignores a client's maximum message size, so from about 348 octets udhcpc gets no lease at all"
            }
            Self::Dhcpd4 => {
                "from about 275 octets dhcpd moves the rest into `file` and `sname`, where udhcpc silently loses it, and from \
                 about 461 it leaves the option out; `option dhcp-max-message-size 1500;` helps dhclient"
            }
            Self::Dnsmasq4 => {
                "dnsmasq leaves the option out of a reply that has no room, and the client gets no address"
            }
            Self::Kea6 | Self::Dhcpd6 | Self::Dnsmasq6 | Self::Lldpd => return None,
        };
        let (len, safe) = (address.as_bytes().len(), dhcpv4::SAFE_PAYLOAD_LEN);
        (len > safe).then(|| {
            format!("the payload has {len} octets, and only {safe} reach every DHCPv4 client: {consequence}")
        })
    }

    /// The protocol that it serves.
    pub const fn carrier(self) -> Carrier {
        match self {
            Self::Kea4 | Self::Dhcpd4 | Self::Dnsmasq4 => Carrier::Dhcpv4,
            Self::Kea6 | Self::Dhcpd6 | Self::Dnsmasq6 => Carrier::Dhcpv6,
            Self::Lldpd => Carrier::Lldp,
        }
    }

    /// docs/servers.md has the measurements.
    const fn limit(self) -> Limit {
        let (len, reason) = match self {
            Self::Kea4 => {
                (1_190, "the reply would not fit an Ethernet frame, and the client would get no lease")
            }
            Self::Dhcpd4 => {
                (1_380, "the option would not fit an Ethernet frame, even with `file` and `sname`")
            }
            Self::Kea6 | Self::Dhcpd6 => (65_000, "the reply would not fit a UDP datagram"),
            Self::Dnsmasq4 => (255, "it does not split options"),
            Self::Dnsmasq6 => (334, "its lines end at 1,024 characters"),
            Self::Lldpd => (lldp::MAX_PAYLOAD_LEN, "the LCI length is a single octet"),
        };
        Limit { len, reason }
    }
}

/// The longest payload, and why.
struct Limit {
    len: usize,
    reason: &'static str,
}

impl FromStr for Server {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        choose(name, Self::ALL, Self::name)
    }
}

impl fmt::Display for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Kea4 => "Kea DHCPv4",
            Self::Kea6 => "Kea DHCPv6",
            Self::Dhcpd4 => "dhcpd DHCPv4",
            Self::Dhcpd6 => "dhcpd DHCPv6",
            Self::Dnsmasq4 => "dnsmasq DHCPv4",
            Self::Dnsmasq6 => "dnsmasq DHCPv6",
            Self::Lldpd => "lldpd",
        })
    }
}
