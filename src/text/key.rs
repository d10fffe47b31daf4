//! What the name of a field, or of a wiremap column, refers to.

use super::field_error::FieldError;
use crate::registry::interior::INT;
use crate::registry::{Definition, Extension, Form, Missing, Profile, built_in, namespace};
use crate::wire::CaType;

/// Plain words for the XML names.
const WORDS: &[(&str, &str)] = &[
    ("state", "A1"),
    ("province", "A1"),
    ("region", "A1"),
    ("county", "A2"),
    ("city", "A3"),
    ("town", "A3"),
    ("district", "A4"),
    ("neighbourhood", "A5"),
    ("neighborhood", "A5"),
    ("street", "RD"),
    ("road", "RD"),
    ("street-suffix", "STS"),
    ("suffix", "STS"),
    ("number", "HNO"),
    ("house-number", "HNO"),
    ("number-suffix", "HNS"),
    ("landmark", "LMK"),
    ("location", "LOC"),
    ("name", "NAM"),
    ("zip", "PC"),
    ("zip-code", "PC"),
    ("postcode", "PC"),
    ("postal-code", "PC"),
    ("building", "BLD"),
    ("apartment", "UNIT"),
    ("suite", "UNIT"),
    ("floor", "FLR"),
    ("desk", "SEAT"),
    ("place-type", "PLC"),
    ("postal-community", "PCN"),
    ("po-box", "POBOX"),
    ("lang", "language"),
    ("pole", "PN"),
    ("pole-number", "PN"),
    ("milepost", "MP"),
    // As sheets are headed, those of Teams and Skype among them.
    ("state-or-province", "A1"),
    ("state-province", "A1"),
    ("city-or-town", "A3"),
    ("city-town", "A3"),
    ("street-name", "RD"),
    ("road-name", "RD"),
    ("street-number", "HNO"),
    ("house-no", "HNO"),
    ("house-number-suffix", "HNS"),
    ("pre-directional", "PRD"),
    ("post-directional", "POD"),
    ("company-name", "NAM"),
    ("zip-postal-code", "PC"),
    ("building-name", "BLD"),
    ("suite-number", "UNIT"),
    ("unit-number", "UNIT"),
    ("floor-number", "FLR"),
    ("floor-no", "FLR"),
    ("room-number", "ROOM"),
    ("room-no", "ROOM"),
    ("room-name", "ROOM"),
    ("desk-number", "SEAT"),
    ("seat-number", "SEAT"),
];

#[derive(Debug, Clone)]
pub(crate) enum Key<'p> {
    Country,
    What,
    Language,
    Script,
    /// A bare number, whose value goes on the wire as it is.
    Number(CaType),
    Known(&'p Definition),
    /// `{namespace}name`.
    Extension {
        namespace: String,
        name: String,
    },
    /// An INT with this level name.
    Level {
        catype: CaType,
        name: String,
        /// Whether it is spelt `int:Name`, so that an empty value makes a level and does not remove one.
        may_be_empty: bool,
    },
    /// A whole sign, as several INTs.
    Sign(CaType),
}

impl<'p> Key<'p> {
    pub(crate) fn resolve(name: &str, profile: &'p Profile) -> Result<Self, FieldError> {
        let name = name.trim();
        if let Some((uri, local)) = name.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
            return Self::extension(name, uri, local, profile);
        }
        if let Some((prefix, level)) = name.split_once(':')
            && prefix.eq_ignore_ascii_case(INT)
        {
            return Ok(Self::Level {
                catype: int_code(name, profile)?,
                name: level.trim().into(),
                may_be_empty: true,
            });
        }
        let not_an_element = match named(name, profile) {
            Ok(definition) => return Ok(Self::defined(definition)),
            Err(error) => error,
        };
        let word = fold(name);
        if is_country(name) {
            Ok(Self::Country)
        } else if word == "what" {
            Ok(Self::What)
        } else if word == "interior" {
            Ok(Self::Sign(int_code(name, profile)?))
        } else if let Ok(number) = name.parse() {
            Ok(Self::numbered(CaType(number)))
        } else if let Some(level) = profile.level_names().into_iter().find(|level| is_spelt_as(name, level)) {
            Ok(Self::Level { catype: int_code(name, profile)?, name: level.into(), may_be_empty: false })
        } else {
            Err(not_an_element)
        }
    }

    const fn numbered(catype: CaType) -> Self {
        match catype {
            CaType::LANGUAGE => Self::Language,
            CaType::SCRIPT => Self::Script,
            other => Self::Number(other),
        }
    }

    fn defined(definition: &'p Definition) -> Self {
        match definition.code() {
            Some(CaType::LANGUAGE) => Self::Language,
            Some(CaType::SCRIPT) => Self::Script,
            _ => Self::Known(definition),
        }
    }

    /// `whole` is `{uri}name`.
    fn extension(whole: &str, uri: &str, name: &str, profile: &'p Profile) -> Result<Self, FieldError> {
        if let Some(definition) = profile.by_xml_name(uri, name) {
            return Ok(Self::Known(definition));
        }
        if Extension::new(uri, name, "").is_none() || namespace::is_reserved(uri) {
            let reason = "an extension is {namespace}name, with an absolute URI of your own and an XML name";
            return Err(FieldError::invalid(whole, reason));
        }
        named("EXT", profile)?;
        Ok(Self::Extension { namespace: uri.into(), name: name.into() })
    }
}

