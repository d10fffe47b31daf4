//! Whether the ports in a capture get what a wiremap says.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::ports::in_order;
use crate::capture::deliveries::{Asker, Payload, Tally};
use crate::capture::{Client, Deliveries};
use crate::carrier::Carrier;
use crate::registry::{Profile, difference};
use crate::wire::AddressRef;
use crate::wiremap::{Nearness, Row, Selectors, Wiremap};

/// So many ports with no row of their own get the one that nearly matches. Nobody reads more.
const MAX_NEAR_ROWS: usize = 10_000;

/// What became of the requests on one port. The worst comes last.
#[doc(hidden)] // For the command alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It has a row, and no answer was captured.
    Matched,
    /// It got its row's address.
    Right,
    /// It has no row.
    NoRow,
    /// It has a row, and was answered without an address.
    Withheld,
    /// It got another address than its row's.
    Differs,
}

impl Verdict {
    /// Whether some phone gets no room, or another one.
    pub fn is_fault(self) -> bool {
        self > Self::Right
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Matched => "matched",
            Self::Right => "right",
            Self::NoRow => "no-row",
            Self::Withheld => "withheld",
            Self::Differs => "differs",
        })
    }
}

/// One port whose clients asked for an address.
#[doc(hidden)] // For the command alone.
#[derive(Debug)]
pub struct PortVerdict<'a> {
    /// It has the MAC if the row depends on that, or if no relay named a port.
    pub selectors: Selectors<'a>,
    /// The worst of all its exchanges.
    pub verdict: Verdict,
    /// The row that its requests match.
    pub row: Option<Row<'a>>,
    /// One that they nearly match, unless their own is for the port.
    pub near: Option<(Nearness, Row<'a>)>,
    /// The first address that it got and should not have, or why that cannot be read.
    pub got: Option<Result<AddressRef<'a>, String>>,
    /// The protocols of the exchanges that have the verdict.
    pub carriers: BTreeSet<Carrier>,
    /// Their clients.
    pub clients: BTreeSet<&'a Client<'static>>,
}

impl<'a> PortVerdict<'a> {
    /// By switch and then by port.
    pub fn all(deliveries: &'a Deliveries, wiremap: &'a Wiremap, profile: &Profile) -> Vec<Self> {
        let mut ports = BTreeMap::new();
        for (asker, tally) in deliveries.tallies() {
            let payloads = tally.payloads.iter().map(|&index| &*deliveries.payloads[index]);
            let own = Self::of(asker, tally, payloads, wiremap, profile);
            match ports.get_mut(&(&asker.port, own.selectors.mac)) {
                Some(port) => Self::absorb(port, own),
                None => _ = ports.insert((&asker.port, own.selectors.mac), own),
            }
        }
        let mut sorted = Vec::from_iter(ports);
        sorted.sort_by(|((one, _), _), ((other, _), _)| in_order(one, other));
        let mut all: Vec<Self> = sorted.into_iter().map(|(_, port)| port).collect();

        let missed: Vec<&mut Self> =
            all.iter_mut().filter(|port| port.lacks_own_row()).take(MAX_NEAR_ROWS).collect();
        let requests: Vec<Selectors<'_>> = missed.iter().map(|port| port.selectors).collect();
        for (port, near) in missed.into_iter().zip(wiremap.near_rows(&requests)) {
            port.near = near;
        }
        all
    }

    /// The fields in which what it got differs from its row, as in `ROOM=2 in place of ROOM=1`.
    pub fn difference(&self, profile: &Profile) -> Option<impl fmt::Display + use<>> {
        difference::between(Some(self.row?.address), Some(*self.got.as_ref()?.as_ref().ok()?), profile)
    }

    fn of(
        asker: &'a Asker,
        tally: &Tally,
        payloads: impl Iterator<Item = &'a Payload>,
        wiremap: &'a Wiremap,
        profile: &Profile,
    ) -> Self {
        let present = |identifier: &'a Vec<u8>| (!identifier.is_empty()).then_some(identifier.as_slice());
        let mut selectors = Selectors {
            mac: asker.mac,
            circuit_id: present(&asker.port.circuit_id),
            remote_id: present(&asker.port.remote_id),
        };
        let row = wiremap.lookup(selectors);
        if selectors.names_a_port() {
            selectors.mac = row.and_then(|row| row.selectors.mac);
        }
        let is_right = |got: &Result<AddressRef<'_>, String>| match (row, got) {
            (Some(Row { address, .. }), &Ok(got)) => {
                address == got || difference::between(Some(address), Some(got), profile).is_none()
            }
            _ => false,
        };
        let got = payloads.map(read).find(|got| !is_right(got));
        let verdict = match row {
            None => Verdict::NoRow,
            Some(_) if got.is_some() => Verdict::Differs,
            Some(_) if tally.is_withheld() => Verdict::Withheld,
            Some(_) if tally.payloads.is_empty() => Verdict::Matched,
            Some(_) => Verdict::Right,
        };
        let (carriers, clients) = ([asker.carrier].into(), asker.client.iter().collect());
        Self { selectors, verdict, row, near: None, got, carriers, clients }
    }

    /// Takes in another client of the port.
    fn absorb(&mut self, other: Self) {
        if other.verdict > self.verdict {
            *self = other;
        } else if other.verdict == self.verdict {
            self.got = self.got.take().or(other.got);
            self.carriers.extend(other.carriers);
            self.clients.extend(other.clients);
        }
    }

    /// Falling back on the row for the whole switch loses the room as well.
    fn lacks_own_row(&self) -> bool {
        let is_for_whole_switch =
            |row: Row<'_>| row.selectors.circuit_id.is_none() && row.selectors.mac.is_none();
        self.selectors.names_a_port() && self.row.is_none_or(is_for_whole_switch)
    }
}

fn read(payload: &Payload) -> Result<AddressRef<'_>, String> {
    AddressRef::parse(payload.as_deref().map_err(ToString::to_string)?).map_err(|error| error.to_string())
}
