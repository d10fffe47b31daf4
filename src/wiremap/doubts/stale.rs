//! Parts of the base that a row has probably left behind.

use crate::registry::{Entry, Profile};
use crate::text::fields::Sources;
use crate::wire::{AddressRef, CaType};

/// A value of a row's own, and the first of the base's that it leaves stale.
pub(in crate::wiremap) struct Stale<'a> {
    pub new: Entry<'a>,
    pub kept: Entry<'a>,
}

/// `sources` says which values of `address` came from the row.
pub(in crate::wiremap) fn find<'a>(
    address: AddressRef<'a>,
    base: AddressRef<'a>,
    profile: &'a Profile,
    sources: &Sources,
) -> Vec<Stale<'a>> {
    let is_own = |entry: &Entry<'_>| sources.of(entry.offset).is_some();
    let mut all = Vec::new();
    for new in profile.values(address).filter(is_own) {
        let replaced =
            profile.values(base).find(|old| is_same_element(old, &new) && old.rendition == new.rendition);
        let is_change = match replaced {
            Some(old) => old.value() != new.value(),
            // To add what the base lacks only completes it, except that no room is on every floor.
            None => new.element.catype == CaType::FLR,
        };
        if !is_change {
            continue;
        }
        let is_stale = |kept: &Entry<'_>| {
            let is_old_translation = replaced.is_some() && is_same_element(kept, &new);
            is_old_translation || dependents_of(new.element.catype).contains(&kept.element.catype)
        };
        if let Some(kept) = profile.values(address).find(|kept| is_stale(kept) && !is_own(kept)) {
            all.push(Stale { new, kept });
        }
    }
    all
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
