//! Rules on how elements stand to each other: scope, order and repeats.

use alloc::{collections::BTreeSet, format, vec::Vec};
use core::mem;

use super::{Finding, Rule};
use crate::diagnostic::Remedy;
use crate::quote::Quoted;
use crate::registry::{Entry, Layer, Profile, has_blocks};
use crate::wire::{AddressRef, CaType};

/// What has to be remembered during one pass over the elements.
#[derive(Default)]
pub(super) struct Walk<'a> {
    /// The offset and value of a language, and of a script, that have governed nothing so far.
    unused_language: Option<(usize, &'a [u8])>,
    unused_script: Option<(usize, &'a [u8])>,
    /// The last type since a language or script, and whether order has been reported there.
    previous: Option<CaType>,
    order_reported: bool,
    repeats: RepeatFilter,
    has_road: bool,
    first_a6: Option<usize>,
}

impl<'a> Walk<'a> {
    #[inline]
    pub(super) fn step(&mut self, entry: &Entry<'a>, findings: &mut Vec<Finding>) {
        let catype = entry.element.catype;
        if catype.is_scope() {
            let slot =
                if catype == CaType::LANGUAGE { &mut self.unused_language } else { &mut self.unused_script };
            findings.extend(
                slot.replace((entry.offset, entry.element.value))
                    .map(|unused| governs_nothing(catype, unused)),
            );
            (self.previous, self.order_reported) = (None, false);
            self.repeats.start_stretch();
            return;
        }
        if catype != CaType::PLC {
            (self.unused_language, self.unused_script) = (None, None);
        }
        if let Some(previous) =
            self.previous.replace(catype).filter(|&previous| previous > catype && !self.order_reported)
        {
            self.order_reported = true;
            let message = format!("{} has CAtype {catype}, but follows CAtype {previous}", entry.describe());
            findings.push(Finding::at(entry.offset, Rule::ElementOrder, message));
        }
        self.repeats.add(entry);
        self.has_road |= catype == CaType::RD;
        if catype == CaType::A6 {
            self.first_a6 = self.first_a6.or(Some(entry.offset));
        }
    }

    pub(super) fn finish(self, address: AddressRef<'_>, profile: &Profile, findings: &mut Vec<Finding>) {
        findings.extend(self.unused_language.map(|unused| governs_nothing(CaType::LANGUAGE, unused)));
        findings.extend(self.unused_script.map(|unused| governs_nothing(CaType::SCRIPT, unused)));
        if self.repeats.are_possible {
            check_repeats(address, profile, findings);
        }
        // The revised-civic draft has no RD: there, the street belongs in A6.
        if let Some(offset) = self.first_a6
            && !self.has_road
            && !has_blocks(address)
            && !profile.is_built_on(Layer::RevisedCivic)
        {
            let message = "there is an A6 but no RD, where newer readers look for the street";
            findings.push(
                Finding::at(offset, Rule::StreetInA6, message.into()).with_remedies([Remedy::A6AsRoad]),
            );
        }
    }
}

fn governs_nothing(catype: CaType, (offset, value): (usize, &[u8])) -> Finding {
    let kind = if catype == CaType::LANGUAGE { "language" } else { "script" };
    Finding::at(
        offset,
        Rule::UnusedScope,
        format!("the {kind} {} governs no element after it", Quoted(value)),
    )
}

fn check_repeats(address: AddressRef<'_>, profile: &Profile, findings: &mut Vec<Finding>) {
    let mut seen = BTreeSet::new();
    for entry in
        profile.entries(address).filter(|entry| !entry.element.catype.is_scope() && !entry.may_repeat())
    {
        if !seen.insert((entry.identity(), entry.rendition)) {
            let message = format!("{} is a second value in one language and script", entry.describe());
            findings.push(Finding::at(entry.offset, Rule::RepeatedValue, message));
        }
    }
}

/// Rules out repeats cheaply for nearly every address: there are none if no stretch has a type twice
/// and each stretch's language starts differently.
#[derive(Default)]
struct RepeatFilter {
    /// A bit for each CAtype in this stretch, folded into 64.
    types: u64,
    /// A bit for the start of each stretch's language, folded likewise.
    languages: u64,
    has_place: bool,
    are_possible: bool,
}

impl RepeatFilter {
    fn start_stretch(&mut self) {
        self.types = 0;
    }

    #[inline]
    fn add(&mut self, entry: &Entry<'_>) {
        let is_new =
            |set: &mut u64, key: u8| mem::replace(set, *set | 1 << (key % 64)) >> (key % 64) & 1 == 0;
        if entry.element.catype == CaType::PLC {
            self.are_possible |= mem::replace(&mut self.has_place, true);
            return;
        }
        if self.types == 0 {
            let start = entry
                .rendition
                .folded_language()
                .take(2)
                .fold(0_u8, |key, letter| key.wrapping_mul(5).wrapping_add(letter));
            self.are_possible |= !is_new(&mut self.languages, start);
        }
        // An extension can repeat an element that also has a number.
        self.are_possible |= !is_new(&mut self.types, entry.element.catype.0) || entry.extension.is_some();
    }
}
