//! A table that forgets its oldest entries.

use std::collections::HashMap;
use std::hash::Hash;
use std::mem;

/// An entry is remembered until at least this many later ones have been seen.
const REMEMBERED: usize = 1 << 16;

/// It has two generations, so that forgetting the older is one step.
#[derive(Debug)]
pub(super) struct Recent<K, V> {
    newer: HashMap<K, V>,
    older: HashMap<K, V>,
}

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self { newer: HashMap::new(), older: HashMap::new() }
    }
}

impl<K: Eq + Hash, V> Recent<K, V> {
    pub(super) fn take(&mut self, key: &K) -> Option<V> {
        self.newer.remove(key).or_else(|| self.older.remove(key))
    }

    pub(super) fn remember(&mut self, key: K, value: V) {
        self.newer.insert(key, value);
        if self.newer.len() == REMEMBERED {
            self.older = mem::take(&mut self.newer);
        }
    }
}
