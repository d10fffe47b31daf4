//! The one definition of what `civic scan --to json` prints. A key is left out where there is nothing to say.

use std::collections::BTreeSet;
use std::fmt::Display;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::{Report, Seen, Sighting, Withheld};
use crate::text::hex::Hex;
use crate::text::json;

/// A value as a string.
struct Shown<T>(T);

impl<T: Display> Serialize for Shown<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

fn shown(set: &BTreeSet<impl Display>) -> Vec<Shown<&impl Display>> {
    set.iter().map(Shown).collect()
}

fn optional<O: SerializeStruct>(
    object: &mut O,
    key: &'static str,
    value: Option<impl Display>,
) -> Result<(), O::Error> {
    match value {
        Some(value) => object.serialize_field(key, &Shown(value)),
        None => object.skip_field(key),
    }
}

impl<T> Report<'_, T> {
    /// How many keys `finish` writes.
    fn key_count(&self) -> usize {
        2 + usize::from(self.payload.is_some())
    }

    fn finish<O: SerializeStruct>(&self, mut object: O) -> Result<O::Ok, O::Error> {
        optional(&mut object, "payload", self.payload.map(Hex::new))?;
        match self.address {
            Ok(address) => object.serialize_field("address", &json::named(address, self.profile))?,
            Err(error) => object.serialize_field("error", &Shown(error))?,
        }
        object.serialize_field("findings", &self.findings)?;
        object.end()
    }
}

fn count<const N: usize>(present: [bool; N]) -> usize {
    present.into_iter().filter(|&is_present| is_present).count()
}

impl Serialize for Report<'_, Sighting<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (it, time) = (self.subject, self.subject.timestamp());
        let present = [self.file.is_some(), time.is_some(), it.source.is_some(), it.client.is_some()];
        let len = 3 + count(present) + it.identifiers().count() + self.key_count();
        let mut object = serializer.serialize_struct("Sighting", len)?;
        optional(&mut object, "file", self.file)?;
        object.serialize_field("frame", &it.frame)?;
        optional(&mut object, "time", time)?;
        object.serialize_field("carrier", it.carrier.name())?;
        object.serialize_field("message", &Shown(it.message))?;
        optional(&mut object, "source", it.source)?;
        optional(&mut object, "client", it.client.as_ref())?;
        it.identifiers().try_for_each(|(key, value)| object.serialize_field(key, &Shown(value)))?;
        self.finish(object)
    }
}

impl Serialize for Report<'_, Seen> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let it = self.subject;
        let mut object =
            serializer.serialize_struct("Seen", 4 + count([!it.files.is_empty()]) + self.key_count())?;
        object.serialize_field("count", &it.count)?;
        object.serialize_field("carriers", &shown(&it.carriers))?;
        object.serialize_field("clients", &shown(&it.clients))?;
        object.serialize_field("sources", &shown(&it.sources))?;
        if !it.files.is_empty() {
            object.serialize_field("files", &shown(&it.files))?;
        }
        self.finish(object)
    }
}

/// As `civic scan --summary --to json` prints it.
impl Serialize for Withheld {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let len = 4 + count([self.client.is_some(), self.source.is_some(), self.file.is_some()]);
        let mut object = serializer.serialize_struct("Withheld", len)?;
        object.serialize_field("withheld", &true)?;
        object.serialize_field("carrier", self.carrier.name())?;
        optional(&mut object, "client", self.client.as_ref())?;
        optional(&mut object, "source", self.source)?;
        object.serialize_field("count", &self.count)?;
        optional(&mut object, "file", self.file.as_ref())?;
        object.serialize_field("frame", &self.first_frame)?;
        object.end()
    }
}
