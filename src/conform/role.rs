//! What an implementation is to do: what it is given for a case, and how its answer is read.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::case::Input;
use super::packet::Request;
use super::{Case, Demand, Outcome, Pcap, Trial, Verdict, document, judge, printed};
use crate::carrier::{Carrier, Framing};
use crate::registry::Profile;
use crate::text::json;
use crate::wire::AddressRef;

/// The program under test, as a function of its input.
pub(super) type Implementation<'a> = &'a (dyn Fn(&[u8]) -> Outcome + Sync);

#[derive(Debug, Clone, Copy)]
pub(super) struct Role<'p> {
    pub profile: &'p Profile,
    pub carrier: Option<Carrier>,
    pub is_encoder: bool,
    pub is_xml: bool,
}

impl Role<'_> {
    pub(super) fn judge(self, case: Case, implementation: Implementation<'_>) -> Trial {
        let outcome = self.read(&case, self.ask(&case, Request::RIGHT, implementation));
        let verdict = if self.has_met(&case, &outcome) { Verdict::Passed } else { Verdict::Failed };
        Trial { case, outcome, verdict }
    }

    /// The answer as it was given. A panic is a crash.
    pub(super) fn ask(self, case: &Case, request: Request, implementation: Implementation<'_>) -> Outcome {
        // The cases were chosen to fit, and memory takes all that is written.
        let input = self.input(case, request).unwrap_or_default();
        let answer = catch_unwind(AssertUnwindSafe(|| implementation(&input)));
        answer.unwrap_or_else(|_| Outcome::Crashed("it panicked".into()))
    }

    pub(super) fn input(self, case: &Case, request: Request) -> io::Result<Vec<u8>> {
        let mut input = Vec::new();
        if let Some(Input::Unwritable(text) | Input::Document(text)) = &case.input {
            input.extend(text.as_bytes());
        } else if let Some(Input::Saved { octets, .. }) = &case.input {
            input.clone_from(octets);
        } else if self.is_encoder
            && let Ok(address) = AddressRef::parse(&case.payload)
        {
            json::write(address, self.profile, &mut input);
        } else if let Some(carrier) = self.carrier {
            Pcap::new(&mut input, carrier)?.write_exchange(case, request)?;
        } else {
            input.clone_from(&case.payload);
        }
        Ok(input)
    }

    /// What an answer comes to, with no printed text and no framing left in it.
    pub(super) fn read(self, case: &Case, answer: Outcome) -> Outcome {
        let answer = match answer {
            Outcome::Printed(output) if self.is_encoder => Outcome::from_hex(&output),
            Outcome::Printed(output) if self.is_xml => document::read(&output, &case.payload, self.profile),
            // Only a document shows what the numbers were taken for.
            Outcome::Accepted(_) if self.is_xml && !self.is_encoder => {
                Outcome::Unreadable("an address, but no document".into())
            }
            Outcome::Printed(output) => printed::address(&output, case.clients_own()),
            other => other,
        };
        match (answer, self.carrier) {
            // The mistake is the caller's, and no specification says how to tell of that.
            (Outcome::Crashed(_), _) if matches!(case.input, Some(Input::Unwritable(_))) => Outcome::Refused,
            (Outcome::Accepted(framed), Some(carrier)) if self.is_encoder => unframed(&framed, carrier),
            (outcome, _) => outcome,
        }
    }

    pub(super) fn has_met(self, case: &Case, outcome: &Outcome) -> bool {
        match (outcome, case.demand) {
            (Outcome::Refused, Demand::Refuse | Demand::Either) => true,
            (Outcome::Accepted(octets), Demand::Accept | Demand::Either) => self.is_right(case, octets),
            (other, _) => case.is_absent && *other == Outcome::silence(),
        }
    }

    fn is_right(self, Case { payload, input, .. }: &Case, octets: &[u8]) -> bool {
        match input {
            Some(Input::Document(xml)) => {
                document::is_written_rightly(xml.as_bytes(), payload, octets, self.profile)
            }
            _ if self.is_encoder => judge::is_written_rightly(payload, octets, self.profile),
            _ => judge::is_read_rightly(payload, octets, self.profile),
        }
    }
}

/// An encoder may split an option wherever it likes, so only the payload counts.
fn unframed(framed: &[u8], carrier: Carrier) -> Outcome {
    match Framing::Framed(carrier).payload(framed) {
        Ok(Some(payload)) => Outcome::Accepted(payload.into_owned()),
        Ok(None) => Outcome::Unreadable(format!("as {carrier}, the output has no civic address")),
        Err(error) => Outcome::Unreadable(format!("as {carrier}, {error}")),
    }
}
