//! The rows in compact form: all their octets in one block, behind a hash table.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::selectors::{Rank, Selectors};
use crate::wire::{AddressRef, Country, What};
use crate::wiremap::ledger::{Ledger, Remarks};
use crate::wiremap::problem::{Problem, WiremapError};

/// Addresses by port, encoded once. It can be shared between threads.
#[derive(Debug, Clone, Default)]
pub struct Wiremap {
    /// For each row in turn: its circuit ID, its remote ID and its payload.
    octets: Vec<u8>,
    slots: Vec<Slot>,
    /// Indexes into `slots`, by the hash of their selectors.
    index: HashTable<u32>,
    /// It has a random seed, and a request only looks up, so no client can crowd the table.
    hasher: DefaultHashBuilder,
    /// The ranks that some row has, from the highest.
    ranks: Vec<Rank>,
    /// The most that `octets` may grow to.
    room: usize,
    remarks: Remarks,
}

#[derive(Debug, Clone, Copy)]
struct Slot {
    number: usize,
    start: usize,
    mac: Option<[u8; 6]>,
    /// An identifier is never empty, so 0 means that there is none.
    circuit_id_len: u8,
    remote_id_len: u8,
    payload_len: u16,
    what: What,
    country: Country,
}

/// One row of a wiremap.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Row<'a> {
    /// Its number in the spreadsheet.
    pub number: usize,
    /// What a request must have to get it.
    pub selectors: Selectors<'a>,
    /// Its address.
    pub address: AddressRef<'a>,
}

/// The rows would take more memory than a wiremap was given.
pub(in crate::wiremap) struct OutOfRoom;

impl Wiremap {
    /// The row for a request, in constant time and without allocating.
    ///
    /// A row matches if the request has all its selectors. A MAC beats a remote ID with a circuit
    /// ID, which beats a circuit ID alone, which beats a remote ID alone. No match is no address.
    pub fn lookup(&self, request: Selectors<'_>) -> Option<Row<'_>> {
        self.ranks.iter().find_map(|&rank| self.row_with(request.narrowed(rank)?))
    }

    /// The same for a [`dhcpv4::Request`](crate::carrier::dhcpv4::Request) or a
    /// [`dhcpv6::Request`](crate::carrier::dhcpv6::Request).
    ///
    /// A DHCPv4 renewal names no port, and so finds only a row that has nothing but its MAC.
    pub fn lookup_request<'r>(&self, request: impl Into<Selectors<'r>>) -> Option<Row<'_>> {
        self.lookup(request.into())
    }

    /// The wiremap, if nothing in it was doubtful.
    ///
    /// # Errors
    /// With the warnings, if there are any.
    pub fn strict(self) -> Result<Self, WiremapError> {
        if self.remarks.warnings.is_empty() {
            return Ok(self);
        }
        Err(WiremapError { problems: self.remarks.warnings, unlisted: 0 })
    }

    /// Every row, in file order.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.slots.iter().map(|slot| slot.row(&self.octets))
    }

    /// What was doubtful in the file, though not wrong.
    pub fn warnings(&self) -> &[Problem] {
        &self.remarks.warnings
    }

    /// What was passed over on purpose.
    pub fn notes(&self) -> &[Problem] {
        &self.remarks.notes
    }

    /// The ranks that some row has, from the highest.
    pub(crate) fn ranks(&self) -> &[Rank] {
        &self.ranks
    }

    pub(crate) fn rows_of(&self, rank: Rank) -> impl Iterator<Item = Row<'_>> {
        self.rows().filter(move |row| row.selectors.rank() == rank)
    }

    /// Whether any row depends on what a relay adds to a request.
    pub(crate) fn names_ports(&self) -> bool {
        self.rows().any(|row| row.selectors.names_a_port())
    }

    pub(in crate::wiremap) fn with_capacity(rows: usize, room: usize) -> Self {
        Self {
            slots: Vec::with_capacity(rows),
            index: HashTable::with_capacity(rows),
            room,
            ..Self::default()
        }
    }

    /// With the ledger's warnings and notes, unless it has errors.
    pub(in crate::wiremap) fn with_remarks(self, ledger: Ledger) -> Result<Self, WiremapError> {
        Ok(Self { remarks: ledger.close()?, ..self })
    }

    /// `index` is below the number of rows.
    pub(in crate::wiremap) fn row_at(&self, index: usize) -> Row<'_> {
        self.slots[index].row(&self.octets)
    }

    /// The row that has exactly these selectors.
    pub(in crate::wiremap) fn row_with(&self, selectors: Selectors<'_>) -> Option<Row<'_>> {
        let hash = self.hasher.hash_one(selectors);
        self.index
            .find(hash, |&index| self.row_at(index as usize).selectors == selectors)
            .map(|&index| self.row_at(index as usize))
    }

    /// Adds a row whose selectors no other has.
    pub(in crate::wiremap) fn insert(&mut self, row: Row<'_>) -> Result<(), OutOfRoom> {
        let circuit_id = row.selectors.circuit_id.unwrap_or_default();
        let remote_id = row.selectors.remote_id.unwrap_or_default();
        let payload = row.address.as_bytes();
        self.reserve(circuit_id.len() + remote_id.len() + payload.len())?;

        let hash_at =
            |&index: &u32| self.hasher.hash_one(self.slots[index as usize].row(&self.octets).selectors);
        let index = self.slots.len().try_into().map_err(|_| OutOfRoom)?;
        self.index.insert_unique(self.hasher.hash_one(row.selectors), index, hash_at);
        #[expect(
            clippy::cast_possible_truncation,
            reason = "identifiers and payloads were checked against these limits"
        )]
        self.slots.push(Slot {
            number: row.number,
            start: self.octets.len(),
            mac: row.selectors.mac,
            circuit_id_len: circuit_id.len() as u8,
            remote_id_len: remote_id.len() as u8,
            payload_len: payload.len() as u16,
            what: row.address.what(),
            country: row.address.country(),
        });
        for part in [circuit_id, remote_id, payload] {
            self.octets.extend_from_slice(part);
        }

        let rank = row.selectors.rank();
        if !self.ranks.contains(&rank) {
            self.ranks.push(rank);
            self.ranks.sort_by(|a, b| b.cmp(a));
        }
        Ok(())
    }

    /// The block grows by doubling, but never past its limit.
    fn reserve(&mut self, more: usize) -> Result<(), OutOfRoom> {
        let needed = self.octets.len() + more;
        if needed > self.room {
            return Err(OutOfRoom);
        }
        if needed > self.octets.capacity() {
            let capacity = self.room.min(2 * needed);
            self.octets.reserve_exact(capacity - self.octets.len());
        }
        Ok(())
    }
}

impl Slot {
    fn row(self, octets: &[u8]) -> Row<'_> {
        let (circuit_id, rest) = octets[self.start..].split_at(self.circuit_id_len.into());
        let (remote_id, rest) = rest.split_at(self.remote_id_len.into());
        let payload = &rest[..self.payload_len.into()];
        let selectors = Selectors {
            mac: self.mac,
            circuit_id: (!circuit_id.is_empty()).then_some(circuit_id),
            remote_id: (!remote_id.is_empty()).then_some(remote_id),
        };
        Row {
            number: self.number,
            selectors,
            address: AddressRef::from_checked(payload, self.what, self.country),
        }
    }
}
