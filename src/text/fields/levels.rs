//! Fields that name one level, and so change the base's list and do not replace it.

use std::collections::{BTreeMap, BTreeSet};

use super::fields::{Fields, LevelField, UNLABELLED};
use crate::quote::{Joined, Quoted};
use crate::registry::compose::{Group, Item};
use crate::registry::interior::Level;
use crate::registry::{Doubt, NoteKind, Remarks};
use crate::wire::Rendition;

/// One such field.
pub(super) struct Edit<'a> {
    item: Item<'a>,
    field: LevelField,
}

impl Fields<'_> {
    /// Takes the edits out of the fields' own values. Beside a field that gives a whole new list there is nothing
    /// to edit, so a named level stays, as part of that list.
    pub(super) fn take_level_edits<'a>(
        &self,
        groups: &[Group<'_>],
        own: &mut Vec<Item<'a>>,
    ) -> Vec<Edit<'a>> {
        let field_of = |item: &Item<'_>| self.named_levels.get(&item.source).copied();
        let Some(int) = own.iter().find(|item| field_of(item).is_some()).map(|item| item.catype) else {
            return Vec::new();
        };
        // `None` stands for every language.
        let scope = |item: &Item<'_>| (item.group != UNLABELLED).then(|| groups[item.group].rendition());
        let in_new_lists = own.iter().filter(|item| item.catype == int && field_of(item).is_none());
        let replaced: BTreeSet<Option<Rendition<'_>>> = in_new_lists.map(scope).collect();

        let mut edits = Vec::new();
        for item in std::mem::take(own) {
            let is_in_new_list = replaced.contains(&None) || replaced.contains(&scope(&item));
            match field_of(&item) {
                Some(field) if !is_in_new_list => edits.push(Edit { item, field }),
                Some(LevelField::Remove) => {}
                Some(LevelField::Set) | None => own.push(item),
            }
        }
        edits
    }
}

/// Applies the edits to the levels among `items`, which are the base's.
pub(super) fn edit<'a>(
    edits: Vec<Edit<'a>>,
    groups: &[Group<'_>],
    items: &mut Vec<Item<'a>>,
    remarks: &mut Remarks,
) {
    let Some(int) = edits.first().map(|edit| edit.item.catype) else { return };
    let mut lists = Lists { groups, all: Vec::new(), indexes: BTreeMap::new() };
    for item in items.extract_if(.., |item| item.catype == int) {
        lists.of(item.group).slots.push(Slot { item, fate: Fate::Inherited });
    }

    let (unlabelled, labelled): (Vec<_>, Vec<_>) =
        edits.into_iter().partition(|it| it.item.group == UNLABELLED);
    let main_group = lists.group_for(&unlabelled);
    let mut translations_are_outdated = false;
    if !unlabelled.is_empty() {
        let main = lists.of(main_group);
        for edit in unlabelled {
            translations_are_outdated |= main.apply(edit, remarks);
        }
    }
    for edit in labelled {
        lists.of(edit.item.group).apply(edit, remarks);
    }

    for list in lists.all {
        if translations_are_outdated && !list.is_edited {
            let message =
                format!("the levels have changed, so their translation {} is left out", sign(&list.slots));
            remarks.note(NoteKind::Outdated, message);
        } else {
            items.extend(list.finish(remarks));
        }
    }
}

/// A list for each rendition, in order of appearance.
struct Lists<'a, 'g> {
    groups: &'g [Group<'g>],
    all: Vec<List<'a>>,
    indexes: BTreeMap<Rendition<'g>, usize>,
}

impl<'a> Lists<'a, '_> {
    fn of(&mut self, group: usize) -> &mut List<'a> {
        let index = *self.indexes.entry(self.groups[group].rendition()).or_insert(self.all.len());
        if index == self.all.len() {
            self.all.push(List { group, slots: Vec::new(), is_edited: false });
        }
        &mut self.all[index]
    }

    /// Fields with no language are meant for the first list that has one of their names, or else the first of all.
    fn group_for(&self, edits: &[Edit<'_>]) -> usize {
        let has_a_name = |list: &&List<'_>| edits.iter().any(|edit| list.namesakes(edit).next().is_some());
        self.all.iter().find(has_a_name).or(self.all.first()).map_or(UNLABELLED, |list| list.group)
    }
}

