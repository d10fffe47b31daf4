//! The one definition of an address's JSON.

use serde::{Serialize, Serializer};

use crate::registry::{Definition, Entry, Form, Profile};
use crate::text::hex::Hex;
use crate::wire::{Address, AddressRef, Country, Element};

/// An address that serializes with the names of a profile.
pub fn named<'a>(address: AddressRef<'a>, profile: &'a Profile) -> impl Serialize {
    let what = address.what();
    AddressJson {
        what: what.name().map_or(WhatJson::Number(what.0), WhatJson::Name),
        country: CountryJson(address.country()),
        elements: Elements { address, profile },
    }
}

/// With the default profile's names.
impl Serialize for AddressRef<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        named(*self, Profile::shared_default()).serialize(serializer)
    }
}

/// With the default profile's names.
impl Serialize for Address {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.view().serialize(serializer)
    }
}

/// As a string.
impl Serialize for Hex<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[derive(Serialize)]
#[serde(rename = "Address")]
struct AddressJson<'a> {
    what: WhatJson,
    country: CountryJson,
    elements: Elements<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum WhatJson {
    Name(&'static str),
    Number(u8),
}

struct CountryJson(Country);

impl Serialize for CountryJson {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.as_str())
    }
}

struct Elements<'a> {
    address: AddressRef<'a>,
    profile: &'a Profile,
}

impl Serialize for Elements<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.address.elements().map(|element| ElementJson::new(element, self.profile)))
    }
}

#[derive(Serialize)]
#[serde(rename = "Element")]
struct ElementJson<'a> {
    r#type: u8,
    /// The name of the type, not of an extension inside, so that it can stand in for the type.
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<&'a str>,
    /// In place of a value that is not text.
    #[serde(skip_serializing_if = "Option::is_none")]
    hex: Option<Hex<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extension: Option<Extension<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<Level>,
}

#[derive(Serialize)]
struct Extension<'a> {
    namespace: &'a str,
    name: &'a str,
    text: &'a str,
}

#[derive(Serialize)]
struct Level {
    n: String,
    r: &'static str,
    text: String,
}

impl<'a> ElementJson<'a> {
    fn new(element: Element<'a>, profile: &'a Profile) -> Self {
        let definition = profile.by_code(element.catype);
        let value = element.text().ok();
        let mut json = Self {
            r#type: element.catype.0,
            name: definition.map(Definition::name),
            value,
            hex: value.is_none().then(|| Hex::new(element.value)),
            extension: None,
            level: None,
        };
        if definition.is_some_and(|definition| definition.form != Form::Text) {
            json.add_parts(&profile.entry_of(element));
        }
        json
    }

    fn add_parts(&mut self, entry: &Entry<'a>) {
        if let Some(extension) = entry.extension {
            let (namespace, name, text) = (extension.namespace(), extension.name(), extension.text());
            self.extension = Some(Extension { namespace, name, text });
        } else if let Some(level) = entry.level() {
            let n = level.name().unwrap_or_default().into();
            self.level = Some(Level { n, r: level.placement().letter(), text: level.value().into() });
        }
    }
}
