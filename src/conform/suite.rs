//! Choosing the cases, and running them.

use std::collections::BTreeSet;
use std::io;
use std::mem::discriminant;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use super::requirement::{self, Requirement};
use super::{Case, Demand, Fault, Outcome, Pcap, Report, Trial, Verdict, blame, parallel, shrink, vectors};
use crate::carrier::{Carrier, Framing};
use crate::registry::Profile;
use crate::text::json;
use crate::wire::AddressRef;

/// The most further runs that are spent on making one failure smaller.
const SHRINKING_TRIES: usize = 40;

/// Which cases to run, and how. Set its fields, and then [`run`](Self::run) it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Suite<'p> {
    /// Whose types the generated cases have.
    pub profile: &'p Profile,
    /// DHCPv4, DHCPv6 or LLDP. A decoder then gets a pcap of one exchange, and an encoder writes the framing too.
    pub carrier: Option<Carrier>,
    /// Whether the implementation gets an address as JSON, and gives its octets.
    pub is_encoder: bool,
    /// The seed of the generated cases.
    pub seed: u64,
    /// How many to generate. For a decoder, a quarter of them are malformed.
    pub count: usize,
    /// Only the cases whose ID has this in it. `*` stands for any text.
    pub only: Option<String>,
    /// The IDs of the cases that are expected to fail.
    pub known: BTreeSet<String>,
    /// How many cases to run at a time.
    pub jobs: NonZeroUsize,
}

impl<'p> Suite<'p> {
    /// For a decoder of payloads: the written cases and 200 generated ones, on every core.
    pub fn new(profile: &'p Profile) -> Self {
        let jobs = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Self {
            profile,
            carrier: None,
            is_encoder: false,
            seed: 0,
            count: 200,
            only: None,
            known: BTreeSet::new(),
            jobs,
        }
    }

    /// The cases, the written ones first.
    pub fn cases(&self) -> Vec<Case> {
        let malformed = if self.is_encoder { 0 } else { self.count / 4 };
        let mut cases: Vec<Case> = vectors::written(self.carrier).collect();
        cases.extend(
            vectors::generated(self.seed, self.profile, false, self.carrier).take(self.count - malformed),
        );
        cases.extend(vectors::generated(self.seed, self.profile, true, self.carrier).take(malformed));
        if self.is_encoder {
            cases.retain(|case| case.demand == Demand::Accept && case.framed.is_none());
        }
        if let Some(pattern) = &self.only {
            cases.retain(|case| matches(pattern, &case.id));
        }
        cases
    }

    /// Gives each case's input to the implementation, and calls `tick` after each. A panic is a crash.
    pub fn run(&self, implementation: impl Fn(&[u8]) -> Outcome + Sync, tick: impl Fn() + Sync) -> Report {
        let attempt = |case: &Case| self.attempt(case, &implementation);
        let mut trials = parallel::map(&self.cases(), self.jobs, |case| {
            let outcome = attempt(case);
            tick();
            Trial { case: case.clone(), verdict: self.verdict(case, &outcome), outcome }
        });
        blame::assign(&mut trials);

        let faults: Vec<Fault> =
            requirement::ALL.iter().filter_map(|requirement| fault(requirement, &trials)).collect();
        let faults = parallel::map(&faults, self.jobs, |fault| Fault {
            smallest: shrunk(&fault.smallest, attempt),
            ..*fault
        });
        Report { trials, faults }
    }

    fn verdict(&self, case: &Case, outcome: &Outcome) -> Verdict {
        match (case.is_met_by(outcome), self.known.contains(&case.id)) {
            (true, false) => Verdict::Passed,
            (false, false) => Verdict::Failed,
            (false, true) => Verdict::Known,
            (true, true) => Verdict::Stale,
        }
    }

    fn attempt(&self, case: &Case, implementation: impl Fn(&[u8]) -> Outcome) -> Outcome {
        // The cases were chosen to fit, and memory takes all that is written.
        let input = self.input(case).unwrap_or_default();
        let Ok(outcome) = catch_unwind(AssertUnwindSafe(|| implementation(&input))) else {
            return Outcome::Crashed("it panicked".into());
        };
        match (outcome, self.carrier) {
            (Outcome::Accepted(framed), Some(carrier)) if self.is_encoder => unframed(&framed, carrier),
            (outcome, _) => outcome,
        }
    }

    fn input(&self, case: &Case) -> io::Result<Vec<u8>> {
        let mut input = Vec::new();
        if self.is_encoder
            && let Ok(address) = AddressRef::parse(&case.payload)
        {
            json::write(address, self.profile, &mut input);
        } else if let Some(carrier) = self.carrier {
            let mut pcap = Pcap::new(&mut input, carrier)?;
            pcap.write_request()?;
            pcap.write(case)?;
        } else {
            input.clone_from(&case.payload);
        }
        Ok(input)
    }
}

/// Judges a decoder of bare payloads on the usual cases. A [`Suite`] has the other choices.
pub fn decoder(decode: impl Fn(&[u8]) -> Outcome + Sync) -> Report {
    Suite::new(Profile::shared_default()).run(decode, || ())
}

/// Whether an ID has each part of a pattern, in order.
fn matches(pattern: &str, id: &str) -> bool {
    let mut rest = id;
    for part in pattern.split('*') {
        let Some((_, after)) = rest.split_once(part) else { return false };
        rest = after;
    }
    true
}

/// An encoder may split an option wherever it likes, so only the payload counts.
fn unframed(framed: &[u8], carrier: Carrier) -> Outcome {
    match Framing::Framed(carrier).payload(framed) {
        Ok(Some(payload)) => Outcome::Accepted(payload.into_owned()),
        Ok(None) => Outcome::Unreadable(format!("as {carrier}, the output has no civic address")),
        Err(error) => Outcome::Unreadable(format!("as {carrier}, {error}")),
    }
}

fn fault(requirement: &'static Requirement, trials: &[Trial]) -> Option<Fault> {
    let failures = trials
        .iter()
        .filter(|trial| trial.verdict == Verdict::Failed && trial.case.requirement == requirement);
    let shortest =
        failures.clone().min_by_key(|trial| (trial.case.framed.is_some(), trial.case.payload.len()))?;
    Some(Fault { requirement, count: failures.count(), smallest: shortest.clone() })
}

fn shrunk(trial: &Trial, attempt: impl Fn(&Case) -> Outcome) -> Trial {
    let mut smallest = trial.clone();
    // Each try of a case that hangs would take a whole time-out.
    if trial.case.framed.is_some() || trial.outcome == Outcome::TimedOut {
        return smallest;
    }
    let mut candidates = shrink::simpler(&smallest.case.payload).into_iter();
    for _ in 0..SHRINKING_TRIES {
        let Some(payload) = candidates.next() else { break };
        let case = Case { payload, ..trial.case.clone() };
        let outcome = attempt(&case);
        if !case.is_met_by(&outcome) && discriminant(&outcome) == discriminant(&trial.outcome) {
            candidates = shrink::simpler(&case.payload).into_iter();
            smallest = Trial { case, outcome, ..*trial };
        }
    }
    smallest
}
