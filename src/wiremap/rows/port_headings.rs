//! The columns that say whom a sheet's rows are for.

use super::columns::{Column, Role};
use crate::text::selector::Selector;
use crate::wiremap::problem::Problem;

/// The heading of each selector that a sheet has.
#[derive(Default)]
pub(super) struct PortHeadings {
    pub remote_id: Option<String>,
    pub circuit_id: Option<String>,
    pub mac: Option<String>,
    /// Whether the user has said that a column is the MAC.
    pub is_mac_declared: bool,
}

impl PortHeadings {
    pub(super) fn in_columns(columns: &[Column<'_>]) -> Self {
        let column_of = |wanted| {
            columns.iter().find(|column| matches!(column.role, Role::Selector(own) if own == wanted))
        };
        let heading_of = |selector| column_of(selector).map(|column| column.heading.clone());
        Self {
            remote_id: heading_of(Selector::RemoteId),
            circuit_id: heading_of(Selector::CircuitId),
            mac: heading_of(Selector::Mac),
            is_mac_declared: column_of(Selector::Mac).is_some_and(|column| column.is_declared),
        }
    }

    /// Puts a problem in a selector's column, if there is one.
    pub(super) fn place(&self, problem: Problem, selector: Selector) -> Problem {
        let heading = match selector {
            Selector::CircuitId => &self.circuit_id,
            Selector::RemoteId => &self.remote_id,
            Selector::Mac => &self.mac,
        };
        Problem { column: heading.clone(), ..problem }
    }
}
