//! One fresh case, from a seed or from a fuzzer's input.

use arbitrary::{Arbitrary, Unstructured};

use super::{address, demand, mutate, traffic};
use crate::conform::adapt::adapted;
use crate::conform::habit::Habit;
use crate::conform::packet::{self, Request};
use crate::conform::role::Role;
use crate::conform::{Case, Demand, Suite, blame, requirement};
use crate::generate::Dice;
use crate::registry::Profile;

impl Suite<'_> {
    /// Draws a case as [`fuzz`](Self::fuzz) does, from a fuzzer's input. [`replay`](Self::replay) judges it.
    ///
    /// # Errors
    /// If what is drawn is no case for this suite, as a malformed payload is none for an encoder.
    pub fn arbitrary_case(&self, input: &mut Unstructured<'_>) -> arbitrary::Result<Case> {
        let case = fresh(self.role(), "arbitrary", input).filter(|case| self.is_chosen(case));
        case.ok_or(arbitrary::Error::IncorrectFormat)
    }
}

/// A bare payload, sound or malformed, with what a decoder must make of it under the default profile.
impl<'a> Arbitrary<'a> for Case {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let role =
            Role { profile: Profile::shared_default(), carrier: None, is_encoder: false, is_xml: false };
        fresh(role, "arbitrary", input).ok_or(arbitrary::Error::IncorrectFormat)
    }
}

/// `None` if what is drawn does not suit the role.
pub(super) fn fresh(role: Role<'_>, name: &str, dice: &mut impl Dice) -> Option<Case> {
    // Mutating can make it several times as long, and it must stay a payload.
    const LONGEST: usize = 12_000;
    let max_len = packet::max_payload_len(role.carrier)?.min(LONGEST);
    let is_mutated = dice.one_in(2);
    let parts = address::address(role.profile, max_len, dice);
    let payload = if is_mutated {
        mutate::mutated(parts, &address::address(role.profile, max_len, dice), dice)
    } else {
        parts.to_payload()
    };
    let habits = match role.carrier {
        Some(carrier) if !role.is_encoder => traffic::habits(carrier, dice),
        _ => Vec::new(),
    };
    let family = if habits.iter().any(Habit::is_traffic) { "fuzz/traffic" } else { "fuzz" };
    case(role, format!("{family}/{name}"), payload, habits)
}

/// With the demand and the requirement that follow from what it has.
pub(super) fn case(role: Role<'_>, id: String, payload: Vec<u8>, habits: Vec<Habit>) -> Option<Case> {
    let of_habits = role.carrier.map_or(Demand::Accept, |carrier| packet::demand_of(carrier, &habits));
    let demand = match (demand::of_payload(&payload, role.profile), of_habits) {
        (Demand::Refuse, _) => Demand::Refuse,
        (own, Demand::Accept) => own,
        (_, other) => other,
    };
    let mut case = Case { habits, ..Case::new(id, requirement::ELEMENTS, demand, payload) };
    case.requirement = blame::most_particular(&case, role.carrier);
    let fits = packet::fits(role.carrier, &case.payload)
        && (case.habits.is_empty() || role.input(&case, Request::RIGHT).is_ok());
    if fits { adapted(case, role) } else { None }
}
