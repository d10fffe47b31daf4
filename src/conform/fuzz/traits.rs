//! Telling failures apart. Shrinking costs many runs, so a failure that has all that a shrunk one has is taken for the
//! same fault.

use std::collections::BTreeSet;

use unicode_script::{Script, UnicodeScript};

use super::plainer::{self, PLAIN_CHARACTER, PLAIN_HEADER, PLAIN_TYPES};
use crate::carrier::Carrier;
use crate::conform::habit::Habit;
use crate::conform::outcome::Kind;
use crate::conform::parts::Parts;
use crate::conform::{Trial, packet};
use crate::wire::CaType;

/// A case with more details than these could not be made plain, so they are not what its failure needs.
const MAX_DETAILS: usize = 16;

/// What is odd about a failure.
#[derive(PartialEq, Eq)]
pub(super) struct Traits {
    outcome: Kind,
    shape: BTreeSet<Shape>,
    details: BTreeSet<Detail>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    ShortHeader,
    CutElement,
    EmptyValue,
    NotUtf8,
    Repeat,
    Unsorted,
    /// Each of these three says that there are at least so many.
    Elements(usize),
    OctetsInAValue(usize),
    Octets(usize),
    Fragments,
    Neighbour,
    Habit(String),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Detail {
    What(u8),
    Country([u8; 2]),
    Type(CaType),
    Character(char),
    /// For a letter past ASCII, since a fault is seldom in only one.
    Script(&'static str),
}

impl Traits {
    pub(super) fn of(Trial { case, outcome, .. }: &Trial, carrier: Option<Carrier>) -> Self {
        let parts = Parts::of(&case.payload);
        let mut shape = shape(&parts);
        shape.extend(sizes(case.payload.len(), &[256, 512, 1024, 4096]).map(Shape::Octets));
        if let Some(carrier) = carrier {
            shape.extend(case.habits.iter().flat_map(|habit| of_habit(habit, carrier)));
        }
        if carrier == Some(Carrier::Dhcpv4) && u8::try_from(case.payload.len()).is_err() {
            shape.insert(Shape::Fragments);
        }
        Self { outcome: outcome.kind(), shape, details: details(&parts) }
    }

    /// Without what is there only because shrinking got no further.
    pub(super) fn of_shrunk(trial: &Trial, carrier: Option<Carrier>) -> Self {
        let mut traits = Self::of(trial, carrier);
        let is_large = Parts::of(&trial.case.payload).is_large();
        if is_large {
            traits
                .shape
                .retain(|it| !matches!(it, Shape::OctetsInAValue(_) | Shape::Repeat | Shape::Unsorted));
        }
        if is_large || traits.details.len() > MAX_DETAILS {
            traits.details.clear();
        }
        traits
    }

    pub(super) fn include(&self, other: &Self) -> bool {
        self.outcome == other.outcome
            && self.shape.is_superset(&other.shape)
            && self.details.is_superset(&other.details)
    }
}

fn sizes(size: usize, steps: &[usize]) -> impl Iterator<Item = usize> {
    steps.iter().copied().filter(move |&step| size >= step)
}

fn shape(Parts { header, elements, malformed_end }: &Parts) -> BTreeSet<Shape> {
    let types: Vec<CaType> = elements.iter().map(|(catype, _)| *catype).filter(|it| !it.is_scope()).collect();
    let values = || elements.iter().map(|(_, value)| value);
    let marks = [
        (Shape::ShortHeader, header.len() < PLAIN_HEADER.len()),
        (Shape::CutElement, !malformed_end.is_empty()),
        (Shape::EmptyValue, values().any(Vec::is_empty)),
        (Shape::NotUtf8, values().any(|value| str::from_utf8(value).is_err())),
        (Shape::Repeat, types.iter().collect::<BTreeSet<_>>().len() < types.len()),
        (Shape::Unsorted, !types.is_sorted()),
    ];
    let mut shape: BTreeSet<Shape> =
        marks.into_iter().filter_map(|(mark, is_so)| is_so.then_some(mark)).collect();
    shape.extend(sizes(types.len(), &[2, 8, 32]).map(Shape::Elements));
    let longest = values().map(Vec::len).max().unwrap_or_default();
    shape.extend(sizes(longest, &[16, 64, 128, 250]).map(Shape::OctetsInAValue));
    shape
}

fn of_habit(habit: &Habit, carrier: Carrier) -> Vec<Shape> {
    let named = |habit: &Habit| Shape::Habit(habit.to_string());
    match habit {
        Habit::Split(_) => vec![Shape::Fragments],
        Habit::TwoVlans => vec![named(habit), named(&Habit::Vlan)],
        Habit::WholeLease => vec![named(habit), named(&Habit::Offer)],
        Habit::Overload(3) => [1, 2].map(|fields| named(&Habit::Overload(fields))).into(),
        Habit::Neighbour(_, other) if packet::ordinary_neighbours(carrier).first() == Some(other) => {
            vec![Shape::Neighbour]
        }
        Habit::Neighbour(_, other) => vec![Shape::Neighbour, Shape::Habit(other.name.into())],
        _ => vec![named(habit)],
    }
}

fn details(parts: &Parts) -> BTreeSet<Detail> {
    let mut details = BTreeSet::new();
    if let [what, first, second] = parts.header[..] {
        details.extend((what != PLAIN_HEADER[0]).then_some(Detail::What(what)));
        details.extend((parts.header[1..] != PLAIN_HEADER[1..]).then_some(Detail::Country([first, second])));
    }
    for (catype, value) in &parts.elements {
        details.extend((!PLAIN_TYPES.contains(catype)).then_some(Detail::Type(*catype)));
        if !catype.is_scope() {
            let characters = value.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
            let odd = characters.filter(|&c| c != PLAIN_CHARACTER);
            details.extend(
                odd.flat_map(|c| plainer::kinds_of(c).map(Detail::Character).chain([of_character(c)])),
            );
        }
    }
    details
}

fn of_character(c: char) -> Detail {
    let is_itself = c.is_ascii() || c.script() == Script::Common || plainer::is_on_the_ladder(c);
    if is_itself { Detail::Character(c) } else { Detail::Script(c.script().short_name()) }
}
