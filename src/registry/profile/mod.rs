//! Choosing a meaning for each number: recipes, their collisions, settling those, and detection.

pub(super) mod advice;
pub(super) mod builder;
pub(super) mod collision;
pub(super) mod detect;
pub(super) mod evidence;
pub(super) mod profile;
#[cfg(feature = "std")]
pub(super) mod profiles;
mod settle;
