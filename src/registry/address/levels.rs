//! Moving between levels and the five elements that RFC 4776 has for them: BLD, FLR, UNIT, ROOM and SEAT.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::ToString;
use alloc::{borrow::Cow, format, vec::Vec};

use super::compose::{Group, Item, compose};
use super::converted::Remarks;
use super::translation::{LevelList, has_number, numbers_differ};
use crate::quote::{Joined, Quoted};
use crate::registry::interior::{FIXED_LEVELS, Level, Placement, depth, place_among};
use crate::registry::{Doubt, Entry, Form, LossKind, NoteKind, Profile};
use crate::wire::{Address, AddressRef, CaType, MAX_PAYLOAD_LEN, MAX_VALUE_LEN, Rendition, WriteError};

/// What an address says of the inside of a building, in both ways.
pub(super) struct Inside<'a> {
    address: AddressRef<'a>,
    entries: Vec<Entry<'a>>,
    lists: Vec<LevelList<'a>>,
    int: CaType,
}

/// One of the five elements, with its value in each rendition.
struct Fixed<'a> {
    catype: CaType,
    level_name: &'static str,
    values: BTreeMap<Rendition<'a>, &'a str>,
    /// The value that a reader gets whose language has none.
    first: Option<&'a str>,
}

impl<'a> Inside<'a> {
    /// `None` if the profile has no INT.
    pub(super) fn of(address: AddressRef<'a>, profile: &'a Profile) -> Option<Self> {
        let int = profile.definitions().iter().find(|definition| definition.form == Form::Level)?.code?;
        let entries: Vec<_> = profile.values(address).collect();
        Some(Self { address, lists: LevelList::all(entries.iter().copied()), entries, int })
    }

    /// Whether [`to_fixed`](Self::to_fixed) would move any level.
    pub(super) fn has_fixed_levels(&self) -> bool {
        self.movable(&mut Remarks::default()).iter().any(|fixed| self.has_level_for(fixed))
    }

    fn has_level_for(&self, fixed: &Fixed<'a>) -> bool {
        self.lists.iter().any(|list| values_in(list, fixed.catype).next().is_some())
    }

    /// Turns the levels that have an element of their own into that.
    pub(super) fn to_fixed(&self, remarks: &mut Remarks) -> Result<Address, WriteError> {
        if self.lists.is_empty() {
            return Ok(self.address.into());
        }
        let movable = self.movable(remarks);
        if !movable.iter().any(|fixed| self.has_level_for(fixed)) {
            return Ok(self.address.into());
        }
        let mut output = self.output_without(&[]);
        for list in &self.lists {
            let mut moved = Vec::new();
            for (index, (level, catype)) in list.with_fixed_types().enumerate() {
                let Some(fixed) = movable.iter().find(|fixed| Some(fixed.catype) == catype) else {
                    output.push(list.rendition, self.int, level.to_wire().into_bytes().into())?;
                    continue;
                };
                moved.push(index);
                if !fixed.values.contains_key(&list.rendition) {
                    output.push(list.rendition, fixed.catype, level.value.as_bytes().into())?;
                }
                if level.placement != Placement::Before || !level.is_named(fixed.level_name) {
                    let as_fixed = fixed.level(level.value).to_string();
                    let message =
                        format!("{} is now read as {}", Quoted(level.to_string()), Quoted(as_fixed));
                    remarks.note(NoteKind::Respelled, message);
                }
            }
            if !names_tell_order(list, &moved) {
                let sign = Quoted(Joined(&list.levels, ", ").to_string());
                remarks.lose(
                    LossKind::Structure,
                    format!("the order of {sign} is not the one that their names tell"),
                );
            }
        }
        output.finish(self.address)
    }

