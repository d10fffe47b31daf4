//! A wiremap as Kea's client classes.

use std::fmt;

use super::name::Name;
use crate::server::Server;
use crate::text::hex::Hex;
use crate::text::selector::Selector;
use crate::wiremap::{Selectors, Wiremap};

/// With `stash-agent-options`, Kea copies option 82 from the lease into a renewal, and marks it with this class.
/// The copy outlasts a move to a port that has no option 82, so it may name an old room.
const STASHED: &str = "STASH_AGENT_OPTIONS";

/// The MAC in option 79 from the relay nearest the client, or else that in a DUID of type 1 or 3.
const MAC_IN_DHCPV6: &str = "ifelse(relay6[-1].option[79].exists, substring(relay6[-1].option[79].hex, 2, all), \
    ifelse(substring(option[1].hex, 0, 2) == 0x0001, substring(option[1].hex, 8, all), \
    ifelse(substring(option[1].hex, 0, 2) == 0x0003, substring(option[1].hex, 4, all), '')))";

/// Kea takes an option from the first class that has it, so the highest rank comes first.
pub(super) fn write(out: &mut fmt::Formatter<'_>, wiremap: &Wiremap, server: Server) -> fmt::Result {
    let mut separator = "";
    write!(out, "[")?;
    // A test can name only a class that is defined before it.
    if server == Server::Kea4 && wiremap.names_ports() {
        write!(out, "\n  {{\"name\": \"{STASHED}\"}}")?;
        separator = ",";
    }
    for &rank in wiremap.ranks() {
        for row in wiremap.rows_of(rank) {
            let name = Name::of(&row.selectors);
            let test = test(&row.selectors, server);
            let option = server.line(row.address);
            write!(
                out,
                "{separator}\n  {{\"name\": \"{name}\", \"test\": \"{test}\", \"option-data\": [{option}]}}"
            )?;
            separator = ",";
        }
    }
    writeln!(out, "\n]")
}

fn test(selectors: &Selectors<'_>, server: Server) -> String {
    let mut conditions = Vec::new();
    for (selector, value) in selectors.present() {
        conditions.push(format!("{} == 0x{}", expression(selector, server), Hex::new(value)));
    }
    if server == Server::Kea4 && selectors.names_a_port() {
        conditions.push(format!("not member('{STASHED}')"));
    }
    conditions.join(" and ")
}

/// In DHCPv6, relay -1 is the one nearest the client.
const fn expression(selector: Selector, server: Server) -> &'static str {
    match (server, selector) {
        (Server::Kea4, Selector::Mac) => "pkt4.mac",
        (Server::Kea4, Selector::CircuitId) => "relay4[1].hex",
        (Server::Kea4, Selector::RemoteId) => "relay4[2].hex",
        (_, Selector::Mac) => MAC_IN_DHCPV6,
        (_, Selector::CircuitId) => "relay6[-1].option[18].hex",
        (_, Selector::RemoteId) => "substring(relay6[-1].option[37].hex, 4, all)",
    }
}
