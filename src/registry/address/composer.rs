//! Making an address of typed values, which the profile gives their numbers.

use alloc::collections::BTreeSet;
use alloc::string::{String, ToString};
use alloc::{borrow::Cow, format, vec, vec::Vec};
use core::{error::Error, fmt};

use super::compose::{Group, Item, compose};
use crate::quote::Quoted;
use crate::registry::interior::{INT, Level};
use crate::registry::layers::iana::EXT;
use crate::registry::profile::advice::Missing;
use crate::registry::relative::{self, Offset, Offsets, Unit};
use crate::registry::{Definition, Extension, Form, Layer, Origin, Profile, admin, namespace};
use crate::wire::{Address, CaType, Country, MAX_VALUE_LEN, Rendition, What, WriteError};

/// An address in the making, from [`Profile::compose`]. The first fault is kept for [`build`](Self::build).
///
/// Values may come in any order. Those before the first [`language`](Self::language) have none.
///
/// ```
/// use dhcp_civic::{What, registry::Profile};
///
/// let address = Profile::default()
///     .compose(What::CLIENT, "DE".parse()?)
///     .pole_number("A12101S")
///     .language("de")
///     .text("A3", "Köln")
///     .language("en")
///     .text("A3", "Cologne")
///     .build()?;
/// assert_eq!(address.to_string(), "country=DE, PN=A12101S, language=de, A3=Köln, language=en, A3=Cologne");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Composer<'p> {
    profile: &'p Profile,
    what: What,
    country: Country,
    groups: Vec<Group<'static>>,
    items: Vec<Item<'static>>,
    /// The groups that have a position with no unit of its own.
    in_default_unit: Vec<usize>,
    error: Option<ComposeError>,
}

impl Profile {
    /// Starts an address in this profile's numbers. The country is put in capitals.
    pub fn compose(&self, what: What, country: Country) -> Composer<'_> {
        Composer {
            profile: self,
            what,
            country: country.to_uppercase(),
            groups: vec![Group::default()],
            items: Vec::new(),
            in_default_unit: Vec::new(),
            error: None,
        }
    }
}

