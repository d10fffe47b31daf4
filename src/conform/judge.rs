//! Whether an outcome is what a case demands.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Case, Demand, Outcome};
use crate::registry::{Definition, Profile};
use crate::wire::language::DEFAULT_SCRIPT;
use crate::wire::{AddressRef, COUNTRY_OFFSET, CaType, HEADER_LEN};

const COUNTRY: Range<usize> = COUNTRY_OFFSET..HEADER_LEN;

/// What is being tested.
#[derive(Clone, Copy)]
pub(super) enum Role<'p> {
    Decoder,
    Encoder(&'p Profile),
}

impl Role<'_> {
    pub(super) fn has_met(self, case: &Case, outcome: &Outcome) -> bool {
        match (outcome, case.demand) {
            (Outcome::Refused, Demand::Refuse | Demand::Either) => true,
            (Outcome::Accepted(octets), Demand::Accept | Demand::Either) => match self {
                Self::Decoder => is_read_exactly(&case.payload, octets),
                Self::Encoder(profile) => says_the_same(&case.payload, octets, profile),
            },
            (other, _) => case.is_absent && *other == Outcome::silence(),
        }
    }
}

/// A country in JSON is text, so any character past ASCII may stand for an octet that is no text.
fn is_read_exactly(payload: &[u8], read: &[u8]) -> bool {
    let is_same = |(offset, (own, other)): (usize, (&u8, &u8))| {
        own == other || (COUNTRY.contains(&offset) && !own.is_ascii() && !other.is_ascii())
    };
    payload.len() == read.len() && payload.iter().zip(read).enumerate().all(is_same)
}

/// Elements may have any order (RFC 4776 §3.4), so long as each keeps its language and its script (§1).
fn says_the_same(payload: &[u8], written: &[u8], profile: &Profile) -> bool {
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
