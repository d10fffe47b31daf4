//! Addresses that break no MUST.
//!
//! A seed gives the same addresses for good, so no roll of the dice may be added, left out or moved.

use super::dice::Dice;
use super::values::{self, LOCALES, Locale};
use crate::registry::{Definition, Form, Profile};
use crate::wire::{Address, AddressBuilder, CaType, Country, Element, What};

const COUNTRIES: [Country; 6] =
    [country(*b"US"), country(*b"DE"), country(*b"RS"), country(*b"EG"), country(*b"JP"), country(*b"TW")];

/// Evaluated only at compile time.
const fn country(letters: [u8; 2]) -> Country {
    match Country::new(letters) {
        Ok(country) => country,
        Err(_) => panic!("not letters"),
    }
}

/// What an address is meant to exercise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Plain,
    EveryType,
    Translated,
    Repeated,
    EmptyValue,
    LongestValue,
    Shuffled,
    HeaderOnly,
}

impl Shape {
    pub(super) const ALL: [Self; 8] = [
        Self::Plain,
        Self::EveryType,
        Self::Translated,
        Self::Repeated,
        Self::EmptyValue,
        Self::LongestValue,
        Self::Shuffled,
        Self::HeaderOnly,
    ];
}

pub(super) fn address(shape: Shape, profile: &Profile, dice: &mut impl Dice) -> Address {
    let what = dice.pick(&[What::CLIENT, What::CLIENT, What::NETWORK_ELEMENT, What::SERVER]);
    let country = dice.pick(&COUNTRIES);
    let first = dice.roll(LOCALES.len());
    let renditions = match shape {
        Shape::HeaderOnly => 0,
        Shape::Translated => 3 + dice.roll(3),
        _ => 1,
    };
    let mut builder = AddressBuilder::new(what, country);
    for index in 0..renditions {
        let locale = LOCALES[(first + index) % LOCALES.len()];
        if shape == Shape::Translated || locale.script != "Latn" || dice.one_in(2) {
            builder =
                builder.element(CaType::LANGUAGE, locale.language).element(CaType::SCRIPT, locale.script);
        }
        let elements = rendition(shape, index == 0, locale, profile, dice);
        builder.extend(elements.iter().map(|(catype, value)| Element::new(*catype, value)));
    }
    // No value is over 255 octets, and even a profile with every number stays far below the longest payload.
    builder.build().unwrap_or_else(|_| address(Shape::HeaderOnly, profile, dice))
}

fn rendition(
    shape: Shape,
    is_first: bool,
    locale: Locale,
    profile: &Profile,
    dice: &mut impl Dice,
) -> Vec<(CaType, Vec<u8>)> {
    // Offsets are an error without their reference point, so the parts of a position go together.
    let has_position =
        is_first && dice.one_in(2) && profile.definitions().iter().any(|it| it.form == Form::ReferencePoint);
    let mut elements = Vec::new();
    for definition in profile.definitions() {
        let is_chosen = match definition.code() {
            Some(code) if code.is_scope() => false,
            _ if shape == Shape::EveryType => true,
            _ if is_part_of_a_position(definition) => has_position,
            Some(CaType::A3) => true,
            Some(CaType::PLC) if !is_first => false,
            _ => dice.one_in(6),
        };
        if !is_chosen {
            continue;
        }
        let text = values::value(definition, locale, dice);
        if let Some((catype, value)) = profile.carry(definition, text.as_bytes().into()) {
            elements.push((catype, value.into_owned()));
        }
    }
    let special = match shape {
        Shape::Repeated => Some((CaType::A3, values::words(locale, dice))),
        Shape::EmptyValue => Some((dice.pick(&[CaType::A2, CaType::LOC, CaType::POM]), String::new())),
        Shape::LongestValue => {
            Some((dice.pick(&[CaType::LMK, CaType::LOC, CaType::NAM]), values::longest(locale, dice)))
        }
        _ => None,
    };
    if let Some((catype, value)) = special {
        if shape != Shape::Repeated {
            elements.retain(|(other, _)| *other != catype);
        }
        elements.push((catype, value.into_bytes()));
    }
    elements.sort_by_key(|(catype, _)| *catype);
    if shape == Shape::Shuffled {
        for index in 1..elements.len() {
            elements.swap(index, dice.roll(index + 1));
        }
    }
    elements
}

const fn is_part_of_a_position(definition: &Definition) -> bool {
    matches!(definition.form, Form::ReferencePoint | Form::Offset | Form::Unit)
}
