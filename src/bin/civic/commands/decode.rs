use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;
use dhcp_civic::carrier::radius::Metadata;
use dhcp_civic::check::Audience;
use dhcp_civic::input::Reading;
use dhcp_civic::text::json;
use dhcp_civic::xml;

use crate::console::{self, Outcome, Usage};
use crate::conversion::{self, Conversion};
use crate::framing::FramingArg;
use crate::index::Index;
use crate::profile::ProfilesArg;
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
    to: Target,
    /// Give each element once, in the best of these languages, such as en,de
    #[arg(long, value_name = "TAGS", value_delimiter = ',')]
    lang: Vec<String>,
    /// Whose location a PIDF-LO document gives [default: anonymous]
    #[arg(long, value_name = "URI")]
    entity: Option<String>,
    /// Keep the administrative elements in PIDF-LO
    #[arg(long, conflicts_with = "strip_admin")]
    keep_admin: bool,
    #[command(flatten)]
    profile: ProfilesArg,
    #[command(flatten)]
    index: Index,
    #[command(flatten)]
    conversion: Conversion,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Target {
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

impl Target {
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

pub fn run(args: &Args) -> Outcome {
    let pidf = args.pidf()?;
    let profiles = args.profile.get()?;
    let input = source::read(&args.input)?;
    let all =
        args.conversion.accept(args.conversion.reader(&profiles).framing(args.from.get()).read(&input)?)?;
    let one_only = args.to.is_xml().then_some("this format holds one");

    // Nothing is printed until every address has passed.
    let mut output = Vec::new();
    for reading in args.index.select(all, one_only)? {
        args.decode(reading, &pidf, &mut output)?;
    }
    args.conversion.ensure_unwarned()?;
    console::print(|out| out.write_all(&output))
}

impl Args {
    fn pidf(&self) -> Result<xml::Pidf, Usage> {
        let options = xml::Pidf::default().keep_admin(self.keep_admin);
        match &self.entity {
            Some(_) if self.to != Target::Pidf => Err(Usage("--entity goes with --to pidf".into())),
            Some(entity) => options.entity(entity).map_err(|error| Usage(error.to_string())),
            None => Ok(options),
        }
    }

    fn decode(&self, mut reading: Reading<'_>, pidf: &xml::Pidf, output: &mut Vec<u8>) -> Result<()> {
        let (profile, radius) = (reading.profile, reading.radius.take());
        let (mut address, findings) = self.conversion.judge(reading, Audience::Reader)?;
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
        match self.to {
            Target::Table => {
                if !output.is_empty() {
                    output.push(b'\n');
                }
                show::address(output, "", address, profile)?;
                if let Some(metadata) = radius {
                    show::radius(output, "", metadata)?;
                }
            }
            Target::Json => {
                json::write_line(&Json { address: json::named(address, profile), radius }, output)?;
            }
            Target::Xml | Target::Pidf => {
                let is_pidf = self.to == Target::Pidf;
                let written = if is_pidf {
                    xml::write_pidf(address, profile, pidf)
                } else {
                    xml::write(address, profile)
                };
                output.extend(self.conversion.accept_after(&findings, written)?.bytes());
            }
        }
        Ok(())
    }
}
