//! Fresh cases, drawn until the time is up. What a seed gives here may change in any release.

mod address;
mod demand;
mod draw;
mod locales;
mod mutate;
mod plainer;
mod run;
mod text;
mod traffic;
mod traits;

pub use run::{Progress, new_seed};
