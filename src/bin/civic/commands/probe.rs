use std::collections::BTreeSet;
use std::io::{self, Write};
use std::net::IpAddr;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Result, bail};
use clap::ArgGroup;
use dhcp_civic::probe::{Answer, Discrepancy, Fault, Probe, ProbeError, Question, Target};
use dhcp_civic::registry::{Profile, Profiles};
use dhcp_civic::server::wiremap::{Identifier, Selectors};
use dhcp_civic::text::hex;

use crate::console::{self, Format, Outcome, Usage};
use crate::profile::ProfileArg;
use crate::sheet::SheetArgs;
use crate::show;
use crate::table::{self, cell};

/// Ask a live DHCP server what a port would get, without taking a lease
#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("target").required(true),
    group = ArgGroup::new("of-sheet").multiple(true).requires("wiremap")
        .args(["base", "index", "column", "sheet", "lossy", "strict", "strip_admin", "a6_as_road", "rate"]),
    after_help = "It listens on port 68, or with -6 on 546 or 547, which usually needs root.\n\n\
        Examples:\n  sudo civic probe --server 192.0.2.1 --circuit-id ge-0/0/1\n  \
        sudo civic probe --server 192.0.2.1 --wiremap ports.csv --base building.xml"
)]
pub struct Args {
    /// Ask this server
    #[arg(long, value_name = "IP", group = "target")]
    server: Option<IpAddr>,
    /// Ask every server and relay on this interface's link
    #[arg(long, value_name = "NAME", group = "target")]
    interface: Option<String>,
    /// Ask over DHCPv6, as a server's IPv6 address also does
    #[arg(short = '6')]
    is_dhcpv6: bool,
    /// The port, as text or 0x…; in DHCPv6, the interface-id
    #[arg(long, value_name = "ID", value_parser = identifier)]
    circuit_id: Option<Box<[u8]>>,
    /// The switch, as text or 0x…
    #[arg(long, value_name = "ID", value_parser = identifier)]
    remote_id: Option<Box<[u8]>>,
    /// The phone's hardware address
    #[arg(long, value_parser = mac)]
    mac: Option<[u8; 6]>,
    /// Ask for every row of this sheet, and list the ports that get something else
    #[arg(long, value_name = "FILE", conflicts_with_all = ["circuit_id", "remote_id", "mac"])]
    wiremap: Option<PathBuf>,
    #[command(flatten)]
    sheet: SheetArgs,
    /// The most rows to ask for in a second [default: 50]
    #[arg(long, value_name = "N")]
    rate: Option<NonZeroU32>,
    /// How long to wait for an answer, over three tries
    #[arg(long, value_name = "SECONDS", default_value = "3", value_parser = console::seconds)]
    timeout: Duration,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Format,
    #[command(flatten)]
    profile: ProfileArg,
}

fn identifier(text: &str) -> Result<Box<[u8]>, &'static str> {
    let octets = Identifier::parse(text).filter(|octets| !octets.is_empty());
    octets.map(Box::from).ok_or("give text, or 0x and whole octets of hex")
}

fn mac(text: &str) -> Result<[u8; 6], &'static str> {
    hex::parse(text).ok().and_then(|octets| octets.try_into().ok()).ok_or("give six octets of hex")
}

pub fn run(args: &Args) -> Outcome {
    let (target, profile) = (args.target()?, args.profile.get()?);
    match &args.wiremap {
        Some(path) => args.audit(&target, path, &profile),
        None => args.ask(&target, &profile.into()),
    }
}

impl Args {
    fn target(&self) -> Result<Target, Usage> {
        let names_a_port = self.circuit_id.is_some() || self.remote_id.is_some() || self.wiremap.is_some();
        match (self.server, self.interface.clone()) {
            (Some(IpAddr::V4(_)), _) if self.is_dhcpv6 => {
                Err(Usage("-6 needs the server's IPv6 address".into()))
            }
            (Some(server), _) => Ok(Target::Server(server)),
            (None, Some(name)) if !self.is_dhcpv6 => Ok(Target::Broadcast(name)),
            (None, Some(name)) => {
                Ok(if names_a_port { Target::MulticastAsRelay(name) } else { Target::Multicast(name) })
            }
            (None, None) => Err(Usage("name a --server or an --interface".into())),
        }
    }

    fn open(&self, target: &Target) -> Result<Probe> {
        let mut probe = Probe::open(target)?;
        (probe.timeout, probe.rate) = (self.timeout, self.rate.unwrap_or(probe.rate));
        Ok(probe)
    }

