//! Putting a failure down to a requirement. A rich address calls on many.

use std::collections::BTreeSet;

use super::habit::Habit;
use super::parts::Parts;
use super::requirement::{self, Requirement};
use super::{Case, Demand, Trial};
use crate::carrier::Carrier;
use crate::wire::{AddressRef, CaType, ParseError, What};

/// Something that a well-formed payload can have.
struct Trait {
    requirement: &'static Requirement,
    /// The written vector that has it and nothing else.
    witness: &'static str,
    is_in: fn(AddressRef<'_>) -> bool,
}

/// What even the plainest address has.
const BASIC: [Trait; 2] = [
    Trait { requirement: requirement::HEADER, witness: "header/no-elements", is_in: |_| true },
    Trait { requirement: requirement::ELEMENTS, witness: "elements/one", is_in: has_elements },
];

/// From the most common.
const FURTHER: [Trait; 10] = [
    Trait { requirement: requirement::WHAT, witness: "what/1", is_in: is_not_for_client },
    Trait { requirement: requirement::UTF8, witness: "utf8/two-to-four-octets", is_in: has_more_than_ascii },
    Trait { requirement: requirement::LENGTH, witness: "length/128-octets", is_in: has_long_value },
    Trait { requirement: requirement::JOIN, witness: "join/adjacent", is_in: is_split_in_dhcpv4 },
    Trait { requirement: requirement::SIZE, witness: "size/256-octets", is_in: is_split_in_dhcpv4 },
    Trait { requirement: requirement::EMPTY, witness: "length/empty-value", is_in: has_empty_value },
    Trait { requirement: requirement::SCOPE, witness: "scope/language-and-script", is_in: has_scope },
    Trait { requirement: requirement::REPEAT, witness: "repeat/one-type-twice", is_in: has_repeat },
    Trait { requirement: requirement::ORDER, witness: "order/any-is-legal", is_in: is_unsorted },
    Trait { requirement: requirement::TYPES, witness: "types/unknown-is-kept", is_in: has_later_type },
];

/// What only a document shows.
const OF_MEANING: [Trait; 4] = [
    Trait { requirement: requirement::XML_LANGUAGE, witness: "scope/script-alone", is_in: has_scope },
    Trait { requirement: requirement::PROFILE, witness: "profile/each-element", is_in: has_later_type },
    Trait { requirement: requirement::NAMES, witness: "names/in-schema-order", is_in: has_elements },
    Trait { requirement: requirement::NAMES, witness: "names/to-numbers", is_in: has_elements },
];

/// The requirement that a written vector is the witness of.
pub(super) fn witnessed_by(id: &str) -> Option<&'static Requirement> {
    let witnessed = BASIC.iter().chain(&FURTHER).find(|candidate| candidate.witness == id)?;
    Some(witnessed.requirement)
}

/// Gives each failure to the first of its address's traits whose own vector failed too.
pub(super) fn assign(trials: &mut [Trial]) {
    let basic = broken(&BASIC, trials);
    let further = [broken(&FURTHER, trials), broken(&OF_MEANING, trials)].concat();
    for trial in trials.iter_mut().filter(|trial| trial.has_failed() && trial.case.demand != Demand::Refuse) {
        // A decoder that takes an odd country goes on to the elements.
        let Some((&[what, _, _], elements)) = trial.case.payload.split_first_chunk() else { continue };
        let payload = [&[what], &b"US"[..], elements].concat();
        let Ok(address) = AddressRef::parse(&payload) else { continue };
        // A test of framing keeps its own requirement, unless even the plainest address fails.
        let further: &[&Trait] = if trial.case.tests_framing() { &[] } else { &further };
        if let Some(cause) = basic.iter().chain(further).find(|candidate| (candidate.is_in)(address)) {
            trial.case.requirement = cause.requirement;
        }
    }
}

/// What any payload tests, whatever else it has.
pub(super) fn tested_by(payload: &[u8]) -> &'static Requirement {
    match AddressRef::parse(payload) {
        Ok(address) if address.elements().next().is_some() => requirement::ELEMENTS,
        Ok(_) | Err(ParseError::ShortHeader { .. }) => requirement::HEADER,
        Err(ParseError::Country { .. }) => requirement::COUNTRY,
        Err(_) => requirement::OVERRUN,
    }
}

/// For a case that has been shrunk, and so has nothing odd but what its failure needs.
pub(super) fn most_particular(case: &Case, carrier: Option<Carrier>) -> &'static Requirement {
    let has = |is_it: fn(&Habit) -> bool| case.habits.iter().any(is_it);
    if has(Habit::is_traffic) {
        return requirement::TRAFFIC;
    } else if has(|habit| matches!(habit, Habit::Overload(_))) {
        return requirement::OVERLOAD;
    } else if has(|habit| matches!(habit, Habit::Split(_))) {
        return requirement::JOIN;
    } else if let Some(framing) =
        carrier.filter(|_| case.tests_framing()).and_then(|it| requirement::named(it.name()))
    {
        return framing;
    }
    let Ok(address) = AddressRef::parse(&case.payload) else { return tested_by(&case.payload) };
    let mut candidates =
        FURTHER.iter().filter(|it| it.requirement != requirement::JOIN || carrier == Some(Carrier::Dhcpv4));
    let has_odd_text = address.elements().any(|element| !element.value.iter().all(u8::is_ascii_lowercase));
    match candidates.find(|candidate| (candidate.is_in)(address)) {
        Some(found) if found.requirement == requirement::JOIN => found.requirement,
        _ if Parts::of(&case.payload).is_large() => requirement::SIZE,
        Some(found) => found.requirement,
        None if has_odd_text => requirement::TEXT,
        None if address.elements().any(|element| element.value.len() > 1) => requirement::LENGTH,
        None if address.country().as_str() != "DE" => requirement::COUNTRY,
        None => tested_by(&case.payload),
    }
}

fn broken(traits: &'static [Trait], trials: &[Trial]) -> Vec<&'static Trait> {
    let witness_failed = |id| trials.iter().any(|trial| trial.case.id == id && trial.has_failed());
    traits.iter().filter(|candidate| witness_failed(candidate.witness)).collect()
}

fn has_elements(address: AddressRef<'_>) -> bool {
    address.elements().next().is_some()
}

fn is_not_for_client(address: AddressRef<'_>) -> bool {
    address.what() != What::CLIENT
}

fn has_more_than_ascii(address: AddressRef<'_>) -> bool {
    address.elements().any(|element| !element.value.is_ascii())
}

/// Its length is negative as a signed octet.
fn has_long_value(address: AddressRef<'_>) -> bool {
    address.elements().any(|element| i8::try_from(element.value.len()).is_err())
}

fn is_split_in_dhcpv4(address: AddressRef<'_>) -> bool {
    u8::try_from(address.as_bytes().len()).is_err()
}

fn has_empty_value(address: AddressRef<'_>) -> bool {
    address.elements().any(|element| element.value.is_empty())
}

fn has_scope(address: AddressRef<'_>) -> bool {
    address.elements().any(|element| element.catype.is_scope())
}

fn has_repeat(address: AddressRef<'_>) -> bool {
    let types: BTreeSet<CaType> = address.elements().map(|element| element.catype).collect();
    types.len() < address.elements().count()
}

fn is_unsorted(address: AddressRef<'_>) -> bool {
    !address.elements().is_sorted_by_key(|element| element.catype)
}

fn has_later_type(address: AddressRef<'_>) -> bool {
    address.elements().any(|element| element.catype > CaType::ADDCODE && !element.catype.is_scope())
}
