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
use dhcp_civic::check::Severity;
use dhcp_civic::text::Printable;
use indicatif::ProgressBar;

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
const NOTE: Style = AnsiColor::Cyan.on_default().bold();

pub const fn severity_style(severity: Severity) -> Style {
    if matches!(severity, Severity::Error) { AnsiColor::Red } else { AnsiColor::Yellow }.on_default().bold()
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
    const DAY: f64 = 86_400.0;
    let seconds = text.parse().ok().filter(|seconds| (0.001..=DAY).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds, from 0.001 to a day")
}

pub fn stdout() -> impl Write {
    BufWriter::with_capacity(64 << 10, io::stdout().lock())
}

/// Runs something that writes the command's result.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = stdout();
    write(&mut out)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

pub fn note(message: impl Display) {
    tell("note", NOTE, &message);
}

pub fn warning(message: impl Display) {
    tell("warning", severity_style(Severity::Warning), &message);
}

pub fn error(message: impl Display) {
    tell("error", severity_style(Severity::Error), &message);
}

fn tell(label: &str, style: Style, message: &dyn Display) {
    let mut out = BufWriter::new(anstream::stderr());
    // With standard error closed there is nobody left to tell.
    let _ = write!(out, "{style}{label}:{style:#} ").and_then(|()| write_lines(&mut out, message));
}

/// Messages can quote input, through other libraries too, so none reaches a terminal unescaped.
pub fn write_lines(out: &mut dyn Write, message: &dyn Display) -> io::Result<()> {
    message.to_string().lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

/// Text with its controls escaped.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|octet| matches!(octet, b' '..=b'~')) {
        text.into()
    } else {
        Printable(text.as_bytes()).to_string().into()
    }
}
