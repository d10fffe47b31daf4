//! `what` and the country.

use super::lay_out::{case, in_country, payload};
use crate::carrier::Carrier;
use crate::conform::Case;
use crate::conform::Demand::{Accept, Either, Refuse};
use crate::conform::requirement::{COUNTRY, HEADER, WHAT};
use crate::wire::{CaType, What};

/// Codes of ISO 3166 at the ends of the alphabet, two that YAML and R take for other values, and a recent one.
const COUNTRIES: [&str; 6] = ["AZ", "ZA", "GB", "NO", "NA", "SS"];
/// What a decoder may refuse, but not mend.
const ODD_COUNTRIES: [(&str, &str); 4] =
    [("lower-case", "de"), ("mixed-case", "De"), ("uk", "UK"), ("user-assigned", "ZZ")];

pub(super) fn cases(carrier: Option<Carrier>) -> Vec<Case> {
    let with_header = |what: u8, country: &str| {
        let mut octets = in_country(country, payload([(CaType::A3, "Bonn")]));
        octets[0] = what;
        octets
    };
    let mut cases = vec![case(HEADER, "nothing", Refuse, Vec::new())];
    for what in 0..=u8::MAX {
        // Decoders of captures are slow to start, so those get each bit, and not each number.
        let is_at_an_edge = what.is_power_of_two() || [3, 127, u8::MAX].contains(&what);
        if what <= What::CLIENT.0 {
            cases.push(case(WHAT, format_args!("{what}-with-an-element"), Accept, with_header(what, "DE")));
        } else if carrier.is_none() || is_at_an_edge {
            cases.push(case(WHAT, format_args!("unassigned-{what}"), Either, with_header(what, "DE")));
        }
    }
    for country in COUNTRIES {
        cases.push(case(COUNTRY, country, Accept, with_header(What::CLIENT.0, country)));
    }
    for (name, country) in ODD_COUNTRIES {
        cases.push(case(COUNTRY, name, Either, with_header(What::CLIENT.0, country)));
    }
    cases
}
