//! Rules on `what` and the country.

use alloc::format;
use alloc::vec::Vec;

use super::{Finding, Rule};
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
    if !is_assigned(capitals) {
        let hint = likely_meant(capitals).map(|meant| format!("; did you mean {meant}?")).unwrap_or_default();
        let message = format!("the country {capitals} is not in ISO 3166{hint}");
        findings.push(Finding::at(COUNTRY_OFFSET, Rule::CountryUnknown, message));
    }
}

/// The 249 assigned codes in ascending order, each followed by a space.
const ASSIGNED: &[u8] = b"\
    AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS \
    BT BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE \
    EG EH ER ES ET FI FJ FK FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM \
    HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC \
    LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ NA \
    NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS RU RW \
    SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO \
    TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW ";

/// Codes that people use in place of the assigned one.
const MISTAKEN: [(&str, &str); 5] = [("UK", "GB"), ("EL", "GR"), ("JA", "JP"), ("KO", "KR"), ("DA", "DK")];

pub(crate) fn is_assigned(capitals: Country) -> bool {
    let [first, second] = capitals.to_bytes();
    ASSIGNED.as_chunks().0.binary_search(&[first, second, b' ']).is_ok()
}

fn likely_meant(capitals: Country) -> Option<&'static str> {
    MISTAKEN.into_iter().find(|(mistaken, _)| *mistaken == capitals.as_str()).map(|(_, meant)| meant)
}
