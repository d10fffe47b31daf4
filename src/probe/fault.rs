//! How an answer differs from the address that it should have.

use std::fmt;

use super::Answer;
use crate::capture::SightingError;
use crate::quote::{Joined, Printable};
use crate::registry::{Entry, Profile};
use crate::wire::AddressRef;

/// What is wrong with a port's answer.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// There is none.
    NoAnswer,
    /// It has no address.
    Missing,
    /// Its address cannot be read.
    Malformed(SightingError),
    /// Its address is another.
    #[non_exhaustive]
    Different {
        /// The fields that only the row has, such as `ROOM=101`.
        expected: Vec<String>,
        /// Those that only the answer has.
        found: Vec<String>,
    },
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoAnswer => f.write_str("no answer"),
            Self::Missing => f.write_str("the answer has no address"),
            Self::Malformed(error) => write!(f, "the address is malformed: {error}"),
            Self::Different { expected, found } => {
                let list = |fields: &[String]| {
                    if fields.is_empty() { "nothing".into() } else { Joined(fields, ", ").to_string() }
                };
                write!(f, "{} in place of {}", list(found), list(expected))
            }
        }
    }
}

impl Fault {
    /// `None` if the answer has the expected address, or none where none is expected.
    pub(super) fn of(answer: &Answer, expected: Option<AddressRef<'_>>, profile: &Profile) -> Option<Self> {
        let sightings = answer.sightings();
        if sightings.is_empty() && expected.is_some() {
            return Some(Self::Missing);
        }
        let expected = expected.map(|address| fields(address, profile)).unwrap_or_default();
        for sighting in &sightings {
            let found = match sighting.address() {
                Ok(address) => fields(address, profile),
                Err(error) => return Some(Self::Malformed(error)),
            };
            if found != expected {
                return Some(Self::different(expected, found));
            }
        }
        None
    }

    fn different(expected: Vec<String>, found: Vec<String>) -> Self {
        let missing = only_in(&expected, &found);
        let extra = only_in(&found, &expected);
        // Levels in another order are another place, though no single one differs.
        if missing.is_empty() && extra.is_empty() {
            return Self::Different { expected, found };
        }
        Self::Different { expected: missing, found: extra }
    }
}

fn only_in(own: &[String], other: &[String]) -> Vec<String> {
    own.iter().filter(|field| !other.contains(field)).cloned().collect()
}

/// In an order that does not depend on the sender's.
fn fields(address: AddressRef<'_>, profile: &Profile) -> Vec<String> {
    let mut entries: Vec<_> = profile.values(address).collect();
    entries.sort_by_key(|entry| (entry.rendition, entry.identity()));
    let mut fields = vec![format!("what={}", address.what()), format!("country={}", address.country())];
    fields.extend(entries.iter().map(field));
    fields
}

/// With its namespace, language and script, if it has any.
fn field(entry: &Entry<'_>) -> String {
    let namespace = entry.extension.map(|extension| extension.namespace().as_bytes());
    let labels = [namespace, entry.rendition.language, entry.rendition.script];
    let labels: Vec<_> = labels.into_iter().flatten().map(Printable).collect();
    if labels.is_empty() { entry.to_string() } else { format!("{entry} ({})", Joined(&labels, " ")) }
}
