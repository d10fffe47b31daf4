//! The command under test, as a function that a suite can call.

use std::ffi::OsString;
use std::io;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use anyhow::{Context, Result};
use dhcp_civic::conform::{Outcome, Suite};
use dhcp_civic::text::hex::Hex;

use super::batch::Batch;
use super::groups::Groups;
use super::program::Program;
use super::single;
use crate::console;

const DEFAULT_TIMEOUT: &str = "10";

#[derive(clap::Args)]
pub struct SubjectArgs {
    /// Start COMMAND once. It gets each case as a line of hex or of JSON, and answers with a line
    #[arg(long)]
    pub batch: bool,
    /// How long one case may take
    #[arg(long, value_name = "SECONDS", default_value = DEFAULT_TIMEOUT, value_parser = console::seconds)]
    timeout: Duration,
    /// The program and its arguments
    #[arg(last = true, required = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

impl SubjectArgs {
    /// As they would be typed.
    pub fn to_arguments(&self) -> Vec<OsString> {
        let mut arguments = Vec::from_iter(self.batch.then(|| "--batch".into()));
        let timeout = self.timeout.as_secs_f64().to_string();
        if timeout != DEFAULT_TIMEOUT {
            arguments.extend(["--timeout".into(), timeout.into()]);
        }
        arguments.push("--".into());
        arguments.extend_from_slice(&self.command);
        arguments
    }
}

pub struct Subject<'a> {
    program: Program<'a>,
    batch: Option<Mutex<Batch>>,
    gets_json: bool,
    is_whole: fn(&[u8]) -> bool,
    /// Why it could not be run, which says nothing about the implementation.
    own_error: OnceLock<io::Error>,
}

impl<'a> Subject<'a> {
    pub fn new(args: &'a SubjectArgs, suite: &Suite<'_>, groups: Groups) -> Self {
        Self {
            program: Program { command: &args.command, timeout: args.timeout, groups },
            batch: args.batch.then(Mutex::default),
            gets_json: suite.is_encoder && !suite.is_xml,
            is_whole: match (suite.is_encoder, suite.is_xml) {
                (true, _) => is_whole_hex,
                (false, true) => is_whole_xml,
                (false, false) => is_whole_json,
            },
            own_error: OnceLock::new(),
        }
    }

    pub fn run(&self, input: &[u8]) -> Outcome {
        let outcome = match &self.batch {
            Some(batch) => {
                batch.lock().unwrap_or_else(PoisonError::into_inner).run(&self.program, self.line(input))
            }
            None => single::run(&self.program, input, self.is_whole),
        };
        outcome.unwrap_or_else(|error| Outcome::Crashed(self.own_error.get_or_init(|| error).to_string()))
    }

    pub fn cannot_run(&self) -> bool {
        self.own_error.get().is_some()
    }

    /// Ends its processes, and any helpers that are left.
    pub fn finish(self) -> Result<()> {
        let batch = self.batch.map(|batch| batch.into_inner().unwrap_or_else(PoisonError::into_inner));
        let finished = batch.map_or(Ok(()), |batch| batch.finish(&self.program));
        self.program.groups.end_all();
        let own_error =
            self.own_error.into_inner().filter(|error| error.kind() != io::ErrorKind::Interrupted);
        own_error
            .map_or(finished, Err)
            .with_context(|| format!("cannot run {}", self.program.command[0].display()))
    }

    fn line(&self, input: &[u8]) -> Vec<u8> {
        if self.gets_json {
            [input.trim_ascii_end(), b"\n"].concat()
        } else {
            format!("{}\n", Hex::new(input)).into()
        }
    }
}

fn is_whole_json(output: &[u8]) -> bool {
    matches!(Outcome::from_json(output), Outcome::Accepted(_))
}

fn is_whole_xml(output: &[u8]) -> bool {
    output.trim_ascii_end().ends_with(b">")
}

/// Unlike JSON, hex does not show where it ends.
fn is_whole_hex(output: &[u8]) -> bool {
    output.ends_with(b"\n") && matches!(Outcome::from_hex(output), Outcome::Accepted(_))
}
