use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use dhcp_civic::check::{Finding, Severity};
use dhcp_civic::input::{Reader, Reading};
use dhcp_civic::registry::Note;

use crate::console::{self, Format, Outcome};
use crate::framing::FramingArg;
use crate::index::Index;
use crate::profile::ProfilesArg;
use crate::{show, source};

/// Find what is wrong with an address, in any form that decode reads
#[derive(clap::Args)]
#[command(
    after_help = "The exit code is 1 if there is an error.\n\nExample:\n  civic check building.xml --strict"
)]
pub struct Args {
    /// A file, or the octets themselves [default: standard input]
    input: Vec<PathBuf>,
    #[command(flatten)]
    from: FramingArg,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Format,
    /// Exit with 1 on any warning too
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    index: Index,
    #[command(flatten)]
    profile: ProfilesArg,
}

pub fn run(args: &Args) -> Outcome {
    let profiles = args.profile.get()?;
    let input = source::read(&args.input)?;
    let all = Reader::new(&profiles).framing(args.from.get()).read(&input)?;
    all.notes().iter().for_each(console::diagnostic);
    let mut is_doubted = all.notes().iter().any(Note::is_doubt);
    let all = args.index.select(all.exact()?, None)?;

    // Findings are printed as they are made, since they can be far larger than the input.
    let has_several = all.len() > 1;
    let mut has_errors = false;
    let mut out = console::stdout();
    for (index, reading) in (1..).zip(all) {
        let findings = findings(&reading)?;
        has_errors |= findings.iter().any(|finding| finding.severity() == Severity::Error);
        is_doubted |= !findings.is_empty() || has_doubts(&reading);
        let index = has_several.then_some(index);
        console::unless_closed(match args.to {
            Format::Table => write_table(&mut out, index, &findings),
            Format::Json => write_json(&mut out, index, &findings),
        })?;
    }
    console::unless_closed(out.flush())?;
    Ok(console::verdict(has_errors || args.strict && is_doubted))
}

fn has_doubts(reading: &Reading<'_>) -> bool {
    reading.address.as_ref().is_ok_and(|address| address.notes().iter().any(Note::is_doubt))
}

/// Also prints the notes that are no findings.
fn findings(reading: &Reading<'_>) -> Result<Vec<Finding>> {
    if let Ok(address) = &reading.address {
        for note in address.notes().iter().filter(|note| Finding::from_note(note).is_none()) {
            console::diagnostic(note);
        }
    }
    Ok(reading.findings().map_err(Clone::clone)?)
}

/// `index` says which address these are about, if there are several.
fn write_table(out: &mut dyn Write, index: Option<usize>, findings: &[Finding]) -> io::Result<()> {
    let mut indent = "";
    if let Some(index) = index
        && !findings.is_empty()
    {
        writeln!(out, "address {index}")?;
        indent = "  ";
    }
    for finding in findings {
        show::finding(out, indent, finding)?;
    }
    Ok(())
}

fn write_json(out: &mut dyn Write, index: Option<usize>, findings: &[Finding]) -> io::Result<()> {
    for finding in findings {
        match index {
            Some(index) => show::json(out, &finding.indexed(index))?,
            None => show::json(out, finding)?,
        }
    }
    Ok(())
}
