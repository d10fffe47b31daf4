//! The ports that relays name, whether or not any address is sent to them.

use std::collections::{BTreeMap, BTreeSet};

use super::message::Message;
use super::{Client, Source};
use crate::carrier::Carrier;

/// Each distinct pair of identifiers in a capture.
#[derive(Debug, Default)]
pub struct Ports {
    pub(crate) seen: BTreeMap<Identifiers, Visitors>,
    /// How many messages were passed over, because part of their identifiers could name another port.
    pub unreadable: u64,
}

/// One that is missing is empty.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Identifiers {
    pub remote_id: Vec<u8>,
    pub circuit_id: Vec<u8>,
}

#[derive(Debug, Default)]
pub(crate) struct Visitors {
    pub carriers: BTreeSet<Carrier>,
    /// Who sent the requests on.
    pub relays: BTreeSet<Source>,
    pub clients: BTreeSet<Client<'static>>,
}

impl Ports {
    /// Whether no relay named a port.
    pub fn is_empty(&self) -> bool {
        self.seen.is_empty()
    }

    pub(super) fn record(&mut self, message: &Message<'_>, source: Option<Source>) {
        let (carrier, is_request) = (message.kind.carrier(), message.kind.is_from_client());
        // A DHCPv4 server echoes all of option 82. A DHCPv6 one may leave the remote ID out.
        let is_whole_echo =
            carrier == Carrier::Dhcpv4 && message.kind.gives_options() && message.interface_id.is_none();
        if !is_request && !is_whole_echo {
            return;
        }
        if message.has_bad_relay_agent || message.is_malformed {
            self.unreadable += 1;
            return;
        }
        let remote_id = message.remote_id.as_deref().unwrap_or_default();
        let circuit_id = message.circuit_id.as_deref().or(message.interface_id).unwrap_or_default();
        if remote_id.is_empty() && circuit_id.is_empty() {
            return;
        }
        let port = Identifiers { remote_id: remote_id.into(), circuit_id: circuit_id.into() };
        let visitors = self.seen.entry(port).or_default();
        visitors.carriers.insert(carrier);
        visitors.clients.extend(message.client.as_ref().map(Client::to_static));
        // A switch that only snoops leaves the client's 0.0.0.0.
        let is_nobody = matches!(source, Some(Source::Ip(address)) if address.is_unspecified());
        visitors.relays.extend(source.filter(|_| is_request && !is_nobody));
    }
}
