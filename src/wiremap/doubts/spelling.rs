//! One port in two spellings, of which a relay sends only one.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashSet, HashTable};

use crate::wiremap::relay::Decoded;
use crate::wiremap::selectors::Selectors;
use crate::wiremap::wiremap::Wiremap;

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

/// Visits each row that seems to be for the port of an earlier one, and gives it another address. It gives
/// the earlier row's index, and the row's own.
pub(in crate::wiremap) fn find_twins(wiremap: &Wiremap, mut visit: impl FnMut(usize, usize)) {
    // Far fewer names than ports are distinct, and most sheets spell each in one way.
    let switches = wiremap.rows().filter_map(|row| row.selectors.remote_id);
    let ports = wiremap.rows().filter_map(|row| row.selectors.circuit_id);
    if !has_two_spellings(switches) && !has_two_spellings(ports) {
        return;
    }
    let hasher = DefaultHashBuilder::default();
    // The index of the first row for each port, with the hash of its plain spelling.
    let mut first_rows: HashTable<(usize, u64)> = HashTable::with_capacity(wiremap.rows().len());
    let (mut own, mut other) = (PlainPort::default(), PlainPort::default());
    for (index, row) in wiremap.rows().enumerate() {
        own.spell(row.selectors);
        let hash = hasher.hash_one(&own);
        let is_same_port = |&(first, its_hash): &(usize, u64)| {
            its_hash == hash && *other.spell(wiremap.row_at(first).selectors) == own
        };
        match first_rows.entry(hash, is_same_port, |&(_, hash)| hash) {
            Entry::Vacant(vacant) => _ = vacant.insert((index, hash)),
            Entry::Occupied(first) => {
                let (earlier, _) = *first.get();
                if wiremap.row_at(earlier).address != row.address {
                    visit(earlier, index);
                }
            }
        }
    }
}

/// It errs towards `true` once two hashes are equal.
fn has_two_spellings<'a>(identifiers: impl Iterator<Item = &'a [u8]>) -> bool {
    let hasher = DefaultHashBuilder::default();
    let mut spellings = HashSet::new();
    let mut plain_spellings = HashSet::new();
    let mut plain = Vec::new();
    for identifier in identifiers.filter(|&identifier| spellings.insert(identifier)) {
        spell_plainly(identifier, &mut plain);
        if !plain_spellings.insert(hasher.hash_one(&plain)) {
            return true;
        }
    }
    false
}

/// A port in the one spelling that stands for all.
#[derive(Default, PartialEq, Eq, Hash)]
struct PlainPort {
    mac: Option<[u8; 6]>,
    remote_id: Vec<u8>,
    circuit_id: Vec<u8>,
}

impl PlainPort {
    fn spell(&mut self, port: Selectors<'_>) -> &Self {
        self.mac = port.mac;
        spell_plainly(port.remote_id.unwrap_or_default(), &mut self.remote_id);
        spell_plainly(port.circuit_id.unwrap_or_default(), &mut self.circuit_id);
        self
    }
}

/// In lower case, and with the type of interface written out. A binary identifier has only one spelling.
pub(in crate::wiremap) fn spell_plainly(mut identifier: &[u8], plain: &mut Vec<u8>) {
    plain.clear();
    if let Some(Decoded::TypedText(text)) = Decoded::of(identifier) {
        identifier = text;
    }
    if !identifier.iter().all(|octet| (b' '..=b'~').contains(octet)) {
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
