use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};
use clap::ValueEnum;
use dhcp_civic::carrier::wifi::Dialect;
use dhcp_civic::carrier::{Carrier, dhcpv4, dhcpv6, lldp};
use dhcp_civic::check::{Audience, Finding, Rule};
use dhcp_civic::input::Reading;
use dhcp_civic::registry::Profile;
use dhcp_civic::server::{self, Server};
use dhcp_civic::text::hex::Hex;
use dhcp_civic::{AddressRef, What};

use crate::console::{self, Outcome, Usage};
use crate::conversion::{self, Conversion};
use crate::framing::FramingArg;
use crate::index::Index;
use crate::profile::{ProfilesArg, Target, TargetArgs};
use crate::source;

/// Turn an address in any form, or NAME=VALUE fields, into an option's octets or a server's configuration
#[derive(clap::Args)]
#[command(
    override_usage = "civic encode [OPTIONS] [INPUT] [NAME=VALUE]...",
    after_help = "A NAME is an XML name, a number, or a word such as state, city, street, number, zip, floor or room. \
        language=TAG starts another language.\n\n\
        Examples:\n  civic encode country=US city=Boston street=Beacon number=24 --to kea4\n  \
        civic encode building.xml floor=3 room=301"
)]
pub struct Args {
    /// A file or octets, as for decode (- is standard input, as is no argument at all), then fields that add to it or replace
    #[arg(value_name = "INPUT|NAME=VALUE")]
    arguments: Vec<PathBuf>,
    #[command(flatten)]
    from: FramingArg,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Output,
    /// Whose location this is [default: client, or what the input says]
    #[arg(long, value_name = "client|network-element|server")]
    what: Option<What>,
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
    /// The payload in hex
    #[default]
    Hex,
    /// The payload itself
    Raw,
    /// Option 99 in hex, split if it is long
    Dhcpv4,
    /// Option 36 in hex
    Dhcpv6,
    /// The LLDP-MED location TLV in hex
    Lldp,
    /// An option-data object for Kea DHCPv4
    Kea4,
    /// An option-data object for Kea DHCPv6
    Kea6,
    /// A line for ISC dhcpd, DHCPv4
    Dhcpd4,
    /// A line for ISC dhcpd, DHCPv6
    Dhcpd6,
    /// A line for dnsmasq, DHCPv4
    Dnsmasq4,
    /// A line for dnsmasq, DHCPv6
    Dnsmasq6,
    /// An lldpcli command
    Lldpd,
    /// Two attributes for radclient or FreeRADIUS
    Radius,
    /// Two lines for hostapd
    Hostapd,
    /// A line for hostapd, in Android's dialect
    HostapdAndroid,
}

pub fn run(args: &Args) -> Outcome {
    let (input, fields) = args.split()?;
    let (profiles, target) = (args.profile.get()?, args.target.get()?);
    let reader = args.conversion.reader(&profiles).framing(args.from.get()).fields(&fields);
    let mut output = Vec::new();
    if input.is_empty() && !fields.is_empty() {
        for reading in args.index.select(std::iter::once(reader.read_fields()?), None)? {
            output.extend(args.encode(reading, &target)?);
        }
    } else {
        let all = args.conversion.accept(reader.read(&source::read(input)?)?)?;
        let one_only = args.to.holds_one().then_some("this format holds one");
        for reading in args.index.select(all, one_only)? {
            output.extend(args.encode(reading, &target)?);
        }
    }
    args.conversion.ensure_unwarned()?;
    console::print(|out| out.write_all(&output))
}

impl Args {
    /// The arguments that are the input, and the fields.
    fn split(&self) -> Result<(&[PathBuf], Vec<&str>), Usage> {
        let (input, fields) = self.arguments.split_at(self.input_len());
        let fields = fields.iter().map(|argument| as_field(argument)).collect::<Result<_, _>>()?;
        Ok((input, fields))
    }

