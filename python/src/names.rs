//! The words for carriers, framings and servers, which are the command's.

use dhcp_civic::carrier::{Carrier, Framing};
use dhcp_civic::server::Server;

use crate::diagnostics::Refusal;

/// The carriers whose options can be found and written.
#[derive(Clone, Copy)]
pub enum Framed {
    Dhcpv4,
    Dhcpv6,
    Lldp,
}

impl Framed {
    pub fn named(name: &str) -> Result<Self, Refusal> {
        choose(name, [("dhcpv4", Self::Dhcpv4), ("dhcpv6", Self::Dhcpv6), ("lldp", Self::Lldp)])
    }

    pub const fn carrier(self) -> Carrier {
        match self {
            Self::Dhcpv4 => Carrier::Dhcpv4,
            Self::Dhcpv6 => Carrier::Dhcpv6,
            Self::Lldp => Carrier::Lldp,
        }
    }
}

const CARRIERS: [Carrier; 5] =
    [Carrier::Dhcpv4, Carrier::Dhcpv6, Carrier::Lldp, Carrier::Radius, Carrier::Wifi];

pub fn carrier(name: &str) -> Result<Carrier, Refusal> {
    choose(name, CARRIERS.map(|carrier| (carrier.name(), carrier)))
}

pub fn framing(name: &str) -> Result<Framing, Refusal> {
    let framed = CARRIERS.map(|carrier| (carrier.name(), Framing::Framed(carrier)));
    choose(name, [("payload", Framing::Bare)].into_iter().chain(framed).chain([("anqp", Framing::Anqp)]))
}

pub fn server(name: &str) -> Result<Server, Refusal> {
    choose(
        name,
        [
            ("kea4", Server::Kea4),
            ("kea6", Server::Kea6),
            ("dhcpd4", Server::Dhcpd4),
            ("dnsmasq4", Server::Dnsmasq4),
        ],
    )
}

fn choose<T>(name: &str, choices: impl IntoIterator<Item = (&'static str, T)>) -> Result<T, Refusal> {
    let mut others = Vec::new();
    for (own, choice) in choices {
        if own == name {
            return Ok(choice);
        }
        others.push(own);
    }
    Err(Refusal::new(format_args!("{name:?} is none of {}", others.join(", "))))
}
