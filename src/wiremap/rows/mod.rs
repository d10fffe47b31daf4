//! The second floor: from cells to a port and an address for each row.

pub(super) mod address;
#[cfg(feature = "workbook")]
pub(super) mod choice;
pub(super) mod columns;
mod draft;
mod guess;
pub(super) mod header;
mod index;
mod port;
pub(super) mod sheet;
mod watch;
