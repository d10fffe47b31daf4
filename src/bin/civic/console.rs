//! Results on standard output, and everything else on standard error.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::sync::LazyLock;
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;
use clap::builder::styling::{AnsiColor, Style};
use dhcp_civic::diagnostic::{Diagnostic, Severity};
use dhcp_civic::text::Printable;
use indicatif::ProgressBar;

use crate::advice;

/// How a command ends, unless it fails with a message.
pub type Outcome = anyhow::Result<ExitCode>;

/// Arguments that are wrong whatever the input: exit code 2.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

/// The two forms of a report.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// For people
    #[default]
    Table,
    /// One JSON object a line
    Json,
}

pub const HEADING: Style = Style::new().bold();

pub const fn severity_style(severity: Severity) -> Style {
    let colour = match severity {
        Severity::Note => AnsiColor::Cyan,
        Severity::Error => AnsiColor::Red,
        _ => AnsiColor::Yellow,
    };
    colour.on_default().bold()
}

/// A style for standard output, or none where that is not a colour terminal.
pub fn on_stdout(style: Style) -> Style {
    static HAS_COLOUR: LazyLock<bool> =
        LazyLock::new(|| AutoStream::choice(&io::stdout()) != ColorChoice::Never);
    if *HAS_COLOUR { style } else { Style::new() }
}

/// A bar on standard error, which draws only on a terminal.
pub fn progress(len: usize) -> ProgressBar {
    ProgressBar::new(len as u64)
}

/// Reads the value of `--timeout`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    const MILLISECOND: f64 = 0.001;
    const DAY: f64 = 86_400.0;
    match text.parse() {
        Ok(seconds @ MILLISECOND..=DAY) => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("give a number of seconds, from 0.001 to a day"),
    }
}

pub fn stdout() -> impl Write {
    BufWriter::with_capacity(64 << 10, io::stdout().lock())
}

/// Runs something that writes the command's result, until that ends or its reader has had enough.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = stdout();
    unless_closed(write(&mut out).and_then(|()| out.flush()))?;
    Ok(ExitCode::SUCCESS)
}

/// A reader such as `head` may close the pipe. That is no failure, and must not hide one, so the command goes on
/// to its verdict.
pub fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

pub const fn verdict(has_failed: bool) -> ExitCode {
    if has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

pub fn note(message: impl Display) {
    tell("note", Severity::Note, &message);
}

/// A warning of the command's own. `kind` never changes, as a [`Diagnostic`]'s does not.
pub fn warning(kind: &str, message: impl Display) {
    tell("warning", Severity::Warning, &format_args!("{message} [{kind}]"));
}

pub fn error(message: impl Display) {
    tell("error", Severity::Error, &message);
}

pub fn help(lines: &[String]) {
    for line in lines {
        tell("help", Severity::Note, line);
    }
}

/// Tells of something that does not stop the command. So all but a note is a warning.
pub fn diagnostic(diagnostic: &impl Diagnostic) {
    if diagnostic.severity() == Severity::Note {
        note(format_args!("{}{}", diagnostic.place(), diagnostic.message()));
    } else {
        tell("warning", Severity::Warning, &diagnostic.labelled());
    }
    help(&advice::FLAGS.advice_on(std::slice::from_ref(diagnostic)));
}

fn tell(label: &str, severity: Severity, message: &dyn Display) {
    let style = severity_style(severity);
    let mut out = BufWriter::new(anstream::stderr());
    // With standard error closed there is nobody left to tell.
    _ = write!(out, "{style}{label}:{style:#} ");
    _ = write_lines(&mut out, message);
}

/// Messages can quote input, through other libraries too, so none reaches a terminal unescaped.
pub fn write_lines(out: &mut dyn Write, message: &dyn Display) -> io::Result<()> {
    for line in message.to_string().lines() {
        writeln!(out, "{}", printable(line))?;
    }
    Ok(())
}

/// Text with its controls escaped.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|octet| matches!(octet, b' '..=b'~')) {
        text.into()
    } else {
        Printable(text.as_bytes()).to_string().into()
    }
}
