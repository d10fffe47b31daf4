//! Proposing a recipe that has no collisions.

use alloc::{format, vec::Vec};

use super::recipe::canonical;
use crate::registry::{Collision, Definition, Layer, Origin, ProfileBuilder};
use crate::wire::CaType;

impl ProfileBuilder {
    /// The same recipe with every claim but the first of each collision moved or renamed.
    /// Claims of `yielding` give way to all others.
    pub(super) fn settled(mut self, yielding: Option<Layer>) -> Option<Self> {
        let definitions = self.definitions().ok()?;
        let mut free = free_codes(&definitions);
        let mut elements = self.elements.clone();
        for collision in Collision::among(&definitions) {
            let mut claims: Vec<&Definition> = collision.claims().iter().collect();
            claims.sort_by_key(|claim| Some(claim.origin) == yielding.map(Origin::Layer));
            let mut locals = self.elements.iter().enumerate().rev();
            for claim in claims.into_iter().skip(1).rev() {
                let local = (claim.origin == Origin::Local)
                    .then(|| locals.find(|(_, element)| *element == claim))
                    .flatten();
                match (&collision, local) {
                    (Collision::Code { .. }, Some((index, _))) => elements[index].code = Some(free.next()?),
                    (Collision::Name { .. }, Some((index, _))) => {
                        elements[index].name = format!("{}-LOCAL-{}", claim.name, index + 1).into();
                    }
                    (_, None) => {
                        self.codes.retain(|(name, _)| !claim.is_named(canonical(name)));
                        self.codes.push((claim.name().into(), free.next()?));
                    }
                }
            }
        }
        self.elements = elements;
        self.collisions().ok()?.is_empty().then_some(self)
    }
}

/// Numbers that neither these definitions nor any layer claims. RFC 7035 uses 111 and up.
fn free_codes(definitions: &[Definition]) -> impl Iterator<Item = CaType> {
    let unclaimed = |code: &CaType| definitions.iter().all(|definition| definition.code != Some(*code));
    (45..=110).chain(226..=254).map(CaType).filter(unclaimed)
}
