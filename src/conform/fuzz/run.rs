//! Drawing cases, judging them, and shrinking each new kind of failure.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::traits::Traits;
use super::{draw, plainer};
use crate::conform::parts::Parts;
use crate::conform::report::Class;
use crate::conform::role::Implementation;
use crate::conform::{Case, Demand, Fault, Outcome, Report, Suite, Trial, packet, parallel, shrink};
use crate::generate::SplitMix64;

/// The most runs that are spent on making one failure smaller.
const SHRINKING_RUNS: usize = 1000;
/// The longest that one failure is shrunk, so that a slow implementation gets fresh cases too.
const SHRINKING_TIME: Duration = Duration::from_secs(60);
/// Further failures are counted with the last fault.
const MAX_FAULTS: usize = 100;

/// How far a run of [`Suite::fuzz`] has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Progress {
    /// The fresh cases that have been judged.
    pub cases: usize,
    /// The distinct failures among them.
    pub faults: usize,
}

/// A seed that differs each time, and is short enough to type.
#[doc(hidden)] // For the command and the Python package alone.
pub fn new_seed() -> u64 {
    RandomState::new().hash_one(()) >> u32::BITS
}

impl Suite<'_> {
    /// Runs fresh cases from the [`seed`](Self::seed) for a time, and no fixed ones. Each distinct failure is a fault.
    ///
    /// `watch` is called after each run of the implementation. If it breaks, that run is not counted, and the report
    /// comes at once.
    pub fn fuzz(
        &self,
        time: Duration,
        implementation: impl Fn(&[u8]) -> Outcome + Sync,
        watch: impl Fn(Progress) -> ControlFlow<()> + Sync,
    ) -> Report {
        let run = Run {
            suite: self,
            implementation: &implementation,
            watch: &watch,
            start: Instant::now(),
            time: if packet::has_frames(self.carrier) { time } else { Duration::ZERO },
            drawn: AtomicU64::new(0),
            is_stopped: AtomicBool::new(false),
            results: Mutex::default(),
        };
        parallel::map(&vec![(); self.jobs.get()], self.jobs, |()| run.work());

        let Results { faults, unlisted, .. } =
            run.results.into_inner().unwrap_or_else(PoisonError::into_inner);
        let faults: Vec<Fault> = faults.into_iter().map(|(_, fault)| fault).collect();
        let trials = faults.iter().map(|fault| fault.smallest.clone()).collect();
        Report { seed: Some(self.seed), unlisted, ..Report::new(trials, faults) }
    }
}

struct Run<'a> {
    suite: &'a Suite<'a>,
    implementation: Implementation<'a>,
    watch: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync),
    start: Instant,
    time: Duration,
    drawn: AtomicU64,
    is_stopped: AtomicBool,
    results: Mutex<Results>,
}

#[derive(Default)]
struct Results {
    cases: usize,
    faults: Vec<(Traits, Fault)>,
    unlisted: HashMap<Class, usize>,
}

impl Run<'_> {
    fn work(&self) {
        while self.start.elapsed() < self.time && !self.is_stopped.load(Ordering::Relaxed) {
            let Some(case) = self.draw() else {
                // Patterns may leave no case at all, and the run must still be able to stop.
                self.may_go_on();
                continue;
            };
            match self.judge(case) {
                Some(trial) if trial.has_failed() => self.record_failure(trial),
                Some(trial) => self.results().count(&trial),
                None => {}
            }
        }
    }

    /// Each case has dice of its own, so that it is the same on whichever thread it is drawn.
    fn draw(&self) -> Option<Case> {
        let (seed, number) = (self.suite.seed, self.drawn.fetch_add(1, Ordering::Relaxed) + 1);
        let mut dice = SplitMix64(seed.rotate_left(u32::BITS) ^ number);
        draw::fresh(self.suite.role(), &format!("{seed}-{number}"), &mut dice)
            .filter(|case| self.suite.is_chosen(case))
    }

    /// `None` once the run is stopped, since what stops it may have ended the implementation too.
    fn judge(&self, case: Case) -> Option<Trial> {
        let trial = self.suite.role().judge(case, self.implementation);
        self.may_go_on().then_some(trial)
    }

    fn may_go_on(&self) -> bool {
        let progress = self.results().progress();
        if (self.watch)(progress).is_break() {
            self.is_stopped.store(true, Ordering::Relaxed);
        }
        !self.is_stopped.load(Ordering::Relaxed)
    }

    fn record_failure(&self, trial: Trial) {
        let traits = Traits::of(&trial, self.suite.carrier);
        if self.results().count_with_a_known_fault(&trial, &traits) {
            return;
        }
        let smallest = self.shrunk(trial);
        let traits = Traits::of_shrunk(&smallest, self.suite.carrier);
        self.results().add(traits, smallest);
    }

    fn shrunk(&self, trial: Trial) -> Trial {
        let role = self.suite.role();
        let start = Instant::now();
        let has_time = || start.elapsed() < SHRINKING_TIME;
        let judge = |case| {
            if has_time() && !self.is_stopped.load(Ordering::Relaxed) { self.judge(case) } else { None }
        };
        shrink::shrunk(trial, SHRINKING_RUNS, judge, |case, try_it| {
            let parts = Parts::of(&case.payload);
            let habits =
                plainer::habits(&case.habits, role.carrier).into_iter().map(|it| (case.payload.clone(), it));
            let payloads = plainer::payloads(&parts).map(|it| (it, case.habits.clone()));
            let cases = habits
                .chain(payloads)
                .filter_map(|(payload, habits)| draw::case(role, case.id.clone(), payload, habits));
            // A fault is most convincing in a case that must be accepted.
            cases
                .filter(|other| case.demand != Demand::Accept || other.demand == Demand::Accept)
                .try_for_each(try_it)
        })
    }

    fn results(&self) -> MutexGuard<'_, Results> {
        self.results.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Results {
    const fn progress(&self) -> Progress {
        Progress { cases: self.cases, faults: self.faults.len() }
    }

    fn count(&mut self, trial: &Trial) {
        self.cases += 1;
        *self.unlisted.entry(Class::of(trial)).or_default() += 1;
    }

    /// `false` if it seems to be a new one.
    fn count_with_a_known_fault(&mut self, trial: &Trial, traits: &Traits) -> bool {
        let last = (self.faults.len() == MAX_FAULTS).then_some(MAX_FAULTS - 1);
        let Some(index) = self.faults.iter().position(|(known, _)| traits.include(known)).or(last) else {
            return false;
        };
        self.faults[index].1.count += 1;
        self.count(trial);
        true
    }

    /// Takes a failure that has been shrunk, which may show a known fault more plainly.
    fn add(&mut self, traits: Traits, smallest: Trial) {
        if self.count_with_a_known_fault(&smallest, &traits) {
            return;
        }
        let mut fault = Fault { requirement: smallest.case.requirement, count: 1, smallest };
        let is_less_plain = |(known, other): &mut (Traits, Fault)| {
            other.requirement == fault.requirement && known.include(&traits)
        };
        for (_, other) in self.faults.extract_if(.., is_less_plain).collect::<Vec<_>>() {
            fault.count += other.count;
            *self.unlisted.entry(Class::of(&other.smallest)).or_default() += 1;
        }
        self.cases += 1;
        self.faults.push((traits, fault));
    }
}
