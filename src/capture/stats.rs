//! What a scan could not read.

use std::collections::BTreeMap;

use super::{Gap, LinkType, Wrapper, marks};

/// What a [`Scanner`](super::Scanner) has been given, and how much of it could have hidden an address.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// All frames.
    pub frames: u64,
    /// Frames that the snap length cut short.
    pub cut_frames: u64,
    /// Frames of each link type that is not supported.
    pub unsupported: BTreeMap<LinkType, u64>,
    /// Datagrams whose fragments are incomplete or contradict each other.
    pub unfinished_datagrams: u64,
    /// Messages that are malformed before any address in them.
    pub malformed_messages: u64,
    /// Frames that seem to have DHCPv4 or an LLDP-MED location inside something unknown.
    pub wrapped: BTreeMap<Wrapper, u64>,
    /// Protected 802.11 frames, and encrypted MACsec frames.
    pub encrypted_frames: u64,
    /// Fragments of 802.11 GAS responses, which are not joined.
    pub gas_fragments: u64,
    /// DHCPv6 messages with an address among a relay's options, where no client gets it.
    pub relay_addresses: u64,
}

impl Stats {
    /// Each way in which an address could have gone unseen, for people, with how often it happened.
    pub fn gaps(&self) -> impl Iterator<Item = (String, u64)> {
        self.tallies().into_iter().map(|tally| (tally.what, tally.count))
    }

    /// The same as diagnostics, each with its kind.
    pub fn warnings(&self) -> impl Iterator<Item = Gap> {
        self.tallies().into_iter().map(|tally| Gap::new(tally.kind, &tally.what, tally.count))
    }

    fn tallies(&self) -> Vec<Tally> {
        let mut all = Vec::new();
        let mut add = |kind, count, what: &str| {
            if count > 0 {
                all.push(Tally { kind, count, what: what.into() });
            }
        };
        add("cut-frames", self.cut_frames, "frames cut by the snap length (capture with -s 0)");
        add(
            "ip-fragments",
            self.unfinished_datagrams,
            "datagrams with unfinished or conflicting IP fragments",
        );
        add(
            "malformed-messages",
            self.malformed_messages,
            "DHCP, LLDP, RADIUS or 802.11 messages too malformed to search",
        );
        add("encrypted-frames", self.encrypted_frames, "encrypted link frames, which cannot be searched");
        add("gas-fragments", self.gas_fragments, "fragments of GAS responses, which are not joined");
        add(
            "relay-address",
            self.relay_addresses,
            "messages with option 36 in a relay's envelope, where no client gets it",
        );
        for (link, &count) in &self.unsupported {
            add("unsupported-link", count, &format!("frames of the unsupported link type {link}"));
        }
        for (wrapper, &count) in &self.wrapped {
            let what = format!(
                "frames that seem to have DHCP or an LLDP-MED location inside {wrapper}, which is not understood"
            );
            add("unknown-header", count, &what);
        }
        all
    }

    /// Counts something unknown, if it seems to have an address in it.
    #[inline]
    pub(super) fn search(&mut self, wrapper: Wrapper, octets: &[u8]) {
        if marks::seems_to_have_a_carrier(octets) {
            *self.wrapped.entry(wrapper).or_default() += 1;
        }
    }
}

struct Tally {
    kind: &'static str,
    count: u64,
    what: String,
}
