//! The four forms of a report.

use std::io::{self, Write};

use dhcp_civic::conform::{Fault, Outcome, Report, Trial, Verdict};
use dhcp_civic::text::hex::Hex;
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use serde::Serialize;

use super::replay::Replay;
use crate::console::{self, HEADING};
use crate::show;

const STALE: &str = "it is listed as a known failure, but passes";

pub fn write_table(out: &mut dyn Write, report: &Report, replays: &[Replay]) -> io::Result<()> {
    let style = console::on_stdout(HEADING);
    let is_requirement = |name: &str| report.faults.iter().any(|fault| fault.requirement.name == name);
    for line in report.to_string().lines() {
        match line.split_once(": ") {
            Some((name, rest)) if is_requirement(name) => writeln!(out, "{style}{name}{style:#}: {rest}")?,
            _ => writeln!(out, "{line}")?,
        }
    }
    if !replays.is_empty() {
        writeln!(out, "\nto replay each fault:")?;
    }
    replays.iter().try_for_each(|replay| writeln!(out, "  {}", replay.command))
}

pub fn write_known(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let mut failures = report.trials.iter().filter(|trial| trial.has_failed());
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
        Self {
            passed: report.count(Verdict::Passed),
            failed: report.count(Verdict::Failed),
            known: report.count(Verdict::Known),
            stale: report.count(Verdict::Stale),
            crashed: report.crashes(),
            timed_out: report.time_outs(),
        }
    }
}

const fn result(outcome: &Outcome) -> &'static str {
    match outcome {
        Outcome::Accepted(_) | Outcome::Differs(_) => "accepted",
        Outcome::Refused => "refused",
        Outcome::Crashed(_) => "crashed",
        Outcome::TimedOut => "timed-out",
        _ => "unreadable",
    }
}

#[derive(Serialize)]
struct Json<'a> {
    summary: Counts,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    traffic: Vec<String>,
    expected: String,
    came: String,
    #[serde(flatten)]
    replay: Option<&'a Replay>,
}

#[derive(Serialize)]
struct CaseJson<'a> {
    id: &'a str,
    requirement: &'a str,
    demand: &'a str,
    result: &'a str,
    verdict: &'a str,
}

pub fn write_json(out: &mut dyn Write, report: &Report, replays: &[Replay]) -> io::Result<()> {
    let faults =
        report.faults.iter().enumerate().map(|(index, Fault { requirement, count, smallest, .. })| {
            FaultJson {
                requirement: requirement.name,
                section: requirement.section,
                text: requirement.text,
                count: *count,
                id: &smallest.case.id,
                payload: Hex::new(&smallest.case.payload),
                framed: smallest.case.framed.as_deref().map(Hex::new),
                traffic: smallest.case.traffic(),
                expected: smallest.expected(),
                came: smallest.outcome.to_string(),
                replay: replays.get(index),
            }
        });
    let cases = report.trials.iter().map(|Trial { case, outcome, verdict, .. }| CaseJson {
        id: &case.id,
        requirement: case.requirement.name,
        demand: case.demand.name(),
        result: result(outcome),
        verdict: verdict.name(),
    });
    show::json(
        out,
        &Json {
            summary: Counts::of(report),
            seed: report.seed,
            faults: faults.collect(),
            cases: cases.collect(),
        },
    )
}

pub fn write_junit(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let mut suite = TestSuite::new("civic conform");
    for trial in &report.trials {
        let mut status = match (trial.verdict, &trial.outcome) {
            (Verdict::Passed, _) => TestCaseStatus::success(),
            (Verdict::Known, _) => TestCaseStatus::skipped(),
            (_, Outcome::Crashed(_) | Outcome::TimedOut) => {
                TestCaseStatus::non_success(NonSuccessKind::Error)
            }
            _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
        };
        let (label, octets) = trial.case.shown();
        let traffic: String = trial.case.traffic().iter().flat_map(|habit| [", ", habit]).collect();
        let description =
            format!("{label} {octets}{traffic}\nexpected {}\ncame {}", trial.expected(), trial.outcome);
        status.set_description(fit_for_xml(&description));
        status.set_message(if trial.verdict == Verdict::Stale { STALE } else { trial.case.requirement.text });
        let mut case = TestCase::new(&trial.case.id, status);
        case.set_classname(trial.case.requirement.name);
        suite.add_test_case(case);
    }
    // Fuzzing keeps no case that passes, and a report with no test would look like a mistake.
    if let Some(seed) = report.seed {
        let name = format!("{} fresh cases from seed {seed}", report.count(Verdict::Passed));
        suite.add_test_case(TestCase::new(name, TestCaseStatus::success()));
    }
    let mut junit = quick_junit::Report::new("civic conform");
    junit.add_test_suite(suite);
    out.write_all(junit.to_string().map_err(io::Error::other)?.as_bytes())
}

/// XML 1.0 §2.2 has no way to write some characters, not even as a reference.
fn fit_for_xml(text: &str) -> String {
    let mut fit = String::new();
    for c in text.chars() {
        if (c.is_control() && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}') {
            fit.extend(c.escape_default());
        } else {
            fit.push(c);
        }
    }
    fit
}
