mod flushing;
mod output;
mod page;
mod ports;
mod printer;
mod summary;
mod workers;

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread;

use anyhow::Result;
use dhcp_civic::capture::{Reader, Scanner};
use dhcp_civic::registry::Profiles;

use self::flushing::Flushing;
use self::page::Layout;
use self::printer::Printer;
use crate::console::{self, Format, Outcome};
use crate::profile::ProfilesArg;
use crate::source;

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

impl Args {
    /// Whether each sighting is printed, and not only what they add up to.
    const fn lists_sightings(&self) -> bool {
        !self.summary && !self.ports
    }

    fn scanner(&self) -> Scanner {
        if self.summary {
            Scanner::with_summary()
        } else if self.ports {
            Scanner::with_ports()
        } else {
            Scanner::new()
        }
    }
}

struct Scan<'a> {
    args: &'a Args,
    /// One for all files, so that an exchange may span rotated captures.
    scanner: Scanner,
    printer: RefCell<Printer<'a>>,
    sightings: u64,
    /// Whether some capture could not be read to its end.
    is_incomplete: bool,
}

pub fn run(args: &Args) -> Outcome {
    let profiles = args.profile.get()?;
    let layout = Layout { profiles: &profiles, format: args.lists_sightings().then_some(args.to) };
    thread::scope(|scope| {
        let printer = RefCell::new(Printer::new(scope, layout));
        let mut scan = Scan { args, scanner: args.scanner(), printer, sightings: 0, is_incomplete: false };
        for path in &args.captures {
            if let Err(failure) = scan.capture(path) {
                console::unless_closed(Err(failure))?;
                return Ok(scan.verdict());
            }
        }
        scan.conclude(&profiles)
    })
}

impl Scan<'_> {
    /// A bad capture is reported, and the scan goes on. It fails only if the output does.
    fn capture(&mut self, path: &Path) -> io::Result<()> {
        // A file is named only if there are several.
        let name = (self.args.captures.len() > 1).then(|| path.to_string_lossy().into_owned());
        if let Some(name) = &name {
            self.scanner.start_file(name);
        }
        self.printer.get_mut().start_capture(path, name);
        let outcome = self.read_frames(path);
        let printer = self.printer.get_mut();
        let is_fault_of_output = printer.has_stopped();
        let finished = printer.finish_capture();
        if let Err(error) = outcome
            && !is_fault_of_output
        {
            console::error(format_args!("{}: {error:#}", source::name(path)));
            self.is_incomplete = true;
        }
        finished
    }

    fn read_frames(&mut self, path: &Path) -> Result<()> {
        let needs_reports = self.args.lists_sightings() || self.args.strict;
        let mut reader = Reader::new(Flushing::open(path, &self.printer)?)?;
        while let Some(frame) = reader.next_frame()? {
            for sighting in self.scanner.scan_all(&frame) {
                self.sightings += 1;
                if needs_reports {
                    self.printer.borrow_mut().push(sighting.into_owned())?;
                }
            }
        }
        Ok(())
    }

    /// Prints what all the captures add up to.
    fn conclude(self, profiles: &Profiles) -> Outcome {
        if let Some(summary) = self.scanner.summary() {
            console::print(|out| match self.args.to {
                Format::Json => summary::write_json(out, summary, profiles),
                Format::Table => summary::write_table(out, summary, profiles),
            })?;
        }
        if let Some(seen) = self.scanner.ports() {
            ports::print(seen, self.args.to)?;
        }
        let stats = self.scanner.stats();
        stats.warnings().for_each(|gap| console::diagnostic(&gap));
        if self.sightings == 0 && !self.is_incomplete && !self.args.ports {
            console::note(format_args!("no civic address in {} frames", stats.frames));
        }
        Ok(self.verdict())
    }

    fn verdict(&self) -> ExitCode {
        console::verdict(self.is_incomplete || self.args.strict && self.printer.borrow().has_errors())
    }
}
