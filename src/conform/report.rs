//! How an implementation did.

use std::collections::HashMap;

use super::outcome::Kind;
use super::{Case, Demand, Outcome, Requirement};

/// The result of a [`Suite`](super::Suite).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every case, in order. After fuzzing, only the smallest of each fault.
    pub trials: Vec<Trial>,
    /// Each requirement that a failure breaks, unless all such failures are known. After fuzzing, each distinct failure.
    pub faults: Vec<Fault>,
    /// The IDs of the known failures that pass because a release demanded too much. Those trials have passed.
    pub relaxed: Vec<String>,
    /// The seed, after fuzzing.
    pub seed: Option<u64>,
    /// The cases that were too many to keep.
    pub(super) unlisted: HashMap<Class, usize>,
}

/// What a trial is counted by.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Class {
    pub demand: Demand,
    pub verdict: Verdict,
    kind: Kind,
}

impl Class {
    pub(super) const fn of(Trial { case, outcome, verdict }: &Trial) -> Self {
        Self { demand: case.demand, verdict: *verdict, kind: outcome.kind() }
    }
}

/// A case, and what came of it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trial {
    /// The case. If it failed, its requirement is the one that the failure is put down to.
    pub case: Case,
    /// What the implementation made of it.
    pub outcome: Outcome,
    /// What that means.
    pub verdict: Verdict,
}

/// What a [`Trial`] means.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The demand is met.
    Passed,
    /// It is not.
    Failed,
    /// It is not, as the list of known failures says.
    Known,
    /// It is, though the list says otherwise. That is a failure too, so that the list stays true.
    Stale,
}

impl Verdict {
    /// `passed`, `failed`, `known` or `stale`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Known => "known",
            Self::Stale => "stale",
        }
    }
}

/// The failures under one requirement, or those of fuzzing that seem to have one cause.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// What they break.
    pub requirement: &'static Requirement,
    /// How many there are.
    pub count: usize,
    /// The shortest of them, made smaller for as long as it still failed in the same way.
    pub smallest: Trial,
}

impl Report {
    pub(super) fn new(trials: Vec<Trial>, faults: Vec<Fault>) -> Self {
        Self { trials, faults, relaxed: Vec::new(), seed: None, unlisted: HashMap::new() }
    }

    /// How many cases have a verdict.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.count_where(|class| class.verdict == verdict)
    }

    /// How many cases ended in a crash.
    #[doc(hidden)] // For the command alone.
    pub fn crashes(&self) -> usize {
        self.count_where(|class| class.kind == Kind::Crash)
    }

    /// How many cases did not end in time.
    #[doc(hidden)] // For the command alone.
    pub fn time_outs(&self) -> usize {
        self.count_where(|class| class.kind == Kind::TimeOut)
    }

    /// Whether there were any cases, and nothing failed but what was known to.
    pub fn has_passed(&self) -> bool {
        self.count_where(|_| true) > 0 && self.count(Verdict::Failed) + self.count(Verdict::Stale) == 0
    }

    pub(super) fn count_where(&self, is_counted: impl Fn(Class) -> bool) -> usize {
        let listed = self.trials.iter().map(|trial| (Class::of(trial), 1));
        let all = listed.chain(self.unlisted.iter().map(|(class, count)| (*class, *count)));
        all.filter(|(class, _)| is_counted(*class)).map(|(_, count)| count).sum()
    }
}

impl Trial {
    /// What should have come, for people.
    pub fn expected(&self) -> String {
        let exact = Outcome::Accepted(self.case.payload.clone());
        match self.case.demand {
            Demand::Accept => exact.to_string(),
            Demand::Refuse => Outcome::Refused.to_string(),
            Demand::Either => format!("{}, or {exact}", Outcome::Refused),
        }
    }

    /// Whether the demand is not met, be that known or not.
    pub const fn has_failed(&self) -> bool {
        matches!(self.verdict, Verdict::Failed | Verdict::Known)
    }
}
