//! Running the command under test once, within a time.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::OnceLock;
use std::thread;
use std::time::{Duration, Instant};

use dhcp_civic::conform::Outcome;
use dhcp_civic::text::Printable;

use super::crash::has_stack_trace;
use super::groups::Groups;
use super::tap::{Tap, Tapped};

const MAX_LAST_WORDS_LEN: usize = 200;
const POLL_INTERVAL: Duration = Duration::from_micros(200);
/// How long a filter behind the command may take to pass on the rest of its output.
const PATIENCE: Duration = Duration::from_secs(2);

pub struct Subject<'a> {
    command: &'a [OsString],
    is_encoder: bool,
    timeout: Duration,
    groups: Groups,
    /// Why it could not be run, which says nothing about the implementation.
    own_error: OnceLock<io::Error>,
}

impl<'a> Subject<'a> {
    pub fn new(command: &'a [OsString], is_encoder: bool, timeout: Duration) -> io::Result<Self> {
        Ok(Self { command, is_encoder, timeout, groups: Groups::new()?, own_error: OnceLock::new() })
    }

    /// Ends any helpers that are left.
    pub fn finish(self) -> io::Result<()> {
        self.own_error.into_inner().map_or(Ok(()), Err)
    }

    pub fn run(&self, input: &[u8]) -> Outcome {
        let outcome = self.converse(input);
        self.groups.forget_empty();
        outcome.unwrap_or_else(|error| Outcome::Crashed(self.own_error.get_or_init(|| error).to_string()))
    }

    fn converse(&self, input: &[u8]) -> io::Result<Outcome> {
        let ((stdout, its_stdout), (stderr, its_stderr)) = (Tap::open()?, Tap::open()?);
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]).stdin(Stdio::piped()).stdout(its_stdout).stderr(its_stderr);
        let mut child = self.groups.start(&mut command)?;
        // It has ends of the pipes, which would keep those open.
        drop(command);
        if let Some(mut stdin) = child.stdin.take() {
            let input = input.to_vec();
            // A command that refuses its input need not read it.
            thread::spawn(move || _ = stdin.write_all(&input));
        }

        let status = self.wait(&mut child)?;
        let (stdout, stderr) = (stdout.close()?, stderr.close()?.octets);
        let Some(status) = status else { return Ok(Outcome::TimedOut) };
        Ok(match status.code() {
            Some(0) => self.result_in(stdout),
            Some(1) if !has_stack_trace(&stderr) && !has_stack_trace(&stdout.octets) => Outcome::Refused,
            _ => Outcome::Crashed(
                format!("{status} {}", Printable(last_words(&stderr).as_bytes())).trim_end().into(),
            ),
        })
    }

    /// `None` if the time runs out.
    fn wait(&self, child: &mut Child) -> io::Result<Option<ExitStatus>> {
        let start = Instant::now();
        while start.elapsed() < self.timeout {
            if let Some(status) = child.try_wait()? {
                return Ok(Some(status));
            }
            thread::sleep(POLL_INTERVAL);
        }
        Groups::end_helpers(child);
        child.kill()?;
        child.wait()?;
        Ok(None)
    }

    /// A helper that holds the output open is waited for only if the result is not yet whole.
    fn result_in(&self, stdout: Tapped) -> Outcome {
        let read = if self.is_encoder { Outcome::from_hex } else { Outcome::from_json };
        // Unlike JSON, hex does not show where it ends.
        let is_whole = matches!(read(&stdout.octets), Outcome::Accepted(_))
            && (!self.is_encoder || stdout.octets.ends_with(b"\n"));
        Outcome::Printed(if is_whole { stdout.octets } else { stdout.with_rest(PATIENCE.min(self.timeout)) })
    }
}

/// The start of the last line that names an error, or else of the last line.
fn last_words(stderr: &[u8]) -> String {
    let text = String::from_utf8_lossy(stderr);
    let mut lines = text.trim_end().lines().rev();
    let names_an_error = |line: &&str| ["Error", "Exception", "panic"].iter().any(|word| line.contains(word));
    let line = lines.clone().find(names_an_error).or_else(|| lines.next()).unwrap_or_default();
    line.trim().chars().take(MAX_LAST_WORDS_LEN).collect()
}
