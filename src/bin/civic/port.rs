//! A row's place and selectors, in a table or in JSON.

use dhcp_civic::wiremap::{Identifier, Mac, Row, Selectors, Source};
use serde::Serialize;

/// Each is spelt as in a wiremap.
#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Port {
    #[serde(skip_serializing_if = "Option::is_none")]
    remote_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    circuit_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mac: Option<String>,
}

impl Port {
    pub fn of(selectors: Selectors<'_>) -> Self {
        Self {
            remote_id: selectors.remote_id.map(|id| Identifier(id).to_string()),
            circuit_id: selectors.circuit_id.map(|id| Identifier(id).to_string()),
            mac: selectors.mac.map(|mac| Mac(mac).to_string()),
        }
    }

    /// The remote ID, the circuit ID and the MAC.
    pub fn cells(self) -> [String; 3] {
        [self.remote_id, self.circuit_id, self.mac].map(Option::unwrap_or_default)
    }
}

/// Where a row is.
#[derive(Serialize)]
pub struct RowPlace<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<&'a str>,
    row: Option<usize>,
}

impl<'a> RowPlace<'a> {
    pub fn new(source: Option<&'a Source>, row: Option<usize>) -> Self {
        let file = source.map(|source| source.file.as_str());
        Self { file, sheet: source.and_then(|source| source.sheet.as_deref()), row }
    }

    /// For a row of a site file's.
    pub fn of(row: Row<'a>) -> Option<Self> {
        Some(Self::new(Some(row.source?), Some(row.number)))
    }
}

/// `3`, or in a site `ports.csv:3`.
pub fn row_cell(source: Option<&Source>, number: usize) -> String {
    match source {
        Some(source) => format!("{source}:{number}"),
        None => number.to_string(),
    }
}
