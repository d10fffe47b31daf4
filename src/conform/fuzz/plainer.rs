//! Cases in which one thing is plainer. What is left odd after all these steps is what a failure needs.
//!
//! Each step goes down a ladder, so that failures with one cause end up alike, and so that the steps end.

use std::collections::BTreeSet;

use crate::carrier::Carrier;
use crate::conform::cover::{of_count, of_len};
use crate::conform::habit::{Habit, Side};
use crate::conform::packet;
use crate::conform::parts::Parts;
use crate::conform::shrink::{self, gaps, halvings};
use crate::wire::CaType;

pub(super) const PLAIN_HEADER: [u8; 3] = *b"\x02DE";
/// They take any text, and few programs treat them apart.
pub(super) const PLAIN_TYPES: [CaType; 3] = [CaType::LMK, CaType::LOC, CaType::NAM];
pub(super) const PLAIN_CHARACTER: char = 'a';

const WHATS: [u8; 4] = [PLAIN_HEADER[0], 0, 3, 128];
const COUNTRIES: [&[u8]; 6] = [b"DE", b"de", b"ZZ", b"D1", b"D\0", b"D\xff"];
const TYPES: [CaType; 5] = [PLAIN_TYPES[0], PLAIN_TYPES[1], PLAIN_TYPES[2], CaType(7), CaType(230)];
const LANGUAGES: [&[u8]; 4] = [b"de", b"ru", b"en-GB", b"sr-Latn"];
const SCRIPTS: [&[u8]; 2] = [b"Latn", b"Cyrl"];
const MALFORMED_ENDS: [&[u8]; 4] = [b"", b"\x16", b"\x16\x01", b"\x16\x02a"];
const CHARACTERS: [&str; 9] = ["a", "A", "0", " ", "é", "東", "𠮷", "\u{1}", "\u{80}"];
const NO_CHARACTER: &[u8] = b"\xff";

/// What stands before `own`, which is all of them if it is not there.
fn below<T: PartialEq + Copy>(ladder: &[T], own: T) -> impl Iterator<Item = T> {
    ladder.iter().copied().take_while(move |&step| step != own)
}

pub(super) fn habits(habits: &[Habit], carrier: Option<Carrier>) -> Vec<Vec<Habit>> {
    let mut all: Vec<_> =
        gaps(habits.len()).map(|gap| [&habits[..gap.start], &habits[gap.end..]].concat()).collect();
    let plainest = carrier.and_then(|carrier| packet::ordinary_neighbours(carrier).into_iter().next());
    let is_in_use =
        |name| habits.iter().any(|it| matches!(it, Habit::Neighbour(_, other) if other.name == name));
    let plainest = plainest.filter(|neighbour| !is_in_use(neighbour.name));
    for (index, habit) in habits.iter().enumerate() {
        let plainer: Vec<Habit> = match habit {
            Habit::TwoVlans => vec![Habit::Vlan],
            Habit::WholeLease => vec![Habit::Offer],
            Habit::Split(len) => below(&[2, 1], *len).map(Habit::Split).collect(),
            Habit::Overload(fields) => below(&[1, 2], *fields).map(Habit::Overload).collect(),
            Habit::Neighbour(side, own) => {
                let moved = below(&[Side::Before, Side::After], *side)
                    .map(|side| Habit::Neighbour(side, own.clone()));
                plainest
                    .iter()
                    .map(|plainest| Habit::Neighbour(*side, plainest.clone()))
                    .chain(moved)
                    .collect()
            }
            _ => Vec::new(),
        };
        all.extend(plainer.into_iter().map(|new| [&habits[..index], &[new], &habits[index + 1..]].concat()));
    }
    all
}

/// The boldest steps first. Each is made only when it is wanted.
pub(super) fn payloads(parts: &Parts) -> impl Iterator<Item = Vec<u8>> {
    let (payload, count) = (parts.to_payload(), parts.elements.len());
    let standard = [(of_count as fn(usize) -> Vec<u8>, count), (of_len, payload.len())];
    // Thinning out a large payload bit by bit would take too many runs, and end differently each time.
    let mut whole = Vec::new();
    let mut is_standard = false;
    for (of_size, size) in standard.into_iter().filter(|&(_, size)| parts.is_large() && size > 4) {
        if of_size(size) == payload {
            is_standard = true;
            whole.extend(halvings(size / 2).map(|step| of_size(size - step)));
        } else {
            whole.push(of_size(size));
        }
    }
    let finer = (!is_standard).then(|| with_one_thing_plainer(parts));
    whole.into_iter().chain(shrink::smaller(parts)).chain(finer.into_iter().flatten())
}

