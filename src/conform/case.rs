//! One input, and what an implementation has to make of it.

use serde::Serialize;

use super::Requirement;
use super::habit::{self, Habit};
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
    /// Refuse it, or give exactly its address: no specification says that it must be taken.
    Either,
}

impl Demand {
    /// `accept`, `refuse` or `either`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Refuse => "refuse",
            Self::Either => "either",
        }
    }
}

/// One test.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// Its name, which is the same in every run.
    pub id: String,
    /// What it tests above all.
    pub requirement: &'static Requirement,
    /// What has to come of it.
    pub demand: Demand,
    /// The payload. It is empty if there is none, as where the framing is what is malformed.
    pub payload: Vec<u8>,
    /// The options, TLVs or whole message, where the framing is what is tested.
    pub framed: Option<Vec<u8>>,
    /// How the exchange differs from a bare reply with the payload.
    pub(super) habits: Vec<Habit>,
    /// What the implementation gets, where that is not made from the rest.
    pub(super) input: Option<Input>,
    /// Whether the message is sound but has no address for its client, so that a decoder may say nothing.
    pub(super) is_absent: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Input {
    /// The JSON of an address that an encoder cannot write.
    Unwritable(String),
    /// XML, for an encoder of that.
    Document(String),
    /// From a file, with the names of the habits that it was made with.
    Saved { octets: Vec<u8>, traffic: Vec<String> },
}

impl Case {
    pub(super) const fn new(
        id: String,
        requirement: &'static Requirement,
        demand: Demand,
        payload: Vec<u8>,
    ) -> Self {
        Self {
            id,
            requirement,
            demand,
            payload,
            framed: None,
            habits: Vec::new(),
            input: None,
            is_absent: false,
        }
    }

    pub(super) fn with_input(self, input: Input) -> Self {
        Self { input: Some(input), ..self }
    }

    /// With a demand that lets an implementation refuse it.
    pub(super) fn optional(self) -> Self {
        Self { demand: if self.demand == Demand::Accept { Demand::Either } else { self.demand }, ..self }
    }

    pub(super) const fn tests_framing(&self) -> bool {
        self.framed.is_some() || !self.habits.is_empty()
    }

    /// The payload in the client's request, if that has one.
    pub(super) fn clients_own(&self) -> Option<&'static [u8]> {
        self.traffic().contains(&Habit::ClientSends.to_string()).then_some(habit::DECOY)
    }

    /// For people, how the exchange differs from a bare reply.
    #[doc(hidden)] // For the command alone.
    pub fn traffic(&self) -> Vec<String> {
        match &self.input {
            Some(Input::Saved { traffic, .. }) => traffic.clone(),
            _ => self.habits.iter().map(Habit::to_string).collect(),
        }
    }

    /// What the implementation is tested on, for people: a label, and hex, JSON or XML.
    #[doc(hidden)] // For the command alone.
    pub fn shown(&self) -> (&'static str, String) {
        match (&self.input, &self.framed) {
            (Some(Input::Unwritable(json)), _) => ("address", json.clone()),
            (Some(Input::Document(xml)), _) => ("document", xml.lines().map(str::trim_start).collect()),
            (_, Some(framed)) => ("framed", Hex::new(framed).to_string()),
            (_, None) => ("payload", Hex::new(&self.payload).to_string()),
        }
    }

    /// The case as `civic generate` prints it: with the keys of a written vector, and with the address
    /// under a profile's names.
    pub fn as_vector<'a>(&'a self, profile: &'a Profile) -> impl Serialize {
        let parsed = AddressRef::parse(&self.payload);
        Vector {
            payload: Hex::new(&self.payload),
            address: parsed.ok().map(|address| json::named(address, profile)),
            error: parsed.err().map(|error| error.to_string()),
            id: &self.id,
            section: self.requirement.section,
            test: "parse",
            input: Hex::new(&self.payload),
            expect: parsed.ok().map(Parsed::of),
            either: (self.demand == Demand::Either).then_some(true),
        }
    }
}

#[derive(Serialize)]
struct Vector<'a, Address> {
    payload: Hex<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    address: Option<Address>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    id: &'a str,
    section: &'a str,
    test: &'a str,
    input: Hex<'a>,
    expect: Option<Parsed<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    either: Option<bool>,
}

#[derive(Serialize)]
struct Parsed<'a> {
    what: u8,
    country: String,
    elements: Vec<(u8, Hex<'a>)>,
}

impl<'a> Parsed<'a> {
    fn of(address: AddressRef<'a>) -> Self {
        Self {
            what: address.what().0,
            country: address.country().to_string(),
            elements: address.elements().map(|element| (element.catype.0, Hex::new(element.value))).collect(),
        }
    }
}
