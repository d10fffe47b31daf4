//! Which layers a payload's contested numbers belong to, judging by their values.

use alloc::string::{String, ToString};
use alloc::{vec, vec::Vec};
use core::{error::Error, fmt};

use super::evidence::{Evidence, weigh};
use crate::quote::Joined;
use crate::registry::layers::{self, admin, iana};
use crate::registry::{Definition, Extension, Layer, Origin, Profile, namespace};
use crate::wire::{AddressRef, CaType, Element};

/// The layers that claim any of 40 to 44.
const CONTENDERS: [Layer; 4] = [Layer::Iana, Layer::Interior, Layer::Relative, Layer::LampPost];

/// The built-in profiles that fit a payload.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Detection {
    evidence: Vec<Evidence>,
    readings: Vec<Vec<Layer>>,
}

impl Detection {
    /// Weighs the whole payload.
    pub fn of(address: AddressRef<'_>) -> Self {
        let evidence = weigh(address, Some);
        let mut readings = readings(&evidence);
        let has_admin = address.elements().any(|element| admin::CODES.contains(&element.catype));
        let has_addinfo = address.elements().any(is_revised_civic);
        for layers in &mut readings {
            if has_admin {
                layers.push(Layer::Admin);
            }
            if has_addinfo {
                layers.push(Layer::RevisedCivic);
            }
        }
        Self { evidence, readings }
    }

    /// What was made of each contested element.
    pub fn evidence(&self) -> &[Evidence] {
        &self.evidence
    }

    /// Each smallest list of layers that fits: none, one, or several if the payload is ambiguous.
    pub fn readings(&self) -> &[Vec<Layer>] {
        &self.readings
    }

    /// Each reading's layers, with commas between them.
    pub(crate) fn profile_names(&self) -> impl Iterator<Item = String> + Clone {
        self.readings.iter().map(|layers| Joined(layers, ",").to_string())
    }

    /// The layers of the one reading that fits.
    ///
    /// # Errors
    /// If none or several do.
    pub fn layers(&self) -> Result<&[Layer], DetectionError> {
        match self.readings.as_slice() {
            [only] => Ok(only),
            _ => Err(DetectionError(self.clone())),
        }
    }

    /// The profile of the one reading that fits.
    ///
    /// # Errors
    /// If none or several do.
    pub fn profile(&self) -> Result<Profile, DetectionError> {
        Profile::from_layers(self.layers()?.iter().copied()).map_err(|_| DetectionError(self.clone()))
    }
}

/// A payload that fits no built-in profile, or more than one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DetectionError(pub(super) Detection);

impl DetectionError {
    #[cfg(feature = "input")]
    pub(crate) fn remedies(&self) -> Vec<crate::diagnostic::Remedy> {
        use crate::diagnostic::Remedy;

        if self.0.readings.is_empty() {
            return vec![Remedy::ProfileFile];
        }
        self.0.profile_names().map(Remedy::Profile).collect()
    }
}

impl fmt::Display for DetectionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(detection) = self;
        if detection.readings.is_empty() {
            f.write_str("no built-in profile fits; use the sender's profile file")?;
        } else {
            let choices = Joined(detection.profile_names(), " or ");
            write!(f, "the payload is ambiguous; choose the profile {choices}")?;
        }
        for evidence in &detection.evidence {
            write!(f, "\n  {evidence}")?;
        }
        Ok(())
    }
}

impl Error for DetectionError {}

impl Profile {
    /// The elements whose values point to another layer than the one that this profile reads them as.
    pub fn disputes(&self, address: AddressRef<'_>) -> Vec<Evidence> {
        let mut evidence = weigh(address, |catype| self.number_in_draft(catype));
        evidence.retain(|evidence| self.is_disputed_by(evidence));
        evidence
    }

    /// A moved part of a position still testifies for its neighbours, under the number that its draft gave it.
    fn number_in_draft(&self, catype: CaType) -> Option<CaType> {
        match self.by_code(catype) {
            None => Some(catype),
            Some(definition) if is_reassigned(definition) && !definition.is_from(Layer::Relative) => None,
            Some(definition) => definition.home,
        }
    }

    fn is_disputed_by(&self, evidence: &Evidence) -> bool {
        let reading = self.by_code(evidence.code);
        if evidence.layers.is_empty() || reading.is_some_and(is_reassigned) {
            return false;
        }
        let is_read_so =
            evidence.layers.iter().any(|&layer| reading.is_some_and(|definition| definition.is_from(layer)));
        // A profile that has both layers has settled their collision on purpose.
        let is_settled = !evidence.by_form && evidence.layers.iter().any(|&layer| self.has_layer(layer));
        !is_read_so && !is_settled
    }
}

fn is_reassigned(definition: &Definition) -> bool {
    definition.origin == Origin::Local || definition.code != definition.home
}

fn is_revised_civic(element: Element<'_>) -> bool {
    if Some(element.catype) != iana::EXTENSION.code {
        return false;
    }
    let Some(extension) = element.text().ok().and_then(Extension::parse) else { return false };
    extension.namespace() == namespace::BASE
        && layers::definitions(Layer::RevisedCivic).iter().any(|known| known.is_named(extension.name()))
}

/// The smallest sets of contenders that do not collide and leave no evidence unexplained.
fn readings(evidence: &[Evidence]) -> Vec<Vec<Layer>> {
    if evidence.is_empty() {
        return vec![Vec::new()];
    }
    let mut readings: Vec<Vec<Layer>> = Vec::new();
    for layers in sets_of_contenders() {
        let includes = |layer: &Layer| layers.contains(layer);
        let explains_all = evidence.iter().all(|evidence| evidence.layers.iter().any(includes));
        let is_smallest = !readings.iter().any(|smaller| smaller.iter().all(includes));
        if explains_all && is_smallest && !collide(&layers) {
            readings.push(layers);
        }
    }
    readings
}

/// Every set comes before any that contains it.
fn sets_of_contenders() -> Vec<Vec<Layer>> {
    let mut sets = vec![Vec::new()];
    for layer in CONTENDERS {
        for mut set in sets.clone() {
            set.push(layer);
            sets.push(set);
        }
    }
    sets
}

fn collide(chosen: &[Layer]) -> bool {
    let definitions = chosen.iter().flat_map(|&layer| layers::definitions(layer));
    let mut codes: Vec<CaType> = definitions.filter_map(Definition::code).collect();
    codes.sort_unstable();
    codes.windows(2).any(|pair| pair[0] == pair[1])
}
