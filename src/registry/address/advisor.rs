//! Elements that a profile lacks, as losses that say which profile has them.

use alloc::{collections::BTreeMap, format};

use super::converted::{LossKind, Remarks};
use crate::registry::Profile;
use crate::registry::profile::advice::{Advice, Missing};

/// Reports missing elements as losses. Advice means building profiles, so each piece is worked out once.
#[derive(Default)]
pub(crate) struct Advisor(BTreeMap<&'static str, Advice>);

impl Advisor {
    pub(crate) fn report(
        &mut self,
        subject: &str,
        missing: Missing,
        profile: &Profile,
        remarks: &mut Remarks,
    ) {
        let kind = LossKind::NeedsLayer(missing.layer);
        let lack = format!("{subject} has no number in this profile");
        if remarks.losses.iter().rev().any(|loss| loss.kind == kind) {
            return remarks.lose(kind, format!("{lack}; see above"));
        }
        let advice = self.0.entry(missing.definition.name()).or_insert_with(|| profile.advise(missing));
        remarks.lose_for_want_of(missing.layer, format!("{lack}; use the profile {advice}"), advice.remedy());
    }
}
