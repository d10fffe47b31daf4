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
        let from_hex = raw
            .hex
            .map(|text| hex::parse(&text).map_err(|error| format!("in `hex`, {error}")))
            .transpose()?;
        let octets = match (raw.value.map(String::into_bytes), from_hex) {
            (Some(text), Some(octets)) if text != octets => return Err("`value` and `hex` disagree".into()),
            (text, octets) => text.or(octets).ok_or("an element needs `value` or `hex`")?,
        };
        if raw.r#type.is_none() && raw.name.is_none() {
            return Err("an element needs `type` or `name`".into());
        }
        // Some writers give every number a fraction.
        let whole = |number: serde_json::Number| {
            number
                .to_string()
                .trim_end_matches(".0")
                .parse()
                .map_err(|_| format!("the type {number} is not a whole number up to 255"))
        };
        Ok(Self { catype: raw.r#type.map(whole).transpose()?.map(CaType), name: raw.name, octets })
    }
}
