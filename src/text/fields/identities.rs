//! A set of elements, which is asked several times for each row of a wiremap.

use std::collections::BTreeSet;
use std::mem;

use crate::registry::Identity;

/// Nearly every element has a number, and those take no search.
pub(super) struct Identities<'a> {
    has_code: [bool; 1 << u8::BITS],
    extensions: BTreeSet<Identity<'a>>,
}

impl<'a> Identities<'a> {
    pub(super) const fn new() -> Self {
        Self { has_code: [false; 1 << u8::BITS], extensions: BTreeSet::new() }
    }

    /// Whether it is new.
    pub(super) fn insert(&mut self, identity: Identity<'a>) -> bool {
        match identity {
            Identity::Code(catype) => !mem::replace(&mut self.has_code[usize::from(catype.0)], true),
            Identity::Extension { .. } => self.extensions.insert(identity),
        }
    }

    pub(super) fn contains(&self, identity: Identity<'_>) -> bool {
        match identity {
            Identity::Code(catype) => self.has_code[usize::from(catype.0)],
            Identity::Extension { .. } => self.extensions.contains(&identity),
        }
    }
}
