//! A row's selectors, in a table or in JSON.

use dhcp_civic::text::hex::Hex;
use dhcp_civic::wiremap::{Identifier, Selectors};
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
            mac: selectors.mac.map(|mac| Hex::new(&mac).separated_by(':').to_string()),
        }
    }

    /// The remote ID, the circuit ID and the MAC.
    pub fn cells(self) -> [String; 3] {
        [self.remote_id, self.circuit_id, self.mac].map(Option::unwrap_or_default)
    }
}
