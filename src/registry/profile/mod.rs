//! Choosing a meaning for each number: recipes, their collisions, settling those, and detection.

pub(super) mod advice;
#[cfg(feature = "std")]
pub(super) mod choice;
pub(super) mod collision;
pub(super) mod detect;
pub(super) mod evidence;
pub(super) mod index;
pub(super) mod recipe;
mod settle;
