//! One port in two spellings, of which a relay sends only one.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, RandomState};

use crate::wiremap::map::table::{Row, Wiremap};

/// Switches take the start of one of these for the whole. Of two that start alike, they take the earlier.
const INTERFACE_TYPES: [&str; 10] = [
    "ethernet",
    "fastethernet",
    "gigabitethernet",
    "twogigabitethernet",
    "fivegigabitethernet",
    "tengigabitethernet",
    "twentyfivegige",
    "fortygigabitethernet",
    "hundredgige",
    "appgigabitethernet",
];

/// Abbreviations that are not the start of their word.
const OTHER_ABBREVIATIONS: [(&str, &str); 5] = [
    ("fe", "fastethernet"),
    ("ge", "gigabitethernet"),
    ("gige", "gigabitethernet"),
    ("tengige", "tengigabitethernet"),
    ("xge", "tengigabitethernet"),
];

/// Visits each row that seems to be for the port of an earlier one, and gives it another address.
pub(in crate::wiremap) fn find_twins(wiremap: &Wiremap, mut visit: impl FnMut(Row<'_>, Row<'_>)) {
    // Only a hash of each plain spelling is kept. Among a million rows, two are equal by chance once in 30 million loads.
    let hasher = RandomState::new();
    let mut first_rows = HashMap::with_capacity(wiremap.rows().len());
    let (mut switch, mut port) = (Vec::new(), Vec::new());
    for (index, row) in wiremap.rows().enumerate() {
        spell_plainly(row.selectors.remote_id.unwrap_or_default(), &mut switch);
        spell_plainly(row.selectors.circuit_id.unwrap_or_default(), &mut port);
        match first_rows.entry(hasher.hash_one((row.selectors.mac, &switch, &port))) {
            Entry::Vacant(vacant) => _ = vacant.insert(index),
            Entry::Occupied(first) => {
                let earlier = wiremap.row_at(*first.get());
                if earlier.address != row.address {
                    visit(earlier, row);
                }
            }
        }
    }
}

/// In lower case, and with the type of interface written out. A binary identifier has only one spelling.
fn spell_plainly(identifier: &[u8], plain: &mut Vec<u8>) {
    plain.clear();
    if identifier.iter().any(u8::is_ascii_control) || str::from_utf8(identifier).is_err() {
        plain.extend(identifier);
        return;
    }
    let letters = identifier.iter().take_while(|octet| octet.is_ascii_alphabetic()).count();
    let (word, rest) = identifier.split_at(letters);
    let number = rest.trim_ascii_start();
    let whole_word = if number.first().is_some_and(u8::is_ascii_digit) { written_out(word) } else { None };
    match whole_word {
        Some(whole_word) => plain.extend(whole_word.as_bytes().iter().chain(number)),
        None => plain.extend(identifier),
    }
    plain.make_ascii_lowercase();
}

fn written_out(word: &[u8]) -> Option<&'static str> {
    const SHORTEST: usize = 2;
    if let Some((_, whole)) =
        OTHER_ABBREVIATIONS.iter().find(|(short, _)| word.eq_ignore_ascii_case(short.as_bytes()))
    {
        return Some(whole);
    }
    let starts = |whole: &&str| {
        whole.as_bytes().get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    INTERFACE_TYPES.into_iter().find(starts).filter(|_| word.len() >= SHORTEST)
}
