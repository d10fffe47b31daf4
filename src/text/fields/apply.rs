//! Making an address of fields, alone or on top of a base.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::mem;

use super::fields::{Fields, UNLABELLED};
use super::levels;
use super::position::Position;
use crate::registry::compose::{Group, Item, compose};
use crate::registry::script::{UnknownScript, name_scripts};
use crate::registry::{Converted, Doubt, Identity, NoteKind, Remarks};
use crate::text::field_error::FieldError;
use crate::wire::{Address, AddressBuilder, AddressRef, CaType, Scoped};

/// The source of a value that comes from the address being changed.
const FROM_BASE: usize = usize::MAX;

/// Room for these spares most addresses any growing.
const USUAL_VALUES: usize = 16;

/// An address, and where its values came from.
pub(crate) struct Traced {
    pub address: Converted<Address>,
    #[cfg_attr(not(feature = "wiremap"), expect(dead_code, reason = "only a wiremap asks"))]
    pub sources: Sources,
}

/// The offset and the source of each value that a field gave.
#[derive(Default)]
pub(crate) struct Sources(Vec<(usize, usize)>);

impl Sources {
    /// The source of the element at an offset, or `None` if it is the base's.
    pub(crate) fn of(&self, offset: usize) -> Option<usize> {
        let index = self.0.binary_search_by_key(&offset, |&(offset, _)| offset).ok()?;
        let (_, source) = self.0[index];
        Some(source)
    }
}

