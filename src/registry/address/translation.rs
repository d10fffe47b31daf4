//! Whether what two languages say can be one thing, as far as lengths, numbers and known names tell.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use super::entry::Entry;
use crate::quote::{Joined, Quoted};
use crate::registry::interior::{Level, depth, fixed_type};
use crate::wire::{CaType, Rendition};

/// The zero of each set of decimal digits that addresses are commonly written in.
const ZEROS: [char; 8] = ['0', '٠', '۰', '०', '০', '๐', '၀', '０'];

/// Whether two texts have numbers that no translation would make of each other.
///
/// `04` is `4`, `100-0001` is `1000001`, and `10027-1234` only says more than `10027`.
pub(crate) fn numbers_differ(first: &str, second: &str) -> bool {
    let (first, second) = (numbers(first), numbers(second));
    let is_other = |(a, b): (&String, &String)| a.trim_start_matches('0') != b.trim_start_matches('0');
    first.concat() != second.concat() && first.iter().zip(&second).any(is_other)
}

pub(crate) fn has_number(text: &str) -> bool {
    text.contains(|c| ascii_digit(c).is_some())
}

/// Each run of digits, in ASCII.
fn numbers(text: &str) -> Vec<String> {
    let runs = text.split(|c| ascii_digit(c).is_none()).filter(|run| !run.is_empty());
    runs.map(|run| run.chars().filter_map(ascii_digit).collect()).collect()
}

/// Each set has its digits in a row, from its zero.
fn ascii_digit(c: char) -> Option<char> {
    ZEROS.iter().find_map(|&zero| {
        let value = u32::from(c).checked_sub(zero.into())?;
        char::from_digit(value, 10)
    })
}

/// The INTs of one rendition, without the empty ones.
pub(crate) struct LevelList<'a> {
    pub rendition: Rendition<'a>,
    /// Where its first level is.
    pub offset: usize,
    pub levels: Vec<Level<'a>>,
    /// For each level, the name that tells what it is: its own, or else that of its translation.
    pub names: Vec<&'a str>,
}

impl<'a> LevelList<'a> {
    /// Every list, in the order of their first levels.
    pub(crate) fn all(entries: impl Iterator<Item = Entry<'a>>) -> Vec<Self> {
        let mut lists = Vec::new();
        let mut indexes = BTreeMap::new();
        for entry in entries {
            let Some(level) = entry.level().filter(|level| !level.is_empty()) else { continue };
            let index = *indexes.entry(entry.rendition).or_insert(lists.len());
            if index == lists.len() {
                lists.push(Self {
                    rendition: entry.rendition,
                    offset: entry.offset,
                    levels: Vec::new(),
                    names: Vec::new(),
                });
            }
            lists[index].levels.push(level);
            lists[index].names.push(level.name);
        }
        if Self::disagreement(&lists).is_none() {
            Self::translate_names(&mut lists);
        }
        lists
    }

    /// `Étage` tells nothing, unless `Floor` stands at its place in another list.
    fn translate_names(lists: &mut [Self]) {
        for place in 0..lists.first().map_or(0, |list| list.names.len()) {
            let telling = lists.iter().map(|list| list.names[place]).find(|name| depth(name).is_some());
            for list in lists.iter_mut().filter(|list| depth(list.names[place]).is_none()) {
                list.names[place] = telling.unwrap_or(list.names[place]);
            }
        }
    }

    /// Each level, with the one of BLD, FLR, UNIT, ROOM and SEAT that can say the same.
    pub(crate) fn with_fixed_types(&self) -> impl Iterator<Item = (Level<'a>, Option<CaType>)> {
        let levels = self.levels.iter().zip(&self.names);
        levels.map(|(&level, name)| (level, fixed_type(name).filter(|_| !level.value.is_empty())))
    }

    /// A list that cannot be a translation of one before it, as its offset and a message.
    pub(crate) fn disagreement(lists: &[Self]) -> Option<(usize, String)> {
        let first = lists.first()?;
        if let Some(other) = lists.iter().find(|list| list.levels.len() != first.levels.len()) {
            return Some(other.is_no_translation_of(first));
        }
        (0..first.levels.len()).find_map(|place| {
            let text = |list: &Self| Some(list.levels[place].to_string()).filter(|text| has_number(text));
            let known_depth = |list: &Self| depth(list.levels[place].name);
            Self::first_to_differ(lists, text, |one, other| numbers_differ(one, other))
                .or_else(|| Self::first_to_differ(lists, known_depth, |one, other| one != other))
        })
    }

    /// Compares what each list tells, if anything, with what the first to tell anything does.
    fn first_to_differ<T>(
        lists: &[Self],
        tells: impl Fn(&Self) -> Option<T>,
        differ: impl Fn(&T, &T) -> bool,
    ) -> Option<(usize, String)> {
        let mut telling = lists.iter().filter_map(|list| Some((list, tells(list)?)));
        let (first, of_first) = telling.next()?;
        let (other, _) = telling.find(|(_, of_other)| differ(&of_first, of_other))?;
        Some(other.is_no_translation_of(first))
    }

    fn is_no_translation_of(&self, other: &Self) -> (usize, String) {
        let [own, other] = [self, other].map(|list| Quoted(Joined(&list.levels, ", ").to_string()));
        (self.offset, format!("the levels {own} are no translation of {other}, which another language has"))
    }
}
