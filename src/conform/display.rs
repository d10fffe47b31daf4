//! A report for people.

use std::fmt;

use super::{Demand, Fault, Report, Verdict};

const DEMANDS: [(Demand, &str); 3] = [
    (Demand::Accept, "must be accepted"),
    (Demand::Refuse, "must be refused"),
    (Demand::Either, "may be either"),
];

/// As `civic conform` prints it: each fault, and then the scores.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.count_where(|_| true) == 0 {
            return f.write_str("failed: there are no cases, and so nothing was tested");
        }
        for fault in &self.faults {
            writeln!(f, "{fault}\n")?;
        }
        for trial in self.trials.iter().filter(|trial| trial.verdict == Verdict::Stale) {
            writeln!(f, "{}: it is listed as a known failure, but passes", trial.case.id)?;
        }
        for (demand, label) in DEMANDS {
            let all = self.count_where(|class| class.demand == demand);
            let right = self.count_where(|class| {
                class.demand == demand && matches!(class.verdict, Verdict::Passed | Verdict::Stale)
            });
            if all > 0 {
                writeln!(f, "{label:16}  {right} of {all} right")?;
            }
        }
        self.write_totals(f)
    }
}

impl Report {
    fn write_totals(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let failed = self.count(Verdict::Failed) + self.count(Verdict::Stale);
        write!(f, "passed {}, failed {failed}", self.count(Verdict::Passed))?;
        let others = [
            ("known to fail", self.count(Verdict::Known)),
            ("crashed", self.crashes()),
            ("timed out", self.time_outs()),
        ];
        for (label, count) in others {
            if count > 0 {
                write!(f, ", {label} {count}")?;
            }
        }
        self.seed.map_or(Ok(()), |seed| write!(f, ", from seed {seed}"))
    }
}

/// The requirement, and the smallest case that breaks it, on several lines.
impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { requirement, count, smallest } = self;
        writeln!(f, "{}: {} ({})", requirement.name, requirement.text, requirement.section)?;
        writeln!(f, "  failed    {count}, such as {}", smallest.case.id)?;
        let (label, input) = smallest.case.shown();
        writeln!(f, "  {label:8}  {}", abridged(&input))?;
        let traffic = smallest.case.traffic();
        if !traffic.is_empty() {
            writeln!(f, "  traffic   {}", traffic.join(", "))?;
        }
        writeln!(f, "  expected  {}", abridged(&smallest.expected()))?;
        write!(f, "  came      {}", abridged(&smallest.outcome.to_string()))
    }
}

/// A payload of many kilobytes would push the rest off the screen.
fn abridged(text: &str) -> String {
    const MAX_SHOWN: usize = 600;
    match text.char_indices().nth(MAX_SHOWN) {
        Some((cut, _)) => format!("{}… ({} characters in all)", &text[..cut], text.chars().count()),
        None => text.into(),
    }
}
