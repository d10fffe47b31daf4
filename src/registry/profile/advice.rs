//! How a profile would have to change to carry an element that it lacks.

use alloc::{format, string::String};

use super::recipe::canonical;
use crate::quote::Joined;
use crate::registry::layers::{self, iana};
use crate::registry::{Definition, Layer, Origin, Profile, ProfileBuilder};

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
    /// The profile that would carry an element that this one lacks.
    pub(crate) fn advise(&self, Missing { layer, definition }: Missing) -> String {
        let name = definition.name();
        let carries = |recipe: &ProfileBuilder| {
            recipe.clone().build().is_ok_and(|profile| profile.by_name(name).is_some())
        };
        let needs_ext = definition.code.is_none() || layer == Layer::Iana;

        let mut recipe = self.recipe.clone().layers([layer]);
        recipe.without.retain(|other| {
            !(definition.is_named(canonical(other)) || needs_ext && other.eq_ignore_ascii_case(iana::EXT))
        });
        if recipe.is_only_layers() && carries(&recipe) {
            return format!("use --profile {}", Joined(&recipe.layers, ","));
        }
        // The newcomer moves, so that payloads already in use keep their meaning.
        let newcomer = if needs_ext { Layer::Iana } else { layer };
        let file = recipe.layers([newcomer]).settled(Some(newcomer)).filter(carries);
        let alone = format!("--profile {layer} has it");
        file.map_or_else(
            || alone.clone(),
            |file| format!("{alone}; to keep the present layers too, use this profile file:\n\n{file}\n"),
        )
    }
}
