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
    console::print(|out| match to {
        Format::Table => write!(out, "{list}"),
        Format::Json => list.lines().try_for_each(|line| show::json(out, &line)),
    })
}
