//! How a profile would have to change to carry an element that it lacks.

use alloc::{format, string::String};

use super::recipe::canonical;
use crate::diagnostic::Remedy;
use crate::quote::Joined;
use crate::registry::layers::{self, iana};
use crate::registry::{Definition, Layer, Origin, Profile, ProfileBuilder};

/// How advice starts where a list of layers is all that it takes. That list is the rest of it.
const USE_LAYERS: &str = "use the profile ";

/// An element of a built-in layer that some profile lacks.
#[derive(Clone, Copy)]
pub(crate) struct Missing {
    pub layer: Layer,
    pub definition: &'static Definition,
}

impl Missing {
    pub(crate) const EXT: Self = Self { layer: Layer::Iana, definition: &iana::EXTENSION };

    pub(crate) fn named(name: &str) -> Option<Self> {
        // Where EXT is at hand PN is not missing, so the layer that numbers it is the one to name.
        let definition =
            layers::built_in().filter(|definition| definition.is_named(canonical(name))).last()?;
        let Origin::Layer(layer) = definition.origin else { return None };
        Some(Self { layer, definition })
    }
}

impl Profile {
    /// The profile that would carry an element that this one lacks, for people.
    pub(crate) fn advise(&self, Missing { layer, definition }: Missing) -> String {
        let carries = |recipe: &ProfileBuilder| {
            recipe.clone().build().is_ok_and(|profile| profile.by_name(definition.name()).is_some())
        };
        let needs_ext = definition.code.is_none() || layer == Layer::Iana;
        let is_needed = |name: &str| {
            definition.is_named(canonical(name)) || (needs_ext && name.eq_ignore_ascii_case(iana::EXT))
        };

        let mut recipe = self.recipe.clone().layers([layer]);
        recipe.without.retain(|given_up| !is_needed(given_up));
        if recipe.is_only_layers() && carries(&recipe) {
            return format!("{USE_LAYERS}{}", Joined(&recipe.layers, ","));
        }

        // The newcomer moves, so that payloads already in use keep their meaning.
        let newcomer = if needs_ext { Layer::Iana } else { layer };
        match recipe.layers([newcomer]).settled(Some(newcomer)) {
            Some(file) if carries(&file) => format!(
                "the profile {layer} has it; to keep the present layers too, use this profile file:\n\n{file}\n"
            ),
            _ => format!("the profile {layer} has it"),
        }
    }
}

/// The profile that [`Profile::advise`] has named for an element of a layer. It is read back from the advice,
/// since that text is all that a `FieldError` keeps.
pub(crate) fn remedy_in(advice: &str, layer: Layer) -> Remedy {
    Remedy::Profile(advice.strip_prefix(USE_LAYERS).unwrap_or(layer.name()).into())
}
