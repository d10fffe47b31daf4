//! Judging XML by what it means. The crate's own reader is lenient, so this has a strict one of its own.

mod judge;
mod meaning;

mod schema;
mod tree;

pub(super) use judge::{is_valid, is_written_rightly, read};
