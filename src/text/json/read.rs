//! From JSON, or any self-describing format, to addresses.

use std::borrow::Cow;
use std::collections::BTreeSet;

use serde::de::{Deserialize, Deserializer, Error as _};

use super::element::Listed;
use super::record::{Body, Record};
use crate::diagnostic::Remedy;
use crate::encoding::{self, EncodingError, MAX_DEPTH};
use crate::quote::{Joined, Quoted};
use crate::registry::{Converted, Definition, Doubt, Layer, Missing, NoteKind, Profile, Remarks};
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
    Document::parse(&encoding::decode(json.as_ref())?)?.addresses(profile)
}

/// The addresses of a text, before a profile gives their names a meaning. There is at least one.
pub(crate) struct Document(Vec<Record>);

impl Document {
    pub(crate) fn parse(text: &str) -> Result<Self, JsonError> {
        if nesting::is_too_deep(text) {
            return Err(JsonError::TooDeep);
        }
        let records: Result<Vec<Record>, _> = if text.trim_start().starts_with('[') {
            serde_json::from_str(text)
        } else {
            serde_json::Deserializer::from_str(text).into_iter().collect()
        };
        match records {
            Ok(records) if records.is_empty() => Err(JsonError::NoAddress),
            Ok(records) => Ok(Self(records)),
            Err(error) if error.is_eof() => Err(JsonError::CutOff),
            Err(error) => Err(JsonError::Syntax(error.to_string())),
        }
    }

    pub(crate) fn addresses(&self, profile: &Profile) -> Result<Converted<Vec<Address>>, JsonError> {
        let mut remarks = self.remarks();
        let mut addresses = Vec::with_capacity(self.records().len());
        for record in self.records() {
            addresses.push(remarks.absorb(record.address(profile)?));
        }
        Ok(remarks.attach(addresses))
    }

    pub(crate) fn records(&self) -> &[Record] {
        &self.0
    }

    /// What there is to say under any profile.
    pub(crate) fn remarks(&self) -> Remarks {
        let mut remarks = Remarks::default();
        let unknown: BTreeSet<&String> = self.records().iter().flat_map(Record::unknown_keys).collect();
        if !unknown.is_empty() {
            let keys = Joined(unknown.iter().map(Quoted), ", ");
            remarks
                .note(NoteKind::Input, format!("these keys mean nothing here and are passed over: {keys}"));
        }
        remarks
    }
}

/// In the form that it serializes to, or as a flat map of field names, under the default profile.
///
/// There is nowhere to put a remark, so an unknown key or a doubt is an error.
impl<'de> Deserialize<'de> for Address {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let record = Record::deserialize(deserializer)?;
        if let Some(key) = record.unknown_keys().next() {
            return Err(D::Error::custom(format_args!("an address has no key {}", Quoted(key))));
        }
        let mut remarks = Remarks::default();
        let address = record.build(Profile::shared_default(), &mut remarks).map_err(D::Error::custom)?;
        if let Some(doubt) = remarks.notes.iter().find(|note| note.is_doubt()) {
            return Err(D::Error::custom(doubt));
        }
        Ok(address)
    }
}

impl Record {
    /// The address, with a doubt on each element that the profile takes for another than its name says.
    pub(crate) fn address(&self, profile: &Profile) -> Result<Converted<Address>, JsonError> {
        let mut remarks = Remarks::default();
        let address = self.build(profile, &mut remarks)?;
        for (element, name) in self.typed_and_named() {
            // `build` has judged the names that the profile has numbers for.
            if profile.by_name(name).and_then(Definition::code).is_some() {
                continue;
            }
            let entry = profile.entry_of(element);
            let Some((own, missing)) = entry.name().zip(Missing::named(name)) else { continue };
            if !own.eq_ignore_ascii_case(name) {
                let (catype, name) = (element.catype, missing.definition.name());
                let message = format!(
                    "an element of type {catype} is named {name}, but in this profile it is {own}; the type counts"
                );
                let remedy = Remedy::Profile(missing.layer.name().into());
                remarks.doubt_with_remedies(Doubt::NameDisagrees, message, vec![remedy]);
            }
        }
        Ok(remarks.attach(address))
    }

    /// The layers that give its elements both their names and their types.
    #[cfg_attr(not(feature = "input"), expect(dead_code, reason = "only a reader chooses the profile"))]
    pub(crate) fn layers(&self) -> BTreeSet<Layer> {
        let mut layers = BTreeSet::new();
        for (element, name) in self.typed_and_named() {
            let claim = Missing::named(name).filter(|claim| claim.definition.code() == Some(element.catype));
            layers.extend(claim.map(|claim| claim.layer));
        }
        layers
    }

    fn typed_and_named(&self) -> impl Iterator<Item = (Element<'_>, &str)> {
        let elements = match &self.body {
            Body::Listed { elements, .. } => elements.as_slice(),
            Body::Flat(_) => &[],
        };
        elements.iter().filter_map(|it| Some((Element::new(it.catype?, &it.octets), it.name.as_deref()?)))
    }

    fn unknown_keys(&self) -> impl Iterator<Item = &String> {
        let keys = match &self.body {
            Body::Listed { unknown_keys, .. } => Some(unknown_keys),
            Body::Flat(_) => None,
        };
        keys.into_iter().flatten()
    }

    fn build(&self, profile: &Profile, remarks: &mut Remarks) -> Result<Address, JsonError> {
        match &self.body {
            Body::Listed { elements, .. } => {
                let mut builder = AddressBuilder::new(self.what, self.country);
                for element in elements {
                    push(element, &mut builder, profile, remarks)?;
                }
                Ok(builder.build()?)
            }
            Body::Flat(map) => {
                let built = Fields::from_map(self.what, self.country, map, profile)?.apply(None)?;
                Ok(remarks.absorb(built))
            }
        }
    }
}

/// The element's type decides. Only one with no type is known by its name.
fn push(
    element: &Listed,
    builder: &mut AddressBuilder,
    profile: &Profile,
    remarks: &mut Remarks,
) -> Result<(), FieldError> {
    let name = element.name.as_deref().unwrap_or_default();
    let Some(catype) = element.catype else {
        let definition = key::named(name, profile)?;
        if let Some((catype, value)) = profile.carry(definition, Cow::Borrowed(&element.octets)) {
            builder.push(Element::new(catype, &value));
        }
        return Ok(());
    };
    if let Some(named) = profile.by_name(name).and_then(Definition::code)
        && named != catype
    {
        let message =
            format!("an element has type {catype} but the name of {named}, {name}; the type counts");
        remarks.doubt(Doubt::NameDisagrees, message);
    }
    builder.push(Element::new(catype, &element.octets));
    Ok(())
}
