//! One switch as `SW1` and as `sw1`, of which it sends only one.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};

use crate::carrier::identifier::Identifier;

/// Each is doubted, and this is far more than are ever listed.
const MAX_VARIANTS: usize = 10_000;

/// The names of switches so far, each with its first row `P`. Names can be long, so they are kept as hashes.
pub(in crate::wiremap) struct SwitchNames<P> {
    hasher: DefaultHashBuilder,
    /// For each spelling, the sum of its ports' hashes, which does not depend on their order.
    ports: HashMap<u64, u64>,
    /// For each name in lower case, its first spelling.
    first_spellings: HashMap<u64, (u64, P)>,
    variants: Vec<Variant<P>>,
}

/// A later spelling of a name.
pub(in crate::wiremap) struct Variant<P> {
    pub name: String,
    pub place: P,
    /// Where the first spelling is.
    pub earlier: P,
    spellings: [u64; 2],
}

impl<P> Default for SwitchNames<P> {
    fn default() -> Self {
        Self {
            hasher: DefaultHashBuilder::default(),
            ports: HashMap::new(),
            first_spellings: HashMap::new(),
            variants: Vec::new(),
        }
    }
}

impl<P: Copy> SwitchNames<P> {
    pub(in crate::wiremap) fn add(&mut self, name: &str, port: Option<&str>, place: P) {
        let (spelling, port) = (self.hasher.hash_one(name), self.hasher.hash_one(port));
        if let Some(ports) = self.ports.get_mut(&spelling) {
            *ports = ports.wrapping_add(port);
        } else if !Identifier::is_spelt_in_hex(name) {
            self.ports.insert(spelling, port);
            let plain = self.hasher.hash_one(name.to_lowercase());
            let (first, earlier) = *self.first_spellings.entry(plain).or_insert((spelling, place));
            if first != spelling && self.variants.len() < MAX_VARIANTS {
                self.variants.push(Variant {
                    name: name.into(),
                    place,
                    earlier,
                    spellings: [first, spelling],
                });
            }
        }
    }

    /// Whoever lists the same ports under both spellings has thought of both.
    pub(in crate::wiremap) fn variants(&self) -> impl Iterator<Item = &Variant<P>> {
        self.variants
            .iter()
            .filter(|Variant { spellings: [first, own], .. }| self.ports[first] != self.ports[own])
    }
}
