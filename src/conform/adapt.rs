//! A case for a decoder of payloads, as one for an encoder or for XML.

use std::collections::BTreeSet;

use super::case::Input;
use super::role::Role;
use super::{Case, Demand};
use crate::carrier::Carrier;
use crate::check::{self, Rule};
use crate::registry::{Form, Profile};
use crate::wire::{AddressRef, MAX_PAYLOAD_LEN, What};
use crate::xml;

/// An encoder may mend these, or text that is not UTF-8, so it is not given them.
const MENDABLE: [Rule; 8] = [
    Rule::WhatUnassigned,
    Rule::CountryCase,
    Rule::CountryUnknown,
    Rule::TrailingNul,
    Rule::LanguageTag,
    Rule::ScriptForm,
    Rule::UnusedScope,
    Rule::RepeatedValue,
];

/// `None` where an implementation in that role has more than one right answer, or cannot be given the case.
pub(super) fn adapted(case: Case, role: Role<'_>) -> Option<Case> {
    if role.is_encoder && !is_for_encoders(&case, role.profile) {
        return None;
    }
    let (true, Ok(address)) = (role.is_xml, AddressRef::parse(&case.payload)) else { return Some(case) };
    if breaks(address, &[Rule::LanguageTag, Rule::ScriptForm], role.profile) {
        return None;
    }
    let document = xml::write(address, role.profile).exact();
    if !role.is_encoder {
        // A document has no `what`, and is taken for the client's own location.
        let is_whole = document.is_ok() && address.what() == What::CLIENT;
        return Some(if is_whole { case } else { case.optional() });
    }
    // An encoder may repeat languages and values where this payload does not, and so needs room to spare.
    if case.payload.len() > MAX_PAYLOAD_LEN / 2 || has_a_unit_apart(address, role.profile) {
        return None;
    }
    let is_tight = role.carrier == Some(Carrier::Lldp) && address.elements().any(|it| it.catype.is_scope());
    let case = case.with_input(Input::Document(document.ok()?));
    Some(if is_tight { case.optional() } else { case })
}

fn is_for_encoders(case: &Case, profile: &Profile) -> bool {
    let is_beyond_mending = |address: AddressRef<'_>| {
        address
            .elements()
            .all(|element| element.text().is_ok() && !(element.catype.is_scope() && element.value.is_empty()))
            && !breaks(address, &MENDABLE, profile)
    };
    match case.demand {
        _ if case.tests_framing() => false,
        Demand::Accept => true,
        Demand::Either => AddressRef::parse(&case.payload).is_ok_and(is_beyond_mending),
        Demand::Refuse => false,
    }
}

/// In a document a unit holds for the offsets beside it, so an encoder may have to move it to their language.
fn has_a_unit_apart(address: AddressRef<'_>, profile: &Profile) -> bool {
    let renditions_of = |form| -> BTreeSet<_> {
        profile
            .values(address)
            .filter(|entry| entry.form() == Some(form))
            .map(|entry| entry.rendition)
            .collect()
    };
    let (units, offsets) = (renditions_of(Form::Unit), renditions_of(Form::Offset));
    !units.is_empty() && !offsets.is_empty() && units != offsets
}

fn breaks(address: AddressRef<'_>, rules: &[Rule], profile: &Profile) -> bool {
    check::address(address, profile).iter().any(|finding| rules.contains(&finding.rule))
}
