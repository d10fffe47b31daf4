//! Payloads of many octets or many elements, and addresses that are too large for the format.

use serde_json::json;

use super::lay_out::{ELEMENT_HEADER_LEN, case, distinct_slots, letters, payload};
use crate::carrier::{Carrier, lldp};
use crate::conform::Demand::{Accept, Either};
use crate::conform::case::Input;
use crate::conform::requirement::{LENGTH, LLDP, SIZE};
use crate::conform::{Case, Demand, Requirement};
use crate::registry::Profile;
use crate::text::json;
use crate::wire::{AddressRef, CaType, HEADER_LEN, MAX_VALUE_LEN};

/// Where DHCPv4 splits an option, the most that each carrier's frame has, and just past the usual buffers.
const LENS: [usize; 13] = [254, 255, 256, 257, 510, 511, 513, 1025, 1200, 1400, 4097, 16_385, 60_000];
/// DHCPv6 could give this length, but no datagram could hold it.
const LONGEST: usize = u16::MAX as usize;
const COUNTS: [usize; 6] = [33, 65, 129, 257, 1025, 4097];

pub(super) fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for len in LENS {
        cases.push(case(SIZE, format_args!("{len}-octets"), Accept, of_len(len)));
    }
    cases.push(case(SIZE, format_args!("{LONGEST}-octets"), Either, of_len(LONGEST)));
    for count in COUNTS {
        cases.push(case(SIZE, format_args!("{count}-elements"), Accept, of_count(count)));
    }
    cases
}

pub(in crate::conform) fn of_count(count: usize) -> Vec<u8> {
    payload(distinct_slots().take(count).map(|(catype, tag)| (catype, tag.unwrap_or_else(|| "x".into()))))
}

/// Its values are of a modest length, so that only the whole is long.
pub(in crate::conform) fn of_len(len: usize) -> Vec<u8> {
    const VALUE_LEN: usize = 50;
    let mut left = len - HEADER_LEN;
    let mut elements = Vec::new();
    for (catype, tag) in distinct_slots() {
        let is_last = tag.is_none() && left <= ELEMENT_HEADER_LEN + 2 * VALUE_LEN;
        let value = match tag {
            Some(tag) => tag.into_bytes(),
            None if is_last => letters(left - ELEMENT_HEADER_LEN),
            None => letters(VALUE_LEN),
        };
        left -= ELEMENT_HEADER_LEN + value.len();
        elements.push((catype, value));
        if is_last {
            break;
        }
    }
    payload(elements)
}

/// Addresses that an encoder must neither cut nor wrap.
pub(super) fn too_large(profile: &Profile, carrier: Option<Carrier>) -> Vec<Case> {
    let with_value = |value: String| {
        let element = json!({"type": CaType::LOC.0, "name": "LOC", "value": value});
        json!({"what": "client", "country": "DE", "elements": [element]}).to_string()
    };
    let mut cases = vec![
        unwritable(LENGTH, "one-octet-too-many", with_value("x".repeat(MAX_VALUE_LEN + 1))),
        unwritable(LENGTH, "too-many-octets-in-few-characters", with_value("ü".repeat(MAX_VALUE_LEN))),
    ];
    if carrier == Some(Carrier::Lldp)
        && let Ok(address) = AddressRef::parse(&of_len(lldp::MAX_PAYLOAD_LEN + 1))
    {
        cases.push(unwritable(LLDP, "one-octet-too-many", json!(json::named(address, profile)).to_string()));
    }
    cases
}

fn unwritable(requirement: &'static Requirement, name: &str, json: String) -> Case {
    case(requirement, name, Demand::Refuse, Vec::new()).with_input(Input::Unwritable(json))
}
