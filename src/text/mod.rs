//! Addresses as people type them and programs store them: hex, fields, JSON and profile files.
//!
//! Needs the feature `text`.

mod field_error;
pub mod fields;
pub mod hex;
#[cfg(feature = "serde")]
pub mod json;
pub(crate) mod key;
#[cfg(feature = "serde")]
mod nesting;
#[cfg(feature = "serde")]
pub mod profile_file;
pub(crate) mod selector;
#[cfg(feature = "serde")]
pub(crate) mod toml_file;

pub use crate::quote::Printable;
