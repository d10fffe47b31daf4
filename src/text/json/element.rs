//! One member of `elements`.

use serde::Deserialize;

use crate::text::hex;
use crate::wire::CaType;

/// An element with a type, a name or both.
#[derive(Deserialize)]
#[serde(try_from = "Raw")]
pub(super) struct Listed {
    pub catype: Option<CaType>,
    pub name: Option<String>,
    pub octets: Vec<u8>,
}

#[derive(Deserialize)]
#[serde(expecting = "an element with `type` and `value`")]
struct Raw {
    r#type: Option<serde_json::Number>,
    name: Option<String>,
    value: Option<String>,
    hex: Option<String>,
}

impl TryFrom<Raw> for Listed {
    type Error = String;

    fn try_from(raw: Raw) -> Result<Self, String> {
        let octets = octets(raw.value, raw.hex)?;
        let catype = match &raw.r#type {
            Some(number) => Some(catype(number)?),
            None if raw.name.is_some() => None,
            None => return Err("an element needs `type` or `name`".into()),
        };
        Ok(Self { catype, name: raw.name, octets })
    }
}

fn octets(value: Option<String>, hex: Option<String>) -> Result<Vec<u8>, String> {
    let Some(hex) = hex else {
        return value.map(String::into_bytes).ok_or_else(|| "an element needs `value` or `hex`".into());
    };
    let octets = hex::parse(&hex).map_err(|error| format!("in `hex`, {error}"))?;
    if value.is_some_and(|text| text.as_bytes() != octets) {
        return Err("`value` and `hex` disagree".into());
    }
    Ok(octets)
}

fn catype(number: &serde_json::Number) -> Result<CaType, String> {
    // Some writers give every number a fraction.
    match number.to_string().trim_end_matches(".0").parse() {
        Ok(code) => Ok(CaType(code)),
        Err(_) => Err(format!("the type {number} is not a whole number up to 255")),
    }
}
