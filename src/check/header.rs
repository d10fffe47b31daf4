//! Rules on `what` and the country.

use alloc::{format, vec::Vec};

use super::{Finding, Rule, country};
use crate::carrier::Carrier;
use crate::wire::{AddressRef, COUNTRY_OFFSET, Country, What};

const WHAT_OFFSET: usize = 0;

pub(super) fn check(address: AddressRef<'_>, carrier: Carrier, findings: &mut Vec<Finding>) {
    check_what(address.what(), carrier, findings);
    check_country(address.country(), findings);
}

fn check_what(what: What, carrier: Carrier, findings: &mut Vec<Finding>) {
    if what.name().is_none() {
        let message = format!("`what` is {what}, which is unassigned");
        findings.push(Finding::at(WHAT_OFFSET, Rule::WhatUnassigned, message));
    } else if what != What::CLIENT && carrier.has_what() {
        let message = format!("`what` is {what}, so this is not the client's own location");
        findings.push(Finding::at(WHAT_OFFSET, Rule::WhatNotClient, message));
    }
}

fn check_country(given: Country, findings: &mut Vec<Finding>) {
    let capitals = given.to_uppercase();
    if given != capitals {
        let message = format!("the country {given} must be written {capitals}");
        findings.push(Finding::at(COUNTRY_OFFSET, Rule::CountryCase, message));
    }
    if !country::is_assigned(capitals) {
        let hint = country::likely_meant(capitals)
            .map(|meant| format!("; did you mean {meant}?"))
            .unwrap_or_default();
        let message = format!("the country {capitals} is not in ISO 3166{hint}");
        findings.push(Finding::at(COUNTRY_OFFSET, Rule::CountryUnknown, message));
    }
}
