//! The loaded wiremap: every row's octets in one block, behind a hash table.

use std::hash::{BuildHasher, RandomState};

use hashbrown::hash_table::{Entry, HashTable};

use super::selectors::Rank;
use super::{Problem, Selectors};
use crate::wire::{AddressRef, Country, What};

/// Addresses by port, encoded once. It can be shared between threads.
#[derive(Debug, Clone, Default)]
pub struct Wiremap {
    /// For each row in turn: its circuit ID, its remote ID and its payload.
    octets: Vec<u8>,
    slots: Vec<Slot>,
    /// Indexes into `slots`, by the hash of their selectors.
    index: HashTable<usize>,
    hasher: RandomState,
    /// The ranks that some row has, from the highest.
    ranks: Vec<Rank>,
    /// The most that `octets` may grow to.
    room: usize,
    pub(super) warnings: Vec<Problem>,
    pub(super) notes: Vec<Problem>,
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
    header: (What, Country),
}

/// One row of a wiremap.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row<'a> {
    /// Its number in the spreadsheet.
    pub number: usize,
    /// What a request must have to get it.
    pub selectors: Selectors<'a>,
    /// Its address.
    pub address: AddressRef<'a>,
}

impl Wiremap {
    /// The row for a request, in constant time and without allocating.
    ///
    /// A row matches if the request has all its selectors. A MAC beats a remote ID with a circuit
    /// ID, which beats a circuit ID alone, which beats a remote ID alone. No match is no address.
    pub fn lookup(&self, request: Selectors<'_>) -> Option<Row<'_>> {
        self.ranks.iter().filter_map(|&rank| request.narrowed(rank)).find_map(|wanted| {
            let row = |index: &usize| self.slots[*index].row(&self.octets);
            self.index.find(self.hasher.hash_one(wanted), |index| row(index).selectors == wanted).map(row)
        })
    }

    /// Every row, in file order.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.slots.iter().map(|slot| slot.row(&self.octets))
    }

    /// What was doubtful in the file, though not wrong.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// What was passed over on purpose.
    pub fn notes(&self) -> &[Problem] {
        &self.notes
    }

    pub(super) fn ranks(&self) -> &[Rank] {
        &self.ranks
    }

    pub(super) fn with_capacity(rows: usize, room: usize) -> Self {
        Self {
            slots: Vec::with_capacity(rows),
            index: HashTable::with_capacity(rows),
            room,
            ..Self::default()
        }
    }

    /// Makes room for a row. The block grows by doubling, but never past its limit.
    pub(super) fn make_room_for(&mut self, Row { selectors, address, .. }: &Row<'_>) -> bool {
        let identifiers = [selectors.circuit_id, selectors.remote_id].into_iter().flatten();
        let needed =
            self.octets.len() + address.as_bytes().len() + identifiers.map(<[u8]>::len).sum::<usize>();
        if (self.octets.capacity() + 1..=self.room).contains(&needed) {
            self.octets.reserve_exact(self.room.min(2 * needed) - self.octets.len());
        }
        needed <= self.room
    }

    /// Adds a row, or returns the number of the one that has the same selectors.
    pub(super) fn insert(&mut self, Row { number, selectors, address }: Row<'_>) -> Result<(), usize> {
        let selectors_of = |index: &usize| self.slots[*index].row(&self.octets).selectors;
        let hash = self.hasher.hash_one(selectors);
        match self.index.entry(
            hash,
            |index| selectors_of(index) == selectors,
            |index| self.hasher.hash_one(selectors_of(index)),
        ) {
            Entry::Occupied(other) => return Err(self.slots[*other.get()].number),
            Entry::Vacant(vacant) => vacant.insert(self.slots.len()),
        };
        let [circuit_id, remote_id] =
            [selectors.circuit_id, selectors.remote_id].map(Option::unwrap_or_default);
        #[expect(
            clippy::cast_possible_truncation,
            reason = "identifiers and payloads were checked against these limits"
        )]
        self.slots.push(Slot {
            number,
            start: self.octets.len(),
            mac: selectors.mac,
            circuit_id_len: circuit_id.len() as u8,
            remote_id_len: remote_id.len() as u8,
            payload_len: address.as_bytes().len() as u16,
            header: (address.what(), address.country()),
        });
        for part in [circuit_id, remote_id, address.as_bytes()] {
            self.octets.extend_from_slice(part);
        }
        if let Err(place) = self.ranks.binary_search_by(|other| selectors.rank().cmp(other)) {
            self.ranks.insert(place, selectors.rank());
        }
        Ok(())
    }
}

impl Slot {
    fn row(self, octets: &[u8]) -> Row<'_> {
        let (circuit_id, rest) = octets[self.start..].split_at(self.circuit_id_len.into());
        let (remote_id, rest) = rest.split_at(self.remote_id_len.into());
        let [circuit_id, remote_id] = [circuit_id, remote_id].map(|id| Some(id).filter(|id| !id.is_empty()));
        let address = AddressRef::from_checked(&rest[..self.payload_len.into()], self.header);
        Row { number: self.number, selectors: Selectors { mac: self.mac, circuit_id, remote_id }, address }
    }
}
