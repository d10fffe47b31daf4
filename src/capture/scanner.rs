//! From frames to sightings.

use std::collections::{BTreeMap, BTreeSet};
use std::iter;
use std::time::Duration;

use super::descent::Descent;
use super::message::{Location, Message};
use super::path::Path;
use super::ports::Ports;
use super::step::Protocol;
use super::tap::{NoTap, Tap};
use super::{Frame, Sighting, Source, Stats, Summary, action};
use crate::carrier::{Carrier, FrameError};

/// Finds addresses in frames, which it must be given in order so that it can join IP fragments.
#[derive(Debug, Default)]
pub struct Scanner {
    descent: Descent,
    stats: Stats,
    summary: Option<Summary>,
    ports: Option<Ports>,
    #[cfg(feature = "site")]
    deliveries: Option<super::Deliveries>,
    #[cfg(feature = "call")]
    leases: Option<super::leases::Leases>,
}

/// What becomes of a message with several addresses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Several {
    Keep,
    Refuse,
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

    /// A scanner that also keeps the ports that relays name.
    #[doc(hidden)] // For the command alone.
    pub fn with_ports() -> Self {
        Self { ports: Some(Ports::default()), ..Self::default() }
    }

    /// The ports so far, if they are kept.
    #[doc(hidden)] // For the command alone.
    pub const fn ports(&self) -> Option<&Ports> {
        self.ports.as_ref()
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
    /// Where a frame has several, this is one sighting with [`FrameError::Repeated`].
    #[deprecated(note = "use `scan_all`, which gives each address of a message that has several")]
    #[inline]
    pub fn scan<'a>(&'a mut self, frame: &Frame<'a>) -> Option<Sighting<'a>> {
        let mut sightings = self.sightings(frame, Several::Refuse)?;
        let mut last = sightings.pop()?;
        // The others are in messages of their own.
        if !sightings.is_empty() {
            last.payload = Err(FrameError::Repeated { offset: 0 });
        }
        Some(last)
    }

    /// Every address in a frame, or in the datagram that the frame completes.
    #[inline]
    pub fn scan_all<'a>(&'a mut self, frame: &Frame<'a>) -> Vec<Sighting<'a>> {
        self.sightings(frame, Several::Keep).unwrap_or_default()
    }

    /// `None` unless the frame has a message of some carrier, with or without an address.
    #[inline]
    pub(crate) fn sightings<'a>(
        &'a mut self,
        frame: &Frame<'a>,
        several: Several,
    ) -> Option<Vec<Sighting<'a>>> {
        self.walk(frame, several, &mut NoTap)
    }

    #[inline]
    fn walk<'a>(
        &'a mut self,
        frame: &Frame<'a>,
        several: Several,
        tap: &mut impl Tap,
    ) -> Option<Vec<Sighting<'a>>> {
        self.stats.frames += 1;
        let mut walk = self.descent.walk(frame);
        let mut found = None;
        while let Some((protocol, octets)) = walk.next_message(&mut self.stats, tap) {
            let sightings: &mut Vec<_> = found.get_or_insert_default();
            let Some(outer) = read(protocol, octets, &walk.path, &mut self.stats) else { continue };
            let inner = outer.carried().into_iter().filter_map(|it| counted(it, &walk.path, &mut self.stats));
            for mut message in iter::once(outer).chain(inner) {
                if several == Several::Refuse
                    && let [_, Location { offset, .. }, ..] = message.locations[..]
                {
                    message.locations = vec![Location::new(offset, Err(FrameError::Repeated { offset }))];
                }
                if let Some(summary) = &mut self.summary {
                    summary.record(frame, &walk.path, &message);
                }
                if let Some(ports) = &mut self.ports {
                    ports.record(&message, walk.path.source);
                }
                #[cfg(feature = "site")]
                if let Some(deliveries) = &mut self.deliveries {
                    deliveries.record(&message);
                }
                #[cfg(feature = "call")]
                if let Some(leases) = &mut self.leases {
                    leases.record(frame.number, &message, walk.path.destination);
                }
                sight(frame.number, frame.time, walk.path.source, message, sightings);
            }
        }
        self.stats.cut_frames += u64::from(walk.path.is_cut);
        found
    }
}

#[cfg(feature = "site")]
#[doc(hidden)] // For the command alone.
impl Scanner {
    /// A scanner that also keeps what each port is given.
    pub fn with_deliveries() -> Self {
        Self { deliveries: Some(super::Deliveries::default()), ..Self::default() }
    }

    /// The deliveries so far, if they are kept.
    pub const fn deliveries(&self) -> Option<&super::Deliveries> {
        self.deliveries.as_ref()
    }
}

