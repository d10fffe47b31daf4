//! What has changed in a wiremap since an earlier load, or since its rows were written as JSON.

use std::collections::HashSet;
use std::hash::Hasher;

use siphasher::sip128::{Hasher128, SipHasher};

use super::stored::{self, Fault, StoredRow};
use crate::encoding::{self, EncodingError};
use crate::registry::{Profile, difference};
use crate::wire::AddressRef;
use crate::wiremap::{Row, Selectors, Wiremap};

/// The rows of a wiremap as they once were.
#[derive(Debug)]
#[doc(hidden)] // For the command alone.
pub struct Snapshot {
    rows: Vec<StoredRow>,
}

/// Why a file is not a wiremap's JSON.
#[derive(Debug, thiserror::Error)]
#[doc(hidden)] // For the command alone.
pub enum SnapshotError {
    /// There are more than [`Snapshot::MAX_FILE_LEN`] octets.
    #[error("the file is past the limit of 1 GiB")]
    TooLong,
    /// It is not text.
    #[error(transparent)]
    Encoding(#[from] EncodingError),
    /// It is not JSON, or has something other than rows.
    #[error("this is not a wiremap's JSON: {0}")]
    Json(serde_json::Error),
    /// The object of this number, counting from 1, is no row, for this reason.
    #[error("this is not a wiremap's JSON: in object {0}, {1}")]
    Row(usize, String),
}

impl From<Fault> for SnapshotError {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Json(error) => Self::Json(error),
            Fault::Row(number, reason) => Self::Row(number, reason),
        }
    }
}

/// A port that is new, gone or changed.
#[derive(Debug, Clone, Copy)]
pub struct Change<'a> {
    /// The port.
    pub selectors: Selectors<'a>,
    /// Its address then, unless it is new.
    pub old: Option<AddressRef<'a>>,
    /// Its row now, unless it is gone.
    pub new: Option<Row<'a>>,
}

impl Snapshot {
    /// The most octets in a file.
    pub const MAX_FILE_LEN: usize = 1 << 30;

    /// Reads an object for each row, one after the other or in an array.
    ///
    /// # Errors
    /// If any is not a row.
    pub fn read(file: &[u8]) -> Result<Self, SnapshotError> {
        if file.len() > Self::MAX_FILE_LEN {
            return Err(SnapshotError::TooLong);
        }
        let text = encoding::decode_unicode(file)?;
        let mut rows = Vec::new();
        stored::read_lines(&text, |_, line| line.parse().map(|row| rows.push(row)))?;
        let mut ports = HashSet::new();
        if let Some(index) = rows.iter().position(|row| !ports.insert(row.selectors())) {
            return Err(SnapshotError::Row(index + 1, "the port is that of an earlier one".into()));
        }
        Ok(Self { rows })
    }

    /// Whether it has no rows.
    pub const fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The new and changed ports in the order of the wiremap, and then those that are gone.
    pub fn changes_in<'a>(&'a self, wiremap: &'a Wiremap) -> Vec<Change<'a>> {
        changes(self.rows.iter().map(|row| (row.selectors(), row.address.view())), wiremap)
    }
}

impl Wiremap {
    /// As [`Snapshot::changes_in`], where the rows of before are still in memory.
    pub fn changes_in<'a>(&'a self, wiremap: &'a Self) -> Vec<Change<'a>> {
        changes(self.rows().map(|row| (row.selectors, row.address)), wiremap)
    }

    /// A hash of the ports and their payloads, whatever their order, sheets and row numbers. Two wiremaps that have the
    /// same give the same answers. It guards against accidents, and not against forgery.
    pub fn digest(&self) -> u128 {
        let of_row = |row: Row<'_>| {
            let mut hasher = SipHasher::new();
            row.selectors.feed(&mut hasher);
            hasher.write(b"=");
            hasher.write(row.address.as_bytes());
            hasher.finish128().as_u128()
        };
        self.rows().map(of_row).fold(0, u128::wrapping_add)
    }
}

fn changes<'a>(
    before: impl Iterator<Item = (Selectors<'a>, AddressRef<'a>)>,
    wiremap: &'a Wiremap,
) -> Vec<Change<'a>> {
    let mut old_addresses = vec![None; wiremap.rows().len()];
    let mut gone = Vec::new();
    for (selectors, address) in before {
        match wiremap.index_of(selectors) {
            Some(index) => old_addresses[index] = Some(address),
            None => gone.push(Change { selectors, old: Some(address), new: None }),
        }
    }
    let mut changes = Vec::new();
    for (row, old) in wiremap.rows().zip(old_addresses) {
        if old != Some(row.address) {
            changes.push(Change { selectors: row.selectors, old, new: Some(row) });
        }
    }
    changes.append(&mut gone);
    changes
}

impl Change<'_> {
    /// `new`, `gone` or `changed`.
    #[doc(hidden)] // For the command alone.
    pub const fn name(&self) -> &'static str {
        match (self.old, self.new) {
            (None, _) => "new",
            (_, None) => "gone",
            _ => "changed",
        }
    }

    /// The fields that only the old address has, and those that only the new one has. `None` if the two differ only
    /// in their octets, as by their order.
    #[doc(hidden)] // For the command alone.
    pub fn fields(&self, profile: &Profile) -> Option<[Vec<String>; 2]> {
        difference::between(self.old, self.new.map(|row| row.address), profile)
            .map(|it| [it.first, it.second])
    }
}
