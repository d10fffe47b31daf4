//! Elements that a profile lacks, as losses that say which profile has them.

use alloc::{collections::BTreeMap, format, string::String};

use super::report::{LossKind, Remarks};
use crate::registry::Profile;
use crate::registry::profile::advice::Missing;

/// Reports missing elements as losses. Advice means building profiles, so each piece is worked out once.
#[derive(Default)]
pub(crate) struct Advisor(BTreeMap<&'static str, String>);

impl Advisor {
    pub(crate) fn report(
        &mut self,
        subject: &str,
        missing: Missing,
        profile: &Profile,
        remarks: &mut Remarks,
    ) {
        let kind = LossKind::NeedsLayer(missing.layer);
        let advice = if remarks.losses.iter().rev().any(|loss| loss.kind == kind) {
            "see above"
        } else {
            self.0.entry(missing.definition.name()).or_insert_with(|| profile.advise(missing))
        };
        remarks.lose(kind, format!("{subject} has no number in this profile; {advice}"));
    }
}
