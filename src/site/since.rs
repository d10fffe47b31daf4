//! What has changed in a wiremap since its rows were written as JSON.

use std::collections::HashSet;

use super::stored::{self, Fault, StoredRow};
use crate::encoding::{self, EncodingError};
use crate::registry::{Profile, difference};
use crate::wire::AddressRef;
use crate::wiremap::{Row, Selectors, Wiremap};

/// The rows of a wiremap as they once were.
#[derive(Debug)]
pub struct Snapshot {
    rows: Vec<StoredRow>,
}

/// Why a file is not a wiremap's JSON.
#[derive(Debug, thiserror::Error)]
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
        let mut old_addresses = vec![None; wiremap.rows().len()];
        let mut gone = Vec::new();
        for row in &self.rows {
            let (selectors, old) = (row.selectors(), Some(row.address.view()));
            match wiremap.index_of(selectors) {
                Some(index) => old_addresses[index] = old,
                None => gone.push(Change { selectors, old, new: None }),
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
}

impl Change<'_> {
    /// The fields that only the old address has, and those that only the new one has. `None` if the two differ only
    /// in their octets, as by their order.
    pub fn fields(&self, profile: &Profile) -> Option<[Vec<String>; 2]> {
        difference::between(self.old, self.new.map(|row| row.address), profile)
            .map(|it| [it.first, it.second])
    }
}
