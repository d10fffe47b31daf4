//! What one child of `civicAddress` becomes on the wire.

use std::borrow::Cow;

use crate::quote::Quoted;
use crate::registry::interior::{InteriorError, Level, Placement};
use crate::registry::{Extension, Form, LossKind, Missing, Profile, namespace};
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
        if self.name == "relative-location" && self.text.is_none() {
            return Outcome::Lost(LossKind::Structure, RELATIVE.into());
        }
        let Some(text) = self.text else {
            return Outcome::Lost(
                LossKind::Structure,
                "has child elements, and a payload holds only text".into(),
            );
        };
        let is_base = self.foreign_namespace.is_none();
        let uri = self.foreign_namespace.unwrap_or(namespace::BASE);
        let definition = profile.by_xml_name(uri, self.name);
        let carried = match definition {
            Some(known) if known.form == Form::Level => return level(known.code(), &text, self.attributes),
            None if is_base && self.name.eq_ignore_ascii_case("country") => return Outcome::Country(text),
            // An INT's attributes say something even when it has no text.
            _ if text.is_empty() && self.attributes.is_empty() => return Outcome::Empty,
            Some(_) if text.is_empty() => {
                return Outcome::Lost(LossKind::Structure, "has only attributes".into());
            }
            Some(known) => profile.carry(known, into_octets(text)),
            None => return foreign(profile, uri, self.name, &text, self.attributes),
        };
        match (carried, self.attributes) {
            (None, _) => Outcome::Lost(LossKind::Unknown, "has no number in this profile".into()),
            (Some((_, value)), _) if value.len() > MAX_VALUE_LEN => Outcome::TooLong(value.len()),
            (Some((catype, value)), []) => Outcome::Value(catype, value),
            (Some((catype, value)), [(attribute, _), ..]) => Outcome::Stripped(catype, value, attribute),
        }
    }
}

fn into_octets(text: Cow<'_, str>) -> Cow<'_, [u8]> {
    match text {
        Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
        Cow::Owned(text) => Cow::Owned(text.into_bytes()),
    }
}

fn checked(catype: CaType, value: Cow<'_, [u8]>) -> Outcome<'_> {
    if value.len() > MAX_VALUE_LEN { Outcome::TooLong(value.len()) } else { Outcome::Value(catype, value) }
}

fn level<'t>(code: Option<CaType>, text: &str, attributes: &[(&str, Cow<'_, str>)]) -> Outcome<'t> {
    let (mut name, mut placement) = ("", Placement::Before);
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
    match (Level::new(name, placement, text), code) {
        (Err(error), _) => Outcome::BadLevel(error),
        (Ok(level), Some(code)) if !(name.is_empty() && text.is_empty()) => {
            checked(code, level.to_wire().into_bytes().into())
        }
        (Ok(_), _) => Outcome::Empty,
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
    let len = uri.len() + name.len() + text.len() + 2;
    if len > MAX_VALUE_LEN {
        return Outcome::TooLong(len);
    }
    if namespace::is_reserved(uri) || Extension::new(uri, name, text).is_none() {
        return Outcome::Lost(
            LossKind::Value,
            format!("in the namespace {} cannot be an extension", Quoted(uri)),
        );
    }
    let carried = profile.carry_extension(uri, name, text.as_bytes());
    carried.map_or(Outcome::Missing(Missing::EXT), |(catype, value)| Outcome::Value(catype, value))
}
