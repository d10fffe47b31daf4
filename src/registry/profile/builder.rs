//! What a profile is made from.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::{error::Error, fmt};

use crate::quote::{Joined, Quoted, toml_string};
use crate::registry::layers::syntax::is_absolute_uri;
use crate::registry::layers::{self, iana, relative, rfc4776};
use crate::registry::{Collision, Definition, Layer, UnknownLayer, namespace};
use crate::wire::{CaType, MAX_VALUE_LEN};

/// The number that RFC 6848 gave EXT.
const EXT_HOME: CaType = CaType(40);

/// Layers, and changes to their claims, from which to [`build`](Self::build) a profile.
///
/// It displays as the TOML of a profile file.
///
/// ```
/// use dhcp_civic::CaType;
/// use dhcp_civic::registry::{Layer, ProfileBuilder};
///
/// let profile = ProfileBuilder::new()
///     .layers([Layer::Relative, Layer::LampPost])
///     .without("RELPOS-Z")
///     .code("MP", CaType(46))
///     .element("RACK", CaType(230), "urn:example:dc")
///     .build()?;
/// assert_eq!(profile.by_code(CaType(43)).map(|definition| definition.name()), Some("PN"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct ProfileBuilder {
    pub(super) layers: Vec<Layer>,
    pub(super) without: Vec<String>,
    pub(super) codes: Vec<(String, CaType)>,
    pub(super) elements: Vec<Definition>,
    pub(super) levels: Vec<String>,
}

impl ProfileBuilder {
    /// Starts with RFC 4776's numbers. [`Layer::Iana`] is added unless something else takes 40.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds layers.
    pub fn layers(mut self, layers: impl IntoIterator<Item = Layer>) -> Self {
        for layer in layers {
            if !self.layers.contains(&layer) {
                self.layers.push(layer);
            }
        }
        self
    }

    /// Gives up the claim of a layer's element.
    pub fn without(mut self, name: impl Into<String>) -> Self {
        self.without.push(name.into());
        self
    }

    /// Moves a layer's element to another number. Giving EXT one brings [`Layer::Iana`] in.
    pub fn code(mut self, name: impl Into<String>, code: CaType) -> Self {
        self.codes.push((name.into(), code));
        self
    }

    /// Adds an element of your own, with the namespace that it has in XML.
    pub fn element(mut self, name: impl Into<String>, code: CaType, namespace: impl Into<String>) -> Self {
        self.elements.push(Definition::local(name.into(), code, namespace.into()));
        self
    }

    /// Adds names of levels, such as `Food Court`, to those that signs and fields are read with.
    pub fn levels(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.levels.extend(names.into_iter().map(Into::into));
        self
    }

    /// Every collision that would make [`build`](Self::build) fail.
    ///
    /// # Errors
    /// For any other fault in the recipe.
    pub fn collisions(&self) -> Result<Vec<Collision>, ProfileError> {
        Ok(Collision::among(&self.definitions()?))
    }

    /// Whether a list of layers can say this, without a file.
    pub(super) fn is_only_layers(&self) -> bool {
        self.without.is_empty() && self.codes.is_empty() && self.elements.is_empty() && self.levels.is_empty()
    }

    /// The claims that the recipe makes: RFC 4776's, each layer's, and the user's.
    pub(super) fn definitions(&self) -> Result<Vec<Definition>, ProfileError> {
        self.validate()?;
        let with_iana = self.apply(true)?;
        let contests_ext =
            |definition: &Definition| definition.code == Some(EXT_HOME) && !definition.is_from(Layer::Iana);
        let wants_iana = self.layers.contains(&Layer::Iana)
            || self.codes.iter().any(|(name, _)| name.eq_ignore_ascii_case(iana::EXT));
        if wants_iana || !with_iana.iter().any(contests_ext) { Ok(with_iana) } else { self.apply(false) }
    }

    fn validate(&self) -> Result<(), ProfileError> {
        // There are only so many numbers, so a longer list is a mistake; it would also be slow.
        if self.without.len() + self.codes.len() + self.elements.len() + self.levels.len()
            > usize::from(u8::MAX)
        {
            return Err(ProfileError::TooManyClaims);
        }
        for element in &self.elements {
            validate_local(element)?;
        }
        if let Some(name) = self.levels.iter().find(|name| !is_level_name(name)) {
            return Err(ProfileError::LevelName(name.clone()));
        }
        for (index, (name, _)) in self.codes.iter().enumerate() {
            let mut others = self.codes[..index].iter().map(|(name, _)| name).chain(&self.without);
            if others.any(|other| canonical(other).eq_ignore_ascii_case(canonical(name))) {
                return Err(ProfileError::ChangedTwice(name.clone()));
            }
        }
        Ok(())
    }

    fn apply(&self, with_iana: bool) -> Result<Vec<Definition>, ProfileError> {
        let mut claims = Vec::new();
        if with_iana {
            claims.extend_from_slice(layers::definitions(Layer::Iana));
        }
        for &layer in self.layers.iter().filter(|&&layer| layer != Layer::Iana) {
            claims.extend_from_slice(layers::definitions(layer));
        }
        for name in &self.without {
            // With `iana` left out, EXT is already gone.
            if with_iana || !name.eq_ignore_ascii_case(iana::EXT) {
                claims.remove(position(&claims, name)?);
            }
        }
        for (name, code) in &self.codes {
            let index = position(&claims, name)?;
            claims[index].code = Some(*code);
        }
        claims.extend_from_slice(&self.elements);
        if let Some(claim) = claims.iter().find(|claim| claim.code == Some(CaType::RESERVED)) {
            return Err(ProfileError::Reserved(claim.name().into()));
        }
        // A number beats the EXT form, and without EXT there is no such form.
        let has_ext = claims.iter().any(|claim| claim.is_from(Layer::Iana) && claim.is_named(iana::EXT));
        let has_number = |name: &str| claims.iter().any(|claim| claim.code.is_some() && claim.is_named(name));
        let carried =
            claims.iter().filter(|claim| claim.code.is_some() || has_ext && !has_number(claim.name()));
        Ok(rfc4776::DEFINITIONS.iter().chain(carried).cloned().collect())
    }
}

