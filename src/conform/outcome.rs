//! What an implementation made of an input.

use std::fmt;

use serde_json::Value;

use crate::quote::Quoted;
use crate::text::hex::{self, Hex};
use crate::wire::{AddressRef, What};

/// What an implementation made of an input.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// It gave the address that these octets are the payload of. For an encoder, they are what it wrote.
    Accepted(Vec<u8>),
    /// It said that the input is malformed.
    Refused,
    /// It claimed success, but gave no address, for this reason.
    Unreadable(String),
    /// It failed in some other way than by refusing.
    Crashed(String),
    /// It did not end in time.
    TimedOut,
}

impl Outcome {
    /// What a decoder read: `what`, the country, and each element's type and value.
    pub fn address(
        what: u8,
        country: impl AsRef<[u8]>,
        elements: impl IntoIterator<Item = (u8, impl AsRef<[u8]>)>,
    ) -> Self {
        let country = country.as_ref();
        if country.len() != 2 {
            return Self::Unreadable(format!("the country {} is not two octets", Quoted(country)));
        }
        let mut payload = [&[what], country].concat();
        for (catype, value) in elements {
            let value = value.as_ref();
            let Ok(len) = u8::try_from(value.len()) else {
                return Self::Unreadable(format!("CAtype {catype} has a value of {} octets", value.len()));
            };
            payload.extend([catype, len]);
            payload.extend(value);
        }
        Self::Accepted(payload)
    }

    /// What a decoder printed, in the form of `civic decode --to json`.
    pub fn from_json(output: &[u8]) -> Self {
        if output.trim_ascii().is_empty() {
            return Self::silence();
        }
        if let Ok(value) = serde_json::from_slice(output)
            && let Some(outcome) = from_value(&value)
        {
            return outcome;
        }
        Self::Unreadable(format!("the output is not one address in JSON: {}", Quoted(output)))
    }

    pub(super) fn silence() -> Self {
        Self::Unreadable("no output".into())
    }

    /// What an encoder printed, in hex.
    pub fn from_hex(output: &[u8]) -> Self {
        match str::from_utf8(output).map(hex::parse) {
            Ok(Ok(octets)) => Self::Accepted(octets),
            _ => Self::Unreadable(format!("the output is not hex: {}", Quoted(output))),
        }
    }
}

/// Unlike the crate's own reader, this takes any country, and mends nothing.
fn from_value(value: &Value) -> Option<Outcome> {
    let address = value.get("address").unwrap_or(value);
    let what = match address["what"].as_str() {
        Some(name) => name.parse::<What>().ok()?.0,
        None => octet(&address["what"])?,
    };
    let elements: Vec<_> = address["elements"].as_array()?.iter().map(element).collect::<Option<_>>()?;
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
    let value = match object["hex"].as_str() {
        Some(digits) => hex::parse(digits).ok()?,
        None => object["value"].as_str()?.into(),
    };
    Some((octet(&object["type"])?, value))
}

fn octet(number: &Value) -> Option<u8> {
    number.as_u64()?.try_into().ok()
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accepted(octets) => match AddressRef::parse(octets) {
                Ok(address) => address.fmt(f),
                Err(_) => write!(f, "the octets {}", Hex::new(octets)),
            },
            Self::Refused => f.write_str("a refusal"),
            Self::Unreadable(reason) => f.write_str(reason),
            Self::Crashed(how) => write!(f, "a crash: {how}"),
            Self::TimedOut => f.write_str("a time-out"),
        }
    }
}
