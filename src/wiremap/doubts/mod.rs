//! The marks that known accidents leave in a sheet. Nothing here changes what is read.

pub(super) mod cell;
mod date;
pub(super) mod identifier;
mod number;
pub(super) mod prose;
pub(super) mod reach;
pub(super) mod refusal;
#[cfg(feature = "site")]
pub(super) mod retyping;
pub(super) mod spelling;
pub(super) mod stale;
pub(super) mod switches;
mod words;