    /// How many arguments the input takes: several if it is hex with spaces.
    fn input_len(&self) -> usize {
        let Some(first) = self.arguments.first() else { return 0 };
        if first.is_file() {
            return 1;
        }
        if first.to_string_lossy().contains('=') {
            return 0;
        }
        let octets =
            self.arguments.iter().take_while(|argument| argument.to_str().is_some_and(source::is_hex));
        octets.count().max(1)
    }

    fn encode(&self, mut reading: Reading<'_>, target: &Target) -> Result<Vec<u8>> {
        let profile = target.profile(reading.profile);
        if reading.radius.is_some() {
            conversion::note_dropped_metadata();
        }
        if let Some(what) = self.what {
            reading.address =
                reading.address.map(|converted| converted.map(|address| address.with_what(what)));
        }
        let (address, findings) =
            self.conversion.judge(reading, target, Audience::Writer(self.to.carrier()))?;
        let octets = self.render(address.view(), profile)?;
        self.warn_of(&findings, address.view());
        Ok(octets)
    }

    fn warn_of(&self, findings: &[Finding], address: AddressRef<'_>) {
        // A server's own warning of a long payload says more than the rule does.
        let servers_own = self.to.server().and_then(|server| server.warning(address));
        for finding in findings {
            match &servers_own {
                Some(warning) if finding.rule == Rule::LongForDhcpv4 => {
                    self.conversion.warn(finding.rule.name(), warning);
                }
                _ => self.conversion.tell(finding),
            }
        }
    }

    fn render(&self, address: AddressRef<'_>, profile: &Profile) -> Result<Vec<u8>> {
        let text = if let Some(server) = self.to.server() {
            server.configuration(address)?
        } else {
            match self.to {
                Output::Raw => return Ok(address.as_bytes().to_vec()),
                Output::Radius => self.conversion.accept(server::radius(address, SystemTime::now())?)?,
                Output::Hostapd => {
                    self.conversion.accept(server::hostapd(address, Dialect::Ieee, profile)?)?
                }
                Output::HostapdAndroid => {
                    self.conversion.accept(server::hostapd(address, Dialect::Android, profile)?)?
                }
                _ => Hex::new(&self.framed(address)?).to_string(),
            }
        };
        Ok(format!("{text}\n").into())
    }

    fn framed(&self, address: AddressRef<'_>) -> Result<Vec<u8>> {
        let mut octets = Vec::new();
        match self.to {
            Output::Dhcpv4 => dhcpv4::write(address, &mut octets)?,
            Output::Dhcpv6 => dhcpv6::write(address, &mut octets)?,
            Output::Lldp => {
                lldp::write(address, &mut octets).context("the address does not fit an LLDP-MED TLV")?;
            }
            _ => address.write_to(&mut octets)?,
        }
        Ok(octets)
    }
}

fn as_field(argument: &Path) -> Result<&str, Usage> {
    match argument.to_str() {
        Some(text) if text.contains('=') => Ok(text),
        Some(text) => Err(Usage(format!(
            "{text:?} is not NAME=VALUE; the input comes first, and a value with spaces needs quotes"
        ))),
        None => Err(Usage(format!("the field {} is not UTF-8", argument.display()))),
    }
}

impl Output {
    fn server(self) -> Option<Server> {
        self.to_possible_value()?.get_name().parse().ok()
    }

    /// A bare payload may be for any carrier, so it is held to DHCPv4's rules.
    fn carrier(self) -> Carrier {
        match self {
            Self::Dhcpv6 => Carrier::Dhcpv6,
            Self::Lldp => Carrier::Lldp,
            Self::Radius => Carrier::Radius,
            Self::Hostapd | Self::HostapdAndroid => Carrier::Wifi,
            other => other.server().map_or(Carrier::Dhcpv4, Server::carrier),
        }
    }

    const fn holds_one(self) -> bool {
        !matches!(self, Self::Hex | Self::Dhcpv4 | Self::Dhcpv6 | Self::Lldp)
    }
}
