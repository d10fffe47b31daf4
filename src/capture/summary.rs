//! Who got which address, and who asked and got none.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::message::Message;
use super::path::Path;
use super::recent::Recent;
use super::{Client, Frame, Source};
use crate::carrier::{Carrier, FrameError};

/// The most servers whose answers wait for one request.
const MAX_EARLY_ANSWERS: usize = 16;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Asker {
    tunnel: u64,
    carrier: Carrier,
    client: Option<Client<'static>>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct ExchangeKey {
    asker: Asker,
    transaction: u32,
}

#[derive(Debug)]
enum Exchange {
    /// The last request.
    Requested { asks_for_address: bool },
    /// Answers without the address, which a merged or mirrored capture can have before their request.
    Answered(Vec<Answer>),
}

#[derive(Debug)]
struct Answer {
    source: Option<Source>,
    file: Option<Arc<str>>,
    frame: u64,
    is_discovery: bool,
}

/// One distinct payload.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Seen {
    /// The payload, or why its framing did not give it up.
    pub payload: Result<Vec<u8>, FrameError>,
    /// The number of sightings.
    pub count: u64,
    /// The protocols that carried it.
    pub carriers: BTreeSet<Carrier>,
    /// The DHCP clients that it went to or came from.
    pub clients: BTreeSet<Client<'static>>,
    /// Who sent it.
    pub sources: BTreeSet<Source>,
    /// The files that it is in, if they were [named](super::Scanner::start_file).
    pub files: BTreeSet<Arc<str>>,
    /// The sightings that were past their time to live.
    pub(super) expired: u64,
}

/// A client that asked for the address and was answered without it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Withheld {
    /// The protocol.
    pub carrier: Carrier,
    /// The client.
    pub client: Option<Client<'static>>,
    /// The server or relay that answered.
    pub source: Option<Source>,
    /// The number of such answers.
    pub count: u64,
    /// The frame of the first.
    pub first_frame: u64,
    /// The file of that frame, if it was [named](super::Scanner::start_file).
    pub file: Option<Arc<str>>,
}

/// The distinct addresses in a capture, and the requests for one that went unmet.
#[derive(Debug, Default)]
pub struct Summary {
    seen: Vec<Seen>,
    seen_index: HashMap<Result<Vec<u8>, FrameError>, usize>,
    withheld: Vec<Withheld>,
    withheld_index: HashMap<(Asker, Option<Source>), usize>,
    exchanges: Recent<ExchangeKey, Exchange>,
    file: Option<Arc<str>>,
}

impl Summary {
    /// Each distinct payload, in order of first sighting.
    pub fn addresses(&self) -> &[Seen] {
        &self.seen
    }

    /// Each client that was answered without the address that it asked for, once for each server.
    pub fn withheld(&self) -> &[Withheld] {
        &self.withheld
    }

    pub(super) fn start_file(&mut self, name: &str) {
        self.file = Some(name.into());
    }

    pub(super) fn record(&mut self, frame: &Frame<'_>, path: &Path, message: &Message<'_>) {
        let carrier = message.kind.carrier();
        let client = message.client.as_ref().map(Client::to_static);
        for location in &message.locations {
            let payload = location.payload.as_deref().map_err(|error| *error);
            let seen = self.record_address(payload, carrier, client.clone(), path.source);
            if let (Some(metadata), Some(now)) = (&location.radius, frame.time) {
                seen.expired += u64::from(metadata.expires.is_before(now));
            }
        }
        let key = ExchangeKey {
            asker: Asker { tunnel: path.tunnel, carrier, client },
            transaction: message.transaction,
        };
        let is_discovery = message.kind.is_discovery();
        if message.kind.asks_for_options() {
            self.record_request(key, message.asks_for_address, is_discovery);
        } else if message.kind.gives_options() && message.locations.is_empty() {
            self.record_answer(
                key,
                Answer { source: path.source, file: self.file.clone(), frame: frame.number, is_discovery },
            );
        }
    }

    /// A DHCPv4 request reuses its discover's transaction ID, and its own list is what counts.
    fn record_request(&mut self, key: ExchangeKey, asks_for_address: bool, is_discovery: bool) {
        if let Some(Exchange::Answered(early)) = self.exchanges.take(&key)
            && asks_for_address
        {
            for answer in early.into_iter().filter(|answer| answer.is_discovery == is_discovery) {
                self.record_withheld(&key.asker, answer);
            }
        }
        self.exchanges.remember(key, Exchange::Requested { asks_for_address });
    }

    fn record_answer(&mut self, key: ExchangeKey, answer: Answer) {
        let mut exchange = self.exchanges.take(&key).unwrap_or(Exchange::Answered(Vec::new()));
        match &mut exchange {
            Exchange::Requested { asks_for_address: true } => self.record_withheld(&key.asker, answer),
            Exchange::Answered(early) if early.len() < MAX_EARLY_ANSWERS => early.push(answer),
            _ => {}
        }
        self.exchanges.remember(key, exchange);
    }

    fn record_withheld(&mut self, asker: &Asker, Answer { source, file, frame, .. }: Answer) {
        let index = *self.withheld_index.entry((asker.clone(), source)).or_insert_with(|| {
            let (carrier, client) = (asker.carrier, asker.client.clone());
            self.withheld.push(Withheld { carrier, client, source, count: 0, first_frame: frame, file });
            self.withheld.len() - 1
        });
        self.withheld[index].count += 1;
    }

    fn record_address(
        &mut self,
        payload: Result<&[u8], FrameError>,
        carrier: Carrier,
        client: Option<Client<'static>>,
        source: Option<Source>,
    ) -> &mut Seen {
        let payload = payload.map(<[u8]>::to_vec);
        let index = *self.seen_index.entry(payload.clone()).or_insert_with(|| {
            self.seen.push(Seen {
                payload,
                count: 0,
                carriers: BTreeSet::new(),
                clients: BTreeSet::new(),
                sources: BTreeSet::new(),
                files: BTreeSet::new(),
                expired: 0,
            });
            self.seen.len() - 1
        });
        let seen = &mut self.seen[index];
        seen.count += 1;
        seen.carriers.insert(carrier);
        seen.clients.extend(client);
        seen.sources.extend(source);
        seen.files.extend(self.file.clone());
        seen
    }
}
