//! The items of [`wiremap`](crate::wiremap) under their first paths.

pub use super::export::Export;
pub use crate::wiremap::{Identifier, Loader, Problem, Row, Selectors, Wiremap, WiremapError};
