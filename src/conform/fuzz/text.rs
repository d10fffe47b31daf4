//! Values that a sender may send.

use super::demand::is_ordinary;
use super::locales::Locale;
use crate::conform::cover::{POSTAL_CODES, TYPED};
use crate::generate::Dice;
use crate::registry::interior::REGISTERED_NAMES;
use crate::registry::{Definition, Form};
use crate::wire::{CaType, MAX_VALUE_LEN};

/// For an element of a kind. It may be too long.
pub(super) fn value(definition: &Definition, locale: Locale, dice: &mut impl Dice) -> String {
    match (definition.form, definition.code()) {
        (Form::Extension, _) => format!("{} {} {}", namespace(dice), name(dice), any(locale, dice)),
        (Form::Level, _) => level(locale, dice),
        (Form::Offset, _) => {
            format!("{}{}{}", dice.pick(&["", "-"]), dice.roll(1000), dice.pick(&["", ".5", ".250"]))
        }
        (Form::Unit, _) => dice.pick(&["meters", "feet"]).into(),
        (_, Some(CaType::PLC)) => {
            dice.pick(&["office", "hospital", "train-station", "place-of-worship"]).into()
        }
        (_, Some(CaType::PC)) if dice.one_in(2) => dice.pick(&POSTAL_CODES).1.into(),
        _ => any(locale, dice),
    }
}

fn any(locale: Locale, dice: &mut impl Dice) -> String {
    match dice.roll(20) {
        0..=7 => words(locale, dice),
        8..=10 => number(dice),
        11..=12 => {
            let (_, values) = dice.pick(TYPED);
            dice.pick(values).into()
        }
        13..=14 => characters(u32::from(' '), dice),
        15..=16 => {
            // Most scripts are at the start of Unicode.
            let end = dice.pick(&[0x2000, 0x2_0000]);
            characters(u32::try_from(dice.roll(end)).unwrap_or_default(), dice)
        }
        17..=18 => of_len(dice.roll(MAX_VALUE_LEN + 1), &words(locale, dice)),
        _ => String::new(),
    }
}

fn words(locale: Locale, dice: &mut impl Dice) -> String {
    let (all, between) = (locale.words(), dice.pick(&[" ", " ", "-", ", ", "/", ""]));
    (0..=dice.roll(3)).map(|_| dice.pick(&all)).collect::<Vec<_>>().join(between)
}

fn number(dice: &mut impl Dice) -> String {
    let limit = dice.pick(&[10, 100, 1000, 100_000]);
    let (before, digits) = (dice.pick(&["", "", "", "0", "-", "B", "#"]), dice.roll(limit));
    format!("{before}{digits}{}", dice.pick(&["", "", "", "a", "-2", ".0", "/7", " 1/2", "E3"]))
}

/// From among as many neighbours as ASCII has printable characters.
fn characters(first: u32, dice: &mut impl Dice) -> String {
    let choices: Vec<char> =
        (first..first + 95).filter_map(char::from_u32).filter(|&c| is_ordinary(c)).collect();
    if choices.is_empty() {
        return number(dice);
    }
    (0..=dice.roll(16)).map(|_| dice.pick(&choices)).collect()
}

/// Exactly `len` octets: as much of the text, over and over, as fits.
pub(super) fn of_len(len: usize, text: &str) -> String {
    let mut filled = String::new();
    for c in text.chars().cycle() {
        if filled.len() + c.len_utf8() > len {
            break;
        }
        filled.push(c);
    }
    let rest = "x".repeat(len - filled.len());
    filled + &rest
}

fn namespace(dice: &mut impl Dice) -> String {
    let start = dice.pick(&[
        "urn:example:",
        "http://example.com/",
        "https://example.org:8443/a%20b?v=1&w=2#",
        "tag:example.net,2026:",
    ]);
    let longest = dice.pick(&[8, 8, 200]);
    format!("{start}{}", of_len(1 + dice.roll(longest), "site.civic-"))
}

fn name(dice: &mut impl Dice) -> &'static str {
    dice.pick(&["gate", "Rack", "lamp-post", "bay_2", "ROOM", "PN", "a.b", "étage", "部屋"])
}

/// In this project's wire form.
fn level(locale: Locale, dice: &mut impl Dice) -> String {
    let name = match dice.roll(6) {
        0..=3 => dice.pick(REGISTERED_NAMES),
        4 => dice.pick(&locale.words()),
        _ => return any(locale, dice),
    };
    format!("{name}|{}|{}", dice.pick(&["B", "A"]), any(locale, dice))
}