struct List<'a> {
    group: usize,
    slots: Vec<Slot<'a>>,
    is_edited: bool,
}

struct Slot<'a> {
    item: Item<'a>,
    fate: Fate,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// It is the base's, and no field has named it.
    Inherited,
    /// A field has added it, or given it the value that it had.
    Stated,
    /// A field has given it another value.
    Changed,
}

impl<'a> List<'a> {
    /// The indexes of the base's levels that have the edit's name, and that no earlier field has taken.
    fn namesakes(&self, edit: &Edit<'_>) -> impl Iterator<Item = usize> {
        let name = level(&edit.item).name().unwrap_or_default();
        let is_free = move |slot: &Slot<'_>| slot.fate == Fate::Inherited && level(&slot.item).is_named(name);
        (0..self.slots.len()).filter(move |&index| is_free(&self.slots[index]))
    }

    /// Returns whether the list has changed.
    fn apply(&mut self, edit: Edit<'a>, remarks: &mut Remarks) -> bool {
        self.is_edited = true;
        let namesakes: Vec<usize> = self.namesakes(&edit).take(2).collect();
        if let [outer, _] = namesakes[..] {
            let message = format!(
                "{} has two levels of one name, and the outer, {}, is taken as the one that is meant; give the whole list with interior= or int=",
                sign(&self.slots),
                sign(&self.slots[outer..=outer])
            );
            remarks.doubt(Doubt::RepeatedLevel, message);
        }
        let item = Item { group: self.group, ..edit.item };
        match (namesakes.first(), edit.field) {
            (None, LevelField::Remove) => return false,
            (None, LevelField::Set) if item.value.is_empty() => return false,
            (None, LevelField::Set) => self.slots.push(Slot { item, fate: Fate::Stated }),
            (Some(&index), LevelField::Remove) => {
                let removed = self.slots.remove(index);
                remarks.note(NoteKind::Empty, format!("the level {} is removed", sign(&[removed])));
            }
            (Some(&index), LevelField::Set) => return self.slots[index].set(&item),
        }
        true
    }

    /// The levels, without those of the base that lay inside one that has changed.
    fn finish(mut self, remarks: &mut Remarks) -> impl Iterator<Item = Item<'a>> + use<'a> {
        if let Some(changed) = self.slots.iter().position(|slot| slot.fate == Fate::Changed) {
            let inner: Vec<_> =
                self.slots.extract_if(changed.., |slot| slot.fate == Fate::Inherited).collect();
            if !inner.is_empty() {
                let new = sign(&self.slots[changed..=changed]);
                let message =
                    format!("{new} is another place, so {} inside the old one is left out", sign(&inner));
                remarks.note(NoteKind::Outdated, message);
            }
        }
        self.slots.into_iter().map(|slot| slot.item)
    }
}

impl<'a> Slot<'a> {
    /// Returns whether its value has changed. The side on which signs put its name stays.
    fn set(&mut self, new: &Item<'a>) -> bool {
        let (old_level, new_level) = (level(&self.item), level(new));
        if old_level.value() == new_level.value() {
            self.fate = Fate::Stated;
            return false;
        }
        let value = new_level.placed(old_level.placement()).to_wire().into_bytes().into();
        *self = Self { item: Item { value, ..*new }, fate: Fate::Changed };
        true
    }
}

/// One that is not text has no name, so no field changes it.
fn level<'i>(item: &'i Item<'_>) -> Level<'i> {
    Level::from_wire(str::from_utf8(&item.value).unwrap_or("(not text)"))
}

fn sign(slots: &[Slot<'_>]) -> String {
    Quoted(Joined(slots.iter().map(|slot| level(&slot.item)), ", ").to_string()).to_string()
}
