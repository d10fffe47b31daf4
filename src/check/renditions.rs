//! Rules on languages: each has an element once, and a translation does not change a number.

use alloc::{collections::BTreeSet, format, vec::Vec};

use super::{Finding, Rule};
use crate::registry::translation::{has_number, numbers_differ};
use crate::registry::{Entry, Profile};
use crate::wire::{AddressRef, CaType};

const NUMBERED: [CaType; 4] = [CaType::HNO, CaType::PC, CaType::FLR, CaType::ROOM];

/// The first value with a number in it, for each of the four elements.
#[derive(Default)]
pub(super) struct Numbers<'a>([Option<Entry<'a>>; NUMBERED.len()]);

impl<'a> Numbers<'a> {
    #[inline]
    pub(super) fn step(&mut self, entry: &Entry<'a>, findings: &mut Vec<Finding>) {
        if let Some(index) = NUMBERED.iter().position(|&catype| catype == entry.element.catype) {
            findings.extend(Self::compare(&mut self.0[index], entry));
        }
    }

    fn compare(slot: &mut Option<Entry<'a>>, entry: &Entry<'a>) -> Option<Finding> {
        let Some(first) = slot.filter(|first| has_number(text(first))) else {
            *slot = Some(*entry);
            return None;
        };
        if first.rendition == entry.rendition || !numbers_differ(text(&first), text(entry)) {
            return None;
        }
        let message = format!(
            "{} is {} in another language, so these are probably two places",
            entry.describe(),
            first.describe()
        );
        Some(Finding::at(entry.offset, Rule::RenditionsDiffer, message))
    }
}

fn text<'a>(entry: &Entry<'a>) -> &'a str {
    entry.text().unwrap_or_default()
}

/// An element has one value in each language and script.
pub(super) fn report_repeats(address: AddressRef<'_>, profile: &Profile, findings: &mut Vec<Finding>) {
    let mut seen = BTreeSet::new();
    for entry in profile.values(address).filter(|entry| !entry.may_repeat()) {
        if !seen.insert((entry.identity(), entry.rendition)) {
            findings.push(Finding::at(entry.offset, Rule::RepeatedValue, entry.describe_as_repeat()));
        }
    }
}
