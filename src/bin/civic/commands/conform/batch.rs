//! One process for many cases, with a line for each and a line in answer.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use dhcp_civic::conform::Outcome;

use super::groups::Groups;
use super::program::{self, Program};
use super::tap::{MAX_KEPT_LEN, Tap};
use crate::console;

/// How soon a death is seen, if a helper keeps the output open.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct Batch {
    process: Option<Process>,
    has_been_heard: bool,
    has_warned: bool,
}

impl Batch {
    /// A process that dies or hangs fails its case, and the next case starts another.
    pub fn run(&mut self, program: &Program<'_>, line: Vec<u8>) -> io::Result<Outcome> {
        if let Some(process) = self.process.take_if(|process| process.answers.try_recv().is_ok()) {
            // Each later case would get the answer to an earlier one.
            self.warn_once(
                "extra-line",
                "the command printed more than one line for a case, and is started again",
            );
            process.end(program, Duration::ZERO)?;
        }
        let mut process = match self.process.take() {
            Some(process) => process,
            None => Process::start(program)?,
        };
        match process.ask(line, program.timeout)? {
            Ok(answer) => {
                (self.process, self.has_been_heard) = (Some(process), true);
                Ok(if is_refusal(&answer) { Outcome::Refused } else { Outcome::Printed(answer) })
            }
            Err(RecvTimeoutError::Disconnected) => process.end(program, program.patience()),
            Err(RecvTimeoutError::Timeout) => {
                if !self.has_been_heard {
                    self.warn_once(
                        "no-answer",
                        "the command has not answered; it must flush its output after each line",
                    );
                }
                process.end(program, Duration::ZERO)
            }
        }
    }

    /// Lets the process end by itself, as it must to write its coverage.
    pub fn finish(self, program: &Program<'_>) -> io::Result<()> {
        self.process.map_or(Ok(()), |process| process.end(program, program.patience()).map(drop))
    }

    fn warn_once(&mut self, kind: &str, message: &str) {
        if !std::mem::replace(&mut self.has_warned, true) {
            console::warning(kind, message);
        }
    }
}

fn is_refusal(answer: &[u8]) -> bool {
    answer.strip_prefix("\u{feff}".as_bytes()).unwrap_or(answer).starts_with(b"error")
}

/// Threads do the reading and the writing, since either can block for ever.
struct Process {
    child: Child,
    questions: Sender<Vec<u8>>,
    answers: Receiver<Vec<u8>>,
    stderr: Tap,
}

impl Process {
    fn start(program: &Program<'_>) -> io::Result<Self> {
        let (mut child, stderr) = program.start(Stdio::piped())?;
        let (stdin, stdout) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let ((questions, to_write), (read, answers)) = (mpsc::channel(), mpsc::sync_channel(1));
        thread::Builder::new().spawn(move || write_lines(&to_write, stdin))?;
        thread::Builder::new().spawn(move || read_lines(stdout, &read))?;
        Ok(Self { child, questions, answers, stderr })
    }

    fn ask(&mut self, line: Vec<u8>, timeout: Duration) -> io::Result<Result<Vec<u8>, RecvTimeoutError>> {
        // If it no longer reads, that shows below.
        _ = self.questions.send(line);
        let start = Instant::now();
        loop {
            let has_ended = start.elapsed() >= POLL_INTERVAL && self.child.try_wait()?.is_some();
            match self.answers.recv_timeout(POLL_INTERVAL.min(timeout)) {
                Err(RecvTimeoutError::Timeout) if has_ended => {
                    return Ok(Err(RecvTimeoutError::Disconnected));
                }
                Err(RecvTimeoutError::Timeout) if start.elapsed() < timeout => {}
                answer => return Ok(answer),
            }
        }
    }

    /// Closes its input, and gives it this long to end. The outcome is for a case that it has not answered.
    fn end(self, program: &Program<'_>, time: Duration) -> io::Result<Outcome> {
        let Self { mut child, questions, stderr, .. } = self;
        drop(questions);
        let status = program::wait(&mut child, time)?;
        Groups::end_helpers(&child);
        program.groups.forget_empty();
        let stderr = stderr.close()?.octets;
        Ok(status.map_or(Outcome::TimedOut, |status| program::crash(status, &stderr)))
    }
}

fn write_lines(lines: &Receiver<Vec<u8>>, mut stdin: ChildStdin) -> io::Result<()> {
    lines.iter().try_for_each(|line| stdin.write_all(&line))
}

/// It ends at a line that is cut off or has no end.
fn read_lines(stdout: ChildStdout, lines: &SyncSender<Vec<u8>>) {
    let mut stdout = BufReader::new(stdout);
    loop {
        let mut line = Vec::new();
        _ = stdout.by_ref().take(MAX_KEPT_LEN as u64).read_until(b'\n', &mut line);
        if !line.ends_with(b"\n") || lines.send(line).is_err() {
            return;
        }
    }
}
