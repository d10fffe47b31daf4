//! Rules on lists of levels: they say the same in each language, and the same as BLD to SEAT.

use alloc::collections::BTreeMap;
use alloc::string::ToString;
use alloc::{format, vec::Vec};

use super::{Finding, Rule};
use crate::quote::Quoted;
use crate::registry::interior::{FIXED_LEVELS, Level};
use crate::registry::translation::{LevelList, numbers_differ};
use crate::registry::{Entry, Profile};
use crate::wire::{AddressRef, Rendition};

pub(super) fn check(address: AddressRef<'_>, profile: &Profile, findings: &mut Vec<Finding>) {
    let lists = LevelList::all(profile.values(address));
    if lists.is_empty() {
        return;
    }
    if let Some((offset, message)) = LevelList::disagreement(&lists) {
        findings.push(Finding::at(offset, Rule::LevelsDiffer, message));
    }
    for (catype, name) in FIXED_LEVELS {
        let mut fixed = BTreeMap::new();
        for entry in
            profile.values(address).filter(|it| it.element.catype == catype && !it.value().is_empty())
        {
            fixed.entry(entry.rendition).or_insert(entry);
        }
        findings.extend(lists.iter().find_map(|list| contradiction(list, name, &fixed)));
    }
}

/// `fixed` has each rendition's value of the element that stands for a level called `name`.
fn contradiction<'a>(
    list: &LevelList<'a>,
    name: &str,
    fixed: &BTreeMap<Rendition<'a>, Entry<'a>>,
) -> Option<Finding> {
    let entry = fixed.get(&list.rendition).or_else(|| fixed.values().next())?;
    let value = entry.text()?;
    // Words can be translated, but only from one language to another.
    let have_languages = [entry.rendition, list.rendition].iter().all(|it| it.stated_language().is_some());
    let may_be_translated = have_languages && entry.rendition != list.rendition;
    let agrees = |level: &&Level<'_>| {
        if may_be_translated {
            !numbers_differ(value, level.value())
        } else {
            is_same_value(value, level.value()) || is_same_value(value, &level.to_string())
        }
    };
    let mut namesakes = list.levels.iter().filter(|level| level.is_named(name) && !level.value().is_empty());
    let first = namesakes.clone().next()?;
    if namesakes.any(|level| agrees(&level)) {
        return None;
    }
    let message = format!("{} contradicts the level {}", entry.describe(), Quoted(first.to_string()));
    Some(Finding::at(entry.offset, Rule::LevelContradicted, message))
}

/// `04` is `4`, and `12A` is `12a`.
fn is_same_value(one: &str, other: &str) -> bool {
    let plain = |text: &str| text.trim().trim_start_matches('0').to_lowercase();
    plain(one) == plain(other)
}
