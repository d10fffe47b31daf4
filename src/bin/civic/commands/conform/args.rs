//! The flags, and the suite that they ask for.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{self, Saved, Suite};
use dhcp_civic::encoding::{self, MAX_TEXT_LEN};
use dhcp_civic::registry::Profile;

use super::subject::SubjectArgs;
use crate::console::{self, Usage};
use crate::profile::ProfileArg;
use crate::{framing, source};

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
    pub(super) fuzz: Option<Duration>,
    /// Write a file for each fault here [default with --fuzz: a new temporary folder]
    #[arg(long, value_name = "DIR")]
    pub(super) save: Option<PathBuf>,
    /// Run one saved case, with the carrier, the direction and the profile that found it
    #[arg(long, value_name = "FILE", conflicts_with_all = ["fuzz", "known", "count", "only", "skip"])]
    pub(super) replay: Option<PathBuf>,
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
    pub(super) to: Target,
    #[command(flatten)]
    pub(super) profile: ProfileArg,
    #[command(flatten)]
    pub(super) subject: SubjectArgs,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum Target {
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

impl Args {
    pub(super) fn suite<'p>(&self, profile: &'p Profile) -> Result<Suite<'p>> {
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
    pub(super) fn saved_suite<'s>(&self, saved: &'s Saved, profile: &Profile) -> Result<Suite<'s>> {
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

    pub(super) fn saved(&self) -> Result<Option<Saved>> {
        let read = |path: &Path| {
            Saved::read(source::read_up_to(path, MAX_TEXT_LEN)?).with_context(|| source::name(path))
        };
        self.replay.as_deref().map(read).transpose()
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
