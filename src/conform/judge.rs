//! Whether octets are the address that a case has.

use std::collections::BTreeMap;

use super::parts::Parts;
use crate::registry::{Definition, Profile};
use crate::wire::language::DEFAULT_SCRIPT;
use crate::wire::{AddressRef, CaType, HEADER_LEN};

/// A decoder may skip an element that the profile has no meaning for (RFC 6848 §1), and must give all others as they are.
pub(super) fn is_read_rightly(payload: &[u8], read: &[u8], profile: &Profile) -> bool {
    let (own, other) = (Parts::of(payload), Parts::of(read));
    let mut given = other.elements.iter().peekable();
    let is_given_or_unassigned = |element: &(CaType, Vec<u8>)| {
        given.next_if_eq(&element).is_some() || profile.by_code(element.0).is_none()
    };
    is_same_header(&own.header, &other.header)
        && own.elements.iter().all(is_given_or_unassigned)
        && given.next().is_none()
        && own.malformed_end == other.malformed_end
}

/// A country in JSON is text, so any character past ASCII may stand for an octet that is no text.
fn is_same_header(own: &[u8], other: &[u8]) -> bool {
    let legible = |header: &[u8]| match *header {
        [what, first, second] => Some((what, [first, second].map(|octet| octet.is_ascii().then_some(octet)))),
        _ => None,
    };
    legible(own) == legible(other)
}

/// Elements may have any order (RFC 4776 §3.4), so long as each keeps its language and its script (§1).
pub(super) fn is_written_rightly(payload: &[u8], written: &[u8], profile: &Profile) -> bool {
    let (Ok(own), Ok(other)) = (AddressRef::parse(payload), AddressRef::parse(written)) else { return false };
    payload[..HEADER_LEN] == written[..HEADER_LEN] && values(own, profile) == values(other, profile)
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Value<'a> {
    language: &'a [u8],
    script: &'a [u8],
    /// The name of the list that it is in, and its place there, as for the levels of a building.
    list: Option<(&'a str, usize)>,
    catype: CaType,
    octets: &'a [u8],
}

/// In an order that does not depend on the writer's.
fn values<'a>(address: AddressRef<'a>, profile: &'a Profile) -> Vec<Value<'a>> {
    let mut list_lens = BTreeMap::new();
    let mut values = Vec::new();
    for entry in profile.entries(address).filter(|entry| !entry.element.catype.is_scope()) {
        let language = entry.rendition.language.unwrap_or(b"i-default");
        let script = entry.rendition.script.unwrap_or(DEFAULT_SCRIPT);
        let list = entry.definition.filter(|it| it.is_list()).map(Definition::name).map(|name| {
            let len: &mut usize = list_lens.entry((language, script, name)).or_default();
            *len += 1;
            (name, *len)
        });
        values.push(Value {
            language,
            script,
            list,
            catype: entry.element.catype,
            octets: entry.element.value,
        });
    }
    values.sort();
    values
}