/// The number of INT, for a name that needs it. A local element may only be called so.
fn int_code(name: &str, profile: &Profile) -> Result<CaType, FieldError> {
    let int = named(INT, profile)?;
    match int.code() {
        Some(code) if int.form == Form::Level => Ok(code),
        _ => Err(unknown(name, profile)),
    }
}

/// Whether two names differ only in their case and in what stands between their words.
pub(crate) fn is_spelt_as(name: &str, known: &str) -> bool {
    letters(name).eq(letters(known))
}

/// What [`is_spelt_as`] compares.
pub(crate) fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|c| !(c.is_whitespace() || matches!(c, '-' | '_' | '.' | '/')))
        .flat_map(char::to_lowercase)
}

pub(crate) fn is_country(name: &str) -> bool {
    ["country", "country-code", "country-or-region", "country-region"]
        .iter()
        .any(|known| is_spelt_as(name, known))
}

/// Lower case, with dashes for spaces and underscores.
fn fold(name: &str) -> String {
    name.trim().to_ascii_lowercase().replace([' ', '_'], "-")
}

/// The profile's element with an XML name or a plain word, or else which profile has it or what was
/// perhaps meant.
pub(crate) fn named<'p>(name: &str, profile: &'p Profile) -> Result<&'p Definition, FieldError> {
    let word = fold(name);
    // "Room #" is "room".
    let word = word.trim_end_matches(['#', ':', '-']);
    let xml_name =
        WORDS.iter().find(|(plain, _)| is_spelt_as(word, plain)).map_or(word, |(_, xml_name)| xml_name);
    if let Some(definition) = profile.by_name(name).or_else(|| profile.by_name(xml_name)) {
        return Ok(definition);
    }
    let missing = Missing::named(xml_name).ok_or_else(|| unknown(name, profile))?;
    Err(FieldError::NeedsLayer {
        name: xml_name.to_ascii_uppercase(),
        layer: missing.layer,
        advice: profile.advise(missing).to_string(),
    })
}

fn unknown(name: &str, profile: &Profile) -> FieldError {
    let names = profile.definitions().iter().chain(built_in()).map(Definition::name);
    let candidates = ["country", "what"].into_iter().chain(WORDS.iter().map(|(word, _)| *word)).chain(names);
    FieldError::UnknownName { name: name.into(), suggestion: nearest(name, candidates) }
}

/// The candidate that a misspelt name is closest to, if any is close.
pub(crate) fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    const TYPO_LENS: std::ops::RangeInclusive<usize> = 3..=64;
    const LETTERS_FOR_EACH_SLIP: usize = 4;

    let name = fold(name);
    if !TYPO_LENS.contains(&name.len()) {
        return None;
    }
    let slips = |candidate: &str| strsim::osa_distance(&name, &candidate.to_ascii_lowercase());
    // A typo is seldom in the first letter.
    let starts_otherwise = |candidate: &str| fold(candidate).get(..1) != name.get(..1);
    let best = candidates.min_by_key(|candidate| (slips(candidate), starts_otherwise(candidate)))?;
    let most_slips = (name.len() / LETTERS_FOR_EACH_SLIP).max(1);
    (slips(best) <= most_slips).then(|| best.to_ascii_lowercase())
}
