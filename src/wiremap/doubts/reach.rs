//! Rows that reach more clients than were meant, or fewer.

use std::ops::Range;

use crate::registry::interior::{Level, encloses, fixed_type};
use crate::registry::{Entry, Profile};
use crate::wire::{AddressRef, CaType};
use crate::wiremap::selectors::Selectors;
use crate::wiremap::wiremap::{Row, Wiremap};

/// A room or a seat that is not the base's. It is too small a place for all the ports of a switch.
pub(in crate::wiremap) fn own_room<'a>(
    address: AddressRef<'a>,
    base: &[Entry<'_>],
    profile: &'a Profile,
) -> Option<Entry<'a>> {
    let is_room_or_seat = |entry: &Entry<'_>| match entry.level().and_then(Level::name) {
        Some(name) => fixed_type(name) == Some(CaType::ROOM) || encloses("Room", name),
        None => matches!(entry.element.catype, CaType::ROOM | CaType::SEAT),
    };
    profile
        .values(address)
        .filter(is_room_or_seat)
        .find(|own| base.iter().all(|old| old.element != own.element))
}

/// The rows of a sheet that hold for one phone, on a port where no other gets an address. A single one among rows
/// without a MAC is an exception that somebody meant, and is not given.
pub(in crate::wiremap) fn rows_for_one_phone(wiremap: &Wiremap, sheet: Range<usize>) -> Vec<usize> {
    let is_narrow = |row: &Row<'_>| {
        let for_any_phone = || wiremap.lookup(Selectors { mac: None, ..row.selectors });
        row.selectors.mac.is_some()
            && for_any_phone().is_none_or(|other| other.selectors.circuit_id != row.selectors.circuit_id)
    };
    let (mut numbers, mut has_others) = (Vec::new(), false);
    for row in sheet.map(|index| wiremap.row_at(index)).filter(|row| row.selectors.names_a_port()) {
        if !is_narrow(&row) {
            has_others = true;
        } else if numbers.last() != Some(&row.number) {
            numbers.push(row.number);
        }
    }
    if has_others && numbers.len() == 1 { Vec::new() } else { numbers }
}
