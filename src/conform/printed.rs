//! Reading the JSON that a decoder prints. Unlike the crate's own reader, this takes any country, and mends nothing.

use serde_json::{Deserializer, Value};

use super::Outcome;
use crate::quote::Quoted;
use crate::text::hex;
use crate::wire::What;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

impl Outcome {
    /// What a decoder printed, in the form of `civic decode --to json`.
    pub fn from_json(output: &[u8]) -> Self {
        address(output, None)
    }

    /// What an encoder printed, in hex.
    pub fn from_hex(output: &[u8]) -> Self {
        match str::from_utf8(without_mark(output)).map(hex::parse) {
            Ok(Ok(octets)) => Self::Accepted(octets),
            _ => Self::Unreadable(format!("the output is not hex: {}", Quoted(output))),
        }
    }
}

/// A decoder of captures may print an address for each message that has one: what the client claimed, and the same one
/// for an offer and for its ACK. The last is the server's.
pub(super) fn address(output: &[u8], clients_own: Option<&[u8]>) -> Outcome {
    let unreadable =
        || Outcome::Unreadable(format!("the output is not one address in JSON: {}", Quoted(output)));
    let Some(mut all) = addresses(without_mark(output)) else { return unreadable() };
    let Some(last) = all.pop() else { return Outcome::silence() };
    let is_clients_own =
        |earlier: &Outcome| matches!(earlier, Outcome::Accepted(own) if Some(&own[..]) == clients_own);
    if all.iter().all(|earlier| *earlier == last || is_clients_own(earlier)) { last } else { unreadable() }
}

/// Whether the output has none of the spellings that a release could not read.
pub(super) fn is_in_full(output: &[u8]) -> bool {
    let Ok(value) = serde_json::from_slice::<Value>(output) else { return false };
    let has_value = |element: &Value| element["hex"].is_string() || element["value"].is_string();
    unwrapped(&value)["elements"].as_array().is_some_and(|elements| elements.iter().all(has_value))
}

fn without_mark(output: &[u8]) -> &[u8] {
    output.strip_prefix(BYTE_ORDER_MARK).unwrap_or(output)
}

/// One after another, or in an array.
fn addresses(output: &[u8]) -> Option<Vec<Outcome>> {
    let mut objects = Vec::new();
    for value in Deserializer::from_slice(output).into_iter() {
        match value.ok()? {
            Value::Array(several) => objects.extend(several),
            one => objects.push(one),
        }
    }
    objects.iter().map(from_object).collect()
}

/// A sighting has its address under a key.
fn unwrapped(object: &Value) -> &Value {
    object.get("address").unwrap_or(object)
}

fn from_object(object: &Value) -> Option<Outcome> {
    let address = unwrapped(object);
    let what = match address["what"].as_str() {
        Some(name) => name.parse::<What>().ok()?.0,
        None => octet(&address["what"])?,
    };
    // Go writes an empty list as null, and many serializers leave out what is empty.
    let elements = match &address["elements"] {
        Value::Null => Vec::new(),
        list => list.as_array()?.iter().map(element).collect::<Option<_>>()?,
    };
    Some(Outcome::address(what, country(address["country"].as_str()?), elements))
}

/// Two characters are two octets, however a decoder has made text of one that is not ASCII.
fn country(text: &str) -> Vec<u8> {
    if text.chars().count() == 2 {
        text.chars().map(|c| u8::try_from(c).unwrap_or(u8::MAX)).collect()
    } else {
        text.into()
    }
}

fn element(object: &Value) -> Option<(u8, Vec<u8>)> {
    let value = match (object["hex"].as_str(), &object["value"]) {
        (Some(digits), _) => hex::parse(digits).ok()?,
        (None, Value::Null) => Vec::new(),
        (None, text) => text.as_str()?.into(),
    };
    Some((octet(&object["type"])?, value))
}

fn octet(number: &Value) -> Option<u8> {
    number.as_u64()?.try_into().ok()
}