    fn ask(&self, target: &Target, profiles: &Profiles) -> Outcome {
        let (probe, mut selectors) = (self.open(target)?, Selectors::default());
        (selectors.circuit_id, selectors.remote_id, selectors.mac) =
            (self.circuit_id.as_deref(), self.remote_id.as_deref(), self.mac);
        let answers = probe.ask(Question::new(selectors))?;
        let sightings: Vec<_> = answers.iter().flat_map(Answer::sightings).collect();
        console::print(|out| {
            sightings.iter().try_for_each(|sighting| match self.to {
                Format::Json => show::json(out, &sighting.report(profiles)),
                Format::Table => {
                    show::heading(out, &format_args!("answer {}", sighting.frame), sighting)?;
                    show::report(out, &sighting.report(profiles))
                }
            })
        })?;
        let without = servers(answers.iter().filter(|answer| answer.sightings().is_empty()));
        if sightings.is_empty() {
            bail!(
                "{without} answered without the option; there is no address for this port, or it does not fit the reply"
            );
        }
        let payloads = |answer: &Answer| {
            answer.sightings().into_iter().map(|it| it.payload.ok().map(Vec::from)).collect::<Vec<_>>()
        };
        if answers.iter().any(|answer| payloads(answer) != payloads(&answers[0])) {
            let silent =
                if without.is_empty() { String::new() } else { format!("; {without} gave no address") };
            console::warning(format_args!(
                "the servers disagree, so a phone's address depends on which answers first{silent}"
            ));
        }
        warn_if_sent_unasked(&probe, selectors)?;
        if sightings.iter().all(|sighting| sighting.address().is_err()) {
            bail!("the answer has the option, but it is malformed");
        }
        Ok(ExitCode::SUCCESS)
    }

    fn audit(&self, target: &Target, path: &Path, profile: &Profile) -> Outcome {
        let wiremap = self.sheet.load(path, profile)?;
        let (probe, count) = (self.open(target)?, wiremap.rows().len());
        let progress = console::progress(count);
        let wrong = probe.audit(&wiremap, profile, || progress.inc(1));
        progress.finish_and_clear();
        let wrong = wrong?;
        wiremap.rows().next().map_or(Ok(()), |row| warn_if_sent_unasked(&probe, row.selectors))?;
        if wrong.is_empty() {
            console::note(format_args!(
                "all {count} ports get their address, and a port that is not in the sheet gets none"
            ));
            return Ok(ExitCode::SUCCESS);
        }
        console::print(|out| match self.to {
            Format::Json => wrong.iter().try_for_each(|it| show::json(out, &Line::of(it))),
            Format::Table => write_table(out, &wrong),
        })?;
        let ports: BTreeSet<_> = wrong.iter().map(|it| it.row).collect();
        bail!(
            "of {count} ports and one that is not in the sheet, {} did not get what the sheet says",
            ports.len()
        )
    }
}

fn servers<'a>(answers: impl Iterator<Item = &'a Answer>) -> String {
    answers
        .map(|answer| answer.server.to_string())
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect::<Vec<_>>()
        .join(" and ")
}

fn warn_if_sent_unasked(probe: &Probe, selectors: Selectors<'_>) -> Result<()> {
    let mut question = Question::new(selectors);
    question.wants_address = false;
    let answers = match probe.ask(question) {
        Err(ProbeError::NoAnswer) => return Ok(()),
        answers => answers?,
    };
    let eager = servers(answers.iter().filter(|answer| !answer.sightings().is_empty()));
    if !eager.is_empty() {
        console::warning(format_args!(
            "{eager} also sends the address to a client that does not ask for it (RFC 4776 §6)"
        ));
    }
    Ok(())
}

fn write_table(out: &mut dyn Write, wrong: &[Discrepancy<'_>]) -> io::Result<()> {
    let rows = wrong.iter().map(|it| {
        let [remote_id, circuit_id, mac] = show::selectors(it.selectors).map(Option::unwrap_or_default);
        [
            it.row.map_or_else(|| "none".into(), cell),
            remote_id,
            circuit_id,
            mac,
            it.server.map(cell).unwrap_or_default(),
            cell(&it.fault),
        ]
    });
    table::write(out, "", ["ROW", "REMOTE-ID", "CIRCUIT-ID", "MAC", "SERVER", "GETS"], rows)
}

#[derive(serde::Serialize)]
#[serde(rename_all = "kebab-case")]
struct Line<'a> {
    row: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remote_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    circuit_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mac: Option<String>,
    source: Option<IpAddr>,
    problem: &'static str,
    expected: &'a [String],
    found: &'a [String],
    message: String,
}

impl<'a> Line<'a> {
    fn of(it: &'a Discrepancy<'_>) -> Self {
        let (problem, expected, found): (_, &[String], &[String]) = match &it.fault {
            Fault::Different { expected, found, .. } => ("different", expected, found),
            Fault::NoAnswer => ("no-answer", &[], &[]),
            Fault::Missing => ("missing", &[], &[]),
            _ => ("malformed", &[], &[]),
        };
        let [remote_id, circuit_id, mac] = show::selectors(it.selectors);
        Self {
            row: it.row,
            remote_id,
            circuit_id,
            mac,
            source: it.server,
            problem,
            expected,
            found,
            message: it.fault.to_string(),
        }
    }
}
