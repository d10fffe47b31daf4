//! The third floor: the rows, held for look-up.

pub(super) mod selectors;
pub(super) mod table;
