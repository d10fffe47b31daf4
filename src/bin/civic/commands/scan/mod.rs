mod output;
mod ports;
mod summary;

use std::cell::RefCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use dhcp_civic::capture::{Reader, Report, Scanner, Sighting};
use dhcp_civic::check::Severity;
use dhcp_civic::registry::Profiles;
use dhcp_civic::text::json;

use self::output::{FlushingSource, Output};
use crate::console::{self, Format, Outcome, printable};
use crate::profile::ProfilesArg;
use crate::{show, source};

/// Find every civic address in packet captures
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  civic scan dhcp.pcap --summary\n  civic scan dhcp.pcap --ports\n  tcpdump -U -w - port 67 | civic scan -"
)]
pub struct Args {
    /// pcap or pcapng files, plain or gzip (- is standard input)
    #[arg(value_name = "CAPTURE", default_value = "-")]
    captures: Vec<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Format,
    /// Print each distinct address once, and the clients that asked for one and got none
    #[arg(long)]
    summary: bool,
    /// Print the ports that relays name, as CSV that can start a wiremap
    #[arg(long, conflicts_with = "summary")]
    ports: bool,
    /// Exit with 1 if an address is malformed or has an error
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    profile: ProfilesArg,
}

struct Scan<'a> {
    args: &'a Args,
    profiles: Profiles,
    /// One for all files, so that an exchange may span rotated captures.
    scanner: Scanner,
    sightings: u64,
    has_errors: bool,
}

pub fn run(args: &Args) -> Outcome {
    let scanner = if args.summary {
        Scanner::with_summary()
    } else if args.ports {
        Scanner::with_ports()
    } else {
        Scanner::new()
    };
    let mut scan = Scan { args, profiles: args.profile.get()?, scanner, sightings: 0, has_errors: false };
    let mut is_incomplete = false;
    for path in &args.captures {
        let output = RefCell::new(Output::for_capture(path));
        let outcome = scan.capture(path, &output);
        // What could not be written is still pending, so a failed output ends the command here.
        output.into_inner().finish()?;
        if let Err(error) = outcome {
            console::error(format_args!("{}: {error:#}", source::name(path)));
            is_incomplete = true;
        }
    }
    if let Some(summary) = scan.scanner.summary() {
        console::print(|out| match args.to {
            Format::Json => summary::write_json(out, summary, &scan.profiles),
            Format::Table => summary::write_table(out, summary, &scan.profiles),
        })?;
    }
    if let Some(seen) = scan.scanner.ports() {
        ports::print(seen, args.to)?;
    }
    let stats = scan.scanner.stats();
    stats.warnings().for_each(|gap| console::diagnostic(&gap));
    if scan.sightings == 0 && !is_incomplete && !args.ports {
        console::note(format_args!("no civic address in {} frames", stats.frames));
    }
    let has_failed = is_incomplete || args.strict && scan.has_errors;
    Ok(if has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

impl Scan<'_> {
    fn capture(&mut self, path: &Path, output: &RefCell<Output>) -> Result<()> {
        // A file is named only if there are several.
        let file = (self.args.captures.len() > 1).then(|| path.to_string_lossy());
        let mut reader = Reader::new(FlushingSource { source: source::open(path)?, output })?;
        if let Some(name) = &file {
            self.scanner.start_file(name);
        }
        while let Some(frame) = reader.next_frame()? {
            for sighting in self.scanner.scan_all(&frame) {
                let mut report = sighting.report(&self.profiles);
                report.file = file.as_deref();
                self.sightings += 1;
                self.has_errors |=
                    report.findings.iter().any(|finding| finding.severity() == Severity::Error);
                if !self.args.summary && !self.args.ports {
                    let mut output = output.borrow_mut();
                    write(&mut output.pending, &sighting, &report, self.args.to)?;
                    output.flush_if_full()?;
                }
            }
        }
        Ok(())
    }
}

fn write(
    out: &mut Vec<u8>,
    sighting: &Sighting<'_>,
    report: &Report<'_, Sighting<'_>>,
    to: Format,
) -> io::Result<()> {
    if to == Format::Json {
        return json::write_line(report, out);
    }
    if let Some(file) = report.file {
        write!(out, "{}  ", printable(file))?;
    }
    show::heading(out, &format_args!("frame {}", sighting.frame), sighting)?;
    show::report(out, report)
}
