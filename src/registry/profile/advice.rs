//! How a profile would have to change to carry an element that it lacks.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::builder::canonical;
use crate::diagnostic::Remedy;
use crate::quote::Joined;
use crate::registry::layers::{self, iana, interior};
use crate::registry::{Definition, Layer, Origin, Profile, ProfileBuilder};

/// An element of a built-in layer that some profile lacks.
#[derive(Clone, Copy)]
pub(crate) struct Missing {
    pub layer: Layer,
    pub definition: &'static Definition,
}

impl Missing {
    pub(crate) const EXT: Self = Self { layer: Layer::Iana, definition: &iana::EXTENSION };
    pub(crate) const INT: Self = Self { layer: Layer::Interior, definition: &interior::DEFINITIONS[0] };

    pub(crate) fn named(name: &str) -> Option<Self> {
        // Where EXT is at hand PN is not missing, so the layer that numbers it is the one to name.
        let definition =
            layers::built_in().filter(|definition| definition.is_named(canonical(name))).last()?;
        let Origin::Layer(layer) = definition.origin else { return None };
        Some(Self { layer, definition })
    }
}

/// The profile that would carry a missing element. It displays as words to follow "use the profile".
pub(crate) enum Advice {
    /// The present layers, and that of the element.
    Layers(Vec<Layer>),
    /// The element's layer collides with the present ones. A profile file may settle that.
    Alone { layer: Layer, file: Option<ProfileBuilder> },
}

impl Advice {
    pub(crate) fn remedy(&self) -> Remedy {
        Remedy::Profile(match self {
            Self::Layers(layers) => Joined(layers, ",").to_string(),
            Self::Alone { layer, .. } => String::from(layer.name()),
        })
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Layers(layers) => Joined(layers, ",").fmt(f),
            Self::Alone { layer, file: None } => write!(f, "{layer} by itself"),
            Self::Alone { layer, file: Some(file) } => {
                write!(
                    f,
                    "{layer} by itself; to keep the present layers too, use this profile file:\n\n{file}\n"
                )
            }
        }
    }
}

impl Profile {
    /// The profile that would carry an element that this one lacks.
    pub(crate) fn advise(&self, Missing { layer, definition }: Missing) -> Advice {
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
            return Advice::Layers(recipe.layers);
        }

        // The newcomer moves, so that payloads already in use keep their meaning.
        let newcomer = if needs_ext { Layer::Iana } else { layer };
        let file = recipe.layers([newcomer]).settled(Some(newcomer)).filter(carries);
        Advice::Alone { layer, file }
    }
}
