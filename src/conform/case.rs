//! One input, and what an implementation has to make of it.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::{Outcome, Requirement};
use crate::registry::Profile;
use crate::text::hex::Hex;
use crate::text::json;
use crate::wire::AddressRef;

/// What an implementation has to do with a case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Demand {
    /// Give exactly its address.
    Accept,
    /// Refuse it.
    Refuse,
    /// Anything but crash or hang: the input breaks a rule for senders, and nothing says what a reader does then.
    Either,
}

/// One test.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Case {
    /// Its name, which is the same in every run.
    pub id: String,
    /// What it tests above all.
    pub requirement: &'static Requirement,
    /// What has to come of it.
    pub demand: Demand,
    /// The payload. It is empty if the framing is what is malformed.
    pub payload: Vec<u8>,
    /// The options, TLVs or whole message, where the framing is what is tested.
    pub framed: Option<Vec<u8>>,
}

impl Case {
    pub(super) fn is_met_by(&self, outcome: &Outcome) -> bool {
        match (self.demand, outcome) {
            (_, Outcome::Crashed(_) | Outcome::TimedOut) => false,
            (Demand::Accept, outcome) => {
                matches!(outcome, Outcome::Accepted(octets) if *octets == self.payload)
            }
            (Demand::Refuse, outcome) => *outcome == Outcome::Refused,
            (Demand::Either, _) => true,
        }
    }

    /// The case as `civic generate` prints it: with the keys of a written vector, and with the address
    /// under a profile's names.
    pub fn as_vector<'a>(&'a self, profile: &'a Profile) -> impl Serialize {
        Vector(self, profile)
    }
}

struct Vector<'a>(&'a Case, &'a Profile);

#[derive(serde::Serialize)]
struct Parsed<'a> {
    what: u8,
    country: String,
    elements: Vec<(u8, Hex<'a>)>,
}

impl Serialize for Vector<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(case, profile) = *self;
        let (parsed, is_either) = (AddressRef::parse(&case.payload), case.demand == Demand::Either);
        let mut object = serializer.serialize_struct("Vector", 7 + usize::from(is_either))?;
        object.serialize_field("payload", &Hex::new(&case.payload))?;
        match parsed {
            Ok(address) => object.serialize_field("address", &json::named(address, profile))?,
            Err(error) => object.serialize_field("error", &error.to_string())?,
        }
        object.serialize_field("id", &case.id)?;
        object.serialize_field("section", case.requirement.section)?;
        object.serialize_field("test", "parse")?;
        object.serialize_field("input", &Hex::new(&case.payload))?;
        let expect = parsed.ok().map(|address| Parsed {
            what: address.what().0,
            country: address.country().to_string(),
            elements: address.elements().map(|element| (element.catype.0, Hex::new(element.value))).collect(),
        });
        object.serialize_field("expect", &expect)?;
        if is_either {
            object.serialize_field("either", &true)?;
        }
        object.end()
    }
}
