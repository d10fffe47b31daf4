//! How an implementation did.

use super::{Case, Demand, Outcome, Requirement};

/// The result of a [`Suite`](super::Suite).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every case, in order.
    pub trials: Vec<Trial>,
    /// Each requirement that a failure breaks, unless all such failures are known.
    pub faults: Vec<Fault>,
    /// The IDs of the known failures that pass because a release demanded too much. Those trials have passed.
    pub relaxed: Vec<String>,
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

/// The failures under one requirement.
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
    /// How many trials have a verdict.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.trials.iter().filter(|trial| trial.verdict == verdict).count()
    }

    /// Whether there were any cases, and nothing failed but what was known to.
    pub fn has_passed(&self) -> bool {
        !self.trials.is_empty() && self.count(Verdict::Failed) + self.count(Verdict::Stale) == 0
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
