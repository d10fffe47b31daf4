//! The one definition of an address's JSON.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::registry::{Form, Profile};
use crate::text::hex::Hex;
use crate::wire::{Address, AddressRef, Element};

/// An address that serializes with the names of a profile.
pub fn named<'a>(address: AddressRef<'a>, profile: &'a Profile) -> impl Serialize {
    Named(address, profile)
}

/// With the default profile's names.
impl Serialize for AddressRef<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Named(*self, Profile::shared_default()).serialize(serializer)
    }
}

/// With the default profile's names.
impl Serialize for Address {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.view().serialize(serializer)
    }
}

struct Named<'a, T>(T, &'a Profile);

/// All the elements of an address.
struct List<'a>(AddressRef<'a>);

impl Serialize for Named<'_, AddressRef<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(address, profile) = *self;
        let mut object = serializer.serialize_struct("Address", 3)?;
        match address.what().name() {
            Some(name) => object.serialize_field("what", name)?,
            None => object.serialize_field("what", &address.what().0)?,
        }
        object.serialize_field("country", address.country().as_str())?;
        object.serialize_field("elements", &Named(List(address), profile))?;
        object.end()
    }
}

impl Serialize for Named<'_, List<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(List(address), profile) = *self;
        serializer.collect_seq(address.elements().map(|element| Named(element, profile)))
    }
}

#[derive(serde::Serialize)]
struct Extension<'a> {
    namespace: &'a str,
    name: &'a str,
    text: &'a str,
}

#[derive(serde::Serialize)]
struct Level<'a> {
    n: &'a str,
    r: &'a str,
    text: &'a str,
}

impl Serialize for Named<'_, Element<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(element, profile) = *self;
        let definition = profile.by_code(element.catype);
        let entry = definition.filter(|it| it.form != Form::Text).map(|_| profile.entry_of(element));
        let (extension, level) = entry.map_or((None, None), |entry| (entry.extension, entry.level()));
        let len = 2 + usize::from(definition.is_some()) + usize::from(extension.is_some() || level.is_some());

        let mut object = serializer.serialize_struct("Element", len)?;
        object.serialize_field("type", &element.catype.0)?;
        // The name of the type, not of an extension inside, so that it can stand in for the type.
        if let Some(definition) = definition {
            object.serialize_field("name", definition.name())?;
        }
        match element.text() {
            Ok(text) => object.serialize_field("value", text)?,
            Err(_) => object.serialize_field("hex", &Hex::new(element.value))?,
        }
        if let Some(it) = extension {
            let parts = Extension { namespace: it.namespace(), name: it.name(), text: it.text() };
            object.serialize_field("extension", &parts)?;
        } else if let Some(it) = level {
            let parts =
                Level { n: it.name().unwrap_or_default(), r: it.placement().letter(), text: it.value() };
            object.serialize_field("level", &parts)?;
        }
        object.end()
    }
}

/// As a string.
impl Serialize for Hex<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
