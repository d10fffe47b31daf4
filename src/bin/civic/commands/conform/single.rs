//! A process for each case.

use std::io::{self, Write};
use std::thread;

use dhcp_civic::conform::Outcome;

use super::crash::has_stack_trace;
use super::program::{self, Program};
use super::tap::Tap;

/// A helper that holds the output open is waited for only until that `is_whole`.
pub fn run(program: &Program<'_>, input: &[u8], is_whole: fn(&[u8]) -> bool) -> io::Result<Outcome> {
    let (stdout, its_stdout) = Tap::open()?;
    let (mut child, stderr) = program.start(its_stdout)?;
    if let Some(mut stdin) = child.stdin.take() {
        let input = input.to_vec();
        // A command that refuses its input need not read it.
        thread::spawn(move || _ = stdin.write_all(&input));
    }

    let status = program::wait(&mut child, program.timeout)?;
    program.groups.forget_empty();
    let (stdout, stderr) = (stdout.close()?, stderr.close()?.octets);
    let Some(status) = status else { return Ok(Outcome::TimedOut) };
    Ok(match status.code() {
        Some(0) if is_whole(&stdout.octets) => Outcome::Printed(stdout.octets),
        Some(0) => Outcome::Printed(stdout.with_rest(program.patience())),
        Some(1) if !has_stack_trace(&stderr) && !has_stack_trace(&stdout.octets) => Outcome::Refused,
        _ => program::crash(status, &stderr),
    })
}
