//! What has changed in a wiremap since its rows were written as JSON.

use std::collections::HashSet;

use serde::Deserialize;

use crate::encoding::{self, EncodingError};
use crate::registry::{Profile, difference};
use crate::text::hex;
use crate::wire::{Address, AddressRef};
use crate::wiremap::{Identifier, Mac, Row, Selectors, Wiremap};

/// The rows of a wiremap as they once were.
#[derive(Debug)]
pub struct Snapshot {
    rows: Vec<OldRow>,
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
        let lines: Result<Vec<Line>, _> = if text.trim_start().starts_with('[') {
            serde_json::from_str(&text)
        } else {
            serde_json::Deserializer::from_str(&text).into_iter().collect()
        };
        let mut rows = Vec::new();
        for (number, line) in (1..).zip(lines.map_err(SnapshotError::Json)?) {
            rows.push(OldRow::try_from(line).map_err(|reason| SnapshotError::Row(number, reason))?);
        }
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

#[derive(Debug)]
struct OldRow {
    mac: Option<[u8; 6]>,
    circuit_id: Option<Vec<u8>>,
    remote_id: Option<Vec<u8>>,
    address: Address,
}

impl OldRow {
    fn selectors(&self) -> Selectors<'_> {
        Selectors {
            mac: self.mac,
            circuit_id: self.circuit_id.as_deref(),
            remote_id: self.remote_id.as_deref(),
        }
    }
}

/// The payload is what a server sends, so the other keys do not count.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", expecting = "an object with a port and its payload")]
struct Line {
    mac: Option<String>,
    circuit_id: Option<String>,
    remote_id: Option<String>,
    payload: String,
}

impl TryFrom<Line> for OldRow {
    type Error = String;

    fn try_from(line: Line) -> Result<Self, String> {
        if line.mac.is_none() && line.circuit_id.is_none() && line.remote_id.is_none() {
            return Err("there is no remote-id, circuit-id or mac".into());
        }
        let identifier =
            |text: String| Identifier::try_parse(&text).map(Vec::from).map_err(|error| error.to_string());
        let mac = |text: String| text.parse::<Mac>().map(|mac| mac.0).map_err(|error| error.to_string());
        let payload =
            hex::parse(&line.payload).map_err(|error| format!("the payload is not hex: {error}"))?;
        let address =
            AddressRef::parse(&payload).map_err(|error| format!("the payload is malformed: {error}"))?;
        Ok(Self {
            mac: line.mac.map(mac).transpose()?,
            circuit_id: line.circuit_id.map(identifier).transpose()?,
            remote_id: line.remote_id.map(identifier).transpose()?,
            address: address.into(),
        })
    }
}
