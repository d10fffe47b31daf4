//! The cases: written ones, and generated ones.

use serde::Deserialize;

use super::requirement::{self, ALL, TRAITS};
use super::{Case, Demand, packet};
use crate::carrier::Carrier;
use crate::generate::Generator;
use crate::registry::Profile;
use crate::text::hex;
use crate::wire::{AddressRef, ParseError};

/// The written vectors, one JSON object a line. docs/conformance.md has their format.
pub const VECTORS: &str = include_str!("../../tests/vectors.jsonl");

#[derive(Deserialize)]
struct Vector {
    id: String,
    test: String,
    carrier: Option<String>,
    input: String,
    expect: serde_json::Value,
    #[serde(default)]
    either: bool,
}

/// Those that parse a payload, and those that take one out of this carrier's framing.
pub(super) fn written(carrier: Option<Carrier>) -> impl Iterator<Item = Case> {
    let case = move |Vector { id, test, carrier: own, input, expect, either }| {
        let input = hex::parse(&input).ok()?;
        let (payload, framed) = match test.as_str() {
            "parse" if packet::fits(carrier, &input) => (input, None),
            "unframe" if own.as_deref() == carrier.map(Carrier::name) && packet::fits(carrier, &[]) => {
                (hex::parse(expect.as_str().unwrap_or_default()).ok()?, Some(input))
            }
            _ => return None,
        };
        let demand = match expect {
            _ if either => Demand::Either,
            serde_json::Value::Null => Demand::Refuse,
            _ => Demand::Accept,
        };
        let witnessed = TRAITS.iter().find(|it| it.witness == id).map(|it| it.requirement);
        let family = ALL.iter().copied().find(|it| id.split('/').next() == Some(it.name));
        let family = family.filter(|_| framed.is_some() || demand != Demand::Refuse);
        Some(Case {
            requirement: witnessed.or(family).unwrap_or_else(|| tested_by(&payload)),
            id,
            demand,
            payload,
            framed,
        })
    };
    VECTORS.lines().filter_map(|line| serde_json::from_str(line).ok()).filter_map(case)
}

/// The endless sequence of a [`Generator`], valid or malformed, without what does not fit one frame of a
/// carrier. It is empty for RADIUS and Wi-Fi.
pub fn generated(
    seed: u64,
    profile: &Profile,
    is_malformed: bool,
    carrier: Option<Carrier>,
) -> impl Iterator<Item = Case> {
    let mut generator = Generator::new(seed, profile);
    let has_frames = packet::fits(carrier, &[]);
    let all = (1_u64..).take_while(move |_| has_frames).map(move |number| {
        let payload =
            if is_malformed { generator.malformed() } else { generator.valid().as_bytes().to_vec() };
        let (family, demand) = match AddressRef::parse(&payload) {
            _ if !is_malformed => ("valid", Demand::Accept),
            // Every other decoder that was tried takes any two octets for a country.
            Err(ParseError::Country { .. }) => ("malformed", Demand::Either),
            _ => ("malformed", Demand::Refuse),
        };
        Case {
            id: format!("{family}/{seed}-{number}"),
            requirement: tested_by(&payload),
            demand,
            payload,
            framed: None,
        }
    });
    all.filter(move |case| packet::fits(carrier, &case.payload))
}

fn tested_by(payload: &[u8]) -> &'static requirement::Requirement {
    match AddressRef::parse(payload) {
        Ok(address) if address.elements().next().is_some() => requirement::ELEMENTS,
        Ok(_) | Err(ParseError::ShortHeader { .. }) => requirement::HEADER,
        Err(ParseError::Country { .. }) => requirement::COUNTRY,
        Err(_) => requirement::OVERRUN,
    }
}
