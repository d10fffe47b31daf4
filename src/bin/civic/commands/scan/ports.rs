//! `scan --ports`.

use anyhow::bail;
use dhcp_civic::capture::Ports;
use dhcp_civic::site::PortList;

use crate::console::{self, Format, Outcome};
use crate::show;

pub fn print(ports: &Ports, to: Format) -> Outcome {
    if ports.past_limit > 0 {
        bail!(
            "the capture is past the limit of 1,000,000 combinations of a port, a relay and a client, or of 128 MiB of their identifiers; scan it in parts"
        );
    }
    if ports.unreadable > 0 {
        let message = format!(
            "{} of the messages are malformed, or name a port in part or twice; their ports are not listed",
            ports.unreadable
        );
        console::warning("unreadable-port", message);
    }
    if ports.is_empty() {
        console::note("no relay named a port; capture between the relay and the server, while phones start");
    }
    let list = PortList::of(ports);
    let own_macs = list.named_after_clients().map(|remote_id| {
        format!("the remote-id {remote_id} is the MAC of its only client, so it names no switch, and a row for it would follow the phone")
    });
    warn_of_first("remote-id-is-client", own_macs);
    let shared = list.at_two_relays().map(|(circuit_id, [one, other])| {
        format!("the circuit-id {circuit_id} comes from the relays {one} and {other}, which share no client, so it may be two jacks; have each switch send a remote-id")
    });
    warn_of_first("two-relays", shared);
    console::print(|out| match to {
        Format::Table => write!(out, "{list}"),
        Format::Json => list.lines().try_for_each(|line| show::json(out, &line)),
    })
}

fn warn_of_first(kind: &str, mut messages: impl Iterator<Item = String>) {
    let Some(first) = messages.next() else { return };
    match messages.count() {
        0 => console::warning(kind, first),
        more => console::warning(kind, format_args!("{first} (and {more} more like it)")),
    }
}
