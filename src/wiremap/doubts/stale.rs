//! Parts of the base that a row has probably left behind.

use crate::registry::{Entry, Profile};
use crate::text::fields::Sources;
use crate::wire::{AddressRef, CaType, Scoped};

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
    if !may_have_any(address, sources) {
        return all;
    }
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
            let is_old_translation = replaced.is_some() && is_same_element(kept, &new);
            is_old_translation || dependents.contains(&kept.element.catype)
        };
        if let Some(&kept) = inherited.iter().find(is_stale) {
            all.push(Stale { new, kept });
        }
    }
    all
}

/// By the types alone, which spares most rows the search.
fn may_have_any(address: AddressRef<'_>, sources: &Sources) -> bool {
    let mut is_inherited = [false; 1 << u8::BITS];
    for Scoped { offset, element, .. } in address.scoped() {
        is_inherited[usize::from(element.catype.0)] |= sources.of(offset).is_none();
    }
    let is_inherited = |catype: &CaType| is_inherited[usize::from(catype.0)];
    let mut own = sources.offsets().map(|offset| CaType(address.as_bytes()[offset]));
    own.any(|catype| is_inherited(&catype) || dependents_of(catype).iter().any(is_inherited))
}

fn is_same_element(a: &Entry<'_>, b: &Entry<'_>) -> bool {
    a.element.catype == b.element.catype && a.identity() == b.identity()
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
