//! What one child of `civicAddress` becomes on the wire.

use std::borrow::Cow;

use crate::quote::Quoted;
use crate::registry::interior::{InteriorError, Level, Placement};
use crate::registry::{Definition, Extension, Form, LossKind, Missing, Profile, namespace};
use crate::wire::{CaType, MAX_VALUE_LEN};

/// Why RFC 7035's element is lost, as the rest of a sentence that starts with it.
pub(super) const RELATIVE: &str = "is RFC 7035's offset from a reference, which is not converted; an address in it is a landmark, not the caller's";

/// A child element. `text` is `None` if it has children of its own.
pub(super) struct Child<'a, 't> {
    pub foreign_namespace: Option<&'a str>,
    pub name: &'a str,
    pub attributes: &'a [(&'t str, Cow<'t, str>)],
    pub text: Option<Cow<'t, str>>,
}

pub(super) enum Outcome<'t> {
    Country(Cow<'t, str>),
    Value(CaType, Cow<'t, [u8]>),
    /// A value that is kept, though its element has an attribute that is lost.
    Stripped(CaType, Cow<'t, [u8]>, &'t str),
    Empty,
    /// With the rest of a sentence that starts with the element.
    Lost(LossKind, String),
    Missing(Missing),
    TooLong(usize),
    BadLevel(InteriorError),
}

impl<'t> Child<'_, 't> {
    pub(super) fn convert(self, profile: &Profile) -> Outcome<'t> {
        let Some(text) = self.text else {
            let why = if self.name == "relative-location" {
                RELATIVE
            } else {
                "has child elements, and a payload holds only text"
            };
            return Outcome::Lost(LossKind::Structure, why.into());
        };
        let uri = self.foreign_namespace.unwrap_or(namespace::BASE);
        if let Some(definition) = profile.by_xml_name(uri, self.name) {
            known(profile, definition, text, self.attributes)
        } else if self.foreign_namespace.is_none() && self.name.eq_ignore_ascii_case("country") {
            Outcome::Country(text)
        } else if text.is_empty() && self.attributes.is_empty() {
            Outcome::Empty
        } else {
            foreign(profile, uri, self.name, &text, self.attributes)
        }
    }
}

fn known<'t>(
    profile: &Profile,
    definition: &Definition,
    text: Cow<'t, str>,
    attributes: &[(&'t str, Cow<'t, str>)],
) -> Outcome<'t> {
    // An INT's attributes say something even when it has no text.
    if definition.form == Form::Level {
        return level(definition.code(), &text, attributes);
    }
    if text.is_empty() {
        return if attributes.is_empty() {
            Outcome::Empty
        } else {
            Outcome::Lost(LossKind::Structure, "has only attributes".into())
        };
    }
    let Some((catype, value)) = profile.carry(definition, into_octets(text)) else {
        return Outcome::Lost(LossKind::Unknown, "has no number in this profile".into());
    };
    if value.len() > MAX_VALUE_LEN {
        return Outcome::TooLong(value.len());
    }
    match attributes {
        [] => Outcome::Value(catype, value),
        [(attribute, _), ..] => Outcome::Stripped(catype, value, attribute),
    }
}

fn into_octets(text: Cow<'_, str>) -> Cow<'_, [u8]> {
    match text {
        Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
        Cow::Owned(text) => Cow::Owned(text.into_bytes()),
    }
}

fn level<'t>(code: Option<CaType>, text: &str, attributes: &[(&str, Cow<'_, str>)]) -> Outcome<'t> {
    let mut name = "";
    let mut placement = Placement::Before;
    for (key, value) in attributes {
        let letter = Placement::from_letter(&value.trim().to_ascii_uppercase());
        match (*key, letter) {
            ("N" | "n", _) if name.is_empty() => name = value,
            ("R" | "r", Some(letter)) => placement = letter,
            _ => {
                return Outcome::Lost(
                    LossKind::Structure,
                    format!("has {key}={}, where INT takes N, and R as A or B", Quoted(&**value)),
                );
            }
        }
    }
    let value = match Level::new(name, placement, text) {
        Ok(level) => level.to_wire().into_bytes(),
        Err(error) => return Outcome::BadLevel(error),
    };
    if value.len() > MAX_VALUE_LEN {
        return Outcome::TooLong(value.len());
    }
    let is_empty = name.is_empty() && text.is_empty();
    match code {
        Some(code) if !is_empty => Outcome::Value(code, value.into()),
        _ => Outcome::Empty,
    }
}

/// An element that the profile does not define: an extension, if it is anything.
fn foreign<'t>(
    profile: &Profile,
    uri: &str,
    name: &str,
    text: &str,
    attributes: &[(&str, Cow<'_, str>)],
) -> Outcome<'t> {
    if uri == namespace::BASE || uri == namespace::EXTENSION && profile.extension_code().is_none() {
        return match Missing::named(name).filter(|_| !name.eq_ignore_ascii_case("EXT")) {
            Some(missing) => Outcome::Missing(missing),
            None => Outcome::Lost(LossKind::Unknown, "is not an element of a civic address".into()),
        };
    }
    if let [(attribute, _), ..] = attributes {
        return Outcome::Lost(
            LossKind::Structure,
            format!("has the attribute {attribute}, and an extension holds only text"),
        );
    }
    let len = uri.len() + " ".len() + name.len() + " ".len() + text.len();
    if len > MAX_VALUE_LEN {
        return Outcome::TooLong(len);
    }
    if namespace::is_reserved(uri) || Extension::new(uri, name, text).is_none() {
        return Outcome::Lost(
            LossKind::Value,
            format!("in the namespace {} cannot be an extension", Quoted(uri)),
        );
    }
    match profile.carry_extension(uri, name, text.as_bytes()) {
        Some((catype, value)) => Outcome::Value(catype, value),
        None => Outcome::Missing(Missing::EXT),
    }
}
