//! Proposing a recipe that has no collisions.

use alloc::{format, vec::Vec};

use super::builder::canonical;
use crate::registry::{Collision, Definition, Layer, Origin, ProfileBuilder};
use crate::wire::CaType;

impl ProfileBuilder {
    /// The same recipe with every claim but the first of each collision moved or renamed.
    /// Claims of `yielding` give way to all others.
    pub(super) fn settled(mut self, yielding: Option<Layer>) -> Option<Self> {
        let definitions = self.definitions().ok()?;
        let mut free = free_codes(&definitions);
        let original_elements = self.elements.clone();
        for collision in Collision::among(&definitions) {
            // From the end, so that of two equal elements it is the later that gives way.
            let mut locals = original_elements.iter().enumerate().rev();
            for claim in losers(&collision, yielding) {
                if claim.origin != Origin::Local {
                    self.codes.retain(|(name, _)| !claim.is_named(canonical(name)));
                    self.codes.push((claim.name().into(), free.next()?));
                    continue;
                }
                let (index, _) = locals.find(|(_, element)| *element == claim)?;
                let element = &mut self.elements[index];
                match collision {
                    Collision::Code { .. } => element.code = Some(free.next()?),
                    Collision::Name { .. } => {
                        element.name = format!("{}-LOCAL-{}", claim.name, index + 1).into();
                    }
                }
            }
        }
        self.collisions().ok()?.is_empty().then_some(self)
    }
}

/// All claims but the one that stays, the last first.
fn losers(collision: &Collision, yielding: Option<Layer>) -> impl Iterator<Item = &Definition> {
    let mut claims: Vec<&Definition> = collision.claims().iter().collect();
    claims.sort_by_key(|claim| yielding.is_some_and(|layer| claim.is_from(layer)));
    claims.into_iter().skip(1).rev()
}

/// Numbers that neither these definitions nor any layer claims.
fn free_codes(definitions: &[Definition]) -> impl Iterator<Item = CaType> {
    let unclaimed = |code: &CaType| definitions.iter().all(|definition| definition.code != Some(*code));
    let between_drafts_and_rfc_7035 = 45..=110;
    let between_admin_and_reserved = 226..=254;
    between_drafts_and_rfc_7035.chain(between_admin_and_reserved).map(CaType).filter(unclaimed)
}