impl Fields<'_> {
    /// Makes an address from the fields alone, or changes one.
    ///
    /// A field with no `language=` before it removes its element from every rendition and goes into
    /// the first, so that no stale translation survives. An empty value only removes.
    ///
    /// A field that names a level changes that one of the base's, and what lay inside it goes, with a note. A
    /// level that the base lacks goes last.
    ///
    /// # Errors
    /// If there is no country, or the result is too long.
    pub fn apply(&self, base: Option<AddressRef<'_>>) -> Result<Converted<Address>, FieldError> {
        Ok(self.apply_traced(base)?.address)
    }

    pub(crate) fn apply_traced(&self, base: Option<AddressRef<'_>>) -> Result<Traced, FieldError> {
        let what = self.what.or(base.map(AddressRef::what)).unwrap_or_default();
        let country = self.country.or(base.map(AddressRef::country)).ok_or(FieldError::NoCountry)?;
        let mut remarks = self.remarks.clone();
        let mut sources = Sources::default();
        if self.items.is_empty() {
            // The base keeps its own order.
            let mut builder = AddressBuilder::new(what, country);
            builder.extend(base.into_iter().flat_map(AddressRef::elements));
            return Ok(Traced { address: remarks.attach(builder.build()?), sources });
        }

        let (mut groups, mut all) = take_apart(base);
        let inherited_len = all.len();
        let position = Position::of(base, self.profile, &groups, &all);
        self.append_own(&mut groups, &mut all);
        name_scripts(&mut groups, &all, &mut remarks).map_err(|UnknownScript(tag)| {
            let reason =
                "the text is not in this language's usual script; name the script, as in language=sr-Cyrl";
            FieldError::invalid(&tag, reason)
        })?;

        let mut own = all.split_off(inherited_len);
        let level_edits = self.take_level_edits(&groups, &mut own);
        self.remove_replaced(&groups, &mut all, &own);
        levels::edit(level_edits, &groups, &mut all, &mut remarks);
        position.keep_together(&groups, &mut all, &mut own, &mut remarks);
        self.add_values(&groups, &mut all, &own, &mut remarks);
        let address = compose(what, country, &groups, &mut all, |offset, source| {
            if source != FROM_BASE {
                sources.0.push((offset, source));
            }
        })?;
        position.doubt_new_unit(address.view(), |offset| sources.of(offset).is_none(), &mut remarks);
        Ok(Traced { address: remarks.attach(address), sources })
    }

    /// Puts the fields' groups and values after the base's. Unlabelled values join the base's first group.
    fn append_own<'b>(&'b self, groups: &mut Vec<Group<'b>>, items: &mut Vec<Item<'b>>) {
        let last_of_base = groups.len() - 1;
        groups.extend(self.groups[UNLABELLED + 1..].iter().cloned());
        for item in &self.items {
            let group = if item.group == UNLABELLED { UNLABELLED } else { last_of_base + item.group };
            items.push(Item { group, value: Cow::Borrowed(&item.value), ..*item });
        }
    }

    /// Takes out the values of the base that a field replaces.
    fn remove_replaced(&self, groups: &[Group<'_>], inherited: &mut Vec<Item<'_>>, own: &[Item<'_>]) {
        let mut replaced_everywhere = Identities::new();
        let mut replaced_in_rendition = BTreeSet::new();
        for item in own {
            let identity = self.profile.identity_of(item.element());
            // PLC has no language.
            if item.group == UNLABELLED || item.catype == CaType::PLC {
                replaced_everywhere.insert(identity);
            } else {
                replaced_in_rendition.insert((identity, groups[item.group].rendition()));
            }
        }

        inherited.retain(|item| !replaced_everywhere.contains(self.profile.identity_of(item.element())));
        if !replaced_in_rendition.is_empty() {
            inherited.retain(|item| {
                let identity = self.profile.identity_of(item.element());
                !replaced_in_rendition.contains(&(identity, groups[item.group].rendition()))
            });
        }
    }

    /// Adds the fields' own values that are not empty.
    fn add_values<'b>(
        &self,
        groups: &[Group<'_>],
        kept: &mut Vec<Item<'b>>,
        own: &[Item<'b>],
        remarks: &mut Remarks,
    ) {
        // Few fields have one element twice, and the others are spared comparing renditions.
        let mut elements = Identities::new();
        let may_have_repeats =
            !own.iter().all(|item| elements.insert(self.profile.identity_of(item.element())));
        let mut seen = BTreeSet::new();
        for item in own {
            let entry = self.profile.entry_of(item.element());
            if entry.value().is_empty() {
                remarks.note(NoteKind::Empty, format!("{} is empty and is left out", entry.describe()));
                continue;
            }
            if may_have_repeats
                && !entry.may_repeat()
                && !seen.insert((entry.identity(), groups[item.group].rendition()))
            {
                remarks.doubt(Doubt::RepeatedValue, entry.describe_as_repeat());
            }
            kept.push(item.clone());
        }
    }
}

/// The renditions of an address, at least one, and its values.
fn take_apart(base: Option<AddressRef<'_>>) -> (Vec<Group<'_>>, Vec<Item<'_>>) {
    let mut groups: Vec<Group<'_>> = Vec::new();
    let mut items = Vec::with_capacity(USUAL_VALUES);
    for Scoped { element, rendition, .. } in base.into_iter().flat_map(AddressRef::scoped) {
        if element.catype.is_scope() {
            continue;
        }
        let is_new_rendition = groups.last().is_none_or(|last| last.rendition() != rendition);
        if is_new_rendition && element.catype != CaType::PLC {
            groups.push(rendition.into());
        }
        let group = groups.len().saturating_sub(1);
        items.push(Item { group, catype: element.catype, value: element.value.into(), source: FROM_BASE });
    }
    if groups.is_empty() {
        groups.push(Group::default());
    }
    (groups, items)
}

/// A set of elements, which is asked several times for each row of a wiremap. Nearly every element has a number,
/// and those take no search.
struct Identities<'a> {
    has_code: [bool; 1 << u8::BITS],
    extensions: BTreeSet<Identity<'a>>,
}

impl<'a> Identities<'a> {
    const fn new() -> Self {
        Self { has_code: [false; 1 << u8::BITS], extensions: BTreeSet::new() }
    }

    /// Whether it is new.
    fn insert(&mut self, identity: Identity<'a>) -> bool {
        match identity {
            Identity::Code(catype) => !mem::replace(&mut self.has_code[usize::from(catype.0)], true),
            Identity::Extension { .. } => self.extensions.insert(identity),
        }
    }

    fn contains(&self, identity: Identity<'_>) -> bool {
        match identity {
            Identity::Code(catype) => self.has_code[usize::from(catype.0)],
            Identity::Extension { .. } => self.extensions.contains(&identity),
        }
    }
}
