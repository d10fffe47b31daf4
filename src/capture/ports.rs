//! The ports that relays name, whether or not any address is sent to them.

use std::collections::{BTreeMap, BTreeSet};

use super::message::Message;
use super::{Client, Source};
use crate::carrier::Carrier;

/// The most distinct combinations of a port, a relay and a client.
const MAX_VISITS: usize = 1_000_000;
/// The most octets in all the identifiers of ports and of clients.
const MAX_TOTAL_LEN: usize = 128 << 20;

/// Each distinct pair of identifiers in a capture.
#[derive(Debug, Default)]
#[doc(hidden)] // For the command alone.
pub struct Ports {
    /// Each with a number of its own.
    pub(crate) seen: BTreeMap<Identifiers, usize>,
    /// One set for all, since most ports have a single one.
    visits: BTreeSet<Visit>,
    total_len: usize,
    /// How many messages were passed over, because part of their identifiers could name another port.
    pub unreadable: u64,
    /// How many were passed over at the limit: 1,000,000 combinations of a port, a relay and a client, or 128 MiB of
    /// their identifiers.
    pub past_limit: u64,
}

/// One that is missing is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Identifiers {
    pub remote_id: Vec<u8>,
    pub circuit_id: Vec<u8>,
}

impl Identifiers {
    pub(super) fn of(message: &Message<'_>) -> Self {
        let [remote_id, circuit_id] =
            [message.remote_id.as_deref(), message.port()].map(|it| it.unwrap_or_default().into());
        Self { remote_id, circuit_id }
    }

    pub(crate) const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(super) const fn len(&self) -> usize {
        self.remote_id.len() + self.circuit_id.len()
    }
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    port: usize,
    carrier: Carrier,
    /// Who sent the request on.
    relay: Option<Source>,
    /// Whether that is the client itself, as when a switch adds the port to a renewal.
    is_direct: bool,
    client: Option<Client<'static>>,
}

/// Who was seen on one port.
#[cfg(feature = "site")]
#[derive(Debug, Default)]
pub(crate) struct Visitors<'a> {
    pub carriers: BTreeSet<Carrier>,
    pub relays: BTreeSet<Source>,
    pub clients: BTreeSet<&'a Client<'static>>,
}

impl Ports {
    /// Whether no relay named a port.
    pub fn is_empty(&self) -> bool {
        self.seen.is_empty()
    }

    #[cfg(feature = "site")]
    pub(crate) fn visitors(&self, port: usize) -> Visitors<'_> {
        let mut visitors = Visitors::default();
        for visit in self.visits_to(port) {
            visitors.carriers.insert(visit.carrier);
            visitors.relays.extend(visit.relay);
            visitors.clients.extend(&visit.client);
        }
        visitors
    }

    /// Two relays that name this port over one protocol, and have no client on it in common. A redundant pair has.
    #[cfg(feature = "site")]
    pub(crate) fn unrelated_relays(&self, port: usize) -> Option<[Source; 2]> {
        let mut clients: BTreeMap<(Carrier, Source), BTreeSet<_>> = BTreeMap::new();
        for visit in self.visits_to(port).filter(|visit| !visit.is_direct) {
            if let Some(relay) = visit.relay {
                clients.entry((visit.carrier, relay)).or_default().insert(&visit.client);
            }
        }
        let mut neighbours = clients.iter().zip(clients.iter().skip(1));
        neighbours.find_map(|((&(carrier, relay), own), (&(other_carrier, other), others))| {
            (carrier == other_carrier && own.is_disjoint(others)).then_some([relay, other])
        })
    }

    #[cfg(feature = "site")]
    fn visits_to(&self, port: usize) -> impl Iterator<Item = &Visit> {
        let first = Visit { port, carrier: Carrier::Dhcpv4, relay: None, is_direct: false, client: None };
        self.visits.range(first..).take_while(move |visit| visit.port == port)
    }

    pub(super) fn record(&mut self, message: &Message<'_>, source: Option<Source>) {
        let (carrier, is_request) = (message.kind.carrier(), message.kind.is_from_client());
        if !is_request && !message.echoes_whole_port() {
            return;
        }
        if message.has_bad_relay_agent || message.is_malformed {
            self.unreadable += 1;
            return;
        }
        let identifiers = Identifiers::of(message);
        if identifiers.is_empty() {
            return;
        }
        // A switch that only snoops leaves the client's 0.0.0.0.
        let is_nobody = matches!(source, Some(Source::Ip(address)) if address.is_unspecified());
        let relay = source.filter(|_| is_request && !is_nobody);
        let port = self.seen.get(&identifiers).copied().unwrap_or(self.seen.len());
        self.add(
            identifiers,
            Visit {
                port,
                carrier,
                relay,
                is_direct: message.is_direct,
                client: message.client.as_ref().map(Client::to_static),
            },
        );
    }

    fn add(&mut self, identifiers: Identifiers, visit: Visit) {
        if self.visits.contains(&visit) {
            return;
        }
        if self.visits.len() == MAX_VISITS || self.total_len > MAX_TOTAL_LEN {
            self.past_limit += 1;
            return;
        }
        self.total_len += visit.client.as_ref().map_or(0, |client| client.as_bytes().len());
        if visit.port == self.seen.len() {
            self.total_len += identifiers.len();
            self.seen.insert(identifiers, visit.port);
        }
        self.visits.insert(visit);
    }
}
