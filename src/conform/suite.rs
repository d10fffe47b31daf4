//! Choosing the cases, and running them.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::thread;

use super::adapt::adapted;
use super::parts::Parts;
use super::requirement::{self, Requirement};
use super::role::{Implementation, Role};
use super::{Case, Fault, Outcome, Report, Trial, Verdict, blame, cover, parallel, relaxed, shrink, vectors};
use crate::carrier::Carrier;
use crate::registry::Profile;

/// The most further runs that are spent on making one failure smaller.
const SHRINKING_RUNS: usize = 40;

/// Which cases to run, and how. Set its fields, and then [`run`](Self::run) or [`fuzz`](Self::fuzz) it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Suite<'p> {
    /// Whose types the generated cases have.
    pub profile: &'p Profile,
    /// DHCPv4, DHCPv6 or LLDP. A decoder then gets a pcap of one exchange, and an encoder writes the framing too.
    pub carrier: Option<Carrier>,
    /// Whether the implementation gets an address as JSON, and gives its octets.
    pub is_encoder: bool,
    /// Whether XML takes the place of JSON: a decoder [prints](Outcome::Printed) a document, and an encoder gets one.
    pub is_xml: bool,
    /// The seed of the generated cases.
    pub seed: u64,
    /// How many to generate. For a decoder, a quarter of them are malformed.
    pub count: usize,
    /// Only the cases whose ID has this in it. `*` stands for any text.
    pub only: Option<String>,
    /// None of the cases whose ID has one of these in it.
    pub skip: Vec<String>,
    /// The IDs of the cases that are expected to fail.
    pub known: BTreeSet<String>,
    /// How many cases to run at a time. With one, they run on the caller's thread.
    pub jobs: NonZeroUsize,
}

impl<'p> Suite<'p> {
    /// For a decoder of payloads: the fixed cases and 200 generated ones, on every core.
    pub fn new(profile: &'p Profile) -> Self {
        let jobs = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Self {
            profile,
            carrier: None,
            is_encoder: false,
            is_xml: false,
            seed: 0,
            count: 200,
            only: None,
            skip: Vec::new(),
            known: BTreeSet::new(),
            jobs,
        }
    }

    /// The cases, the fixed ones first.
    pub fn cases(&self) -> Vec<Case> {
        let role = self.role();
        let malformed = if self.is_encoder { 0 } else { self.count / 4 };
        let mut cases: Vec<Case> = vectors::written(self.carrier).collect();
        cases.extend(cover::cases(role));
        cases.extend(
            vectors::generated(self.seed, self.profile, false, self.carrier).take(self.count - malformed),
        );
        cases.extend(vectors::generated(self.seed, self.profile, true, self.carrier).take(malformed));
        let mut cases: Vec<Case> = cases.into_iter().filter_map(|case| adapted(case, role)).collect();
        cases.extend(vectors::of_xml(role));
        cases.extend(cover::for_encoders(role));
        cases.retain(|case| self.is_chosen(case));
        cases
    }

    pub(super) fn is_chosen(&self, case: &Case) -> bool {
        let fits = |pattern: &String| matches(pattern, &case.id);
        self.only.as_ref().is_none_or(fits) && !self.skip.iter().any(fits)
    }

    /// Gives each case's input to the implementation, and calls `tick` after each. A panic is a crash.
    pub fn run(&self, implementation: impl Fn(&[u8]) -> Outcome + Sync, tick: impl Fn() + Sync) -> Report {
        let mut trials = parallel::map(&self.cases(), self.jobs, |case| {
            let mut trial = self.role().judge(case.clone(), &implementation);
            if self.known.contains(&case.id) {
                trial.verdict = if trial.has_failed() { Verdict::Known } else { Verdict::Stale };
            }
            tick();
            trial
        });
        let mut relaxed = Vec::new();
        for trial in &mut trials {
            if trial.verdict == Verdict::Stale
                && relaxed::has_failed_unfairly(trial, self.role(), &implementation)
            {
                trial.verdict = Verdict::Passed;
                relaxed.push(trial.case.id.clone());
            }
        }
        blame::assign(&mut trials);

        let faults: Vec<Fault> =
            requirement::ALL.iter().filter_map(|requirement| fault(requirement, &trials)).collect();
        let faults = parallel::map(&faults, self.jobs, |fault| Fault {
            smallest: shrunk(fault.smallest.clone(), self.role(), &implementation),
            ..*fault
        });
        Report { relaxed, ..Report::new(trials, faults) }
    }

    /// Runs one case as it is: a [saved](super::Saved) one, or one that was [drawn](Self::arbitrary_case).
    pub fn replay(&self, case: &Case, implementation: impl Fn(&[u8]) -> Outcome + Sync) -> Report {
        let trials = vec![self.role().judge(case.clone(), &implementation)];
        let faults = fault(case.requirement, &trials).into_iter().collect();
        Report::new(trials, faults)
    }

    pub(super) const fn role(&self) -> Role<'p> {
        Role {
            profile: self.profile,
            carrier: self.carrier,
            is_encoder: self.is_encoder,
            is_xml: self.is_xml,
        }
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

fn fault(requirement: &'static Requirement, trials: &[Trial]) -> Option<Fault> {
    let failures = trials
        .iter()
        .filter(|trial| trial.verdict == Verdict::Failed && trial.case.requirement == requirement);
    let shortest =
        failures.clone().min_by_key(|trial| (trial.case.tests_framing(), trial.case.payload.len()))?;
    Some(Fault { requirement, count: failures.count(), smallest: shortest.clone() })
}

/// A fixed case keeps its demand and its requirement as it shrinks.
fn shrunk(trial: Trial, role: Role<'_>, implementation: Implementation<'_>) -> Trial {
    if trial.case.framed.is_some() {
        return trial;
    }
    let judge = |case| Some(role.judge(case, implementation));
    shrink::shrunk(trial, SHRINKING_RUNS, judge, |case, try_it| {
        let parts = Parts::of(&case.payload);
        let cases = shrink::smaller(&parts).map(|payload| Case { payload, input: None, ..case.clone() });
        cases.filter_map(|case| adapted(case, role)).try_for_each(try_it)
    })
}