fn validate_local(element: &Definition) -> Result<(), ProfileError> {
    const TAKEN_NAMES: [&str; 3] = ["country", "what", relative::UNIT_MISPRINT];
    let name = element.name();
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|c| c.is_ascii_alphanumeric() || matches!(c, b'-' | b'_'));
    if !is_word || TAKEN_NAMES.iter().any(|taken| element.is_named(taken)) {
        return Err(ProfileError::Name(name.into()));
    }
    let uri = element.namespace();
    let is_users_own = is_absolute_uri(uri) && !namespace::is_reserved(uri);
    if !is_users_own && uri != namespace::BASE {
        return Err(ProfileError::Namespace(uri.into()));
    }
    Ok(())
}

/// A sign has commas between its levels, and the wire form a bar after the name.
fn is_level_name(name: &str) -> bool {
    (1..=MAX_VALUE_LEN).contains(&name.len()) && name.trim() == name && !name.contains([',', '|'])
}

/// A name without the one misprint that is known.
pub(super) fn canonical(name: &str) -> &str {
    if name.eq_ignore_ascii_case(relative::UNIT_MISPRINT) { relative::UNIT } else { name }
}

/// Finds the claim that a name refers to: where PN is both a number and an extension, the number.
fn position(claims: &[Definition], name: &str) -> Result<usize, ProfileError> {
    claims.iter().rposition(|claim| claim.is_named(canonical(name))).ok_or_else(|| {
        if rfc4776::DEFINITIONS.iter().any(|definition| definition.is_named(name)) {
            ProfileError::Fixed(name.into())
        } else {
            ProfileError::UnknownElement(name.into())
        }
    })
}

impl fmt::Display for ProfileBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "layers = [{}]", Joined(self.layers.iter().map(|layer| Quoted(layer.name())), ", "))?;
        if !self.without.is_empty() {
            write!(f, "\nwithout = [{}]", Joined(self.without.iter().map(Quoted), ", "))?;
        }
        if !self.levels.is_empty() {
            write!(f, "\nlevels = [{}]", Joined(self.levels.iter().map(|name| toml_string(name)), ", "))?;
        }
        if !self.codes.is_empty() {
            f.write_str("\n\n[codes]")?;
        }
        for (name, code) in &self.codes {
            write!(f, "\n{name} = {code}")?;
        }
        for element in &self.elements {
            write!(f, "\n\n[[element]]\nname = \"{}\"", element.name())?;
            write!(f, "\ncode = {}", element.code.map_or(0, u8::from))?;
            write!(f, "\nnamespace = \"{}\"", element.namespace())?;
        }
        Ok(())
    }
}

/// Why a profile cannot be built.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProfileError {
    /// Claims contradict each other.
    #[non_exhaustive]
    Collisions {
        /// All of them.
        collisions: Vec<Collision>,
        /// A recipe without them, unless the free numbers run out.
        settled: Option<Box<ProfileBuilder>>,
    },
    /// This name is to be moved or given up, but none of the layers has it.
    UnknownElement(String),
    /// This name is to be moved or given up, but it is RFC 4776's.
    Fixed(String),
    /// This name is moved twice, or both moved and given up.
    ChangedTwice(String),
    /// This element was given the reserved number 255.
    Reserved(String),
    /// A local element cannot have this name.
    Name(String),
    /// A local element cannot have this namespace.
    Namespace(String),
    /// There are more than 255 changes, local elements and names of levels.
    TooManyClaims,
    /// A level cannot have this name.
    LevelName(String),
    /// A layer does not exist.
    Layer(UnknownLayer),
}

impl fmt::Display for ProfileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Collisions { collisions, settled } => {
                write!(f, "the profile has colliding claims:\n  {}", Joined(collisions, "\n  "))?;
                if let Some(recipe) = settled {
                    write!(
                        f,
                        "\nThis profile file settles them, if every reader of the address uses it too:\n\n{recipe}"
                    )?;
                }
                Ok(())
            }
            Self::UnknownElement(name) => {
                write!(f, "none of the profile's layers has an element {}", Quoted(name))
            }
            Self::Fixed(name) => write!(f, "{name} is RFC 4776's own, and cannot be moved or given up"),
            Self::ChangedTwice(name) => write!(f, "{} is moved or given up more than once", Quoted(name)),
            Self::Reserved(name) => write!(f, "{name} cannot have the reserved number 255"),
            Self::Name(name) => write!(
                f,
                "{} cannot name an element: use a letter, then letters, digits, `-` or `_`, and not `country` or `what`",
                Quoted(name)
            ),
            Self::Namespace(uri) => {
                write!(f, "the namespace {} is not an absolute URI of your own", Quoted(uri))
            }
            Self::TooManyClaims => {
                f.write_str("the profile is past the limit of 255 changes, local elements and levels")
            }
            Self::Layer(unknown) => unknown.fmt(f),
            Self::LevelName(name) => write!(
                f,
                "{} cannot name a level: use 1 to 255 octets, with no comma, no `|` and no space at an end",
                Quoted(name)
            ),
        }
    }
}

impl Error for ProfileError {}
