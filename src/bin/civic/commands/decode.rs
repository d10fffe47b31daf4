use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;
use dhcp_civic::input::{Reader, Reading};
use dhcp_civic::registry::Profile;
use dhcp_civic::text::json;
use dhcp_civic::{Address, check, xml};

use crate::console::{self, Outcome, Usage};
use crate::conversion::{Conversion, Index};
use crate::framing::FramingArg;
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
    /// What surrounds the payload
    #[arg(long, value_enum, default_value_t)]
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

pub fn run(args: &Args) -> Outcome {
    let pidf = args.pidf()?;
    let (profiles, input) = (args.profile.get()?, source::read(&args.input)?);
    let all = args.conversion.accept(Reader::new(&profiles).framing(args.from.framing()).read(&input)?)?;
    let is_xml = matches!(args.to, Target::Xml | Target::Pidf);
    let all = args.index.select(all, is_xml.then_some("this format holds one"))?;
    let decoded = all.map(|reading| args.decode(reading)).collect::<Result<Vec<_>>>()?;
    let document = match (args.to, decoded.as_slice()) {
        (Target::Xml, [(address, profile)]) => Some(xml::write(address.view(), profile)),
        (Target::Pidf, [(address, profile)]) => Some(xml::write_pidf(address.view(), profile, &pidf)),
        _ => None,
    };
    let document = document.map(|written| args.conversion.accept(written)).transpose()?;
    args.conversion.ensure_unwarned()?;
    console::print(|out| match document {
        Some(document) => out.write_all(document.as_bytes()),
        None => decoded.iter().enumerate().try_for_each(|(index, (address, profile))| {
            if args.to == Target::Json {
                return show::json(out, &json::named(address.view(), profile));
            }
            out.write_all(if index == 0 { b"" } else { b"\n" })?;
            show::address(out, "", address.view(), profile)
        }),
    })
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

    fn decode<'p>(&self, reading: Reading<'p>) -> Result<(Address, &'p Profile)> {
        let profile = reading.profile;
        let mut address = self.conversion.transform(self.conversion.address(reading)?, profile)?;
        let findings = check::address(address.view(), profile).into_iter();
        findings.filter(check::Finding::concerns_readers).for_each(|finding| self.conversion.warn(finding));
        if !self.lang.is_empty() {
            address = self.conversion.accept(profile.select(address.view(), &self.lang)?)?;
        }
        Ok((address, profile))
    }
}
