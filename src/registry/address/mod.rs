//! An address under a profile: its entries, views of it, and composing or rewriting it with any losses.

pub(super) mod advisor;
#[cfg_attr(
    not(all(feature = "text", feature = "xml")),
    allow(dead_code, reason = "parts serve only XML, and parts only fields")
)]
pub(crate) mod compose;
pub(super) mod composer;
pub(super) mod converted;
pub(crate) mod difference;
mod display;
pub(super) mod doubt;
pub(super) mod entry;
pub(super) mod levels;
pub(super) mod measures;
mod place;
pub(super) mod rewrite;
#[cfg(any(feature = "text", feature = "xml"))]
pub(crate) mod script;
pub(crate) mod translation;
pub(super) mod view;
