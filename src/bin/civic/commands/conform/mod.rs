mod batch;
mod crash;
mod groups;
mod program;
mod replay;
mod report;
mod single;
mod subject;
mod tap;

use std::collections::BTreeSet;
use std::fs;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{self, Report, Saved, Suite};
use dhcp_civic::encoding::{self, MAX_TEXT_LEN};
use dhcp_civic::registry::Profile;
use indicatif::ProgressStyle;

use self::groups::Groups;
use self::subject::{Subject, SubjectArgs};
use crate::console::{self, Outcome, Usage};
use crate::framing;
use crate::interrupt::Interrupt;
use crate::profile::ProfileArg;
use crate::source;

/// Judge another implementation: run a command on each case, and report what it gets wrong
#[derive(clap::Args)]
#[command(
    after_help = "COMMAND gets a raw payload on standard input, and prints the address as `civic decode --to json` does, \
    or exits with 1 to refuse it. With a stack trace, that is a crash.\n\n\
    Examples:\n  civic conform -- civic decode --from payload --to json\n  \
    civic conform --carrier lldp --fuzz 10 -- civic scan --strict --to json\n  \
    civic conform --xml --encoder --profile interior -- civic encode --profile interior"
)]
pub struct Args {
    /// Give COMMAND a pcap of one exchange, and add this carrier's traps
    #[arg(long, value_parser = framing::carriers())]
    carrier: Option<Carrier>,
    /// Give COMMAND the JSON, and expect hex: the payload, or with --carrier its option
    #[arg(long)]
    encoder: bool,
    /// Judge a mapper: COMMAND prints civicAddress in the place of JSON, or with --encoder gets it
    #[arg(long)]
    xml: bool,
    /// Run only fresh cases, until this time is up or Ctrl-C
    #[arg(long, value_name = "SECONDS", value_parser = console::seconds, conflicts_with_all = ["count", "known"])]
    fuzz: Option<Duration>,
    /// Write a file for each fault here [default with --fuzz: a new temporary folder]
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Run one saved case, with the carrier, the direction and the profile that found it
    #[arg(long, value_name = "FILE", conflicts_with_all = ["fuzz", "known", "count", "only", "skip"])]
    replay: Option<PathBuf>,
    /// The same seed gives the same cases [default: 0, or with --fuzz a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many cases to generate, beside the fixed ones
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u32).range(..=100_000))]
    count: u32,
    /// Run only the cases whose ID has this in it; * stands for any text
    #[arg(long, value_name = "PATTERN")]
    only: Option<String>,
    /// Leave out the cases whose ID has this in it, such as traffic/; may be repeated
    #[arg(long, value_name = "PATTERN")]
    skip: Vec<String>,
    /// The IDs of the expected failures, one a line, as --to known prints them
    #[arg(long, value_name = "FILE")]
    known: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Target,
    #[command(flatten)]
    profile: ProfileArg,
    #[command(flatten)]
    subject: SubjectArgs,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Target {
    /// For people
    #[default]
    Table,
    /// One JSON object
    Json,
    /// JUnit XML
    Junit,
    /// A file for --known
    Known,
}

pub fn run(args: &Args) -> Outcome {
    let (profile, saved) = (args.profile.get()?, args.replay.as_deref().map(read_saved).transpose()?);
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

    args.tell(&report, &suite)?;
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
    let watch = |progress: conform::Progress| {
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

impl Args {
    fn suite<'p>(&self, profile: &'p Profile) -> Result<Suite<'p>> {
        if self.fuzz.is_some() && matches!(self.to, Target::Known) {
            bail!(Usage("--to known lists fixed cases, and --fuzz runs none".into()));
        }
        let mut suite = Suite::new(profile);
        suite.carrier = self.carrier;
        suite.is_encoder = self.encoder;
        suite.is_xml = self.xml;
        suite.seed = self.seed.or(self.fuzz.map(|_| conform::new_seed())).unwrap_or_default();
        suite.count = self.count.try_into()?;
        suite.only.clone_from(&self.only);
        suite.skip.clone_from(&self.skip);
        if self.subject.batch {
            suite.jobs = NonZeroUsize::MIN;
        }
        if let Some(path) = &self.known {
            suite.known = read_known(path)?;
        }
        Ok(suite)
    }

    /// The flags that found a case may be given again, but no others.
    fn saved_suite<'s>(&self, saved: &'s Saved, profile: &Profile) -> Result<Suite<'s>> {
        let suite = saved.suite();
        let flags = [
            ("--carrier", self.carrier.is_some() && self.carrier != suite.carrier),
            ("--encoder", self.encoder && !suite.is_encoder),
            ("--xml", self.xml && !suite.is_xml),
            ("--profile", self.profile.is_given() && profile.definitions() != suite.profile.definitions()),
        ];
        if let Some((flag, _)) = flags.into_iter().find(|(_, differs)| *differs) {
            bail!(Usage(format!(
                "the case was not found with this {flag}; leave it out, since the file has its own"
            )));
        }
        Ok(suite)
    }

    fn tell(&self, report: &Report, suite: &Suite<'_>) -> Result<()> {
        for id in &report.relaxed {
            console::note(format_args!(
                "{id} is listed as a known failure, but its demand has been relaxed; delete its line"
            ));
        }
        let is_to_save = self.save.is_some() || self.fuzz.is_some();
        let saving = if is_to_save {
            replay::save(report, suite, self.save.as_deref(), &self.subject)
        } else {
            Ok(Vec::new())
        };
        // The report is worth having even if saving has failed.
        let replays = saving.as_deref().unwrap_or_default();
        if matches!(self.to, Target::Junit | Target::Known) {
            replays
                .iter()
                .for_each(|replay| console::note(format_args!("to replay a fault: {}", replay.command)));
        }
        console::print(|out| match self.to {
            Target::Table => report::write_table(out, report, replays),
            Target::Json => report::write_json(out, report, replays),
            Target::Junit => report::write_junit(out, report),
            Target::Known => report::write_known(out, report),
        })?;
        saving.map(drop)
    }
}

fn read_saved(path: &Path) -> Result<Saved> {
    Saved::read(source::read_up_to(path, MAX_TEXT_LEN)?).with_context(|| source::name(path))
}

fn read_known(path: &Path) -> Result<BTreeSet<String>> {
    let octets = source::read_up_to(path, MAX_TEXT_LEN)?;
    let text = encoding::decode(&octets).with_context(|| source::name(path))?;
    let mut ids = BTreeSet::new();
    for line in text.lines() {
        let before_comment = line.split('#').next().unwrap_or_default().trim();
        if !before_comment.is_empty() {
            ids.insert(before_comment.into());
        }
    }
    Ok(ids)
}
