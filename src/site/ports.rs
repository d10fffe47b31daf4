//! A capture's ports as the start of a wiremap.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use serde::Serialize;

use crate::capture::Ports;
use crate::capture::ports::{Identifiers, Visitors};
use crate::quote::{self, Joined};
use crate::text::selector::Selector;
use crate::wiremap::{Decoded, Identifier, Mac, SEEN, inert_text, safe_text};

/// A spreadsheet's cell has a limit, and a port with more is a trunk.
const MAX_LISTED: usize = 100;

/// It displays as CSV.
#[derive(Debug)]
pub struct PortList<'a> {
    all: &'a Ports,
    /// Each with its number there.
    ports: Vec<(&'a Identifiers, &'a usize)>,
}

impl<'a> PortList<'a> {
    /// By switch and then by port, with a port's VLANs together.
    pub fn of(ports: &'a Ports) -> Self {
        let mut sorted = Vec::from_iter(&ports.seen);
        sorted.sort_by(|(one, _), (other, _)| {
            one.remote_id
                .cmp(&other.remote_id)
                .then_with(|| sort_key(&one.circuit_id).cmp(sort_key(&other.circuit_id)))
        });
        Self { all: ports, ports: sorted }
    }

    fn with_visitors(&self) -> impl Iterator<Item = (&'a Identifiers, Visitors<'a>)> {
        self.ports.iter().map(|&(port, &number)| (port, self.all.visitors(number)))
    }

    /// Each port as JSON has it.
    pub fn lines(&self) -> impl Iterator<Item = impl Serialize> {
        self.with_visitors().map(|(port, visitors)| Line {
            remote_id: named(&port.remote_id),
            circuit_id: named(&port.circuit_id),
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
            _ => String::new(),
        },
    }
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
