mod batch;
mod crash;
mod groups;
mod program;
mod report;
mod single;
mod subject;
mod tap;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;
use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::Suite;
use dhcp_civic::encoding::{self, MAX_TEXT_LEN};
use dhcp_civic::registry::Profile;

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
    civic conform --carrier lldp --count 20 -- civic scan --strict --to json"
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
    /// The same seed gives the same cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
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
    let profile = args.profile.get()?;
    let suite = args.suite(&profile)?;
    let cases = suite.cases();
    if cases.is_empty() {
        return Err(Usage(
            "--only and --skip leave no case; an ID is like length/255-octets or valid/0-1".into(),
        )
        .into());
    }
    let unused = suite.known.iter().filter(|id| cases.iter().all(|case| case.id != **id)).count();
    if unused > 0 && args.only.is_none() && args.skip.is_empty() {
        console::note(format_args!("known failures that are not among these cases: {unused}"));
    }

    let groups = Groups::default();
    let subject = Subject::new(&args.subject, &suite, groups.clone());
    let interrupt = Interrupt::catch(move |interrupt| {
        groups.end_all();
        interrupt.obey();
    })?;
    let progress = console::progress(cases.len());
    let report = suite.run(|input| subject.run(input), || progress.inc(1));
    progress.finish_and_clear();
    subject.finish()?;
    interrupt.obey();
    for id in &report.relaxed {
        console::note(format_args!(
            "{id} is listed as a known failure, but its demand has been relaxed; delete its line"
        ));
    }
    console::print(|out| match args.to {
        Target::Table => report::write_table(out, &report),
        Target::Json => report::write_json(out, &report),
        Target::Junit => report::write_junit(out, &report),
        Target::Known => report::write_known(out, &report),
    })?;
    Ok(console::verdict(!report.has_passed()))
}

impl Args {
    fn suite<'p>(&self, profile: &'p Profile) -> Result<Suite<'p>> {
        let mut suite = Suite::new(profile);
        suite.carrier = self.carrier;
        suite.is_encoder = self.encoder;
        suite.is_xml = self.xml;
        suite.seed = self.seed;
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
