//! The children of one `civicAddress` that make one value, and so need one language in a payload.

use std::collections::BTreeMap;

use super::part::{OWN_LANGUAGE, Part};
use crate::quote::Quoted;
use crate::registry::{Definition, Form, Identity, NoteKind, Profile};
use crate::wire::Rendition;

/// Levels, or the parts of a landmark's name: the indexes of a part's items that make each such list.
pub(super) fn lists<'p>(part: &'p Part<'_>, profile: &'p Profile) -> BTreeMap<Identity<'p>, Vec<usize>> {
    let mut lists: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, item) in part.items.iter().enumerate() {
        let entry = profile.entry_of(item.element());
        if entry.definition.is_some_and(Definition::is_list) {
            lists.entry(entry.identity()).or_default().push(index);
        }
    }
    lists
}

pub(super) fn rendition_of<'p>(part: &'p Part<'_>, index: usize) -> Rendition<'p> {
    part.groups[part.items[index].group].rendition()
}

/// Puts each list under one language, and the unit under that of its offsets.
pub(super) fn join(part: &mut Part<'_>, profile: &Profile) {
    let lists: Vec<Vec<usize>> = lists(part, profile).into_values().collect();
    for list in lists {
        join_list(part, &list, profile);
    }
    join_unit(part, profile);
}

/// The language is that of the `civicAddress` if any member has it, and otherwise the first member's.
fn join_list(part: &mut Part<'_>, list: &[usize], profile: &Profile) {
    let Some(&first) = list.first() else { return };
    if list.iter().all(|&index| rendition_of(part, index) == rendition_of(part, first)) {
        return;
    }
    let has_own_language = list.iter().any(|&index| rendition_of(part, index) == part.language().rendition());
    let group = if has_own_language { OWN_LANGUAGE } else { part.items[first].group };
    for &index in list {
        part.items[index].group = group;
    }
    let name = profile.entry_of(part.items[first].element()).name().unwrap_or_default();
    let message = format!(
        "the {name} elements are one list, and a payload gives it one language, so all of it is under {}",
        language_name(part, group)
    );
    part.remarks.note(NoteKind::Language, message);
}

/// Where there is one unit and the offsets have one language, there is no doubt which it is for.
fn join_unit(part: &mut Part<'_>, profile: &Profile) {
    let with_form = |form| -> Vec<usize> {
        let has_form = |index: &usize| profile.form_of(part.items[*index].catype) == Some(form);
        (0..part.items.len()).filter(has_form).collect()
    };
    let offsets = with_form(Form::Offset);
    let (&[unit], Some(&first)) = (with_form(Form::Unit).as_slice(), offsets.first()) else { return };
    let (of_unit, of_offsets) = (rendition_of(part, unit), rendition_of(part, first));
    let holds_already = of_unit == of_offsets || of_unit == Rendition::default();
    if holds_already || offsets.iter().any(|&index| rendition_of(part, index) != of_offsets) {
        return;
    }
    let group = part.items[first].group;
    part.items[unit].group = group;
    let message = format!("the unit goes with its offsets, under {}", language_name(part, group));
    part.remarks.note(NoteKind::Language, message);
}

fn language_name(part: &Part<'_>, group: usize) -> String {
    match part.groups[group].rendition().stated_language() {
        Some(tag) => format!("the language {}", Quoted(tag)),
        None => "no language".into(),
    }
}
