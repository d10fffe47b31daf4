use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use dhcp_civic::check::{Finding, Severity};
use dhcp_civic::input::{Reader, Reading};
use dhcp_civic::registry::{Converted, Note};

use crate::console::{self, Format, Outcome};
use crate::conversion::{self, Index};
use crate::framing::FramingArg;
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
    /// What surrounds the payload
    #[arg(long, value_enum, default_value_t)]
    from: FramingArg,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Format,
    /// Exit with 1 for findings that are warnings too
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    index: Index,
    #[command(flatten)]
    profile: ProfilesArg,
}

pub fn run(args: &Args) -> Outcome {
    let (profiles, input) = (args.profile.get()?, source::read(&args.input)?);
    let all = Reader::new(&profiles).framing(args.from.framing()).read(&input)?;
    all.notes().iter().for_each(tell);
    let all = args.index.select(all.exact()?, None)?;

    // Findings are printed as they are made, since they can be far larger than the input.
    let (has_several, mut has_failed, mut out) = (all.len() > 1, false, console::stdout());
    for (index, reading) in (1..).zip(all) {
        let findings = findings(&reading)?;
        has_failed |= findings.iter().any(|finding| args.strict || finding.severity() == Severity::Error);
        if args.to == Format::Table && has_several && !findings.is_empty() {
            writeln!(out, "address {index}")?;
        }
        findings.iter().try_for_each(|finding| match args.to {
            Format::Table => show::finding(&mut out, if has_several { "  " } else { "" }, finding),
            Format::Json if has_several => show::json(&mut out, &finding.indexed(index)),
            Format::Json => show::json(&mut out, finding),
        })?;
    }
    out.flush()?;
    Ok(if has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn tell(note: &Note) {
    conversion::tell(note, |doubt| console::warning(doubt));
}

/// Also prints the notes that are no findings.
fn findings(reading: &Reading<'_>) -> Result<Vec<Finding>> {
    let notes = reading.address.iter().flat_map(Converted::notes);
    notes.filter(|note| Finding::from_note(note).is_none()).for_each(tell);
    Ok(reading.findings().map_err(Clone::clone)?)
}
