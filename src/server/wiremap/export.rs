//! A wiremap as server configuration with the same precedence.
//!
//! Identifiers are written as hex or octal escapes throughout, so none can break out of its quoting.

use std::collections::HashMap;
use std::fmt::{self, Write};

use super::ledger::Ledger;
use super::selectors::Rank;
use super::{Problem, Row, Selectors, Wiremap, WiremapError};
use crate::quote::Joined;
use crate::server::Server;
use crate::text::hex::Hex;

/// What keeps a phone that has moved from getting its old room. docs/wiremap.md has the reasons.
const DHCPD_PREAMBLE: &str = include_str!("dhcpd-preamble.conf");

/// With `stash-agent-options`, Kea copies option 82 from the lease into a renewal, and marks it with this class.
/// The copy outlasts a move to a port that has no option 82, so it may name an old room.
const KEA_STASHED: &str = "STASH_AGENT_OPTIONS";

const KEA4_SELECTORS: [&str; 3] = ["pkt4.mac", "relay4[1].hex", "relay4[2].hex"];

/// Relay -1 is the one nearest the client. The MAC is that of its option 79, or else of a DUID of type 1 or 3.
const KEA6_SELECTORS: [&str; 3] = [
    "ifelse(relay6[-1].option[79].exists, substring(relay6[-1].option[79].hex, 2, all), \
     ifelse(substring(option[1].hex, 0, 2) == 0x0001, substring(option[1].hex, 8, all), \
     ifelse(substring(option[1].hex, 0, 2) == 0x0003, substring(option[1].hex, 4, all), '')))",
    "relay6[-1].option[18].hex",
    "substring(relay6[-1].option[37].hex, 4, all)",
];

/// A wiremap as a server's configuration. It displays a row at a time, so that none has to be kept.
#[derive(Debug, Clone, Copy)]
pub struct Export<'a> {
    wiremap: &'a Wiremap,
    server: Server,
}

impl Wiremap {
    /// The configuration for [`Server::Kea4`] or [`Server::Kea6`] (the `client-classes` array),
    /// [`Server::Dhcpd4`] or [`Server::Dnsmasq4`].
    ///
    /// # Errors
    /// For any other server, or with the rows that are too long for this one.
    pub fn export(&self, server: Server) -> Result<Export<'_>, WiremapError> {
        if !matches!(server, Server::Kea4 | Server::Kea6 | Server::Dhcpd4 | Server::Dnsmasq4) {
            return Err(WiremapError::of_file(format_args!(
                "a wiremap cannot be written as configuration for {server}"
            )));
        }
        let mut ledger = Ledger::default();
        for row in self.rows() {
            if let Err(error) = server.ensure_fits(row.address) {
                ledger.error(|| Problem::new(row.number, None, error));
            }
        }
        ledger.close().map(|_| Export { wiremap: self, server })
    }

    /// The same as one string.
    ///
    /// # Errors
    /// As [`export`](Self::export).
    pub fn configuration(&self, server: Server) -> Result<String, WiremapError> {
        Ok(self.export(server)?.to_string())
    }
}

impl<'a> Export<'a> {
    /// What this server cannot do with a wiremap, for people.
    pub fn limitation(self) -> Option<String> {
        let needs_ports = self.wiremap.rows().any(|row| row.selectors.names_a_port());
        let who = match self.server {
            Server::Kea4 => "Kea's classes do",
            Server::Dnsmasq4 => "dnsmasq does",
            _ => return None,
        };
        needs_ports.then(|| {
            format!("{who} not remember a lease's port, so a renewal that has no option 82 gets no address; dhcpd and the Kea hook do")
        })
    }

    /// The rows of each rank in turn, each with its option in the server's syntax.
    fn rules(self, ranks: impl Iterator<Item = &'a Rank>) -> impl Iterator<Item = (Row<'a>, String)> {
        let rows =
            ranks.flat_map(move |&rank| self.wiremap.rows().filter(move |row| row.selectors.rank() == rank));
        rows.map(move |row| (row, self.server.line(row.address)))
    }

