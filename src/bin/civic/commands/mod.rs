//! One module for each subcommand.

pub mod check;
pub mod completions;
pub mod conform;
pub mod decode;
pub mod encode;
pub mod generate;
pub mod man;
pub mod probe;
pub mod registry;
pub mod scan;
pub mod wiremap;
