//! Fields that change a part of the base's position, whose other parts must keep their meaning.

use std::collections::{BTreeSet, HashSet};

use super::fields::UNLABELLED;
use crate::quote::Joined;
use crate::registry::compose::{Group, Item};
use crate::registry::{Doubt, Form, Measures, NoteKind, Profile, Remarks};
use crate::wire::{AddressRef, Rendition};

/// The position that the base has.
pub(super) struct Position<'a> {
    profile: &'a Profile,
    of_base: Measures<'a>,
    /// The first group that has all of its offsets.
    home: Option<usize>,
}

impl<'a> Position<'a> {
    /// `groups` and `items` are the base's.
    pub(super) fn of(
        base: Option<AddressRef<'a>>,
        profile: &'a Profile,
        groups: &[Group<'_>],
        items: &[Item<'_>],
    ) -> Self {
        let base =
            base.filter(|_| items.iter().any(|item| profile.form_of(item.catype) == Some(Form::Offset)));
        let of_base = Measures::of(base.into_iter().flat_map(|base| profile.values(base)));
        let whole = of_base.whole_renditions().next();
        let home = groups.iter().position(|group| Some(group.rendition()) == whole);
        Self { profile, of_base, home }
    }

    /// Puts an offset or a unit that has no language beside the base's other offsets, and leaves out their
    /// translations, unless fields change those too.
    pub(super) fn keep_together(
        &self,
        groups: &[Group<'_>],
        inherited: &mut Vec<Item<'_>>,
        own: &mut [Item<'_>],
        remarks: &mut Remarks,
    ) {
        let Some(home) = self.home else { return };
        let is_part =
            |item: &Item<'_>| matches!(self.profile.form_of(item.catype), Some(Form::Offset | Form::Unit));
        if !own.iter().any(|item| is_part(item) && item.group == UNLABELLED) {
            return;
        }
        let mut edited = BTreeSet::new();
        for item in own.iter_mut().filter(|item| is_part(item)) {
            if item.group == UNLABELLED {
                item.group = home;
            }
            edited.insert(groups[item.group].rendition());
        }
        let is_outdated = |item: &mut Item<'_>| {
            let rendition = groups[item.group].rendition();
            let holds_for_all =
                self.profile.form_of(item.catype) == Some(Form::Unit) && rendition == Rendition::default();
            is_part(item) && !holds_for_all && !edited.contains(&rendition)
        };
        let outdated: Vec<Item<'_>> = inherited.extract_if(.., is_outdated).collect();
        if !outdated.is_empty() {
            let parts =
                Joined(outdated.iter().map(|item| self.profile.entry_of(item.element()).describe()), ", ");
            let message = format!("the position has changed, so its translation is left out: {parts}");
            remarks.note(NoteKind::Outdated, message);
        }
    }

    /// Doubts an offset of the base that is in another unit in the result.
    pub(super) fn doubt_new_unit(
        &self,
        result: AddressRef<'_>,
        is_inherited: impl Fn(usize) -> bool,
        remarks: &mut Remarks,
    ) {
        if self.of_base.offsets.is_empty() {
            return;
        }
        let before = self.of_base.offsets.iter();
        let before: HashSet<_> = before
            .map(|it| (it.element, it.rendition.folded_language().collect::<Vec<_>>(), self.of_base.unit(it)))
            .collect();
        let after = Measures::of(self.profile.values(result));
        for offset in after.offsets.iter().filter(|offset| is_inherited(offset.offset)) {
            if let Some(unit) = after.unit(offset)
                && !before.contains(&(
                    offset.element,
                    offset.rendition.folded_language().collect(),
                    Some(unit),
                ))
            {
                let message = format!(
                    "{} is kept, but is now in {}; give the offsets too",
                    offset.describe(),
                    unit.name()
                );
                return remarks.doubt(Doubt::UnitChanged, message);
            }
        }
    }
}