    /// Kea takes an option from the first class that has it.
    fn kea(self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_dhcpv4 = self.server == Server::Kea4;
        let mut separator = "";
        out.write_char('[')?;
        // A test can name only a class that is defined before it.
        if is_dhcpv4 && self.wiremap.rows().any(|row| row.selectors.names_a_port()) {
            write!(out, "\n  {{\"name\": \"{KEA_STASHED}\"}}")?;
            separator = ",";
        }
        for (row, option) in self.rules(self.wiremap.ranks().iter()) {
            let names = if is_dhcpv4 { KEA4_SELECTORS } else { KEA6_SELECTORS };
            let mut conditions: Vec<_> = tests(&row.selectors, names)
                .map(|(name, value)| format!("{name} == 0x{}", Hex::new(value)))
                .collect();
            if is_dhcpv4 && row.selectors.names_a_port() {
                conditions.push(format!("not member('{KEA_STASHED}')"));
            }
            write!(
                out,
                "{separator}\n  {{\"name\": \"civic-row-{}\", \"test\": \"{}\", \"option-data\": [{option}]}}",
                row.number,
                conditions.join(" and ")
            )?;
            separator = ",";
        }
        writeln!(out, "\n]")
    }

    /// dhcpd runs every statement and keeps the last value. A chain of `elsif` would recurse once per row.
    fn dhcpd(self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(DHCPD_PREAMBLE)?;
        for (row, option) in self.rules(self.wiremap.ranks().iter().rev()) {
            let tests = tests(
                &row.selectors,
                ["substring(hardware, 1, 16)", "option agent.circuit-id", "option agent.remote-id"],
            );
            let test = Joined(tests.map(|(name, value)| format!("{name} = \"{}\"", Octal(value))), " and ");
            let guard = if row.selectors.names_a_port() { " and civic-port = \"known\"" } else { "" };
            writeln!(out, "if {test}{guard} {{ {option} }} # row {}", row.number)?;
        }
        Ok(())
    }

    /// dnsmasq sets a tag for each selector and for each rank that matched; a row yields to higher ranks.
    fn dnsmasq(self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut tags, ranks) = (HashMap::new(), self.wiremap.ranks());
        for row in self.wiremap.rows() {
            let mut conditions = String::new();
            for selector in row.selectors.each() {
                let Some((kind, value)) = tests(&selector, ["mac", "circuitid", "remoteid"]).next() else {
                    continue;
                };
                let next = tags.len();
                let tag = *tags.entry(selector).or_insert(next);
                if tag == next {
                    // With no colon in it, dnsmasq would take a single octet as text.
                    let colon = if value.len() == 1 { ":" } else { "" };
                    writeln!(
                        out,
                        "dhcp-{kind}=set:civic-{tag},{}{colon}",
                        Hex::new(value).separated_by(':')
                    )?;
                }
                write!(conditions, "tag:civic-{tag},")?;
            }
            let rank = row.selectors.rank();
            if ranks.last() != Some(&rank) {
                writeln!(out, "tag-if=set:civic-rank-{},{}", rank.0, conditions.trim_end_matches(','))?;
            }
            ranks
                .iter()
                .take_while(|&&other| other > rank)
                .try_for_each(|higher| write!(conditions, "tag:!civic-rank-{},", higher.0))?;
            writeln!(out, "{}", self.server.line(row.address).replacen('=', &format!("={conditions}"), 1))?;
        }
        Ok(())
    }
}

impl fmt::Display for Export<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.server {
            Server::Kea4 | Server::Kea6 => self.kea(f),
            Server::Dhcpd4 => self.dhcpd(f),
            _ => self.dnsmasq(f),
        }
    }
}

/// Each selector that is present, under the server's name for it.
fn tests<'a>(
    selectors: &'a Selectors<'a>,
    names: [&'static str; 3],
) -> impl Iterator<Item = (&'static str, &'a [u8])> + Clone {
    let values = [selectors.mac.as_ref().map(<[u8; 6]>::as_slice), selectors.circuit_id, selectors.remote_id];
    names.into_iter().zip(values).filter_map(|(name, value)| Some((name, value?)))
}

struct Octal<'a>(&'a [u8]);

impl fmt::Display for Octal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_safe = |octet: u8| octet.is_ascii_alphanumeric() || b"-_./:".contains(&octet);
        self.0.iter().try_for_each(|&octet| {
            if is_safe(octet) { f.write_char(octet.into()) } else { write!(f, "\\{octet:03o}") }
        })
    }
}
