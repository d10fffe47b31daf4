//! Running the command under test once, within a time.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use dhcp_civic::conform::Outcome;
use dhcp_civic::text::Printable;

/// Far more than the JSON of any case.
const MAX_OUTPUT_LEN: u64 = 1 << 20;
const MAX_LAST_WORDS_LEN: usize = 200;
const POLL_INTERVAL: Duration = Duration::from_micros(200);

pub struct Subject<'a> {
    command: &'a [OsString],
    is_encoder: bool,
    timeout: Duration,
    /// Why it could not be started, which says nothing about the implementation.
    start_error: OnceLock<io::Error>,
}

impl<'a> Subject<'a> {
    pub const fn new(command: &'a [OsString], is_encoder: bool, timeout: Duration) -> Self {
        Self { command, is_encoder, timeout, start_error: OnceLock::new() }
    }

    pub fn into_start_error(self) -> Option<io::Error> {
        self.start_error.into_inner()
    }

    pub fn run(&self, input: &[u8]) -> Outcome {
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // An adapter starts the real decoder, which must end with it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = match command.spawn() {
            Ok(child) => child,
            Err(error) => return Outcome::Crashed(self.start_error.get_or_init(|| error).to_string()),
        };
        self.converse(&mut child, input).unwrap_or_else(|| {
            kill(&mut child);
            Outcome::TimedOut
        })
    }

    /// `None` if the time runs out.
    fn converse(&self, child: &mut Child, input: &[u8]) -> Option<Outcome> {
        let start = Instant::now();
        let left = || self.timeout.checked_sub(start.elapsed());
        let stdout = drain(child.stdout.take()?);
        let stderr = drain(child.stderr.take()?);
        // Every case fits a pipe's buffer, and a command that refuses its input need not read it.
        _ = child.stdin.take()?.write_all(input);
        let stdout = stdout.recv_timeout(left()?).ok()?;
        let stderr = stderr.recv_timeout(left()?).ok()?;
        loop {
            match child.try_wait() {
                Ok(Some(status)) => return Some(self.outcome(status, &stdout, &stderr)),
                Ok(None) => thread::sleep(left()?.min(POLL_INTERVAL)),
                Err(error) => return Some(Outcome::Crashed(error.to_string())),
            }
        }
    }

    fn outcome(&self, status: ExitStatus, stdout: &[u8], stderr: &[u8]) -> Outcome {
        match status.code() {
            Some(0) if self.is_encoder => Outcome::from_hex(stdout),
            Some(0) => Outcome::from_json(stdout),
            Some(1) => Outcome::Refused,
            _ => Outcome::Crashed(format!("{status} {}", Printable(last_words(stderr))).trim_end().into()),
        }
    }
}

/// The start of the last line.
fn last_words(stderr: &[u8]) -> &[u8] {
    let line = stderr.trim_ascii_end().rsplit(|&octet| octet == b'\n').next().unwrap_or_default();
    &line[..line.len().min(MAX_LAST_WORDS_LEN)]
}

/// Reads a pipe to its end, and keeps its start.
fn drain(mut pipe: impl Read + Send + 'static) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut kept = Vec::new();
        // What could be read is judged, and after a time-out nobody waits for it.
        _ = pipe.by_ref().take(MAX_OUTPUT_LEN).read_to_end(&mut kept);
        _ = io::copy(&mut pipe, &mut io::sink());
        _ = sender.send(kept);
    });
    receiver
}

/// It may have ended by now, so that no step has to succeed.
fn kill(child: &mut Child) {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
    _ = child.kill();
    _ = child.wait();
}
