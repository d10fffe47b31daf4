//! Choosing the cases, running them, and putting each failure down to a requirement.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::requirement::{ALL, TRAITS};
use super::{Case, Demand, Fault, Outcome, Pcap, Report, Trial, Verdict, shrink, vectors};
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
        let generated = |is_malformed, count| {
            vectors::generated(self.seed, self.profile, is_malformed, self.carrier).take(count)
        };
        let malformed = if self.is_encoder { 0 } else { self.count / 4 };
        let all = vectors::written(self.carrier)
            .chain(generated(false, self.count - malformed))
            .chain(generated(true, malformed));
        let applies =
            |case: &Case| !self.is_encoder || case.demand == Demand::Accept && case.framed.is_none();
        all.filter(|case| {
            applies(case) && self.only.as_ref().is_none_or(|pattern| matches(pattern, &case.id))
        })
        .collect()
    }

    /// Gives each case's input to the implementation, and calls `tick` after each. A panic is a crash.
    pub fn run(&self, implementation: impl Fn(&[u8]) -> Outcome + Sync, tick: impl Fn() + Sync) -> Report {
        let attempt = |case: &Case| self.attempt(case, &implementation);
        let mut trials = self.in_parallel(&self.cases(), |case| {
            let outcome = attempt(case);
            tick();
            let verdict = match (case.is_met_by(&outcome), self.known.contains(&case.id)) {
                (true, false) => Verdict::Passed,
                (false, false) => Verdict::Failed,
                (false, true) => Verdict::Known,
                (true, true) => Verdict::Stale,
            };
            Trial { case: case.clone(), outcome, verdict }
        });
        attribute(&mut trials);

        let failures = |requirement| {
            trials
                .iter()
                .filter(move |it| it.verdict == Verdict::Failed && it.case.requirement == requirement)
        };
        let shortest = |&requirement| {
            let smallest = failures(requirement)
                .min_by_key(|it| (it.case.framed.is_some(), it.case.payload.len()))?
                .clone();
            Some(Fault { requirement, count: failures(requirement).count(), smallest })
        };
        let faults: Vec<Fault> = ALL.iter().filter_map(shortest).collect();
        let faults =
            self.in_parallel(&faults, |fault| Fault { smallest: shrunk(&fault.smallest, attempt), ..*fault });
        Report { trials, faults }
    }

    fn attempt(&self, case: &Case, implementation: impl Fn(&[u8]) -> Outcome) -> Outcome {
        let mut input = Vec::new();
        match (AddressRef::parse(&case.payload), self.carrier) {
            (Ok(address), _) if self.is_encoder => json::write(address, self.profile, &mut input),
            // The cases were chosen to fit, and memory takes all that is written.
            (_, Some(carrier)) => {
                _ = Pcap::new(&mut input, carrier)
                    .and_then(|mut it| it.write_request().and_then(|()| it.write(case)));
            }
            (_, None) => input.clone_from(&case.payload),
        }
        let outcome = catch_unwind(AssertUnwindSafe(|| implementation(&input)));
        match (outcome.unwrap_or_else(|_| Outcome::Crashed("it panicked".into())), self.carrier) {
            // An encoder may split an option wherever it likes.
            (Outcome::Accepted(framed), Some(carrier)) if self.is_encoder => {
                match Framing::Framed(carrier).payload(&framed) {
                    Ok(Some(payload)) => Outcome::Accepted(payload.into_owned()),
                    Ok(None) => Outcome::Unreadable(format!("as {carrier}, the output has no civic address")),
                    Err(error) => Outcome::Unreadable(format!("as {carrier}, {error}")),
                }
            }
            (outcome, _) => outcome,
        }
    }

    fn in_parallel<T: Sync, R: Send>(&self, items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
        let next = AtomicUsize::new(0);
        let worker = || {
            let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            claimed.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
        };
        let mut results: Vec<(usize, R)> = thread::scope(|scope| {
            let workers: Vec<_> =
                (0..self.jobs.get().min(items.len())).map(|_| scope.spawn(worker)).collect();
            workers
                .into_iter()
                .flat_map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        });
        results.sort_by_key(|&(index, _)| index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}

fn matches(pattern: &str, id: &str) -> bool {
    pattern.split('*').try_fold(id, |rest, part| rest.split_once(part).map(|(_, after)| after)).is_some()
}

/// A rich address calls on many requirements. Its failure goes to the first of them whose own vector failed too.
fn attribute(trials: &mut [Trial]) {
    let is_failure = |trial: &Trial| matches!(trial.verdict, Verdict::Failed | Verdict::Known);
    let broken: Vec<_> = TRAITS
        .iter()
        .filter(|it| trials.iter().any(|trial| is_failure(trial) && trial.case.id == it.witness))
        .collect();
    for trial in trials.iter_mut().filter(|trial| is_failure(trial) && trial.case.demand == Demand::Accept) {
        let Ok(address) = AddressRef::parse(&trial.case.payload) else { continue };
        // A test of framing keeps its own requirement, unless even the plainest address fails.
        let mut candidates = broken.iter().filter(|it| {
            trial.case.framed.is_none() || TRAITS[..2].iter().any(|basic| basic.witness == it.witness)
        });
        let cause = candidates.find(|it| (it.is_in)(address));
        trial.case.requirement = cause.map_or(trial.case.requirement, |it| it.requirement);
    }
}

fn shrunk(trial: &Trial, attempt: impl Fn(&Case) -> Outcome) -> Trial {
    let mut smallest = trial.clone();
    // Each try of a case that hangs would take a whole time-out.
    let tries =
        if trial.case.framed.is_some() || trial.outcome == Outcome::TimedOut { 0 } else { SHRINKING_TRIES };
    shrink::shrink(&trial.case.payload, tries, |payload| {
        let case = Case { payload: payload.to_vec(), ..trial.case.clone() };
        let outcome = attempt(&case);
        let fails_alike = !case.is_met_by(&outcome) && discriminant(&outcome) == discriminant(&trial.outcome);
        if fails_alike {
            smallest = Trial { case, outcome, ..*trial };
        }
        fails_alike
    });
    smallest
}
