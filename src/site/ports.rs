//! A capture's ports as the start of a wiremap.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt::{self, Display};

use serde::Serialize;

use crate::capture::ports::{Identifiers, Visitors};
use crate::capture::{Ports, Source};
use crate::quote::{self, Joined};
use crate::text::selector::Selector;
use crate::wiremap::{Decoded, Identifier, Mac, SEEN, inert_text, safe_text};

/// A spreadsheet's cell has a limit, and a port with more is a trunk.
const MAX_LISTED: usize = 100;

/// It displays as CSV.
#[derive(Debug)]
#[doc(hidden)] // For the command alone.
pub struct PortList<'a> {
    all: &'a Ports,
    /// Each with its number there.
    ports: Vec<(&'a Identifiers, &'a usize)>,
}

impl<'a> PortList<'a> {
    /// By switch and then by port, with a port's VLANs together.
    pub fn of(ports: &'a Ports) -> Self {
        let mut sorted = Vec::from_iter(&ports.seen);
        sorted.sort_by(|(one, _), (other, _)| in_order(one, other));
        Self { all: ports, ports: sorted }
    }

    fn with_visitors(&self) -> impl Iterator<Item = (&'a Identifiers, Visitors<'a>)> {
        self.ports.iter().map(|&(port, &number)| (port, self.all.visitors(number)))
    }

    /// The remote IDs that are the MAC of their only client, and so name no switch.
    #[doc(hidden)] // For the command alone.
    pub fn named_after_clients(&self) -> impl Iterator<Item = Identifier<'a>> {
        self.ports.chunk_by(|(one, _), (other, _)| one.remote_id == other.remote_id).filter_map(|ports| {
            let remote_id = &ports[0].0.remote_id;
            let mac = mac_in(remote_id)?;
            // A switch that takes a lease itself is its own client, but has others too. A DUID ends in a MAC.
            let clients: Vec<_> =
                ports.iter().flat_map(|&(_, &number)| self.all.visitors(number).clients).collect();
            let is_own =
                !clients.is_empty() && clients.iter().all(|client| client.as_bytes().ends_with(&mac));
            is_own.then_some(Identifier(remote_id))
        })
    }

    /// The circuit IDs with no remote ID that two unrelated relays send, and so are two jacks.
    #[doc(hidden)] // For the command alone.
    pub fn at_two_relays(&self) -> impl Iterator<Item = (Identifier<'a>, [Source; 2])> {
        let without_switch = self.ports.iter().filter(|(port, _)| port.remote_id.is_empty());
        without_switch.filter_map(|&(port, &number)| {
            Some((Identifier(&port.circuit_id), self.all.unrelated_relays(number)?))
        })
    }

    /// Each port as JSON has it.
    pub fn lines(&self) -> impl Iterator<Item = impl Serialize> {
        self.with_visitors().map(|(port, visitors)| Line {
            remote_id: named(&port.remote_id),
            circuit_id: named(&port.circuit_id),
            remote_id_text: text_in_hex(&port.remote_id),
            circuit_id_text: text_in_hex(&port.circuit_id),
            switch: Decoded::of(&port.remote_id).map(Parts::of),
            port: Decoded::of(&port.circuit_id).map(Parts::of),
            carriers: texts(&visitors.carriers),
            relays: texts(&visitors.relays),
            clients: texts(&visitors.clients),
        })
    }
}

impl Display for PortList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Among rows that name their switch, a blank would pass for a merged cell.
        let names_switches = self.ports.iter().any(|(port, _)| !port.remote_id.is_empty());
        writeln!(f, "remote-id,circuit-id,{}", Joined(SEEN, ","))?;
        for (Identifiers { remote_id, circuit_id }, visitors) in self.with_visitors() {
            let cells = [
                if remote_id.is_empty() && names_switches {
                    Identifier::ANY.into()
                } else {
                    cell(remote_id, Selector::RemoteId)
                },
                cell(circuit_id, Selector::CircuitId),
                description(remote_id, Selector::RemoteId),
                description(circuit_id, Selector::CircuitId),
                list(&visitors.carriers),
                list(&visitors.relays),
                list(&visitors.clients),
            ];
            writeln!(f, "{}", cells.join(","))?;
        }
        Ok(())
    }
}

pub(super) fn in_order(one: &Identifiers, other: &Identifiers) -> Ordering {
    one.remote_id
        .cmp(&other.remote_id)
        .then_with(|| sort_key(&one.circuit_id).cmp(sort_key(&other.circuit_id)))
}

/// The numbers in a port's name count as numbers, and its VLAN counts last.
fn sort_key(circuit_id: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let (numbers, name) = match (Decoded::of(circuit_id), circuit_id) {
        (Some(Decoded::VlanModPort { .. }), [_, _, _, _, module_and_port @ ..]) => {
            (Some((0, module_and_port)), &[][..])
        }
        _ => (None, circuit_id),
    };
    let runs = name.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    numbers
        .into_iter()
        .chain(runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run)))
}

