//! The second floor: from cells to a port and an address for each row.

pub(super) mod address;
pub(super) mod columns;
pub(super) mod header;
mod port;
pub(super) mod sheet;
