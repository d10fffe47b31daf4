//! How the client asks.

/// The transaction ID of every reply, also among the written vectors.
pub(super) const TRANSACTION: u32 = 1;

#[derive(Debug, Clone, Copy)]
pub(in crate::conform) struct Request {
    pub(super) transaction: u32,
    /// Without option 57, a careful client takes no reply of over 576 octets.
    pub(super) has_max_size: bool,
}

impl Request {
    pub(in crate::conform) const RIGHT: Self = Self { transaction: TRANSACTION, has_max_size: true };
    /// As a release asked.
    pub(in crate::conform) const WITHOUT_MAX_SIZE: Self = Self { has_max_size: false, ..Self::RIGHT };
    /// As a release asked for some written vectors.
    pub(in crate::conform) const OF_ANOTHER_TRANSACTION: Self =
        Self { transaction: TRANSACTION + 1, ..Self::RIGHT };
}