    /// Turns the five elements into levels. Each language that differs gets a whole list.
    pub(super) fn to_int(&self, remarks: &mut Remarks) -> Result<Address, WriteError> {
        if FIXED_LEVELS.iter().all(|&(catype, _)| self.address.get(catype).is_none()) {
            return Ok(self.address.into());
        }
        let mut movable = self.movable(remarks);
        if movable.len() < FIXED_LEVELS.len() {
            // A list that is copied into another language would spread the contradiction.
            remarks.note(NoteKind::Input, "so BLD, FLR, UNIT, ROOM and SEAT all stay as they are".into());
            return Ok(self.address.into());
        }
        movable.retain(|fixed| !fixed.values.is_empty());
        if movable.is_empty() {
            return Ok(self.address.into());
        }
        let mut output = self.output_without(&movable);
        let lists: BTreeMap<_, _> = self.lists.iter().map(|list| (list.rendition, list)).collect();
        for rendition in self.renditions_with_a_list(&movable) {
            let list = lists.get(&rendition).copied().or(self.lists.first());
            let (mut levels, mut names) =
                list.map(|it| (it.levels.clone(), it.names.clone())).unwrap_or_default();
            for fixed in &movable {
                let is_listed = list.is_some_and(|list| values_in(list, fixed.catype).next().is_some());
                if let Some(value) =
                    fixed.values.get(&rendition).copied().or(fixed.first).filter(|_| !is_listed)
                {
                    let place = place_among(&names, fixed.level_name);
                    names.insert(place, fixed.level_name);
                    levels.insert(place, fixed.level(value));
                }
            }
            for level in levels {
                output.push(rendition, self.int, level.to_wire().into_bytes().into())?;
            }
        }
        output.finish(self.address)
    }

    /// Those that have levels or translate an element, in wire order. If there are none, the first with an element.
    fn renditions_with_a_list(&self, movable: &[Fixed<'a>]) -> Vec<Rendition<'a>> {
        let fixed_of = |entry: &Entry<'a>| movable.iter().find(|fixed| fixed.has(entry));
        let needs_a_list = |entry: &&Entry<'a>| {
            entry.level().is_some_and(|level| !level.is_empty())
                || fixed_of(entry).is_some_and(|fixed| fixed.values.len() > 1)
        };
        let mut seen = BTreeSet::new();
        let renditions = self.entries.iter().filter(needs_a_list).map(|entry| entry.rendition);
        let mut renditions: Vec<_> = renditions.filter(|&rendition| seen.insert(rendition)).collect();
        if renditions.is_empty() {
            renditions
                .extend(self.entries.iter().find(|entry| fixed_of(entry).is_some()).map(|it| it.rendition));
        }
        renditions
    }

    /// The elements that can change places with their levels. Each of the others is doubted.
    fn movable(&self, remarks: &mut Remarks) -> Vec<Fixed<'a>> {
        let mut movable = Vec::new();
        for (catype, level_name) in FIXED_LEVELS {
            match self.fixed(catype, level_name) {
                Ok(fixed) => movable.push(fixed),
                Err(why) => remarks.doubt(
                    Doubt::UnmovedLevel,
                    format!("the {} stays as it is, since {why}", level_name.to_lowercase()),
                ),
            }
        }
        movable
    }

