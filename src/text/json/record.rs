//! The shape of an address in any self-describing format, before a profile gives its names a meaning.

use std::collections::BTreeSet;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_ignored::Path;

use super::element::Listed;
use crate::quote::Quoted;
use crate::text::key;
use crate::wire::{Country, What};

/// Keys that this crate writes to explain an address, or beside one.
#[rustfmt::skip]
const EXPLAINING: &[&str] = &[
    // In an element.
    "extension", "level",
    // In a scan and its summary.
    "file", "files", "frame", "time", "carrier", "carriers", "message", "source", "sources", "client", "clients",
    "count", "circuit-id", "remote-id", "interface-id", "port-id", "bssid", "mac", "payload", "findings",
    "radius",
    // In a test case.
    "id", "section", "test", "input", "expect", "either",
];

/// Keys that this crate writes beside a wiremap's address. Alone they may be fields, such as a level's name.
const PLACING: [&str; 2] = ["sheet", "row"];

const MOST_KEYS_NAMED: usize = 8;

/// An address whose shape has been checked.
pub(crate) struct Record {
    pub(super) what: What,
    pub(super) country: Country,
    pub(super) body: Body,
}

pub(super) enum Body {
    /// With `elements`.
    Listed { elements: Vec<Listed>, unknown_keys: BTreeSet<String> },
    /// A flat map of field names.
    Flat(Vec<(String, String)>),
}

/// The first few keys that mean nothing.
#[derive(Default)]
struct UnknownKeys(BTreeSet<String>);

impl UnknownKeys {
    fn add(&mut self, key: String) {
        if self.0.len() < MOST_KEYS_NAMED && !is_explaining(&key) && !PLACING.contains(&key.as_str()) {
            self.0.insert(key);
        }
    }

    fn add_all(&mut self, members: Vec<(String, Text)>) {
        for (key, _) in members {
            self.add(key);
        }
    }
}

fn is_explaining(key: &str) -> bool {
    EXPLAINING.contains(&key)
}

impl<'de> Deserialize<'de> for Record {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut unknown = UnknownKeys::default();
        let mut raw: Raw = serde_ignored::deserialize(deserializer, |path| {
            if let Path::Map { key, .. } = path {
                unknown.add(key);
            }
        })?;
        if let Some(inner) = raw.address.take() {
            if raw.elements.is_some() || raw.country.is_some() || raw.what.is_some() {
                return Err(D::Error::custom("an object has both `address` and the keys of one"));
            }
            unknown.add_all(raw.others);
            raw = *inner;
        }
        if let Some(error) = raw.error {
            let message = format!("an object has the error {} in place of an address", Quoted(error));
            return Err(D::Error::custom(message));
        }

        let what = match raw.what {
            None => What::default(),
            Some(Text(what)) => what.unwrap_or_default().parse().map_err(D::Error::custom)?,
        };
        let country = raw.country.ok_or_else(|| D::Error::missing_field("country"))?;
        let body = if let Some(elements) = raw.elements {
            unknown.add_all(raw.others);
            Body::Listed { elements, unknown_keys: unknown.0 }
        } else {
            Body::Flat(raw.others.into_iter().map(field).collect::<Result<_, _>>()?)
        };
        Ok(Self { what, country: country.parse().map_err(D::Error::custom)?, body })
    }
}

fn field<E: Error>((key, Text(text)): (String, Text)) -> Result<(String, String), E> {
    match text {
        Some(text) => Ok((key, text)),
        None if is_explaining(&key) => Err(E::custom(format_args!("there is no field {}", Quoted(key)))),
        None => Err(E::custom(format_args!(
            "with no `elements`, {} is a field, and its value must be text in quotes",
            Quoted(key)
        ))),
    }
}

/// An object's members as they came.
#[derive(Default)]
struct Raw {
    what: Option<Text>,
    country: Option<String>,
    elements: Option<Vec<Listed>>,
    address: Option<Box<Self>>,
    error: Option<String>,
    others: Vec<(String, Text)>,
}

impl<'de> Deserialize<'de> for Raw {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Raw {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with `country`, and `elements` or fields")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(Text(key)) = map.next_key()? {
            match key.unwrap_or_default().as_str() {
                "what" => fill(&mut self.what, "what", map.next_value()?)?,
                key if key::is_country(key) => fill(&mut self.country, "country", map.next_value()?)?,
                "elements" => fill(&mut self.elements, "elements", map.next_value()?)?,
                "address" => fill(&mut self.address, "address", map.next_value()?)?,
                "error" => fill(&mut self.error, "error", map.next_value()?)?,
                key if is_explaining(key) => {
                    map.next_value::<IgnoredAny>()?;
                    self.others.push((key.into(), Text(None)));
                }
                key => self.others.push((key.into(), map.next_value()?)),
            }
        }
        Ok(self)
    }
}

fn fill<T, E: Error>(slot: &mut Option<T>, key: &'static str, value: Option<T>) -> Result<(), E> {
    if slot.is_some() {
        return Err(E::duplicate_field(key));
    }
    *slot = value;
    Ok(())
}

/// A string or a whole number. Anything else is `None`: a fraction has lost its spelling, as 4.10 is 4.1.
struct Text(Option<String>);

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(None))
    }
}

impl<'de> Visitor<'de> for Text {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self, E> {
        Ok(Self(Some(text.into())))
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Self, E> {
        Ok(Self(Some(number.to_string())))
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Self, E> {
        Ok(Self(Some(number.to_string())))
    }

    fn visit_f64<E: Error>(self, _: f64) -> Result<Self, E> {
        Ok(Self(None))
    }

    fn visit_bool<E: Error>(self, _: bool) -> Result<Self, E> {
        Ok(Self(None))
    }

    fn visit_unit<E: Error>(self) -> Result<Self, E> {
        Ok(Self(None))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self, A::Error> {
        IgnoredAny.visit_seq(items).map(|_| self)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self, A::Error> {
        IgnoredAny.visit_map(entries).map(|_| self)
    }
}
