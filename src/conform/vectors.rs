//! The cases: written ones, and generated ones.

use serde::Deserialize;

use super::case::Input;
use super::requirement::{self, Requirement};
use super::role::Role;
use super::{Case, Demand, blame, document, packet};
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
    profile: Option<String>,
    #[serde(default)]
    input: String,
    expect: serde_json::Value,
    #[serde(default)]
    either: bool,
    /// The payload that a reader may take out of an input that this project refuses.
    reading: Option<String>,
    #[serde(default)]
    absent: bool,
}

/// The written vectors that parse a payload, and those that take one out of this carrier's framing.
pub(super) fn written(carrier: Option<Carrier>) -> impl Iterator<Item = Case> {
    all().filter_map(move |vector| vector.into_case(carrier))
}

/// The written vectors that convert in a role's direction, and mean under its profile what they do under their own.
pub(super) fn of_xml(role: Role<'_>) -> impl Iterator<Item = Case> {
    let test = if role.is_encoder { "from-xml" } else { "to-xml" };
    let vectors = all().filter(move |vector| role.is_xml && vector.test == test);
    vectors
        .filter_map(move |vector| vector.into_xml_case(role))
        .filter(move |case| packet::fits(role.carrier, &case.payload))
}

fn all() -> impl Iterator<Item = Vector> {
    VECTORS.lines().filter_map(|line| serde_json::from_str(line).ok())
}

impl Vector {
    /// `None` unless it is for this carrier.
    fn into_case(self, carrier: Option<Carrier>) -> Option<Case> {
        let input = hex::parse(&self.input).ok()?;
        let is_own_framing =
            self.carrier.as_deref() == carrier.map(Carrier::name) && packet::has_frames(carrier);
        let (payload, framed) = match self.test.as_str() {
            "parse" if packet::fits(carrier, &input) => (input, None),
            "unframe" if is_own_framing => {
                let payload = self.expect.as_str().or(self.reading.as_deref());
                (hex::parse(payload.unwrap_or_default()).ok()?, Some(input))
            }
            _ => return None,
        };
        let demand = self.demand();
        // A malformed payload breaks what its fault does, whichever family it was written for.
        let family = if framed.is_none() && demand == Demand::Refuse { None } else { self.family() };
        let requirement =
            blame::witnessed_by(&self.id).or(family).unwrap_or_else(|| blame::tested_by(&payload));
        Some(Case { framed, is_absent: self.absent, ..Case::new(self.id, requirement, demand, payload) })
    }

    fn into_xml_case(self, Role { profile, is_encoder, .. }: Role<'_>) -> Option<Case> {
        let (payload, demand) = match (is_encoder, self.expect.as_str().or(self.reading.as_deref())) {
            // What must be reported as lost can still be said in another way.
            (false, _) if self.expect.is_null() => (self.input.as_str(), Demand::Either),
            (false, _) => (self.input.as_str(), self.demand()),
            (true, Some(payload)) if document::is_valid(self.input.as_bytes(), profile) => {
                (payload, self.demand())
            }
            (true, Some(payload)) => (payload, Demand::Either),
            (true, None) if self.either => return None,
            (true, None) => ("", Demand::Refuse),
        };
        let payload = hex::parse(payload).ok()?;
        let own_profile: Profile = self.profile.as_deref().unwrap_or("iana").parse().ok()?;
        let is_read_alike = |address| own_profile.entries(address).eq(profile.entries(address));
        if !AddressRef::parse(&payload).map_or(true, is_read_alike) {
            return None;
        }
        let requirement = self.family().unwrap_or(requirement::PROFILE);
        let input = is_encoder.then_some(Input::Document(self.input));
        Some(Case { input, ..Case::new(self.id, requirement, demand, payload) })
    }

    fn demand(&self) -> Demand {
        if self.either {
            Demand::Either
        } else if self.expect.is_null() {
            Demand::Refuse
        } else {
            Demand::Accept
        }
    }

    /// The requirement that its ID starts with.
    fn family(&self) -> Option<&'static Requirement> {
        requirement::named(self.id.split('/').next()?)
    }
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
    let numbers = (1_u64..).take_while(move |_| packet::has_frames(carrier));
    let all = numbers.map(move |number| {
        let (family, payload) = if is_malformed {
            ("malformed", generator.malformed())
        } else {
            ("valid", generator.valid().as_bytes().to_vec())
        };
        let demand = if is_malformed { demand_of_malformed(&payload) } else { Demand::Accept };
        let id = format!("{family}/{seed}-{number}");
        Case::new(id, blame::tested_by(&payload), demand, payload)
    });
    all.filter(move |case| packet::fits(carrier, &case.payload))
}

fn demand_of_malformed(payload: &[u8]) -> Demand {
    match AddressRef::parse(payload) {
        // Every other decoder that was tried takes any two octets for a country.
        Err(ParseError::Country { .. }) => Demand::Either,
        _ => Demand::Refuse,
    }
}
