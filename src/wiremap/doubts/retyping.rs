//! Which identifiers can go through a spreadsheet as text, and come out the same.

use super::{cell, date};
use crate::carrier::identifier::Identifier;
use crate::text::selector::Selector;
use crate::wiremap::cells::record::Cell;

/// Truth values and currencies.
#[rustfmt::skip]
const SPREADSHEET_WORDS: &[&str] = &[
    "true", "false", "wahr", "falsch", "vrai", "faux", "verdadero", "falso", "vero", "waar", "onwaar",
    "eur", "usd", "gbp", "chf",
];
/// The `e` of an exponent and the `PM` of a time are shorter.
const SHORTEST_LATER_WORD: usize = 3;

/// The text of an identifier, unless a spreadsheet might change it or a wiremap would doubt it.
pub(crate) fn safe_text(identifier: &[u8], selector: Selector) -> Option<&str> {
    let text = inert_text(identifier)?;
    let is_doubted = cell::in_name(Cell { index: 0, text, flaw: None }, selector).is_some();
    (!is_doubted && has_a_word(text)).then_some(text)
}

/// The text of an identifier that needs no quotes in CSV of any dialect, and is no formula. Excel takes a file for
/// its own code page, so that leaves only ASCII.
pub(crate) fn inert_text(identifier: &[u8]) -> Option<&str> {
    let text = str::from_utf8(identifier).ok()?;
    let is_plain = |c: char| (c.is_ascii_graphic() || c == ' ') && !",;\"".contains(c);
    let is_inert = text.starts_with(|c: char| c.is_ascii_alphanumeric()) && text.chars().all(is_plain);
    (is_inert && !text.ends_with([' ', ':']) && !Identifier::is_spelt_in_hex(text)).then_some(text)
}

/// Whether it has letters that are no part of a number, a date, a time or a truth value.
fn has_a_word(text: &str) -> bool {
    let mut runs = text.split(|c: char| !c.is_ascii_alphabetic());
    let is_ordinary = |word: &str| {
        !date::may_be_month(word) && !SPREADSHEET_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word))
    };
    let starts_with_word = runs.next().is_some_and(|first| !first.is_empty() && is_ordinary(first));
    starts_with_word || runs.any(|word| word.len() >= SHORTEST_LATER_WORD && is_ordinary(word))
}
