//! From JSON, or any self-describing format, to addresses.

use std::borrow::Cow;
use std::collections::BTreeSet;

use serde::de::{Deserialize, Deserializer, Error as _};

use super::element::Listed;
use super::record::{Body, Record};
use crate::encoding::{self, EncodingError, MAX_DEPTH};
use crate::quote::{Joined, Quoted};
use crate::registry::{Converted, Definition, NoteKind, Profile, Remarks};
use crate::text::fields::{FieldError, Fields};
use crate::text::{key, nesting};
use crate::wire::{Address, AddressBuilder, Element, WriteError};

/// Why JSON gives no addresses.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum JsonError {
    /// The octets are not text.
    #[error(transparent)]
    Encoding(#[from] EncodingError),
    /// The text is not JSON, or not of an address's shape.
    #[error("{0}")]
    Syntax(String),
    /// The text ends inside a value.
    #[error("the JSON is cut off before its end; copy the whole of it")]
    CutOff,
    /// Values nest more than 128 levels deep.
    #[error("the JSON is nested past the limit of {MAX_DEPTH} levels")]
    TooDeep,
    /// There is no address at all.
    #[error("the JSON has no address")]
    NoAddress,
    /// An element's name gives no type, or a flat map's fields make no address.
    #[error(transparent)]
    Name(#[from] FieldError),
    /// The address does not fit a payload.
    #[error(transparent)]
    Write(#[from] WriteError),
}

/// Reads one address, several in a row, or an array of them, keeping their elements in order.
///
/// An object with an `address` key, such as a sighting, stands for that address. One with no
/// `elements` is a flat map of field names.
///
/// # Errors
/// If any of it is not an address.
pub fn read(json: impl AsRef<[u8]>, profile: &Profile) -> Result<Converted<Vec<Address>>, JsonError> {
    let text = encoding::decode(json.as_ref())?;
    if nesting::is_too_deep(&text) {
        return Err(JsonError::TooDeep);
    }
    let parser = serde_json::Deserializer::from_str(&text);
    let records: Result<Vec<Record>, _> = if text.trim_start().starts_with('[') {
        serde_json::from_str(&text)
    } else {
        parser.into_iter().collect()
    };
    let records = records.map_err(|error| {
        if error.is_eof() { JsonError::CutOff } else { JsonError::Syntax(error.to_string()) }
    })?;

    let mut remarks = Remarks::default();
    let unknown: BTreeSet<&String> = records.iter().flat_map(Record::unknown_keys).collect();
    if !unknown.is_empty() {
        remarks.note(
            NoteKind::Input,
            format!(
                "these keys mean nothing here and are passed over: {}",
                Joined(unknown.iter().map(Quoted), ", ")
            ),
        );
    }
    let addresses: Vec<Address> =
        records.iter().map(|record| record.build(profile, &mut remarks)).collect::<Result<_, _>>()?;
    if addresses.is_empty() { Err(JsonError::NoAddress) } else { Ok(remarks.attach(addresses)) }
}

/// In the form that it serializes to, or as a flat map of field names, under the default profile.
///
/// There is nowhere to put a remark, so an unknown key or a doubt is an error.
impl<'de> Deserialize<'de> for Address {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (record, mut remarks) = (Record::deserialize(deserializer)?, Remarks::default());
        if let Some(key) = record.unknown_keys().next() {
            return Err(D::Error::custom(format_args!("an address has no key {}", Quoted(key))));
        }
        let address = record.build(Profile::shared_default(), &mut remarks).map_err(D::Error::custom)?;
        remarks
            .notes
            .iter()
            .find(|note| note.is_doubt())
            .map_or(Ok(address), |doubt| Err(D::Error::custom(doubt)))
    }
}

impl Record {
    fn unknown_keys(&self) -> impl Iterator<Item = &String> {
        let keys = if let Body::Listed(_, keys) = &self.body { Some(keys) } else { None };
        keys.into_iter().flatten()
    }

    fn build(&self, profile: &Profile, remarks: &mut Remarks) -> Result<Address, JsonError> {
        match &self.body {
            Body::Listed(elements, _) => self.build_listed(elements, profile, remarks),
            Body::Flat(map) => {
                let built = Fields::from_map((self.what, self.country), map, profile)?.apply(None)?;
                remarks.append(built.remarks);
                Ok(built.value)
            }
        }
    }

    fn build_listed(
        &self,
        elements: &[Listed],
        profile: &Profile,
        remarks: &mut Remarks,
    ) -> Result<Address, JsonError> {
        let mut builder = AddressBuilder::new(self.what, self.country);
        for Listed { catype, name, octets } in elements {
            let name = name.as_deref().unwrap_or_default();
            let Some(catype) = *catype else {
                let carried = profile.carry(key::named(name, profile)?, Cow::Borrowed(octets));
                builder.extend(carried.as_ref().map(|(catype, value)| Element::new(*catype, value)));
                continue;
            };
            if let Some(other) =
                profile.by_name(name).and_then(Definition::code).filter(|&other| other != catype)
            {
                remarks.doubt(format!(
                    "an element has type {catype} but the name of {other}, {name}; the type counts"
                ));
            }
            builder.push(Element::new(catype, octets));
        }
        Ok(builder.build()?)
    }
}
