//! Rules that hold in one country.
//!
//! RFC 4776 §3.4 also recommends mixed case, and abbreviated directions and suffixes. Most real US
//! addresses do otherwise and none is a wrong place for it, so those have no rule.

use alloc::{format, string::String, vec::Vec};

use super::{Finding, Rule};
use crate::registry::Entry;
use crate::wire::{CaType, Country};

/// The states, possessions and military "states" of the US Postal Service, in the order of their codes.
#[rustfmt::skip]
const US_STATES: &[&str] = &[
    "AA Armed Forces Americas", "AE Armed Forces Europe", "AK Alaska", "AL Alabama",
    "AP Armed Forces Pacific", "AR Arkansas", "AS American Samoa", "AZ Arizona", "CA California",
    "CO Colorado", "CT Connecticut", "DC District of Columbia", "DE Delaware", "FL Florida",
    "FM Federated States of Micronesia", "GA Georgia", "GU Guam", "HI Hawaii", "IA Iowa", "ID Idaho",
    "IL Illinois", "IN Indiana", "KS Kansas", "KY Kentucky", "LA Louisiana", "MA Massachusetts",
    "MD Maryland", "ME Maine", "MH Marshall Islands", "MI Michigan", "MN Minnesota", "MO Missouri",
    "MP Northern Mariana Islands", "MS Mississippi", "MT Montana", "NC North Carolina", "ND North Dakota",
    "NE Nebraska", "NH New Hampshire", "NJ New Jersey", "NM New Mexico", "NV Nevada", "NY New York",
    "OH Ohio", "OK Oklahoma", "OR Oregon", "PA Pennsylvania", "PR Puerto Rico", "PW Palau", "RI Rhode Island",
    "SC South Carolina", "SD South Dakota", "TN Tennessee", "TX Texas", "UT Utah", "VA Virginia",
    "VI Virgin Islands", "VT Vermont", "WA Washington", "WI Wisconsin", "WV West Virginia", "WY Wyoming",
];

const ZIP_LEN: usize = 5;

#[inline]
pub(super) fn check(country: Country, entry: &Entry<'_>, findings: &mut Vec<Finding>) {
    if matches!(entry.element.catype, CaType::A1 | CaType::PC) && country.to_uppercase().to_bytes() == *b"US"
    {
        findings.extend(check_us(entry));
    }
}

fn check_us(entry: &Entry<'_>) -> Option<Finding> {
    let is_usual = match entry.element.catype {
        CaType::A1 => is_state(entry.value()),
        _ => entry.value().len() == ZIP_LEN && entry.value().iter().all(u8::is_ascii_digit),
    };
    if is_usual {
        return None;
    }
    let text = super::value::checkable_text(entry)?;
    let (rule, fault, meant) = match entry.element.catype {
        CaType::A1 if !is_state(text.as_bytes()) => {
            (Rule::UsState, "is not the postal abbreviation of a US state", state_meant(text))
        }
        CaType::PC if !is_zip(text) => (Rule::UsZip, "is not a ZIP code of 5 or 9 digits", zip_meant(text)),
        _ => return None,
    };
    Some(Finding::suggesting(entry, rule, fault, meant))
}

fn is_state(value: &[u8]) -> bool {
    let Ok(code) = <[u8; 2]>::try_from(value) else { return false };
    let number_of = |state: &&str| state.as_bytes().first_chunk().copied().map(u16::from_be_bytes);
    US_STATES.binary_search_by_key(&Some(u16::from_be_bytes(code)), number_of).is_ok()
}

/// Each code, with its name.
fn states() -> impl Iterator<Item = (&'static str, &'static str)> {
    US_STATES.iter().filter_map(|state| state.split_once(' '))
}

fn state_meant(text: &str) -> Option<String> {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(u8::is_ascii_alphabetic).map(|letter| letter.to_ascii_uppercase())
    }
    let text = text.strip_prefix("US-").unwrap_or(text);
    let found =
        states().find(|(code, name)| [code, name].iter().any(|known| letters(known).eq(letters(text))));
    found.map(|(code, _)| code.into())
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|octet| octet.is_ascii_digit())
}

fn is_zip(text: &str) -> bool {
    let Some((zip, rest)) = text.split_at_checked(ZIP_LEN) else { return false };
    let plus_four = rest.strip_prefix(['-', ' ']).unwrap_or(rest);
    is_digits(zip) && (rest.is_empty() || plus_four.len() == 4 && is_digits(plus_four))
}

/// A spreadsheet drops the zeros of a number, and no ZIP code starts with more than two.
fn zip_meant(text: &str) -> Option<String> {
    ["0", "00"].into_iter().map(|zeros| format!("{zeros}{text}")).find(|padded| is_zip(padded))
}
