//! Parts of the base that a row has probably left behind.

use crate::registry::{Entry, Profile};
use crate::wire::{AddressRef, CaType};

/// Each element, with those that mean nothing once it changes.
const DEPENDENTS: [(CaType, &[CaType]); 8] = [
    (CaType::A1, &[CaType::A2, CaType::A3, CaType::PC]),
    (CaType::A3, &[CaType::A4, CaType::A5, CaType::RD, CaType::A6, CaType::PC]),
    (CaType::RD, &[CaType::HNO, CaType::HNS, CaType::PRD, CaType::POD, CaType::STS]),
    (CaType::A6, &[CaType::HNO, CaType::HNS]),
    (CaType::HNO, &[CaType::HNS]),
    (CaType::BLD, &[CaType::FLR, CaType::UNIT, CaType::ROOM, CaType::SEAT]),
    (CaType::FLR, &[CaType::UNIT, CaType::ROOM, CaType::SEAT]),
    (CaType::ROOM, &[CaType::SEAT]),
];

/// A value of a row's own, and the first of the base's that it leaves stale.
pub(super) struct Stale<'a> {
    pub new: Entry<'a>,
    pub kept: Entry<'a>,
}

/// `is_own` says whether the value at an offset of `address` came from the row.
pub(super) fn find<'a>(
    address: AddressRef<'a>,
    base: AddressRef<'a>,
    profile: &'a Profile,
    is_own: impl Fn(usize) -> bool + Copy,
) -> impl Iterator<Item = Stale<'a>> {
    let values = move |address| profile.entries(address).filter(|entry| !entry.element.catype.is_scope());
    values(address).filter(move |entry| is_own(entry.offset)).filter_map(move |new| {
        let is_same_element = |other: &Entry<'_>| {
            other.element.catype == new.element.catype && other.identity() == new.identity()
        };
        let replaced = values(base).find(|old| is_same_element(old) && old.rendition == new.rendition);
        // To add what the base lacks only completes it, except that no room is on every floor.
        let is_change = replaced.map_or(new.element.catype == CaType::FLR, |old| old.value() != new.value());
        if !is_change {
            return None;
        }
        let dependents =
            DEPENDENTS.iter().find(|(catype, _)| *catype == new.element.catype).map_or(&[][..], |it| it.1);
        let is_stale = |kept: &Entry<'_>| {
            dependents.contains(&kept.element.catype) || replaced.is_some() && is_same_element(kept)
        };
        Some(Stale { new, kept: values(address).find(|kept| is_stale(kept) && !is_own(kept.offset))? })
    })
}