fn with_one_thing_plainer(parts: &Parts) -> impl Iterator<Item = Vec<u8>> {
    let with_header = headers(&parts.header).into_iter().map(|header| Parts { header, ..parts.clone() });
    let ends = below(&MALFORMED_ENDS, &parts.malformed_end);
    let with_end = ends.map(|end| Parts { malformed_end: end.into(), ..parts.clone() });
    let with_value = parts.elements.iter().enumerate().flat_map(move |(index, (catype, value))| {
        values(*catype, value).into_iter().map(move |value| {
            let mut changed = parts.clone();
            changed.elements[index].1 = value;
            changed
        })
    });
    with_header.chain(with_end).chain(with_a_plainer_type(parts)).chain(with_value).map(|it| it.to_payload())
}

fn headers(header: &[u8]) -> Vec<Vec<u8>> {
    let [what, country @ ..] = header else { return Vec::new() };
    if header.len() < PLAIN_HEADER.len() {
        return below(&[&PLAIN_HEADER[..0], &PLAIN_HEADER[..1], &PLAIN_HEADER[..2]], header)
            .map(Vec::from)
            .collect();
    }
    let with_what = below(&WHATS, *what).map(|what| [&[what], country].concat());
    with_what.chain(below(&COUNTRIES, country).map(|country| [&[*what], country].concat())).collect()
}

/// All elements of one type change together, so that a repeat stays one.
fn with_a_plainer_type(parts: &Parts) -> Vec<Parts> {
    let in_use: BTreeSet<CaType> = parts.elements.iter().map(|(catype, _)| *catype).collect();
    let mut all = Vec::new();
    for &old in &in_use {
        for new in below(&TYPES, old).filter(|new| !in_use.contains(new)) {
            let mut changed = parts.clone();
            changed.elements.iter_mut().filter(|(catype, _)| *catype == old).for_each(|it| it.0 = new);
            all.push(changed);
        }
    }
    all
}

/// None is empty, since that is an oddity of its own.
fn values(catype: CaType, value: &[u8]) -> Vec<Vec<u8>> {
    if catype.is_scope() {
        let ladder: &[&[u8]] = if catype == CaType::LANGUAGE { &LANGUAGES } else { &SCRIPTS };
        return below(ladder, value).map(Vec::from).collect();
    }
    let units = units(value);
    let mut all = vec![CHARACTERS[0].into(), CHARACTERS[0].repeat(value.len()).into()];
    all.extend(gaps(units.len()).map(|gap| [&units[..gap.start], &units[gap.end..]].concat().concat()));
    let ladder: Vec<&[u8]> = CHARACTERS.iter().map(|it| it.as_bytes()).chain([NO_CHARACTER]).collect();
    for old in units.iter().copied().collect::<BTreeSet<_>>() {
        for new in below(&ladder, old) {
            all.push(units.iter().flat_map(|&unit| if unit == old { new } else { unit }).copied().collect());
        }
    }
    all.retain(|other| !other.is_empty() && u8::try_from(other.len()).is_ok());
    all
}

/// Each character, and each octet that is part of none.
fn units(value: &[u8]) -> Vec<&[u8]> {
    let mut all = Vec::new();
    for chunk in value.utf8_chunks() {
        all.extend(chunk.valid().split_inclusive(|_| true).map(str::as_bytes));
        all.extend(chunk.invalid().chunks(1));
    }
    all
}

pub(super) fn is_on_the_ladder(c: char) -> bool {
    CHARACTERS.iter().any(|step| step.starts_with(c))
}

/// The characters of the ladder that are of one kind with this one.
pub(super) fn kinds_of(c: char) -> impl Iterator<Item = char> {
    let kinds = [
        ('A', c.is_ascii_uppercase()),
        ('0', c.is_ascii_digit()),
        ('é', !c.is_ascii()),
        ('東', c.len_utf8() >= 3),
        ('𠮷', c.len_utf8() == 4),
        ('\u{1}', c.is_control()),
    ];
    kinds.into_iter().filter_map(|(kind, is_so)| is_so.then_some(kind))
}
