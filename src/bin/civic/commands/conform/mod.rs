mod args;
mod batch;
mod crash;
mod groups;
mod program;
mod replay;
mod report;
mod single;
mod subject;
mod tap;

use std::fs;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use dhcp_civic::conform::{Progress, Report, Suite};
use indicatif::ProgressStyle;

pub use self::args::Args;
use self::args::Target;
use self::groups::Groups;
use self::subject::Subject;
use crate::console::{self, Outcome, Usage};
use crate::interrupt::Interrupt;

pub fn run(args: &Args) -> Outcome {
    let (profile, saved) = (args.profile.get()?, args.saved()?);
    let suite = match &saved {
        Some(saved) => args.saved_suite(saved, &profile)?,
        None => args.suite(&profile)?,
    };
    // An hour's findings must not be lost for a folder that cannot be made.
    if let Some(folder) = &args.save {
        fs::create_dir_all(folder).with_context(|| replay::cannot_save(folder))?;
    }

    let (groups, is_fuzzing) = (Groups::default(), args.fuzz.is_some());
    let subject = Subject::new(&args.subject, &suite, groups.clone());
    let interrupt = Interrupt::catch(move |interrupt| {
        groups.end_all();
        if !is_fuzzing {
            interrupt.obey();
        }
    })?;
    let report = match (&saved, args.fuzz) {
        (Some(saved), _) => suite.replay(saved.case(), |input| subject.run(input)),
        (None, Some(time)) => fuzz(&suite, time, &subject, &interrupt)?,
        (None, None) => run_fixed(&suite, &subject)?,
    };
    subject.finish()?;
    if !is_fuzzing {
        interrupt.obey();
    }

    tell(args, &report, &suite)?;
    // Ctrl-C is an ordinary way to end fuzzing.
    if !interrupt.is_ctrl_c() {
        interrupt.obey();
    }
    Ok(console::verdict(!report.has_passed()))
}

fn run_fixed(suite: &Suite<'_>, subject: &Subject<'_>) -> Result<Report> {
    let cases = suite.cases();
    if cases.is_empty() {
        bail!(Usage("--only and --skip leave no case; an ID is like length/255-octets or valid/0-1".into()));
    }
    let unused = suite.known.iter().filter(|id| cases.iter().all(|case| case.id != **id)).count();
    if unused > 0 && suite.only.is_none() && suite.skip.is_empty() {
        console::note(format_args!("known failures that are not among these cases: {unused}"));
    }
    let progress = console::progress(cases.len());
    let report = suite.run(|input| subject.run(input), || progress.inc(1));
    progress.finish_and_clear();
    Ok(report)
}

fn fuzz(suite: &Suite<'_>, time: Duration, subject: &Subject<'_>, interrupt: &Interrupt) -> Result<Report> {
    console::note(format_args!("fuzzing with --seed {}", suite.seed));
    let (start, bar) = (Instant::now(), console::progress(time.as_secs().try_into()?));
    bar.set_style(ProgressStyle::with_template("{wide_bar} {pos}/{len} s, {msg}")?);
    let watch = |progress: Progress| {
        bar.set_position(start.elapsed().as_secs());
        bar.set_message(format!("cases: {}, faults: {}", progress.cases, progress.faults));
        if interrupt.has_come() || subject.cannot_run() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let report = suite.fuzz(time, |input| subject.run(input), watch);
    bar.finish_and_clear();
    Ok(report)
}

fn tell(args: &Args, report: &Report, suite: &Suite<'_>) -> Result<()> {
    for id in &report.relaxed {
        console::note(format_args!(
            "{id} is listed as a known failure, but its demand has been relaxed; delete its line"
        ));
    }
    let is_to_save = args.save.is_some() || args.fuzz.is_some();
    let saving = if is_to_save {
        replay::save(report, suite, args.save.as_deref(), &args.subject)
    } else {
        Ok(Vec::new())
    };
    // The report is worth having even if saving has failed.
    let replays = saving.as_deref().unwrap_or_default();
    if matches!(args.to, Target::Junit | Target::Known) {
        for replay in replays {
            console::note(format_args!("to replay a fault: {}", replay.command));
        }
    }
    console::print(|out| match args.to {
        Target::Table => report::write_table(out, report, replays),
        Target::Json => report::write_json(out, report, replays),
        Target::Junit => report::write_junit(out, report),
        Target::Known => report::write_known(out, report),
    })?;
    saving.map(drop)
}
