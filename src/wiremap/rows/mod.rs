//! From cells to a port and an address for each row.

pub(super) mod address;
pub(super) mod advice;
pub(super) mod assembly;
#[cfg(feature = "workbook")]
pub(super) mod choice;
pub(super) mod columns;
mod draft;
pub(super) mod extensions;
mod fill;
mod guess;
pub(super) mod header;
mod inherited;
pub(super) mod mappings;
#[cfg(feature = "site")]
pub(super) mod outline;
mod port_headings;
pub(super) mod required;
pub(super) mod sheet;