    /// The error is the reason why moving it would be a guess.
    fn fixed(&self, catype: CaType, level_name: &'static str) -> Result<Fixed<'a>, &'static str> {
        const TWO_VALUES: &str = "it has two values";

        let mut fixed = Fixed { catype, level_name, values: BTreeMap::new(), first: None };
        let mut numbered = None;
        for entry in self.entries.iter().filter(|it| it.element.catype == catype && !it.value().is_empty()) {
            let text = entry.text().ok_or("it is not text")?;
            if fixed.level(text).to_wire().len() > MAX_VALUE_LEN {
                return Err("it is too long for a level");
            }
            let is_no_translation = has_number(text) && numbers_differ(numbered.get_or_insert(text), text);
            if fixed.values.insert(entry.rendition, text).is_some() || is_no_translation {
                return Err(TWO_VALUES);
            }
            fixed.first.get_or_insert(text);
        }
        let mut in_levels = BTreeSet::new();
        for list in &self.lists {
            let mut values = values_in(list, catype);
            let Some(value) = values.next() else { continue };
            if values.next().is_some() || fixed.values.get(&list.rendition).is_some_and(|own| *own != value) {
                return Err(TWO_VALUES);
            }
            in_levels.insert(value);
        }
        if !in_levels.is_empty() && fixed.values.values().any(|value| !in_levels.contains(value)) {
            return Err(TWO_VALUES);
        }
        let has_any = fixed.first.is_some() || !in_levels.is_empty();
        let place_in =
            |list: &LevelList<'a>| list.with_fixed_types().position(|(_, own)| own == Some(catype));
        let has_one_place = self.lists.windows(2).all(|pair| place_in(&pair[0]) == place_in(&pair[1]));
        if has_any && (!has_one_place || LevelList::disagreement(&self.lists).is_some()) {
            return Err("the languages have different levels");
        }
        if has_any
            && self.entries.iter().any(|entry| entry.element.catype == self.int && entry.text().is_none())
        {
            return Err("a level beside it is not text");
        }
        Ok(fixed)
    }

    /// All the values, but for these elements and the levels that say something.
    fn output_without(&self, moved: &[Fixed<'a>]) -> Output<'a> {
        let mut output = Output { groups: Vec::new(), items: Vec::new(), len: 0 };
        for entry in &self.entries {
            // Each rendition keeps its place, even if all its values move.
            output.groups.push(entry.rendition.into());
            if entry.level().is_none_or(Level::is_empty) && !moved.iter().any(|fixed| fixed.has(entry)) {
                let (catype, value) = (entry.element.catype, entry.element.value.into());
                output.items.push(Item { group: output.groups.len() - 1, catype, value, source: 0 });
            }
        }
        output
    }
}

impl<'a> Fixed<'a> {
    fn has(&self, entry: &Entry<'_>) -> bool {
        entry.element.catype == self.catype && !entry.value().is_empty()
    }

    const fn level(&self, value: &'a str) -> Level<'a> {
        Level { name: self.level_name, placement: Placement::Before, value }
    }
}

fn values_in<'a>(list: &LevelList<'a>, catype: CaType) -> impl Iterator<Item = &'a str> {
    list.with_fixed_types().filter(move |(_, own)| *own == Some(catype)).map(|(level, _)| level.value)
}

/// Whether the levels at these indexes would go back to where they are, if they were taken out.
fn names_tell_order(list: &LevelList<'_>, moved: &[usize]) -> bool {
    let mut order: Vec<usize> = (0..list.names.len()).filter(|index| !moved.contains(index)).collect();
    let mut moved = moved.to_vec();
    moved.sort_by_key(|&index| depth(list.names[index]));
    for index in moved {
        let names: Vec<&str> = order.iter().map(|&other| list.names[other]).collect();
        order.insert(place_among(&names, list.names[index]), index);
    }
    order.is_sorted()
}

struct Output<'a> {
    groups: Vec<Group<'a>>,
    items: Vec<Item<'a>>,
    /// The octets of the values that have been added.
    len: usize,
}

impl<'a> Output<'a> {
    /// Fails early, since a list for each language can be far more than a payload holds.
    fn push(
        &mut self,
        rendition: Rendition<'a>,
        catype: CaType,
        value: Cow<'a, [u8]>,
    ) -> Result<(), WriteError> {
        let item = Item { group: self.groups.len(), catype, value, source: 0 };
        self.len += item.element().encoded_len();
        if self.len > MAX_PAYLOAD_LEN {
            return Err(WriteError::PayloadTooLong { len: self.len, limit: MAX_PAYLOAD_LEN });
        }
        self.groups.push(rendition.into());
        self.items.push(item);
        Ok(())
    }

    fn finish(mut self, header: AddressRef<'_>) -> Result<Address, WriteError> {
        compose(header.what(), header.country(), &self.groups, &mut self.items, |_, _| ())
    }
}
