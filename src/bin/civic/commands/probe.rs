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
    /// Ask about the subnet that has this address [default: this host's own]
    #[arg(long, value_name = "IP")]
    subnet: Option<IpAddr>,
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
    /// How long to wait for an answer, over four tries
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
        let target = match (self.server, self.interface.clone()) {
            (Some(IpAddr::V4(_)), _) if self.is_dhcpv6 => {
                return Err(Usage("-6 needs the server's IPv6 address".into()));
            }
            (Some(server), _) => Target::Server(server),
            (None, Some(name)) if !self.asks_over_dhcpv6() => Target::Broadcast(name),
            (None, Some(name)) if self.needs_relay() => Target::MulticastAsRelay(name),
            (None, Some(name)) => Target::Multicast(name),
            (None, None) => return Err(Usage("name a --server or an --interface".into())),
        };
        match self.subnet {
            Some(IpAddr::V4(_)) if self.asks_over_dhcpv6() => {
                Err(Usage("over DHCPv6, --subnet needs an IPv6 address".into()))
            }
            Some(IpAddr::V6(_)) if !self.asks_over_dhcpv6() => {
                Err(Usage("over DHCPv4, --subnet needs an IPv4 address".into()))
            }
            _ => Ok(target),
        }
    }

    fn asks_over_dhcpv6(&self) -> bool {
        self.is_dhcpv6 || self.server.or(self.subnet).is_some_and(|address| address.is_ipv6())
    }

    /// In DHCPv6 only a relay can name a port or a subnet.
    const fn needs_relay(&self) -> bool {
        self.circuit_id.is_some()
            || self.remote_id.is_some()
            || self.wiremap.is_some()
            || self.subnet.is_some()
    }

    fn open(&self, target: &Target) -> Result<Probe> {
        let mut probe = Probe::open(target)?;
        probe.timeout = self.timeout;
        probe.subnet = self.subnet;
        if let Some(rate) = self.rate {
            probe.rate = rate;
        }
        Ok(probe)
    }

    fn ask(&self, target: &Target, profiles: &Profiles) -> Outcome {
        let (probe, mut selectors) = (self.open(target)?, Selectors::default());
        (selectors.circuit_id, selectors.remote_id, selectors.mac) =
            (self.circuit_id.as_deref(), self.remote_id.as_deref(), self.mac);
        let answers = probe.ask(Question::new(selectors))?;
        warn_if_subnet_is_in_doubt(&probe, &answers);
        if names_a_port(selectors) {
            warn_if_port_is_in_doubt(&probe, &answers)?;
        }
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
        if answers.iter().any(|answer| answer.payloads() != answers[0].payloads()) {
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
        if let Some(row) = wiremap.rows().next() {
            warn_if_sent_unasked(&probe, row.selectors)?;
            if probe.subnet.is_some() {
                warn_if_subnet_is_in_doubt(&probe, &answers_or_none(&probe, Question::new(row.selectors))?);
            }
        }
        let is_wrong_port =
            |it: &&Discrepancy<'_>| it.row.is_some() && it.server.is_some() && names_a_port(it.selectors);
        if let Some(sample) = wrong.iter().find(is_wrong_port) {
            warn_if_port_is_in_doubt(&probe, &answers_or_none(&probe, Question::new(sample.selectors))?)?;
        }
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

const fn names_a_port(selectors: Selectors<'_>) -> bool {
    selectors.circuit_id.is_some() || selectors.remote_id.is_some()
}

fn warn_if_port_is_in_doubt(probe: &Probe, answers: &[Answer]) -> Result<()> {
    if probe.doubts_port(answers)? {
        console::warning(
            "a port that no sheet has gets the same answer, so either the server has no row for this port, or a relay \
             replaced option 82 with this host's own; to be sure, ask from the server's link",
        );
    }
    Ok(())
}

fn warn_if_subnet_is_in_doubt(probe: &Probe, answers: &[Answer]) {
    let heedless = servers(answers.iter().filter(|answer| !answer.confirms_subnet()));
    if probe.subnet.is_some() && !heedless.is_empty() {
        console::warning(format_args!(
            "{heedless} seems to ignore --subnet, as dnsmasq does, so its answer may lack that subnet's own options; \
             ask from a host in the subnet"
        ));
    }
}

fn answers_or_none(probe: &Probe, question: Question<'_>) -> Result<Vec<Answer>, ProbeError> {
    match probe.ask(question) {
        Err(ProbeError::NoAnswer) => Ok(Vec::new()),
        answers => answers,
    }
}

fn warn_if_sent_unasked(probe: &Probe, selectors: Selectors<'_>) -> Result<()> {
    let mut question = Question::new(selectors);
    question.wants_address = false;
    let answers = answers_or_none(probe, question)?;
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
