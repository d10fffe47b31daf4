//! A built profile, indexed by number and by name.

use alloc::{boxed::Box, vec::Vec};
use core::str::FromStr;

use super::builder::canonical;
use crate::registry::layers::{self, iana};
use crate::registry::{Collision, Definition, Form, Layer, Origin, ProfileBuilder, ProfileError, namespace};
use crate::wire::CaType;

/// A meaning for each CAtype in use, free of collisions. The default is RFC 4776 with RFC 6848.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Profile {
    pub(super) recipe: ProfileBuilder,
    /// RFC 4776's in schema order, then each layer's, then the user's.
    definitions: Vec<Definition>,
    /// For each CAtype, an index into `definitions`.
    by_code: Box<[Option<usize>; 256]>,
    /// For each `bucket`, indexes into `definitions`.
    by_name: Box<[Vec<usize>; 256]>,
}

impl ProfileBuilder {
    /// Makes the profile.
    ///
    /// # Errors
    /// With every collision at once and a recipe that settles them, or for another fault in the recipe.
    pub fn build(self) -> Result<Profile, ProfileError> {
        let definitions = self.definitions()?;
        let collisions = Collision::among(&definitions);
        if collisions.is_empty() {
            Ok(Profile::index(self, definitions))
        } else {
            Err(ProfileError::Collisions { collisions, settled: self.settled(None).map(Box::new) })
        }
    }
}

impl Profile {
    /// A profile of built-in layers. [`Layer::Iana`] stays underneath unless one of them takes 40.
    ///
    /// # Errors
    /// If the layers collide.
    pub fn from_layers(layers: impl IntoIterator<Item = Layer>) -> Result<Self, ProfileError> {
        ProfileBuilder::new().layers(layers).build()
    }

    /// What it was built from. That displays as a profile file.
    #[doc(hidden)] // For the Python package alone.
    pub const fn recipe(&self) -> &ProfileBuilder {
        &self.recipe
    }

    /// The default profile, built once.
    #[cfg(any(feature = "serde", feature = "arbitrary"))]
    pub(crate) fn shared_default() -> &'static Self {
        static DEFAULT: std::sync::LazyLock<Profile> = std::sync::LazyLock::new(Profile::default);
        &DEFAULT
    }

    fn index(recipe: ProfileBuilder, definitions: Vec<Definition>) -> Self {
        let mut by_code = Box::new([None; 256]);
        let mut by_name = Box::new([const { Vec::new() }; 256]);
        for (index, definition) in definitions.iter().enumerate() {
            if let Some(CaType(code)) = definition.code {
                by_code[usize::from(code)] = Some(index);
            }
            by_name[bucket(definition.name())].push(index);
        }
        Self { recipe, definitions, by_code, by_name }
    }

    /// The layers that contribute to it.
    pub fn layers(&self) -> Vec<Layer> {
        Layer::ALL.iter().copied().filter(|&layer| self.has_layer(layer)).collect()
    }

    /// Everything that it defines.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// The names of levels that signs and fields are read with: the registered ones, and the profile's own.
    #[cfg(feature = "text")]
    pub(crate) fn level_names(&self) -> Vec<&str> {
        let own = self.recipe.levels.iter().map(AsRef::as_ref);
        layers::interior::REGISTERED_NAMES.iter().copied().chain(own).collect()
    }

    /// What a number means.
    #[inline]
    pub fn by_code(&self, code: CaType) -> Option<&Definition> {
        self.definitions.get(self.position(code)?)
    }

    /// The form of the values that a number has.
    pub(crate) fn form_of(&self, code: CaType) -> Option<Form> {
        self.by_code(code).map(|definition| definition.form)
    }

    /// The element with an XML name, in any case.
    #[inline]
    pub fn by_name(&self, name: &str) -> Option<&Definition> {
        let name = canonical(name);
        let candidates = self.by_name[bucket(name)].iter();
        candidates.map(|&index| &self.definitions[index]).find(|definition| definition.is_named(name))
    }

    pub(crate) fn has_layer(&self, layer: Layer) -> bool {
        self.definitions.iter().rev().any(|definition| definition.is_from(layer))
    }

    /// Whether the layer was asked for, even if nothing is left of its claims.
    #[inline]
    pub(crate) fn is_built_on(&self, layer: Layer) -> bool {
        self.recipe.layers.contains(&layer)
    }

    /// A number's place among the definitions, which for RFC 4776's is their place in the schema.
    #[inline]
    pub(crate) fn position(&self, CaType(code): CaType) -> Option<usize> {
        self.by_code[usize::from(code)]
    }

    /// The number of EXT, if the profile has it.
    pub(crate) fn extension_code(&self) -> Option<CaType> {
        self.by_name(iana::EXT).filter(|definition| definition.form == Form::Extension)?.code
    }

    /// What an XML element is. The four elements of RFC 6848 may be in its namespace or the base one.
    #[inline]
    pub(crate) fn by_xml_name(&self, uri: &str, name: &str) -> Option<&Definition> {
        let definition = self.by_name(name)?;
        let is_in_base = namespace::is_base(uri);
        let found = if definition.origin == Origin::Rfc4776 {
            // A language and a script are attributes there.
            is_in_base && !definition.code.is_some_and(CaType::is_scope)
        } else if definition.form == Form::Extension {
            false
        } else if is_from_rfc_6848(definition) {
            is_in_base || uri == namespace::EXTENSION
        } else if definition.namespace == namespace::BASE {
            is_in_base
        } else {
            uri == definition.namespace
        };
        found.then_some(definition)
    }

    /// What an extension stands for. One in the base namespace cannot stand for an element that has
    /// a number of its own: it would be a second way to send a street.
    pub(crate) fn by_extension(&self, uri: &str, name: &str) -> Option<&Definition> {
        let definition = self.by_xml_name(uri, name)?;
        let may_be_in_base = definition.home.is_none() && definition.namespace == uri;
        (may_be_in_base || !namespace::is_base(uri)).then_some(definition)
    }
}

impl Default for Profile {
    fn default() -> Self {
        let recipe = ProfileBuilder::new();
        let definitions = recipe.definitions().unwrap_or_default();
        Self::index(recipe, definitions)
    }
}

/// Reads layers with commas between them, such as `interior,lamp-post`.
impl FromStr for Profile {
    type Err = ProfileError;

    fn from_str(layers: &str) -> Result<Self, ProfileError> {
        let layers: Result<Vec<Layer>, _> = layers.split(',').map(str::parse).collect();
        Self::from_layers(layers.map_err(ProfileError::Layer)?)
    }
}

fn is_from_rfc_6848(definition: &Definition) -> bool {
    definition.origin != Origin::Local
        && layers::definitions(Layer::Iana).iter().any(|other| other.name == definition.name)
}

/// A hash of a name in any case. The core has no hash map, and XML looks a name up for every element.
#[inline]
fn bucket(name: &str) -> usize {
    const LOWER_CASE_BIT: u8 = 0x20;
    let mut hash: u8 = 0;
    for octet in name.bytes() {
        hash = hash.wrapping_mul(31).wrapping_add(octet | LOWER_CASE_BIT);
    }
    hash.into()
}
