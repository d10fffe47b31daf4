//! Starting the command under test, and telling how it ended.

use std::ffi::OsString;
use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use dhcp_civic::conform::Outcome;
use dhcp_civic::text::Printable;

use super::groups::Groups;
use super::tap::Tap;

const MAX_LAST_WORDS_LEN: usize = 200;
const POLL_INTERVAL: Duration = Duration::from_micros(200);
/// How long a process may take to end, or a filter behind it to pass on the rest of its output.
const PATIENCE: Duration = Duration::from_secs(2);

pub struct Program<'a> {
    pub command: &'a [OsString],
    /// For one case.
    pub timeout: Duration,
    pub groups: Groups,
}

impl Program<'_> {
    /// With a pipe to its input, and what it writes to standard error.
    pub fn start(&self, stdout: impl Into<Stdio>) -> io::Result<(Child, Tap)> {
        let (stderr, its_stderr) = Tap::open()?;
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]).stdin(Stdio::piped()).stdout(stdout).stderr(its_stderr);
        Ok((self.groups.start(&mut command)?, stderr))
    }

    pub fn patience(&self) -> Duration {
        PATIENCE.min(self.timeout)
    }
}

/// `None` if the time runs out, and the process has been ended with its helpers.
pub fn wait(child: &mut Child, time: Duration) -> io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    while start.elapsed() < time {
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

pub fn crash(status: ExitStatus, stderr: &[u8]) -> Outcome {
    Outcome::Crashed(format!("{status} {}", Printable(last_words(stderr).as_bytes())).trim_end().into())
}

/// The start of the last line that names an error, or else of the last line.
fn last_words(stderr: &[u8]) -> String {
    let text = String::from_utf8_lossy(stderr);
    let mut lines = text.trim_end().lines().rev();
    let names_an_error = |line: &&str| ["Error", "Exception", "panic"].iter().any(|word| line.contains(word));
    let line = lines.clone().find(names_an_error).or_else(|| lines.next()).unwrap_or_default();
    line.trim().chars().take(MAX_LAST_WORDS_LEN).collect()
}
