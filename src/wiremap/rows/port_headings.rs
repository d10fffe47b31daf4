//! The columns under which a problem with a port is reported.

use super::columns::{Column, Role};
use crate::text::selector::Selector;
use crate::wiremap::selectors::Selectors;

/// The heading of each selector that a sheet has.
#[derive(Default)]
pub(super) struct PortHeadings {
    pub remote_id: Option<String>,
    pub circuit_id: Option<String>,
    mac: Option<String>,
}

impl PortHeadings {
    pub(super) fn in_columns(columns: &[Column<'_>]) -> Self {
        let mut headings = Self::default();
        for column in columns {
            let heading = match column.role {
                Role::Selector(Selector::RemoteId) => &mut headings.remote_id,
                Role::Selector(Selector::CircuitId) => &mut headings.circuit_id,
                Role::Selector(Selector::Mac) => &mut headings.mac,
                _ => continue,
            };
            *heading = Some(column.heading.clone());
        }
        headings
    }

    pub(super) fn of(&self, port: Selectors<'_>) -> &str {
        let heading = match port {
            Selectors { circuit_id: Some(_), .. } => &self.circuit_id,
            Selectors { remote_id: Some(_), .. } => &self.remote_id,
            _ => &self.mac,
        };
        heading.as_deref().unwrap_or_default()
    }
}
