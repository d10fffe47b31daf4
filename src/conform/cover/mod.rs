//! Cases that cover the format: each field over its whole range, and each limit from both sides.
//!
//! They are the same for every seed and count, so a short run finds what a long one does. A case is a must only where
//! its sender breaks no rule, and a careful reader has no cause to refuse it.

mod carriers;
mod documents;
mod header;
mod lay_out;
mod lengths;
mod scopes;
mod sizes;
mod text;
mod traffic;
mod types;

pub(super) use self::scopes::TAGS;
pub(super) use self::sizes::{of_count, of_len};
pub(super) use self::text::{NOT_UTF_8, POSTAL_CODES, TYPED, UNUSUAL};
use super::role::Role;
use super::{Case, packet};

/// The cases that fit the carrier.
pub(super) fn cases(Role { profile, carrier, .. }: Role<'_>) -> Vec<Case> {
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

/// Inputs that no payload stands for: addresses that are too large, and the spellings of a document.
pub(super) fn for_encoders(role: Role<'_>) -> Vec<Case> {
    match role {
        _ if !role.is_encoder || !packet::has_frames(role.carrier) => Vec::new(),
        Role { is_xml: true, .. } => documents::cases(),
        Role { profile, carrier, .. } => sizes::too_large(profile, carrier),
    }
}
