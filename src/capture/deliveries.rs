//! What each client that asked for an address was given, port by port.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::{BuildHasher, RandomState};
use std::mem;
use std::sync::Arc;

use super::Client;
use super::message::Message;
use super::ports::Identifiers;
use super::recent::Recent;
use crate::carrier::{Carrier, FrameError};

/// About how much memory the clients and their addresses may take.
const MAX_HELD: usize = 256 << 20;
/// What a client on a port takes beside its octets, and what one of its addresses does.
const ASKER_LEN: usize = 700;
const PAYLOAD_LEN: usize = 100;
/// The most ports that one exchange is remembered on, and the most answers that wait for its request.
const MAX_IN_EXCHANGE: usize = 8;

/// The requests for an address in a capture, with their answers.
#[doc(hidden)] // For the command alone.
#[derive(Debug, Default)]
pub struct Deliveries {
    tallies: BTreeMap<Arc<Asker>, Tally>,
    /// Many clients get the same address, so each is kept once, and known by its index.
    pub(crate) payloads: Vec<Arc<Payload>>,
    payload_indexes: HashMap<Arc<Payload>, usize>,
    /// By the hash of the carrier and the client.
    last_ports: HashMap<u64, Arc<Asker>>,
    /// By the hash of those and the transaction.
    exchanges: Recent<u64, Exchange>,
    hasher: RandomState,
    held: usize,
    /// How many messages were passed over, because part of their identifiers could name another port.
    pub unreadable: u64,
    /// How many were passed over, because they renew a lease whose port the capture does not show.
    pub unplaced_renewals: u64,
    /// How many were passed over at the limit of 256 MiB.
    pub past_limit: u64,
}

/// One client on one port.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Asker {
    /// Empty if no relay named one.
    pub port: Identifiers,
    pub mac: Option<[u8; 6]>,
    pub client: Option<Client<'static>>,
    pub carrier: Carrier,
}

/// Its octets, or why its framing did not give it up.
pub(crate) type Payload = Result<Vec<u8>, FrameError>;

/// All the answers to one asker.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    /// How many exchanges are its own, and not only the part of one before the relay.
    exchanges: usize,
    pub payloads: BTreeSet<usize>,
    has_bare_offer: bool,
    has_final_answer: bool,
    has_bare_final_answer: bool,
}

/// A capture can have a request both before and after a relay adds the port, and answers before their request.
#[derive(Debug, Default)]
struct Exchange {
    /// The last is the newest.
    legs: Vec<Leg>,
    early_answers: Vec<Answer>,
}

/// The last request that an exchange has on one port.
#[derive(Debug)]
struct Leg {
    port: Echo,
    /// `None` unless it asks for the address.
    asker: Option<Arc<Asker>>,
}

/// The hashes of the identifiers that a message has.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Echo {
    remote_id: Option<u64>,
    circuit_id: Option<u64>,
}

#[derive(Debug)]
struct Answer {
    port: Echo,
    payloads: BTreeSet<usize>,
    is_offer: bool,
}

impl Deliveries {
    pub(crate) fn tallies(&self) -> impl Iterator<Item = (&Asker, &Tally)> {
        self.tallies.iter().filter(|(_, tally)| tally.exchanges > 0).map(|(asker, tally)| (&**asker, tally))
    }

    pub(super) fn record(&mut self, message: &Message<'_>) {
        let is_request = message.kind.asks_for_options();
        if !is_request && !message.kind.gives_options() {
            return;
        }
        if message.has_bad_relay_agent || (is_request && message.is_malformed) {
            self.unreadable += 1;
            return;
        }
        if self.held > MAX_HELD {
            self.past_limit += 1;
            return;
        }
        let key = self.hasher.hash_one((self.client_key(message), message.transaction));
        let mut exchange = self.exchanges.take(&key).unwrap_or_default();
        if is_request {
            self.record_request(message, &mut exchange);
        } else {
            self.record_answer(message, &mut exchange);
        }
        self.exchanges.remember(key, exchange);
    }

    fn record_request(&mut self, request: &Message<'_>, exchange: &mut Exchange) {
        let (port, nowhere) = (self.echo_in(request), Echo::default());
        let is_on_a_port = |leg: &Leg| leg.port != nowhere;
        if port == nowhere && !request.is_direct && exchange.legs.iter().any(is_on_a_port) {
            return;
        }
        let earlier = exchange.legs.iter().position(|leg| leg.port == port);
        let earlier = earlier.and_then(|index| exchange.legs.remove(index).asker);
        // What is left without a port was this request, before the relay.
        for asker in exchange.legs.extract_if(.., |leg| !is_on_a_port(leg)).filter_map(|leg| leg.asker) {
            self.tally_of(&asker).exchanges -= 1;
        }
        let asker = if request.asks_for_address { self.asker_of(request) } else { None };
        if let Some(asker) = asker.as_ref().filter(|&asker| earlier.as_ref() != Some(asker)) {
            self.tally_of(asker).exchanges += 1;
        }
        if exchange.legs.len() == MAX_IN_EXCHANGE {
            exchange.legs.remove(0);
        }
        exchange.legs.push(Leg { port, asker });
        for answer in mem::take(&mut exchange.early_answers) {
            self.deliver(answer, exchange);
        }
    }

