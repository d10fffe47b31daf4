//! The rule on the type of place.

use alloc::vec::Vec;

use super::{Finding, Rule};
use crate::registry::Entry;
use crate::wire::CaType;

/// RFC 4589 §3, after the one that RFC 4776's own example has.
#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "government-building", "aircraft", "airport", "arena", "automobile", "bank", "bar", "bicycle", "bus",
    "bus-station", "cafe", "classroom", "club", "construction", "convention-center", "government", "hospital",
    "hotel", "industrial", "library", "motorcycle", "office", "other", "outdoors", "parking",
    "place-of-worship", "prison", "public", "public-transport", "residence", "restaurant", "school",
    "shopping-area", "stadium", "store", "street", "theater", "train", "train-station", "truck", "underway",
    "unknown", "warehouse", "water", "watercraft",
];

/// Words that people use for them, most of which the RFC has in its descriptions.
const SYNONYMS: [(&str, &str); 10] = [
    ("home", "residence"),
    ("house", "residence"),
    ("apartment", "residence"),
    ("university", "school"),
    ("shop", "store"),
    ("mall", "shopping-area"),
    ("church", "place-of-worship"),
    ("factory", "industrial"),
    ("clinic", "hospital"),
    ("theatre", "theater"),
];

#[inline]
pub(super) fn check(entry: &Entry<'_>, findings: &mut Vec<Finding>) {
    if entry.element.catype == CaType::PLC {
        findings.extend(check_token(entry));
    }
}

fn check_token(entry: &Entry<'_>) -> Option<Finding> {
    let text = super::value::checkable_text(entry).filter(|text| !TOKENS.contains(text))?;
    Some(Finding::suggesting(entry, Rule::PlaceType, "is not a registered type of place", token_meant(text)))
}

fn token_meant(text: &str) -> Option<&'static str> {
    let folded = text.trim().to_ascii_lowercase().replace([' ', '_'], "-");
    if let Some((_, token)) = SYNONYMS.into_iter().find(|(word, _)| *word == folded) {
        return Some(token);
    }
    // The token itself, its plural, or the token with more words behind it.
    let is_near = |token: &&str| {
        folded.strip_prefix(token).is_some_and(|rest| matches!(rest, "" | "s") || rest.starts_with('-'))
    };
    TOKENS.iter().copied().filter(is_near).max_by_key(|token| token.len())
}