impl Composer<'_> {
    /// Puts the values that follow in a language, such as `de` or `sr-Cyrl`.
    pub fn language(self, tag: &str) -> Self {
        self.attempt(|composer| {
            let group = Group::from_tag(tag).ok_or_else(|| ComposeError::Language(tag.into()))?;
            composer.groups.push(group.into_owned());
            Ok(())
        })
    }

    /// Adds the element with an XML name, in any case, such as `A3`, `ROOM` or `STP`.
    pub fn text(self, name: &str, text: &str) -> Self {
        self.attempt(|composer| composer.add(composer.definition(name)?, text.as_bytes()))
    }

    /// Adds levels, from the outermost.
    pub fn levels<'l>(self, levels: impl IntoIterator<Item = Level<'l>>) -> Self {
        self.attempt(|composer| {
            levels.into_iter().try_for_each(|level| composer.add_built_in(INT, level.to_wire().as_bytes()))
        })
    }

    /// Adds a position.
    pub fn position(self, offsets: Offsets<'_>) -> Self {
        self.attempt(|composer| {
            composer.add_built_in(relative::REFPT, offsets.reference.as_bytes())?;
            let axes =
                [(relative::X, offsets.east), (relative::Y, offsets.north), (relative::Z, offsets.height)];
            for (name, distance) in axes {
                if let Some(distance) = distance {
                    // The sum takes the sign off a zero.
                    composer.add_built_in(name, (distance + 0.0).to_string().as_bytes())?;
                }
            }
            if let Some(unit) = offsets.unit {
                return composer.add_built_in(relative::UNIT, unit.name().as_bytes());
            }
            composer.in_default_unit.push(composer.groups.len() - 1);
            Ok(())
        })
    }

    /// Adds the label of a pole, under the draft's number if the profile has it, and otherwise as an extension.
    pub fn pole_number(self, label: &str) -> Self {
        self.attempt(|composer| composer.add_built_in("PN", label.as_bytes()))
    }

    /// Adds a milepost, which may be a number or any text, in the way of a [pole number](Self::pole_number).
    pub fn milepost(self, mark: impl fmt::Display) -> Self {
        self.attempt(|composer| {
            let mark = mark.to_string();
            if mark.parse().is_ok_and(|number: f64| !number.is_finite()) {
                return Err(ComposeError::Value { name: "MP".into(), value: mark });
            }
            composer.add_built_in("MP", mark.as_bytes())
        })
    }

    /// Adds an administrative domain, and its values with their indexes from 1 to 25.
    pub fn admin(self, domain: &str, values: impl IntoIterator<Item = (u8, impl AsRef<[u8]>)>) -> Self {
        self.attempt(|composer| {
            composer.add_built_in(admin::DOMAIN, domain.as_bytes())?;
            let mut values = values.into_iter();
            values
                .try_for_each(|(index, value)| composer.add_built_in(&format!("AS-{index}"), value.as_ref()))
        })
    }

    /// Adds any XML element (RFC 6848). One that the profile has a number for gets that number.
    pub fn extension(self, namespace: &str, name: &str, text: &str) -> Self {
        self.attempt(|composer| {
            if let Some(known) = composer.profile.by_xml_name(namespace, name) {
                return composer.add(known, text.as_bytes());
            }
            let Some(extension) = Extension::new(namespace, name, text) else {
                return Err(ComposeError::Value {
                    name: EXT.into(),
                    value: [namespace, name, text].join(" "),
                });
            };
            composer.add_built_in(EXT, extension.to_string().as_bytes())
        })
    }

    /// Makes the address. [`check`](crate::check) tells whether it is fit for an emergency call.
    ///
    /// # Errors
    /// With the first value that the profile or a payload cannot hold.
    pub fn build(mut self) -> Result<Address, ComposeError> {
        if let Some(error) = self.error {
            return Err(error);
        }
        self.state_default_units();
        self.ensure_no_repeats()?;
        self.ensure_scripts_are_named()?;
        Ok(compose(self.what, self.country, &self.groups, &mut self.items, |_, _| ())?)
    }

    fn attempt(mut self, step: impl FnOnce(&mut Self) -> Result<(), ComposeError>) -> Self {
        if self.error.is_none() {
            self.error = step(&mut self).err();
        }
        self
    }
}

impl<'p> Composer<'p> {
    fn definition(&self, name: &str) -> Result<&'p Definition, ComposeError> {
        if let Some(definition) = self.profile.by_name(name) {
            return Ok(definition);
        }
        let missing = Missing::named(name).ok_or_else(|| ComposeError::UnknownName(name.into()))?;
        let advice = self.profile.advise(missing).to_string();
        Err(ComposeError::NeedsLayer { name: missing.definition.name().into(), layer: missing.layer, advice })
    }

    /// A local element may have the same name, but not the same meaning.
    fn add_built_in(&mut self, name: &str, value: &[u8]) -> Result<(), ComposeError> {
        match self.definition(name)? {
            local if local.origin() == Origin::Local => Err(ComposeError::UnknownName(name.into())),
            definition => self.add(definition, value),
        }
    }

    fn add(&mut self, definition: &Definition, value: &[u8]) -> Result<(), ComposeError> {
        let name = || String::from(definition.name());
        let carried = self.profile.carry(definition, value.to_vec().into());
        let (catype, octets) = carried
            .filter(|(catype, _)| !catype.is_scope())
            .ok_or_else(|| ComposeError::UnknownName(name()))?;
        if !has_form(value, definition.form) {
            return Err(ComposeError::Value { name: name(), value: String::from_utf8_lossy(value).into() });
        }
        if octets.len() > MAX_VALUE_LEN {
            return Err(ComposeError::ValueTooLong { name: name(), len: octets.len() });
        }
        self.items.push(Item { group: self.groups.len() - 1, catype, value: octets, source: 0 });
        Ok(())
    }

    /// A unit that has no language would hold for the positions that name none.
    fn state_default_units(&mut self) {
        let is_common_unit = |item: &&Item<'_>| {
            self.profile.form_of(item.catype) == Some(Form::Unit)
                && self.groups[item.group].rendition() == Rendition::default()
        };
        let Some(common) = self.items.iter().find(is_common_unit).cloned() else { return };
        for &group in &self.in_default_unit {
            let value = Cow::Borrowed(Unit::default().name().as_bytes());
            self.items.push(Item { group, value, ..common });
        }
    }

    fn ensure_no_repeats(&self) -> Result<(), ComposeError> {
        let mut seen = BTreeSet::new();
        for item in &self.items {
            let entry = self.profile.entry_of(item.element());
            let rendition = (item.catype != CaType::PLC).then(|| self.groups[item.group].rendition());
            if !entry.may_repeat() && !seen.insert((entry.identity(), rendition)) {
                return Err(ComposeError::Repeated(entry.name().unwrap_or_default().into()));
            }
        }
        Ok(())
    }

    /// Once a payload names a script, it says that a language with none is in Latin letters.
    fn ensure_scripts_are_named(&self) -> Result<(), ComposeError> {
        if self.groups.iter().all(|group| group.script.is_none()) {
            return Ok(());
        }
        for item in self.items.iter().filter(|item| item.catype != CaType::PLC) {
            if let Group { language: Some(tag), script: None } = &self.groups[item.group]
                && !is_latin(&String::from_utf8_lossy(&item.value))
            {
                return Err(ComposeError::Script(String::from_utf8_lossy(tag).into()));
            }
        }
        Ok(())
    }
}

