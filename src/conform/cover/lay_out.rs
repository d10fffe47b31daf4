//! Payloads and cases, laid out with none of the checks of the crate's own writer.

use std::fmt::Display;

use crate::conform::parts::Parts;
use crate::conform::{Case, Demand, Requirement};
use crate::wire::{COUNTRY_OFFSET, CaType, HEADER_LEN};

/// Germany has no rules for its values that a decoder might hold them to.
const HEADER: &[u8; HEADER_LEN] = b"\x02DE";
/// The type and the length.
pub(super) const ELEMENT_HEADER_LEN: usize = 2;

pub(super) fn case(
    requirement: &'static Requirement,
    name: impl Display,
    demand: Demand,
    payload: Vec<u8>,
) -> Case {
    Case::new(format!("{}/{name}", requirement.name), requirement, demand, payload)
}

pub(super) fn payload(elements: impl IntoIterator<Item = (CaType, impl AsRef<[u8]>)>) -> Vec<u8> {
    let elements = elements.into_iter().map(|(catype, value)| (catype, value.as_ref().to_vec())).collect();
    Parts { header: HEADER.into(), elements, malformed_end: Vec::new() }.to_payload()
}

pub(super) fn in_country(country: &str, mut payload: Vec<u8>) -> Vec<u8> {
    payload.splice(COUNTRY_OFFSET..HEADER_LEN, country.bytes());
    payload
}

/// With an element behind it, which a decoder must still find.
pub(super) fn before_a_room(catype: CaType, value: impl AsRef<[u8]>) -> Vec<u8> {
    payload([(catype, value.as_ref()), (CaType::ROOM, b"4")])
}

pub(super) fn in_each_type(value: impl AsRef<[u8]>) -> Vec<u8> {
    payload(free_text_types().map(|catype| (catype, value.as_ref())))
}

/// The types of RFC 4776 §3.4 that take any text, in ascending order.
pub(super) fn free_text_types() -> impl Iterator<Item = CaType> + Clone {
    let assigned = (CaType::A1.0..=CaType::A6.0).chain(CaType::PRD.0..=CaType::POM.0);
    assigned.map(CaType).filter(|&catype| catype != CaType::PLC)
}

/// Letters that do not repeat soon, so that a value that is shifted or cut shows.
pub(super) fn letters(len: usize) -> Vec<u8> {
    (b'a'..=b'w').cycle().take(len).collect()
}

/// Elements that say nothing twice: each free type in turn, and then all again in the next language. The tags are
/// ISO 639's for private use.
pub(super) fn distinct_slots() -> impl Iterator<Item = (CaType, Option<String>)> {
    let tags = ('a'..='t').flat_map(|second| ('a'..='z').map(move |third| format!("q{second}{third}")));
    let free = || free_text_types().map(|catype| (catype, None));
    free().chain(tags.flat_map(move |tag| [(CaType::LANGUAGE, Some(tag))].into_iter().chain(free())))
}
