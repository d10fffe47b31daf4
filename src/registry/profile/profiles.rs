//! The profile for each address: a fixed one, or the one that fits it.

use std::sync::OnceLock;

use super::detect::{Detection, DetectionError};
use crate::registry::{Layer, Profile, ProfileError};
use crate::wire::AddressRef;

/// One profile for every address, or for each the built-in one that fits.
///
/// Needs the feature `std`. It can be shared between threads. The default is the default [`Profile`], fixed.
#[derive(Debug, Clone, Default)]
pub struct Profiles {
    fallback: Profile,
    /// Under `auto`, a slot for each set of layers, filled when that set is first wanted.
    built_in: Vec<OnceLock<Result<Profile, ProfileError>>>,
}

impl Profiles {
    /// Detects the profile of each address.
    pub fn auto() -> Self {
        Self { fallback: Profile::default(), built_in: vec![OnceLock::new(); 1 << Layer::ALL.len()] }
    }

    /// The one profile, unless each is detected.
    pub fn fixed(&self) -> Option<&Profile> {
        self.built_in.is_empty().then_some(&self.fallback)
    }

    /// The profile of an address.
    ///
    /// # Errors
    /// If it has to be detected, and no reading or more than one fits.
    pub fn of(&self, address: AddressRef<'_>) -> Result<&Profile, DetectionError> {
        if let Some(fixed) = self.fixed() {
            return Ok(fixed);
        }
        let detection = Detection::of(address);
        self.with_layers(detection.layers()?).map_err(|_| DetectionError(detection))
    }

    /// The fixed profile, or else the default one: for output that must go on when none fits.
    #[cfg(any(feature = "capture", feature = "input"))]
    pub(crate) const fn fallback(&self) -> &Profile {
        &self.fallback
    }

    /// The built-in profile of some layers. A fixed profile stays what it is.
    pub(crate) fn with_layers(&self, layers: &[Layer]) -> Result<&Profile, ProfileError> {
        // The slot's index has a bit for each layer.
        let mut index = 0;
        for (bit, layer) in Layer::ALL.iter().enumerate() {
            if layers.contains(layer) {
                index |= 1 << bit;
            }
        }
        let Some(slot) = self.built_in.get(index) else { return Ok(&self.fallback) };
        let in_order = Layer::ALL.iter().copied().filter(|layer| layers.contains(layer));
        let built = slot.get_or_init(|| Profile::from_layers(in_order));
        built.as_ref().map_err(Clone::clone)
    }
}

impl From<Profile> for Profiles {
    fn from(profile: Profile) -> Self {
        Self { fallback: profile, built_in: Vec::new() }
    }
}
