//! The rule that an element has one value in each language and script.

use alloc::{collections::BTreeSet, vec::Vec};

use super::{Finding, Rule};
use crate::registry::{Entry, Profile};
use crate::wire::{AddressRef, CaType, Rendition};

/// Spares nearly every address the full search, which allocates.
///
/// A stretch is the elements between one language or script and the next. There are no repeats if no
/// stretch has a type twice, and each stretch's language starts differently.
#[derive(Default)]
pub(super) struct Filter {
    types_in_stretch: RoughSet,
    languages: RoughSet,
    has_place_type: bool,
    may_have_repeats: bool,
}

impl Filter {
    #[inline]
    pub(super) fn step(&mut self, entry: &Entry<'_>) {
        let catype = entry.element.catype;
        if catype.is_scope() {
            self.types_in_stretch = RoughSet::default();
        } else if catype == CaType::PLC {
            // It has no language, so any second one is a repeat.
            self.may_have_repeats |= self.has_place_type;
            self.has_place_type = true;
        } else {
            if self.types_in_stretch.is_empty() {
                self.may_have_repeats |= !self.languages.insert(start_of_language(entry.rendition));
            }
            self.may_have_repeats |= !self.types_in_stretch.insert(catype.0);
            // An extension can repeat an element that also has a number.
            self.may_have_repeats |= entry.extension.is_some();
        }
    }

    pub(super) fn finish(self, address: AddressRef<'_>, profile: &Profile, findings: &mut Vec<Finding>) {
        if !self.may_have_repeats {
            return;
        }
        let mut seen = BTreeSet::new();
        for entry in profile.values(address).filter(|entry| !entry.may_repeat()) {
            if !seen.insert((entry.identity(), entry.rendition)) {
                findings.push(Finding::at(entry.offset, Rule::RepeatedValue, entry.describe_as_repeat()));
            }
        }
    }
}

/// A hash of its first two letters.
fn start_of_language(rendition: Rendition<'_>) -> u8 {
    let mut letters = rendition.folded_language();
    let first = letters.next().unwrap_or_default();
    let second = letters.next().unwrap_or_default();
    first.wrapping_mul(5).wrapping_add(second)
}

/// A set of octets in one word. It takes some octets for others, but never forgets one.
#[derive(Default)]
struct RoughSet(u64);

impl RoughSet {
    /// Whether the octet is surely new.
    #[inline]
    fn insert(&mut self, octet: u8) -> bool {
        let bit = 1 << (u32::from(octet) % u64::BITS);
        let is_new = self.0 & bit == 0;
        self.0 |= bit;
        is_new
    }

    const fn is_empty(&self) -> bool {
        self.0 == 0
    }
}
