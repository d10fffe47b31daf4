//! Addresses as a sender might have them. Most break no rule, and `demand` sees to those that do.

use super::locales::{LOCALES, Locale};
use super::text;
use crate::check::is_assigned;
use crate::conform::cover::TAGS;
use crate::conform::parts::Parts;
use crate::generate::Dice;
use crate::registry::{Definition, Form, Origin, Profile};
use crate::wire::{CaType, Country, Element, HEADER_LEN, MAX_VALUE_LEN, What};

type Elements = Vec<(CaType, Vec<u8>)>;

pub(super) fn address(profile: &Profile, max_len: usize, dice: &mut impl Dice) -> Parts {
    let what = if dice.one_in(8) { dice.pick(&[What::SERVER, What::NETWORK_ELEMENT]) } else { What::CLIENT };
    let header = [&[what.0][..], &country(dice)].concat();
    let mut elements = Vec::new();
    for index in 0..dice.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 5, 12]) {
        let locale = dice.pick(LOCALES);
        let values = values(profile, locale, dice);
        if !values.is_empty() && (index > 0 || dice.one_in(2)) {
            elements.extend(scope(locale, dice));
        }
        elements.extend(values);
    }
    let mut len = HEADER_LEN;
    elements.retain(|(catype, value)| {
        let with_it = len + Element::new(*catype, value).encoded_len();
        let fits = with_it <= max_len && value.len() <= MAX_VALUE_LEN;
        len = if fits { with_it } else { len };
        fits
    });
    Parts { header, elements, malformed_end: Vec::new() }
}

fn country(dice: &mut impl Dice) -> [u8; 2] {
    let pairs = (b'A'..=b'Z').flat_map(|first| (b'A'..=b'Z').map(move |second| [first, second]));
    // Programs have rules of their own for these.
    if dice.one_in(4) {
        return dice.pick(&[*b"US", *b"CA", *b"JP", *b"DE"]);
    }
    let start = dice.roll(26 * 26);
    pairs.skip(start).find(|&pair| Country::new(pair).is_ok_and(is_assigned)).unwrap_or(*b"ZW")
}

fn scope(locale: Locale, dice: &mut impl Dice) -> Elements {
    let (language, script) =
        ((CaType::LANGUAGE, locale.language.into()), (CaType::SCRIPT, locale.script.into()));
    match dice.roll(8) {
        0..=3 => vec![language, script],
        4 => vec![language],
        5 => vec![script, language],
        6 => vec![script],
        _ => {
            let (_, tags) = dice.pick(TAGS);
            vec![(CaType::LANGUAGE, dice.pick(tags).into())]
        }
    }
}

fn values(profile: &Profile, locale: Locale, dice: &mut impl Dice) -> Elements {
    let mut elements = Elements::new();
    for definition in kinds(profile, dice) {
        let is_list = definition.is_list() || definition.form == Form::Extension;
        for _ in 0..if is_list { dice.pick(&[1, 1, 2, 3, 5, 20]) } else { 1 } {
            let carried =
                profile.carry(definition, text::value(definition, locale, dice).into_bytes().into());
            elements.extend(carried.map(|(catype, value)| (catype, value.into_owned())));
        }
    }
    if !dice.one_in(4) {
        elements.sort_by_key(|(catype, _)| *catype);
    }
    elements
}

/// Each at most once, in any order.
fn kinds<'p>(profile: &'p Profile, dice: &mut impl Dice) -> Vec<&'p Definition> {
    let values = profile.definitions().iter().filter(|it| !it.code().is_some_and(CaType::is_scope));
    let (mut standard, mut newer): (Vec<_>, Vec<_>) = values.partition(|it| it.origin() == Origin::Rfc4776);
    let mut chosen = Vec::new();
    for _ in 0..dice.pick(&[1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 10, 12, 16, 64, 0]) {
        let source = if dice.one_in(5) { &mut newer } else { &mut standard };
        if !source.is_empty() {
            chosen.push(source.swap_remove(dice.roll(source.len())));
        }
    }
    // Offsets are an error without it.
    if chosen.iter().any(|it| it.form == Form::Offset) {
        chosen.extend(newer.iter().find(|it| it.form == Form::ReferencePoint));
    }
    chosen
}
