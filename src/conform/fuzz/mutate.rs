//! Changes to an address that know where its types, lengths and values are.

use super::text;
use crate::conform::cover::{NOT_UTF_8, UNUSUAL};
use crate::conform::parts::Parts;
use crate::generate::Dice;
use crate::wire::{CaType, Element, HEADER_LEN, MAX_VALUE_LEN};

/// One to three changes. `donor` is another address, to take pieces from.
pub(super) fn mutated(mut parts: Parts, donor: &Parts, dice: &mut impl Dice) -> Vec<u8> {
    for _ in 0..dice.pick(&[1, 1, 1, 2, 3]) {
        match dice.roll(10) {
            0..=2 => change_value(&mut parts, dice),
            3..=5 => change_list(&mut parts, donor, dice),
            6 => change_header(&mut parts, dice),
            _ => parts = Parts::of(&with_broken_structure(&parts, donor, dice)),
        }
    }
    parts.to_payload()
}

fn change_header(parts: &mut Parts, dice: &mut impl Dice) {
    let Some(index) = dice.index(&parts.header) else { return };
    let (old, any) = (parts.header[index], dice.octet());
    parts.header[index] = dice.pick(&[any, old.to_ascii_lowercase(), old.wrapping_add(1)]);
}

fn change_value(parts: &mut Parts, dice: &mut impl Dice) {
    let Some(index) = dice.index(&parts.elements) else { return };
    let (_, value) = &mut parts.elements[index];
    let anywhere = dice.roll(value.len() + 1);
    let place = dice.pick(&[0, value.len(), anywhere]);
    match dice.roll(6) {
        0 => drop(value.splice(place..place, dice.pick(&UNUSUAL).1.bytes())),
        1 => drop(value.splice(place..place, dice.pick(&NOT_UTF_8).1.iter().copied())),
        2 => value.insert(place, dice.octet()),
        3 => value.truncate(anywhere),
        4 => *value = (0..dice.roll(20)).map(|_| dice.octet()).collect(),
        _ => *value = text::of_len(dice.roll(MAX_VALUE_LEN + 1), &String::from_utf8_lossy(value)).into(),
    }
    value.truncate(MAX_VALUE_LEN);
}

fn change_list(parts: &mut Parts, donor: &Parts, dice: &mut impl Dice) {
    let elements = &mut parts.elements;
    let Some((one, other)) = dice.index(elements).zip(dice.index(elements)) else { return };
    match dice.roll(7) {
        0 | 1 => elements[one].0 = CaType(dice.octet()),
        2 => elements[one].0 = CaType(elements[other].0.0.wrapping_add(dice.pick(&[0, 1, 128, 255]))),
        3 => elements.insert(other, elements[one].clone()),
        4 => elements.swap(one, other),
        5 => drop(elements.remove(one)),
        _ => drop(elements.splice(one..one, donor.elements.iter().cloned())),
    }
}

/// The result may be well-formed all the same, with other elements.
fn with_broken_structure(parts: &Parts, donor: &Parts, dice: &mut impl Dice) -> Vec<u8> {
    let mut octets = parts.to_payload();
    let reach = dice.pick(&[octets.len(), octets.len(), octets.len().min(HEADER_LEN + 1)]);
    let place = dice.roll(reach + 1);
    match (dice.roll(8), dice.index(&parts.elements)) {
        (0..=2, Some(index)) => {
            let before = parts.elements[..index]
                .iter()
                .map(|(catype, value)| Element::new(*catype, value).encoded_len());
            let len = &mut octets[HEADER_LEN + before.sum::<usize>() + 1];
            let any = dice.octet();
            *len = dice.pick(&[len.wrapping_add(1), len.wrapping_sub(1), *len ^ 0x80, 0, u8::MAX, any]);
        }
        (3, _) => octets.truncate(place),
        (4, _) => octets.truncate(octets.len().saturating_sub(1 + dice.roll(2))),
        (5, _) => octets.insert(place, dice.octet()),
        (6, _) => {
            let other = donor.to_payload();
            octets.splice(place.., other[dice.roll(other.len())..].iter().copied());
        }
        _ => {
            let any = dice.octet();
            octets.extend(vec![dice.pick(&[0, u8::MAX, any]); 1 + dice.roll(4)]);
        }
    }
    octets
}
