//! Addresses that do not fit the format, which an encoder must neither cut nor wrap.

use serde_json::json;

use super::lay_out::case;
use super::sizes;
use crate::carrier::{Carrier, lldp};
use crate::conform::requirement::{LENGTH, LLDP};
use crate::conform::{Case, Demand, Requirement};
use crate::registry::Profile;
use crate::text::json;
use crate::wire::{AddressRef, CaType, MAX_VALUE_LEN};

pub(super) fn cases(profile: &Profile, carrier: Option<Carrier>) -> Vec<Case> {
    let with_value = |value: String| {
        let element = json!({"type": CaType::LOC.0, "name": "LOC", "value": value});
        json!({"what": "client", "country": "DE", "elements": [element]}).to_string()
    };
    let mut cases = vec![
        unwritable(LENGTH, "one-octet-too-many", with_value("x".repeat(MAX_VALUE_LEN + 1))),
        unwritable(LENGTH, "too-many-octets-in-few-characters", with_value("ü".repeat(MAX_VALUE_LEN))),
    ];
    if carrier == Some(Carrier::Lldp)
        && let Ok(address) = AddressRef::parse(&sizes::of_len(lldp::MAX_PAYLOAD_LEN + 1))
    {
        cases.push(unwritable(LLDP, "one-octet-too-many", json!(json::named(address, profile)).to_string()));
    }
    cases
}

fn unwritable(requirement: &'static Requirement, name: &str, json: String) -> Case {
    Case { unwritable: Some(json), ..case(requirement, name, Demand::Refuse, Vec::new()) }
}
