use std::path::PathBuf;
use std::time::SystemTime;

use anyhow::{Context, Result};
use clap::ValueEnum;
use dhcp_civic::carrier::wifi::Dialect;
use dhcp_civic::carrier::{Carrier, dhcpv4, dhcpv6, lldp};
use dhcp_civic::input::{Reader, Reading};
use dhcp_civic::registry::Profile;
use dhcp_civic::server::{self, Server};
use dhcp_civic::text::hex::Hex;
use dhcp_civic::{AddressRef, What, check};

use crate::console::{self, Outcome, Usage};
use crate::conversion::{Conversion, Index};
use crate::framing::FramingArg;
use crate::profile::ProfilesArg;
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
    /// What surrounds the input's payload
    #[arg(long, value_enum, default_value_t)]
    from: FramingArg,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Target,
    /// Whose location this is [default: client, or what the input says]
    #[arg(long, value_name = "client|network-element|server")]
    what: Option<What>,
    #[command(flatten)]
    profile: ProfilesArg,
    #[command(flatten)]
    index: Index,
    #[command(flatten)]
    conversion: Conversion,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Target {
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
    let profiles = args.profile.get()?;
    let reader = Reader::new(&profiles).framing(args.from.framing()).fields(&fields);
    let mut output = Vec::new();
    let mut encode = |reading| args.encode(reading).map(|octets| output.extend(octets));
    if input.is_empty() && !fields.is_empty() {
        args.index.select(std::iter::once(reader.read_fields()?), None)?.try_for_each(&mut encode)?;
    } else {
        let all = args.conversion.accept(reader.read(&source::read(input)?)?)?;
        args.index
            .select(all, args.to.holds_one().then_some("this format holds one"))?
            .try_for_each(&mut encode)?;
    }
    args.conversion.ensure_unwarned()?;
    console::print(|out| out.write_all(&output))
}

impl Args {
    /// The arguments that are the input, and the fields.
    fn split(&self) -> Result<(&[PathBuf], Vec<&str>), Usage> {
        let is_octets = |argument: &&PathBuf| argument.to_str().is_some_and(source::is_hex);
        let count = match self.arguments.first() {
            Some(first) if first.is_file() => 1,
            Some(first) if !first.to_string_lossy().contains('=') => {
                self.arguments.iter().take_while(is_octets).count().max(1)
            }
            _ => 0,
        };
        let (input, fields) = self.arguments.split_at(count);
        let texts = fields.iter().map(|field| match field.to_str() {
            Some(text) if text.contains('=') => Ok(text),
            Some(text) => Err(Usage(format!(
                "{text:?} is not NAME=VALUE; the input comes first, and a value with spaces needs quotes"
            ))),
            None => Err(Usage(format!("the field {} is not UTF-8", field.display()))),
        });
        Ok((input, texts.collect::<Result<_, _>>()?))
    }

    fn encode(&self, reading: Reading<'_>) -> Result<Vec<u8>> {
        let profile = reading.profile;
        let address = self.conversion.address(reading)?;
        let address = self.what.map_or_else(|| address.clone(), |what| address.with_what(what));
        let address = self.conversion.transform(address, profile)?;
        let octets = self.render(address.view(), profile)?;
        // A server's own warning of a long payload says more than the rule does.
        let own = self.to.server().and_then(|server| server.warning(address.view()));
        for finding in check::carried(address.view(), profile, self.to.carrier()) {
            match &own {
                Some(warning) if finding.rule == check::Rule::LongForDhcpv4 => self.conversion.warn(warning),
                _ => self.conversion.warn(finding),
            }
        }
        Ok(octets)
    }

    fn render(&self, address: AddressRef<'_>, profile: &Profile) -> Result<Vec<u8>> {
        let hostapd = |dialect| self.conversion.accept(server::hostapd(address, dialect, profile)?);
        let text = match (self.to, self.to.server()) {
            (_, Some(server)) => server.configuration(address)?,
            (Target::Raw, _) => return Ok(address.as_bytes().to_vec()),
            (Target::Radius, _) => self.conversion.accept(server::radius(address, SystemTime::now())?)?,
            (Target::Hostapd, _) => hostapd(Dialect::Ieee)?,
            (Target::HostapdAndroid, _) => hostapd(Dialect::Android)?,
            (framing, _) => {
                let mut octets = Vec::new();
                match framing {
                    Target::Dhcpv4 => dhcpv4::write(address, &mut octets)?,
                    Target::Dhcpv6 => dhcpv6::write(address, &mut octets)?,
                    Target::Lldp => lldp::write(address, &mut octets)
                        .context("the address does not fit an LLDP-MED TLV")?,
                    _ => address.write_to(&mut octets)?,
                }
                Hex::new(&octets).to_string()
            }
        };
        Ok((text + "\n").into())
    }
}

impl Target {
    const fn server(self) -> Option<Server> {
        Some(match self {
            Self::Kea4 => Server::Kea4,
            Self::Kea6 => Server::Kea6,
            Self::Dhcpd4 => Server::Dhcpd4,
            Self::Dhcpd6 => Server::Dhcpd6,
            Self::Dnsmasq4 => Server::Dnsmasq4,
            Self::Dnsmasq6 => Server::Dnsmasq6,
            Self::Lldpd => Server::Lldpd,
            _ => return None,
        })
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