#[cfg(feature = "call")]
impl Scanner {
    /// A scanner that also keeps what each IP address is given.
    pub(crate) fn with_leases() -> Self {
        Self { leases: Some(super::leases::Leases::default()), ..Self::default() }
    }

    pub(crate) fn given_to(&self, host: std::net::IpAddr) -> Option<&super::leases::Given> {
        self.leases.as_ref()?.given_to(host)
    }

    /// Scans a frame for what is kept, and for the tap.
    pub(crate) fn tap(&mut self, frame: &Frame<'_>, tap: &mut impl Tap) {
        self.walk(frame, Several::Keep, tap);
    }
}

/// A message, unless it is too malformed to say whether it has an address.
fn read<'a>(
    protocol: Protocol,
    octets: Option<&'a [u8]>,
    path: &Path,
    stats: &mut Stats,
) -> Option<Message<'a>> {
    // Part of a message is never read: more of the address could be in the rest.
    let Some(octets) = octets else {
        if !path.is_cut {
            stats.malformed_messages += 1;
        }
        return None;
    };
    let message = match protocol {
        Protocol::Dhcpv4 => Message::dhcpv4(octets),
        Protocol::Dhcpv6 => Message::dhcpv6(octets),
        Protocol::Lldp => Message::lldp(octets),
        Protocol::Radius => Message::radius(octets),
        Protocol::Action { is_from_access_point } => action::read(octets, is_from_access_point, path)?,
    };
    counted(message, path, stats)
}

/// Counts what a message may be hiding. `None` if that is all there is to it.
fn counted<'a>(mut message: Message<'a>, path: &Path, stats: &mut Stats) -> Option<Message<'a>> {
    stats.doubtful_frames += u64::from(message.may_be_damaged && !message.locations.is_empty());
    stats.gas_fragments += u64::from(message.is_gas_fragment);
    stats.relay_addresses += u64::from(message.has_relay_address);
    let is_unread = message.is_malformed && message.locations.is_empty();
    // One access point's address says nothing of the next one's, which the fault may have hidden.
    let is_partly_read = message.is_malformed && message.kind.carrier() == Carrier::Wifi;
    if (is_unread || is_partly_read) && !path.is_cut {
        stats.malformed_messages += 1;
    }
    if path.is_cut && message.kind.carrier() == Carrier::Lldp {
        // What was cut off on the way is not the sender's fault.
        message.locations.retain(|location| !matches!(location.payload, Err(FrameError::Truncated { .. })));
    }
    (!is_unread).then_some(message)
}

/// The transaction ID and the addresses of a DHCP server's answer that came by a socket.
#[cfg(feature = "probe")]
pub(crate) fn reply(
    octets: &[u8],
    server: std::net::IpAddr,
    number: u64,
    time: Option<Duration>,
) -> Option<(u32, Vec<Sighting<'_>>)> {
    let message = if server.is_ipv4() { Message::dhcpv4(octets) } else { Message::dhcpv6(octets) };
    if !message.kind.gives_options() {
        return None;
    }
    let (transaction, mut sightings) = (message.transaction, Vec::new());
    sight(number, time, Some(Source::Ip(server)), message, &mut sightings);
    Some((transaction, sightings))
}

fn sight<'a>(
    frame: u64,
    time: Option<Duration>,
    source: Option<Source>,
    message: Message<'a>,
    sightings: &mut Vec<Sighting<'a>>,
) {
    let disputed = disputed_subjects(&message.locations);
    sightings.reserve_exact(message.locations.len());
    for location in message.locations {
        sightings.push(Sighting {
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
            bssid: location.bssid,
            has_conflict: Subject::of(&location).is_some_and(|subject| disputed.contains(&subject)),
            payload: location.payload,
            radius: location.radius,
        });
    }
}

/// The thing whose place an address gives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Subject {
    what: u8,
    bssid: Option<[u8; 6]>,
}

impl Subject {
    fn of(location: &Location<'_>) -> Option<Self> {
        let what = *location.payload.as_ref().ok()?.first()?;
        Some(Self { what, bssid: location.bssid })
    }
}

/// The things that have two addresses that differ.
fn disputed_subjects(locations: &[Location<'_>]) -> BTreeSet<Subject> {
    let mut disputed = BTreeSet::new();
    if locations.len() < 2 {
        return disputed;
    }
    let mut first_payloads = BTreeMap::new();
    for location in locations {
        let Some(subject) = Subject::of(location) else { continue };
        if *first_payloads.entry(subject).or_insert(&location.payload) != &location.payload {
            disputed.insert(subject);
        }
    }
    disputed
}
