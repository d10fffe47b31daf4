//! Rules on languages: each has an element once, and a translation does not change a number.

use alloc::{collections::BTreeSet, format, string::String, vec::Vec};

use super::{Finding, Rule};
use crate::registry::{Entry, Profile};
use crate::wire::{AddressRef, CaType};

const NUMBERED: [CaType; 4] = [CaType::HNO, CaType::PC, CaType::FLR, CaType::ROOM];

/// The zero of each set of decimal digits that addresses are commonly written in.
const ZEROS: [char; 8] = ['0', '٠', '۰', '०', '০', '๐', '၀', '０'];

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
        let Some(first) = slot.filter(|first| !numbers(first).is_empty()) else {
            *slot = Some(*entry);
            return None;
        };
        if first.rendition == entry.rendition || !differ(&numbers(&first), &numbers(entry)) {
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

/// Each run of digits, in ASCII.
fn numbers(entry: &Entry<'_>) -> Vec<String> {
    let text = entry.text().unwrap_or_default();
    let runs = text.split(|c| ascii_digit(c).is_none()).filter(|run| !run.is_empty());
    runs.map(|run| run.chars().filter_map(ascii_digit).collect()).collect()
}

/// Each set has its digits in a row, from its zero.
fn ascii_digit(c: char) -> Option<char> {
    ZEROS.iter().find_map(|&zero| {
        let value = u32::from(c).checked_sub(zero.into())?;
        char::from_digit(value, 10)
    })
}

/// `04` is `4`, `100-0001` is `1000001`, and `10027-1234` only says more than `10027`.
fn differ(first: &[String], second: &[String]) -> bool {
    let is_other = |(a, b): (&String, &String)| a.trim_start_matches('0') != b.trim_start_matches('0');
    first.concat() != second.concat() && first.iter().zip(second).any(is_other)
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
