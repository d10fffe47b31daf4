//! Payloads whose structure is broken, with the length faults that real parsers have had.

use super::dice::Dice;
use super::valid::{self, Shape};
use crate::registry::Profile;
use crate::wire::{COUNTRY_OFFSET, CaType, HEADER_LEN};

#[derive(Clone, Copy)]
pub(super) enum Damage {
    OneOctetShort,
    CutInsideValue,
    TypeWithoutLength,
    LengthWithoutValue,
    LargestLength,
    ShortHeader,
    CountryNotLetters,
}

impl Damage {
    pub(super) const ALL: [Self; 7] = [
        Self::OneOctetShort,
        Self::CutInsideValue,
        Self::TypeWithoutLength,
        Self::LengthWithoutValue,
        Self::LargestLength,
        Self::ShortHeader,
        Self::CountryNotLetters,
    ];
}

pub(super) fn payload(damage: Damage, profile: &Profile, dice: &mut impl Dice) -> Vec<u8> {
    let shape = dice.pick(&[Shape::Plain, Shape::Translated, Shape::LongestValue]);
    let address = valid::address(shape, profile, dice);
    let values: Vec<_> = address.view().scoped().filter(|scoped| !scoped.element.value.is_empty()).collect();
    let mut octets = address.as_bytes().to_vec();
    let catype = dice.pick(&[CaType::LANGUAGE, CaType::ROOM, CaType::SCRIPT]).0;
    match damage {
        Damage::OneOctetShort => octets.truncate(octets.len() - 1),
        Damage::CutInsideValue if !values.is_empty() => {
            let victim = dice.pick(&values);
            let value_len = victim.element.value.len();
            let value_start = victim.offset + victim.element.encoded_len() - value_len;
            octets.truncate(value_start + dice.roll(value_len));
        }
        Damage::TypeWithoutLength | Damage::CutInsideValue => octets.push(catype),
        Damage::LengthWithoutValue => octets.extend([catype, dice.pick(&[1, 2, 127, 128, 255])]),
        Damage::LargestLength => {
            octets.extend([catype, u8::MAX]);
            octets.extend(vec![b'x'; dice.pick(&[1, 253, 254])]);
        }
        Damage::ShortHeader => octets.truncate(1 + dice.roll(HEADER_LEN - 1)),
        Damage::CountryNotLetters => {
            let no_letter = dice.pick(&[0, b' ', b'1', b'@', b'[', 0xc3]);
            octets[COUNTRY_OFFSET + dice.roll(2)] = no_letter;
        }
    }
    octets
}