    fn record_answer(&mut self, message: &Message<'_>, exchange: &mut Exchange) {
        let answer = Answer {
            port: self.echo_in(message),
            payloads: message
                .locations
                .iter()
                .map(|it| self.index_of(it.payload.clone().map(Vec::from)))
                .collect(),
            is_offer: message.kind.is_discovery(),
        };
        // A capture of one direction has no requests, but an address shows that it was asked for.
        let names_port = message.echoes_whole_port() && answer.port != Echo::default();
        if names_port
            && !answer.payloads.is_empty()
            && exchange.leg_for(&answer).is_none()
            && let Some(asker) = self.asker_of(message)
        {
            self.tally_of(&asker).exchanges += 1;
            self.count(&asker, answer);
        } else {
            self.deliver(answer, exchange);
        }
    }

    fn deliver(&mut self, answer: Answer, exchange: &mut Exchange) {
        match exchange.leg_for(&answer) {
            Some(Leg { asker: Some(asker), .. }) => self.count(asker, answer),
            None if exchange.early_answers.len() < MAX_IN_EXCHANGE => exchange.early_answers.push(answer),
            _ => {}
        }
    }

    fn count(&mut self, asker: &Arc<Asker>, answer: Answer) {
        let new_payloads = self.tally_of(asker).add(answer);
        self.held += PAYLOAD_LEN * new_payloads;
    }

    /// A renewal that names no port is on the one where its client was last seen.
    fn asker_of(&mut self, message: &Message<'_>) -> Option<Arc<Asker>> {
        let (port, client_key) = (Identifiers::of(message), self.client_key(message));
        if port.is_empty() && message.is_direct {
            let last = self.last_ports.get(&client_key).cloned();
            self.unplaced_renewals += u64::from(last.is_none());
            return last;
        }
        let client = message.client.as_ref().map(Client::to_static);
        let asker = Asker { port, mac: message.mac, client, carrier: message.kind.carrier() };
        let asker =
            self.tallies.get_key_value(&asker).map_or_else(|| Arc::new(asker), |(known, _)| known.clone());
        self.last_ports.insert(client_key, asker.clone());
        Some(asker)
    }

    fn tally_of(&mut self, asker: &Arc<Asker>) -> &mut Tally {
        self.tallies.entry(asker.clone()).or_insert_with(|| {
            self.held +=
                ASKER_LEN + asker.port.len() + asker.client.as_ref().map_or(0, |it| it.as_bytes().len());
            Tally::default()
        })
    }

    fn index_of(&mut self, payload: Payload) -> usize {
        *self.payload_indexes.entry(Arc::new(payload)).or_insert_with_key(|payload| {
            self.held += PAYLOAD_LEN + payload.as_deref().map_or(0, <[u8]>::len);
            self.payloads.push(payload.clone());
            self.payloads.len() - 1
        })
    }

    fn client_key(&self, message: &Message<'_>) -> u64 {
        self.hasher.hash_one((message.kind.carrier(), &message.client))
    }

    fn echo_in(&self, message: &Message<'_>) -> Echo {
        let hash =
            |identifier: Option<&[u8]>| Some(self.hasher.hash_one(identifier.filter(|it| !it.is_empty())?));
        Echo { remote_id: hash(message.remote_id.as_deref()), circuit_id: hash(message.port()) }
    }
}

impl Exchange {
    /// The newest request that has all that the answer says of its port.
    fn leg_for(&self, answer: &Answer) -> Option<&Leg> {
        let agrees = |own: Option<u64>, echoed: Option<u64>| echoed.is_none() || echoed == own;
        self.legs.iter().rfind(|Leg { port, .. }| {
            agrees(port.remote_id, answer.port.remote_id) && agrees(port.circuit_id, answer.port.circuit_id)
        })
    }
}

impl Tally {
    /// Whether it went without. A bare offer may be from a server that the client did not choose.
    pub(crate) const fn is_withheld(&self) -> bool {
        self.has_bare_final_answer || (self.has_bare_offer && !self.has_final_answer)
    }

    /// Says how many of the payloads are new.
    fn add(&mut self, Answer { payloads, is_offer, .. }: Answer) -> usize {
        self.has_bare_offer |= is_offer && payloads.is_empty();
        self.has_final_answer |= !is_offer;
        self.has_bare_final_answer |= !is_offer && payloads.is_empty();
        let known = self.payloads.len();
        self.payloads.extend(payloads);
        self.payloads.len() - known
    }
}
