//! Rules on `what` and the country.

use alloc::{format, string::String, vec::Vec};

use super::{Finding, Rule, country};
use crate::carrier::Carrier;
use crate::wire::{AddressRef, What};

pub(super) fn check(address: AddressRef<'_>, carrier: Carrier, findings: &mut Vec<Finding>) {
    let what = address.what();
    if what.name().is_none() {
        findings.push(Finding::at(0, Rule::WhatUnassigned, format!("`what` is {what}, which is unassigned")));
    } else if what != What::CLIENT && carrier.has_what() {
        findings.push(Finding::at(
            0,
            Rule::WhatNotClient,
            format!("`what` is {what}, so this is not the client's own location"),
        ));
    }
    let (given, capitals) = (address.country(), address.country().to_uppercase());
    if given != capitals {
        findings.push(Finding::at(
            1,
            Rule::CountryCase,
            format!("the country {given} must be written {capitals}"),
        ));
    }
    if !country::is_assigned(capitals) {
        let hint = country::likely_meant(capitals)
            .map_or_else(String::new, |meant| format!("; did you mean {meant}?"));
        findings.push(Finding::at(
            1,
            Rule::CountryUnknown,
            format!("the country {capitals} is not in ISO 3166{hint}"),
        ));
    }
}
