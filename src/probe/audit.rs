//! Holding a server to a wiremap.

use std::fmt;
use std::net::IpAddr;

use super::{Answer, Probe, ProbeError, Question};
use crate::capture::SightingError;
use crate::quote::{Joined, Printable};
use crate::registry::Profile;
use crate::wire::AddressRef;
use crate::wiremap::{Row, Selectors, Wiremap};

/// A port that no sheet has, on a switch that none has.
fn unlisted_port() -> Selectors<'static> {
    const NAME: &[u8] = b"civic-probe-unlisted";
    Selectors::default().circuit_id(NAME).remote_id(NAME)
}

/// A port that does not get what the wiremap says.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Discrepancy<'a> {
    /// The row's number, or `None` for the port that is not in the sheet.
    pub row: Option<usize>,
    /// What was asked for.
    pub selectors: Selectors<'a>,
    /// Who answered.
    pub server: Option<IpAddr>,
    /// What is wrong.
    pub fault: Fault,
}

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

impl Probe {
    /// Whether a relay may have put this host's own port into the question that got these answers.
    ///
    /// An answer that echoes option 82 settles that, but Kea leaves the echo out, and a relay takes it out.
    /// Then this asks for a port that no sheet has, and doubts a server that gives the same answer.
    ///
    /// # Errors
    /// If sending fails.
    pub fn doubts_port(&self, answers: &[Answer]) -> Result<bool, ProbeError> {
        let unconfirmed: Vec<_> = answers.iter().filter(|answer| !answer.confirms_port()).collect();
        if unconfirmed.is_empty() {
            return Ok(false);
        }
        let controls = self.ask_each(&[Question::new(unlisted_port())], || ())?.concat();
        let is_like_a_control = |answer: &Answer| {
            controls
                .iter()
                .any(|control| control.server == answer.server && control.payloads() == answer.payloads())
        };
        Ok(unconfirmed.into_iter().any(is_like_a_control))
    }

    /// Asks for every row, and for one port that is not in the sheet, which should get no address.
    /// `tick` is called for each row.
    ///
    /// # Errors
    /// If the server does not answer at all, or sending fails.
    pub fn audit<'w>(
        &self,
        wiremap: &'w Wiremap,
        profile: &Profile,
        tick: impl FnMut(),
    ) -> Result<Vec<Discrepancy<'w>>, ProbeError> {
        let unlisted = unlisted_port();
        // Asked first, so that a server that is not there is not asked for every row.
        let first = match (self.ask(Question::new(unlisted)), wiremap.rows().next()) {
            (Err(ProbeError::NoAnswer), Some(row)) => {
                self.ask(Question::new(row.selectors)).map(|_| Vec::new())?
            }
            (answers, _) => answers?,
        };
        let questions: Vec<_> = wiremap.rows().map(|row| Question::new(row.selectors)).collect();
        let mut all = Vec::new();
        for (Row { number, selectors, address, .. }, answers) in
            wiremap.rows().zip(self.ask_each(&questions, tick)?)
        {
            let discrepancy = |server, fault| Discrepancy { row: Some(number), selectors, server, fault };
            all.extend(answers.is_empty().then(|| discrepancy(None, Fault::NoAnswer)));
            all.extend(
                answers
                    .iter()
                    .filter_map(|it| Some(discrepancy(Some(it.server), fault(it, Some(address), profile)?))),
            );
        }
        let unexpected = |it: &Answer| {
            Some(Discrepancy {
                row: None,
                selectors: unlisted,
                server: Some(it.server),
                fault: fault(it, None, profile)?,
            })
        };
        all.extend(first.iter().filter_map(unexpected));
        Ok(all)
    }
}

fn fault(answer: &Answer, expected: Option<AddressRef<'_>>, profile: &Profile) -> Option<Fault> {
    let sightings = answer.sightings();
    if sightings.is_empty() {
        return expected.map(|_| Fault::Missing);
    }
    let expected = expected.map(|address| fields(address, profile)).unwrap_or_default();
    sightings.iter().find_map(|sighting| match sighting.address().map(|address| fields(address, profile)) {
        Err(error) => Some(Fault::Malformed(error)),
        Ok(found) if found == expected => None,
        Ok(found) => {
            let only = |own: &[String], other: &[String]| {
                own.iter().filter(|it| !other.contains(it)).cloned().collect::<Vec<_>>()
            };
            let (missing, extra) = (only(&expected, &found), only(&found, &expected));
            // Levels in another order are another place, though no single one differs.
            let (expected, found) = if missing.is_empty() && extra.is_empty() {
                (expected.clone(), found)
            } else {
                (missing, extra)
            };
            Some(Fault::Different { expected, found })
        }
    })
}

/// In an order that does not depend on the sender's.
fn fields(address: AddressRef<'_>, profile: &Profile) -> Vec<String> {
    let mut entries: Vec<_> =
        profile.entries(address).filter(|entry| !entry.element.catype.is_scope()).collect();
    entries.sort_by_key(|entry| (entry.rendition, entry.identity()));
    let values = entries.iter().map(|entry| {
        let labels = [
            entry.extension.map(|it| it.namespace().as_bytes()),
            entry.rendition.language,
            entry.rendition.script,
        ];
        let labels: Vec<_> = labels.into_iter().flatten().map(Printable).collect();
        if labels.is_empty() { entry.to_string() } else { format!("{entry} ({})", Joined(&labels, " ")) }
    });
    [format!("what={}", address.what()), format!("country={}", address.country())]
        .into_iter()
        .chain(values)
        .collect()
}