/// Whether a value says something, and has the structure that its element demands.
fn has_form(value: &[u8], form: Form) -> bool {
    let text = str::from_utf8(value).unwrap_or_default();
    match form {
        Form::Offset => Offset::parse(text, Unit::default()).is_some(),
        Form::Unit => Unit::parse(text).is_some(),
        Form::Level => !Level::from_wire(text).is_empty(),
        Form::Extension => Extension::parse(text)
            .is_some_and(|it| !namespace::is_reserved(it.namespace()) && !it.text().is_empty()),
        Form::Text | Form::Part | Form::ReferencePoint | Form::PoleNumber => !value.is_empty(),
    }
}

/// By Unicode's blocks, since the core has no tables of scripts.
fn is_latin(text: &str) -> bool {
    text.chars().all(|c| !c.is_alphabetic() || matches!(c, '\0'..='\u{36f}' | '\u{1e00}'..='\u{1eff}'))
}

/// Why a [`Composer`] has no address.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ComposeError {
    /// The profile has no element of this name, and no built-in layer would give it one.
    UnknownName(String),
    /// The profile cannot hold an element, but another can.
    #[non_exhaustive]
    NeedsLayer {
        /// The element's name.
        name: String,
        /// The layer that has it.
        layer: Layer,
        /// That profile, for people: its layers, or a profile file.
        advice: String,
    },
    /// A value is empty, or not of its element's form, as an offset that is not a finite number.
    #[non_exhaustive]
    Value {
        /// The element's name.
        name: String,
        /// The value.
        value: String,
    },
    /// A value does not fit an element.
    #[non_exhaustive]
    ValueTooLong {
        /// The element's name.
        name: String,
        /// The value's length on the wire.
        len: usize,
    },
    /// The element of this name has two values in one language.
    Repeated(String),
    /// This is not a language tag.
    Language(String),
    /// This language's text is not Latin, and its tag names no script, though another tag does.
    Script(String),
    /// The address does not fit a payload.
    Write(WriteError),
}

impl From<WriteError> for ComposeError {
    fn from(error: WriteError) -> Self {
        Self::Write(error)
    }
}

impl fmt::Display for ComposeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName(name) => write!(f, "there is no element {} to compose", Quoted(name)),
            Self::NeedsLayer { name, advice, .. } => {
                write!(f, "{name} has no number in this profile; use the profile {advice}")
            }
            Self::Value { name, value } => write!(f, "{} cannot be the value of {name}", Quoted(value)),
            Self::ValueTooLong { name, len } => {
                write!(f, "{name} needs {len} octets, past the limit of {MAX_VALUE_LEN}")
            }
            Self::Repeated(name) => write!(f, "{name} has two values in one language and script"),
            Self::Language(tag) => write!(f, "{} is not a language tag such as de or en-US", Quoted(tag)),
            Self::Script(tag) => write!(f, "the text in {tag} is not Latin; name its script, as in sr-Cyrl"),
            Self::Write(error) => error.fmt(f),
        }
    }
}

impl Error for ComposeError {}
