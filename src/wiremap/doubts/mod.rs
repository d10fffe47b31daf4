//! The marks that known accidents leave in a sheet. Nothing here changes what is read.

pub(super) mod cell;
mod date;
mod identifier;
mod number;
pub(super) mod prose;
pub(super) mod refusal;
#[cfg(feature = "site")]
pub(super) mod retyping;
pub(super) mod spelling;
pub(super) mod stale;
mod words;
