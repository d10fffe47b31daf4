//! What the headers so far say of where a message is.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::IpAddr;

use super::{Source, Wrapper};

#[derive(Clone, Default)]
pub(super) struct Path {
    /// The innermost sender.
    pub source: Option<Source>,
    pub destination: Option<IpAddr>,
    /// Whether the innermost IP packet is shorter than its header says.
    pub is_short: bool,
    /// Whether the snap length cut the frame short.
    pub is_cut: bool,
    /// Whether a right check sequence has been taken off.
    pub is_verified: bool,
    /// A hash of the tunnels around it, the same in both directions.
    pub tunnel: u64,
    /// The innermost VLAN or MPLS label, which may differ with the direction.
    pub lane: u32,
    /// How many tunnels there are around it.
    pub depth: usize,
    /// The last number that named what is inside a header, for a warning if that is not understood.
    pub wrapper: Option<Wrapper>,
}

impl Path {
    /// Enters a tunnel that is known by a network-wide number, whichever ends it has.
    pub(super) fn enter(&mut self, identity: impl Hash) {
        self.identify(identity);
        self.lane = 0;
        self.depth += 1;
    }

    /// Enters a tunnel between the ends of the last IP packet.
    pub(super) fn enter_between_ends(&mut self, identity: impl Hash) {
        let mut ends = [self.source, self.destination.map(Source::Ip)];
        ends.sort();
        self.enter((ends, identity));
    }

    /// Adds to what tells the innermost tunnel from others.
    pub(super) fn identify(&mut self, identity: impl Hash) {
        let mut hasher = DefaultHasher::new();
        (self.tunnel, identity).hash(&mut hasher);
        self.tunnel = hasher.finish();
    }
}
