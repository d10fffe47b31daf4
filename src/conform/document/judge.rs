//! Whether a document and a payload say the same, whichever of them the implementation made.

use super::meaning::{Meaning, Spacing};
use super::schema;
use crate::conform::Outcome;
use crate::registry::Profile;
use crate::wire::AddressRef;

pub(in crate::conform) fn is_valid(document: &[u8], profile: &Profile) -> bool {
    schema::meaning(document, profile).is_ok()
}

/// What a document that was made of a payload comes to. It may lack what XML cannot hold.
pub(in crate::conform) fn read(document: &[u8], payload: &[u8], profile: &Profile) -> Outcome {
    if document.trim_ascii().is_empty() {
        return Outcome::silence();
    }
    let written = match schema::meaning(document, profile) {
        Ok(written) => written,
        Err(invalid) => return Outcome::Unreadable(invalid.to_string()),
    };
    let Ok(address) = AddressRef::parse(payload) else { return Outcome::Differs("a document".into()) };
    match Meaning::of_payload(address, profile, Spacing::Collapsed).difference(&written) {
        Some(difference) => Outcome::Differs(difference),
        None => Outcome::Accepted(payload.into()),
    }
}

/// Whether `written` says what a document does. `payload` is one right reading, which stands in for a document that
/// only a lenient reader takes.
pub(in crate::conform) fn is_written_rightly(
    document: &[u8],
    payload: &[u8],
    written: &[u8],
    profile: &Profile,
) -> bool {
    let (Ok(own), Ok(other)) = (AddressRef::parse(payload), AddressRef::parse(written)) else { return false };
    let [exact, collapsed] =
        [Spacing::AsItIs, Spacing::Collapsed].map(|it| Meaning::of_payload(own, profile, it));
    // White space that was written as a reference stays, but most parsers of XML do not tell of that.
    let spacing = if exact.is_same_as(&collapsed) { Spacing::AsItIs } else { Spacing::Collapsed };
    let made = Meaning::of_payload(other, profile, spacing).without_default_script();
    let meant = schema::meaning(document, profile).unwrap_or(collapsed);
    let has_sound_header = other.what().name().is_some() && other.country() == other.country().to_uppercase();
    has_sound_header && !made.has_more && made.difference(&meant).is_none()
}
