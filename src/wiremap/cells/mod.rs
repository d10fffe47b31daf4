//! From a file to its cells, as a person sees them.

pub(super) mod csv;
#[cfg(feature = "workbook")]
mod format;
pub(super) mod record;
#[cfg(feature = "workbook")]
pub(super) mod workbook;
