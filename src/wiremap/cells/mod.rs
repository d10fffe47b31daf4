//! The first floor: from a file to its cells, as text.

#[cfg(feature = "workbook")]
mod archive;
pub(super) mod csv;
#[cfg(feature = "workbook")]
mod number;
pub(super) mod record;
#[cfg(feature = "workbook")]
pub(super) mod workbook;
