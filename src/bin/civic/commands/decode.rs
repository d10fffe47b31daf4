use std::path::PathBuf;
use std::time::SystemTime;

use anyhow::Result;
use clap::ValueEnum;
use dhcp_civic::carrier::radius::Metadata;
use dhcp_civic::check::Audience;
use dhcp_civic::input::Reading;
use dhcp_civic::registry::{Converted, NoteKind};
use dhcp_civic::text::json;
use dhcp_civic::xml;
use jiff::Timestamp;

use crate::console::{self, Outcome, Usage};
use crate::conversion::{self, Conversion};
use crate::framing::FramingArg;
use crate::index::Index;
use crate::profile::{ProfilesArg, Target, TargetArgs};
use crate::{show, source};

/// Show an address in any form as a table, JSON, XML or PIDF-LO
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  civic decode 0244450304426f6e6e\n  civic decode 2:44:45:3:4:42:6f:6e:6e --to pidf"
)]
pub struct Args {
    /// Octets, or a file of XML, JSON, hex, a dump, raw octets, a client's variables or leases, or a
    /// server's configuration [default: standard input]
    input: Vec<PathBuf>,
    #[command(flatten)]
    from: FramingArg,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Output,
    /// Give each element once, in the best of these languages, such as en,de
    #[arg(long, value_name = "TAGS", value_delimiter = ',')]
    lang: Vec<String>,
    /// Whose location a PIDF-LO document gives [default: anonymous]
    #[arg(long, value_name = "URI")]
    entity: Option<String>,
    /// How a PIDF-LO document says that the location was found, such as Manual or Wiremap [default: DHCP]
    #[arg(long, value_name = "TOKEN")]
    method: Option<String>,
    /// When a PIDF-LO document says that the location held: now, or a time such as 2026-01-31T12:00:00Z
    #[arg(long, value_name = "TIME", value_parser = time)]
    timestamp: Option<SystemTime>,
    /// Let the reader of a PIDF-LO document pass it on
    #[arg(long)]
    retransmission_allowed: bool,
    /// Keep the administrative elements in PIDF-LO
    #[arg(long, conflicts_with = "strip_admin")]
    keep_admin: bool,
    #[command(flatten)]
    profile: ProfilesArg,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    index: Index,
    #[command(flatten)]
    conversion: Conversion,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Output {
    /// For people
    #[default]
    Table,
    /// One JSON object a line
    Json,
    /// RFC 5139's civicAddress
    Xml,
    /// A whole PIDF-LO document
    Pidf,
}

impl Output {
    const fn is_xml(self) -> bool {
        matches!(self, Self::Xml | Self::Pidf)
    }
}

#[derive(serde::Serialize)]
struct Json<'a, Address> {
    #[serde(flatten)]
    address: Address,
    #[serde(skip_serializing_if = "Option::is_none")]
    radius: Option<&'a Metadata>,
}

fn time(text: &str) -> Result<SystemTime, &'static str> {
    let timestamp =
        if text == "now" { Timestamp::from_second(Timestamp::now().as_second()) } else { text.parse() };
    let time = timestamp.ok().and_then(|timestamp| timestamp.try_into().ok());
    time.ok_or("give now, or a time with its offset, such as 2026-01-31T12:00:00Z")
}

pub fn run(args: &Args) -> Outcome {
    let pidf = args.pidf()?;
    let (profiles, target) = (args.profile.get()?, args.target.get()?);
    let input = source::read(&args.input)?;
    let all =
        args.conversion.accept(args.conversion.reader(&profiles).framing(args.from.get()).read(&input)?)?;
    let one_only = args.to.is_xml().then_some("this format holds one");

    // Nothing is printed until every address has passed.
    let mut output = Vec::new();
    for reading in args.index.select(all, one_only)? {
        args.decode(reading, &target, &pidf, &mut output)?;
    }
    args.conversion.ensure_unwarned()?;
    console::print(|out| out.write_all(&output))
}

impl Args {
    fn pidf(&self) -> Result<xml::Pidf, Usage> {
        let flags = [
            ("--entity", self.entity.is_some()),
            ("--method", self.method.is_some()),
            ("--timestamp", self.timestamp.is_some()),
            ("--retransmission-allowed", self.retransmission_allowed),
        ];
        if let Some((flag, _)) = flags.iter().find(|(_, is_given)| *is_given && self.to != Output::Pidf) {
            return Err(Usage(format!("{flag} goes with --to pidf")));
        }
        let usage = |error: &dyn std::error::Error| Usage(error.to_string());
        let mut options = xml::Pidf::default()
            .keep_admin(self.keep_admin)
            .retransmission_allowed(self.retransmission_allowed);
        if let Some(entity) = &self.entity {
            options = options.entity(entity).map_err(|error| usage(&error))?;
        }
        if let Some(method) = &self.method {
            options = options.method(method).map_err(|error| usage(&error))?;
        }
        if let Some(time) = self.timestamp {
            options = options.timestamp(time).map_err(|error| usage(&error))?;
        }
        Ok(options)
    }

    fn decode(
        &self,
        mut reading: Reading<'_>,
        target: &Target,
        pidf: &xml::Pidf,
        output: &mut Vec<u8>,
    ) -> Result<()> {
        let (profile, radius) = (target.profile(reading.profile), reading.radius.take());
        let notes = reading.address.as_ref().map_or(&[][..], Converted::notes);
        let had_coordinates = notes.iter().any(|note| note.kind == NoteKind::Coordinates);
        let (mut address, findings) = self.conversion.judge(reading, target, Audience::Reader)?;
        for finding in &findings {
            self.conversion.tell(finding);
        }
        if !self.lang.is_empty() {
            address = self.conversion.accept_after(&findings, profile.select(address.view(), &self.lang)?)?;
        }
        let (address, radius) = (address.view(), radius.as_deref());
        if radius.is_some() && self.to.is_xml() {
            conversion::note_dropped_metadata();
        }
        if had_coordinates && self.to == Output::Pidf {
            let message = "the new document lacks the input's coordinates, by which a call may be routed; add them again";
            self.conversion.warn("lost-coordinates", message);
        }
        let accept = |document| self.conversion.accept_after(&findings, document);
        match self.to {
            Output::Table => {
                if !output.is_empty() {
                    output.push(b'\n');
                }
                show::address(output, "", address, profile)?;
                if let Some(metadata) = radius {
                    show::radius(output, "", metadata)?;
                }
            }
            Output::Json => {
                json::write_line(&Json { address: json::named(address, profile), radius }, output)?;
            }
            Output::Xml => output.extend(accept(xml::write(address, profile))?.bytes()),
            Output::Pidf => output.extend(accept(xml::write_pidf(address, profile, pidf))?.bytes()),
        }
        Ok(())
    }
}
