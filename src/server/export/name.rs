//! The names of classes and tags.

use std::fmt;
use std::hash::Hasher;

use siphasher::sip::SipHasher;

use crate::text::selector::Selector;
use crate::wiremap::Selectors;

/// A name that depends only on what it matches, so that two exports can share a server.
///
/// It is a hash, since identifiers can be longer than a line of dnsmasq's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Name(u64);

impl Name {
    pub(super) fn of(selectors: &Selectors<'_>) -> Self {
        // `Hash` may feed a hasher otherwise on another platform or in another release of Rust.
        let mut hasher = SipHasher::new();
        for (selector, value) in selectors.present() {
            hasher.write(match selector {
                Selector::Mac => b"m",
                Selector::CircuitId => b"c",
                Selector::RemoteId => b"r",
            });
            hasher.write(&(value.len() as u64).to_be_bytes());
            hasher.write(value);
        }
        Self(hasher.finish())
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "civic-{:016x}", self.0)
    }
}
