//! Cases that cover the format: each field over its whole range, and each limit from both sides.
//!
//! They are the same for every seed and count, so a short run finds what a long one does. A case is a must only where
//! its sender breaks no rule, and a careful reader has no cause to refuse it.

mod carriers;
mod header;
mod lay_out;
mod lengths;
mod scopes;
mod sizes;
mod text;
mod traffic;
mod types;

use super::{Case, packet};
use crate::carrier::Carrier;
use crate::registry::Profile;

/// The cases that fit the carrier.
pub(super) fn cases(profile: &Profile, carrier: Option<Carrier>) -> Vec<Case> {
    let families = [
        header::cases(carrier),
        types::cases(profile),
        lengths::cases(),
        scopes::cases(),
        text::cases(),
        sizes::cases(),
        carriers::cases(carrier),
        carrier.map(traffic::cases).unwrap_or_default(),
    ];
    families.into_iter().flatten().filter(|case| packet::fits(carrier, &case.payload)).collect()
}

/// Addresses that an encoder cannot write.
pub(super) fn for_encoders(profile: &Profile, carrier: Option<Carrier>) -> Vec<Case> {
    if packet::has_frames(carrier) { sizes::too_large(profile, carrier) } else { Vec::new() }
}
