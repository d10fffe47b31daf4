//! Parts of the base that a row has probably left behind.

use crate::registry::interior::{encloses, fixed_name};
use crate::registry::{Entry, Form, Profile};
use crate::text::fields::Sources;
use crate::wire::{AddressRef, CaType};

/// A value of a row's own, and the first of the base's that it leaves stale.
pub(in crate::wiremap) struct Stale<'a> {
    pub new: Entry<'a>,
    pub kept: Entry<'a>,
}

/// `sources` says which values of `address` came from the row. `base` has the values of the base.
pub(in crate::wiremap) fn find<'a>(
    address: AddressRef<'a>,
    base: &[Entry<'a>],
    profile: &'a Profile,
    sources: &Sources,
) -> Vec<Stale<'a>> {
    let mut all = Vec::new();
    let (own, inherited): (Vec<_>, Vec<_>) =
        profile.values(address).partition(|entry| sources.of(entry.offset).is_some());
    for &new in &own {
        let replaced = base.iter().find(|old| is_same_element(old, &new) && old.rendition == new.rendition);
        let is_change = match replaced {
            Some(old) => old.value() != new.value(),
            // To add what the base lacks only completes it, except that no room is on every floor.
            None => new.element.catype == CaType::FLR,
        };
        if !is_change {
            continue;
        }
        let dependents = dependents_of(new.element.catype);
        let is_stale = |kept: &&Entry<'_>| {
            // Lists of levels and positions have rules of their own for translations.
            let has_own_rule = matches!(new.form(), Some(Form::Level | Form::Offset | Form::Unit));
            let is_old_translation = replaced.is_some() && is_same_element(kept, &new) && !has_own_rule;
            is_old_translation || dependents.contains(&kept.element.catype) || depends_in_a_draft(kept, &new)
        };
        if let Some(&kept) = inherited.iter().find(is_stale) {
            all.push(Stale { new, kept });
        }
    }
    all
}

fn is_same_element(a: &Entry<'_>, b: &Entry<'_>) -> bool {
    let have_one_name = match (a.level(), b.level()) {
        (Some(a), Some(b)) => a.is_named(b.name().unwrap_or_default()),
        _ => true,
    };
    a.element.catype == b.element.catype && a.identity() == b.identity() && have_one_name
}

/// An offset means nothing once its reference point changes, and nor does a room once a level around it does.
fn depends_in_a_draft(kept: &Entry<'_>, new: &Entry<'_>) -> bool {
    match (new.form(), kept.form()) {
        (Some(Form::ReferencePoint), Some(Form::Offset)) => true,
        (Some(Form::Level), _) | (_, Some(Form::Level)) => encloses(level_name(new), level_name(kept)),
        _ => false,
    }
}

/// The name of an INT, or of the level that BLD, FLR, UNIT, ROOM or SEAT stands for.
fn level_name<'a>(entry: &Entry<'a>) -> &'a str {
    fixed_name(entry.element.catype).or_else(|| entry.level()?.name()).unwrap_or_default()
}

/// The elements that mean nothing once this one changes.
const fn dependents_of(catype: CaType) -> &'static [CaType] {
    match catype {
        CaType::A1 => &[CaType::A2, CaType::A3, CaType::PC],
        CaType::A3 => &[CaType::A4, CaType::A5, CaType::RD, CaType::A6, CaType::PC],
        CaType::RD => &[CaType::HNO, CaType::HNS, CaType::PRD, CaType::POD, CaType::STS],
        CaType::A6 => &[CaType::HNO, CaType::HNS],
        CaType::HNO => &[CaType::HNS],
        CaType::BLD => &[CaType::FLR, CaType::UNIT, CaType::ROOM, CaType::SEAT],
        CaType::FLR => &[CaType::UNIT, CaType::ROOM, CaType::SEAT],
        CaType::ROOM => &[CaType::SEAT],
        _ => &[],
    }
}
