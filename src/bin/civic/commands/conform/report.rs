//! The four forms of a report.

use std::io::{self, Write};

use dhcp_civic::conform::{Demand, Outcome, Report, Trial, Verdict};
use dhcp_civic::text::hex::Hex;
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use serde::Serialize;

use crate::console::{self, HEADING};
use crate::show;

const STALE: &str = "it is listed as a known failure, but passes";
const DEMANDS: [(Demand, &str); 3] = [
    (Demand::Accept, "must be accepted"),
    (Demand::Refuse, "must be refused"),
    (Demand::Either, "may be either"),
];

fn with(report: &Report, verdict: Verdict) -> impl Iterator<Item = &Trial> {
    report.trials.iter().filter(move |trial| trial.verdict == verdict)
}

fn has_failed(trial: &Trial) -> bool {
    matches!(trial.verdict, Verdict::Failed | Verdict::Known)
}

/// The payload, or the framing where that is what is tested.
fn octets(trial: &Trial) -> (&'static str, Hex<'_>) {
    trial
        .case
        .framed
        .as_ref()
        .map_or(("payload", Hex::new(&trial.case.payload)), |framed| ("framed", Hex::new(framed)))
}

pub fn write_table(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let style = console::on_stdout(HEADING);
    for fault in &report.faults {
        let (it, trial) = (fault.requirement, &fault.smallest);
        writeln!(out, "{style}{}{style:#}: {} ({})", it.name, it.text, it.section)?;
        writeln!(out, "  failed    {}, such as {}", fault.count, trial.case.id)?;
        let (label, octets) = octets(trial);
        writeln!(
            out,
            "  {label:8}  {octets}\n  expected  {}\n  came      {}\n",
            trial.expected(),
            trial.outcome
        )?;
    }
    with(report, Verdict::Stale).try_for_each(|trial| writeln!(out, "{}: {STALE}", trial.case.id))?;
    for (demand, label) in DEMANDS {
        let own = || report.trials.iter().filter(|trial| trial.case.demand == demand);
        if own().next().is_some() {
            writeln!(
                out,
                "{label:16}  {} of {} right",
                own().filter(|trial| !has_failed(trial)).count(),
                own().count()
            )?;
        }
    }
    let Counts { passed, failed, known, stale, crashed, timed_out } = Counts::of(report);
    write!(out, "passed {passed}, failed {}", failed + stale)?;
    for (label, count) in [("known to fail", known), ("crashed", crashed), ("timed out", timed_out)] {
        if count > 0 {
            write!(out, ", {label} {count}")?;
        }
    }
    writeln!(out)
}

pub fn write_known(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let mut failures = report.trials.iter().filter(|trial| has_failed(trial));
    failures.try_for_each(|trial| writeln!(out, "{}  # {}", trial.case.id, trial.case.requirement.name))
}

/// Crashes and time-outs are also among the failed or the known.
#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
struct Counts {
    passed: usize,
    failed: usize,
    known: usize,
    stale: usize,
    crashed: usize,
    timed_out: usize,
}

impl Counts {
    fn of(report: &Report) -> Self {
        let [passed, failed, known, stale] =
            [Verdict::Passed, Verdict::Failed, Verdict::Known, Verdict::Stale].map(|it| report.count(it));
        let [crashed, timed_out] = ["crashed", "timed-out"]
            .map(|name| report.trials.iter().filter(|it| result(&it.outcome) == name).count());
        Self { passed, failed, known, stale, crashed, timed_out }
    }
}

const fn result(outcome: &Outcome) -> &'static str {
    match outcome {
        Outcome::Accepted(_) => "accepted",
        Outcome::Refused => "refused",
        Outcome::Crashed(_) => "crashed",
        Outcome::TimedOut => "timed-out",
        _ => "unreadable",
    }
}

#[derive(Serialize)]
struct Json<'a> {
    summary: Counts,
    faults: Vec<FaultJson<'a>>,
    cases: Vec<CaseJson<'a>>,
}

#[derive(Serialize)]
struct FaultJson<'a> {
    requirement: &'a str,
    section: &'a str,
    text: &'a str,
    count: usize,
    id: &'a str,
    payload: Hex<'a>,
    framed: Option<Hex<'a>>,
    expected: String,
    came: String,
}

#[derive(Serialize)]
struct CaseJson<'a> {
    id: &'a str,
    requirement: &'a str,
    demand: String,
    result: &'a str,
    verdict: String,
}

pub fn write_json(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let faults = report.faults.iter().map(|fault| {
        let (it, trial @ Trial { case, .. }) = (fault.requirement, &fault.smallest);
        FaultJson {
            requirement: it.name,
            section: it.section,
            text: it.text,
            count: fault.count,
            id: &case.id,
            payload: Hex::new(&case.payload),
            framed: case.framed.as_deref().map(Hex::new),
            expected: trial.expected(),
            came: trial.outcome.to_string(),
        }
    });
    let cases = report.trials.iter().map(|Trial { case, outcome, verdict, .. }| CaseJson {
        id: &case.id,
        requirement: case.requirement.name,
        demand: format!("{:?}", case.demand).to_lowercase(),
        result: result(outcome),
        verdict: format!("{verdict:?}").to_lowercase(),
    });
    show::json(out, &Json { summary: Counts::of(report), faults: faults.collect(), cases: cases.collect() })
}

pub fn write_junit(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let mut suite = TestSuite::new("civic conform");
    for trial in &report.trials {
        let is_error = matches!(trial.outcome, Outcome::Crashed(_) | Outcome::TimedOut);
        let mut status = match trial.verdict {
            Verdict::Passed => TestCaseStatus::success(),
            Verdict::Known => TestCaseStatus::skipped(),
            _ => TestCaseStatus::non_success(if is_error {
                NonSuccessKind::Error
            } else {
                NonSuccessKind::Failure
            }),
        };
        let (label, octets) = octets(trial);
        status.set_description(format!(
            "{label} {octets}\nexpected {}\ncame {}",
            trial.expected(),
            trial.outcome
        ));
        status.set_message(if trial.verdict == Verdict::Stale { STALE } else { trial.case.requirement.text });
        let mut case = TestCase::new(&trial.case.id, status);
        case.set_classname(trial.case.requirement.name);
        suite.add_test_case(case);
    }
    let mut junit = quick_junit::Report::new("civic conform");
    junit.add_test_suite(suite);
    out.write_all(junit.to_string().map_err(io::Error::other)?.as_bytes())
}
