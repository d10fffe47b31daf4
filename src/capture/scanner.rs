//! From frames to sightings.

use std::collections::HashMap;
use std::time::Duration;

use super::descent::Descent;
use super::layer::{Path, Protocol};
use super::message::{Location, Message};
use super::{Frame, Sighting, Source, Stats, Summary, action};
use crate::carrier::{Carrier, FrameError};

/// Finds addresses in frames, which it must be given in order so that it can join IP fragments.
#[derive(Debug, Default)]
pub struct Scanner {
    descent: Descent,
    stats: Stats,
    summary: Option<Summary>,
}

impl Scanner {
    /// A scanner whose memory is bounded.
    pub fn new() -> Self {
        Self::default()
    }

    /// A scanner that also keeps a [`Summary`], which grows with each new address and client.
    pub fn with_summary() -> Self {
        Self { summary: Some(Summary::default()), ..Self::default() }
    }

    /// Names the file that the next frames are from, for the summary.
    pub fn start_file(&mut self, name: &str) {
        if let Some(summary) = &mut self.summary {
            summary.start_file(name);
        }
    }

    /// The counts so far.
    pub fn stats(&self) -> Stats {
        Stats { unfinished_datagrams: self.descent.unfinished_datagrams(), ..self.stats.clone() }
    }

    /// The summary so far, if one is kept.
    pub const fn summary(&self) -> Option<&Summary> {
        self.summary.as_ref()
    }

    /// The address in a frame, or in the datagram that the frame completes.
    ///
    /// Where a message has several, this is one sighting with [`FrameError::Repeated`].
    /// [`scan_all`](Self::scan_all) gives each.
    #[inline]
    pub fn scan<'a>(&'a mut self, frame: &Frame<'a>) -> Option<Sighting<'a>> {
        let only_one = |locations: &mut Vec<Location<'_>>| {
            if let Some(&Location { offset, .. }) = locations.get(1) {
                *locations =
                    vec![Location { offset, payload: Err(FrameError::Repeated { offset }), bssid: None }];
            }
        };
        self.sightings(frame, only_one)?.pop()
    }

    /// Every address in a frame, or in the datagram that the frame completes.
    #[inline]
    pub fn scan_all<'a>(&'a mut self, frame: &Frame<'a>) -> Vec<Sighting<'a>> {
        self.sightings(frame, |_| ()).unwrap_or_default()
    }

    /// `None` unless the frame has a message of some carrier, with or without an address.
    #[inline]
    pub(crate) fn sightings<'a>(
        &'a mut self,
        frame: &Frame<'a>,
        select: impl FnOnce(&mut Vec<Location<'a>>),
    ) -> Option<Vec<Sighting<'a>>> {
        self.stats.frames += 1;
        self.stats.cut_frames += u64::from(frame.is_cut);
        let mut path = Path::default();
        let (protocol, octets) = self.descent.message(frame, &mut path, &mut self.stats)?;
        let Some(mut message) = read(protocol, octets, &path, frame.is_cut, &mut self.stats) else {
            return Some(Vec::new());
        };
        select(&mut message.locations);
        if let Some(summary) = &mut self.summary {
            summary.record(frame.number, &path, &message);
        }
        Some(sight((frame.number, frame.time), path.source, message))
    }
}

/// A message, unless it is too malformed to say whether it has an address.
fn read<'a>(
    protocol: Protocol,
    octets: Option<&'a [u8]>,
    path: &Path,
    is_cut: bool,
    stats: &mut Stats,
) -> Option<Message<'a>> {
    // Part of a message is never read: more of the address could be in the rest.
    let Some(octets) = octets else {
        stats.malformed_messages += u64::from(!is_cut);
        return None;
    };
    let mut message = match protocol {
        Protocol::Dhcpv4 => Message::dhcpv4(octets),
        Protocol::Dhcpv6 => Message::dhcpv6(octets),
        Protocol::Lldp => Message::lldp(octets),
        Protocol::Radius => Message::radius(octets),
        Protocol::Action(is_access_point) => {
            let sender = if let Some(Source::Mac(mac)) = path.source { Some(mac) } else { None };
            action::read(octets, sender, is_access_point)?
        }
    };
    stats.gas_fragments += u64::from(message.is_gas_fragment);
    stats.relay_addresses += u64::from(message.has_relay_address);
    let is_unread = message.is_malformed && message.locations.is_empty();
    // One access point's address says nothing of the next one's, which the fault may have hidden.
    let is_partly_read = message.is_malformed && message.kind.carrier() == Carrier::Wifi;
    stats.malformed_messages += u64::from((is_unread || is_partly_read) && !is_cut);
    if is_cut && protocol == Protocol::Lldp {
        // What the snap length cut off is not the sender's fault.
        message.locations.retain(|location| !matches!(location.payload, Err(FrameError::Truncated { .. })));
    }
    (!is_unread).then_some(message)
}

/// The transaction ID and the addresses of a DHCP server's answer that came by a socket.
#[cfg(feature = "probe")]
pub(crate) fn reply(
    octets: &[u8],
    server: std::net::IpAddr,
    stamp: Stamp,
) -> Option<(u32, Vec<Sighting<'_>>)> {
    let message = if server.is_ipv4() { Message::dhcpv4(octets) } else { Message::dhcpv6(octets) };
    message
        .kind
        .gives_options()
        .then(|| (message.transaction, sight(stamp, Some(Source::Ip(server)), message)))
}

/// A frame's number and time.
type Stamp = (u64, Option<Duration>);

fn sight((frame, time): Stamp, source: Option<Source>, message: Message<'_>) -> Vec<Sighting<'_>> {
    let conflicts = if message.locations.len() > 1 { conflicts(&message.locations) } else { Vec::new() };
    let sighting = |(index, Location { payload, bssid, .. })| Sighting {
        frame,
        time,
        carrier: message.kind.carrier(),
        message: message.kind,
        source,
        client: message.client.clone(),
        circuit_id: message.circuit_id.clone(),
        remote_id: message.remote_id.clone(),
        interface_id: message.interface_id,
        port_id: message.port_id,
        bssid,
        payload,
        has_conflict: conflicts.get(index) == Some(&true),
    };
    message.locations.into_iter().enumerate().map(sighting).collect()
}

/// For each location, whether another is for the same thing and differs.
fn conflicts(locations: &[Location<'_>]) -> Vec<bool> {
    let subject = |location: &Location<'_>| Some((*location.payload.as_ref().ok()?.first()?, location.bssid));
    let mut subjects = HashMap::new();
    for location in locations {
        let (first, differs) = subjects.entry(subject(location)).or_insert((&location.payload, false));
        *differs |= **first != location.payload;
    }
    locations.iter().map(subject).map(|subject| subject.is_some() && subjects[&subject].1).collect()
}