/// As text, or as octets behind at most a type and a length.
fn mac_in(remote_id: &[u8]) -> Option<[u8; 6]> {
    let as_text = str::from_utf8(remote_id).ok().and_then(|text| text.parse().ok());
    as_text.map(|Mac(mac)| mac).or(remote_id.last_chunk().copied().filter(|_| remote_id.len() <= 8))
}

fn cell(identifier: &[u8], selector: Selector) -> String {
    match safe_text(identifier, selector) {
        Some(text) => text.into(),
        None if identifier.is_empty() => String::new(),
        None => in_hex(identifier),
    }
}

/// It starts with the spelling's name, so that no spreadsheet changes it.
fn description(identifier: &[u8], selector: Selector) -> String {
    let shown = |name: &[u8]| inert_text(name).map_or_else(|| in_hex(name), String::from);
    match Decoded::of(identifier) {
        Some(Decoded::TypedText(name)) => format!("typed-text {}", shown(name)),
        Some(Decoded::TypedMac(mac)) => format!("typed-mac {}", Mac(mac)),
        Some(Decoded::VlanModPort { vlan, module, port }) => {
            format!("vlan-mod-port VLAN {vlan} module {module} port {port}")
        }
        Some(Decoded::PortVlan { port, vlan }) => format!("port:vlan VLAN {vlan} port {port}"),
        None => match inert_text(identifier) {
            Some(text) if safe_text(identifier, selector).is_none() => format!("text {text}"),
            Some(_) => String::new(),
            None => nearly_text(identifier).map(|text| format!("nearly-text {text}")).unwrap_or_default(),
        },
    }
}

/// An identifier that is mostly text, with `\x00` for each octet that is not, or that CSV has a use for.
fn nearly_text(identifier: &[u8]) -> Option<String> {
    /// Few MACs have so many printable octets in a row.
    const TELLING_RUN: usize = 5;
    /// A type and a length.
    const MOST_CONTROLS: usize = 2;

    let is_printable = |octet: &u8| (b' '..=b'~').contains(octet);
    let longest_run = identifier.split(|octet| !is_printable(octet)).map(<[u8]>::len).max()?;
    let controls = identifier.iter().filter(|octet| octet.is_ascii_control()).count();
    let is_short_text = longest_run >= 2 && controls <= MOST_CONTROLS && str::from_utf8(identifier).is_ok();
    let shown = |&octet: &u8| match octet {
        b' '..=b'~' if !br#",;"\"#.contains(&octet) => char::from(octet).to_string(),
        _ => format!("\\x{octet:02x}"),
    };
    (longest_run >= TELLING_RUN || is_short_text).then(|| identifier.iter().map(shown).collect())
}

/// For JSON, which has text as it is.
fn text_in_hex(identifier: &[u8]) -> Option<String> {
    let is_in_hex = Identifier::is_spelt_in_hex(&named(identifier)?);
    nearly_text(identifier).filter(|_| is_in_hex && Decoded::of(identifier).is_none())
}

fn in_hex(octets: &[u8]) -> String {
    format!("0x{}", quote::hex(octets, None))
}

fn list(items: &BTreeSet<impl Display>) -> String {
    let listed = Joined(items.iter().take(MAX_LISTED), " ");
    match items.len().saturating_sub(MAX_LISTED) {
        0 => listed.to_string(),
        more => format!("{listed} and {more} more"),
    }
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
struct Line {
    #[serde(skip_serializing_if = "Option::is_none")]
    remote_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    circuit_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remote_id_text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    circuit_id_text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    switch: Option<Parts>,
    #[serde(skip_serializing_if = "Option::is_none")]
    port: Option<Parts>,
    carriers: Vec<String>,
    relays: Vec<String>,
    clients: Vec<String>,
}

#[derive(Serialize)]
#[serde(tag = "spelling", rename_all = "kebab-case")]
enum Parts {
    TypedText {
        text: String,
    },
    TypedMac {
        mac: String,
    },
    VlanModPort {
        vlan: u16,
        module: u8,
        port: u8,
    },
    #[serde(rename = "port:vlan")]
    PortVlan {
        port: String,
        vlan: String,
    },
}

impl Parts {
    fn of(decoded: Decoded<'_>) -> Self {
        match decoded {
            Decoded::TypedText(text) => Self::TypedText { text: Identifier(text).to_string() },
            Decoded::TypedMac(mac) => Self::TypedMac { mac: Mac(mac).to_string() },
            Decoded::VlanModPort { vlan, module, port } => Self::VlanModPort { vlan, module, port },
            Decoded::PortVlan { port, vlan } => Self::PortVlan { port: port.into(), vlan: vlan.into() },
        }
    }
}

fn named(identifier: &[u8]) -> Option<String> {
    (!identifier.is_empty()).then(|| Identifier(identifier).to_string())
}

fn texts(items: &BTreeSet<impl Display>) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}
