//! What to do with the headings that are refused. The user may paste it unread, so it maps only what is sure, and
//! never ignores what could name the switch, the port or the room.

use super::columns::{Headings, Meanings, UNNAMED_BY_PANDAS, has_two_meanings};
use super::guess::{self, Topic};
use crate::diagnostic::Remedy;
use crate::wiremap::cells::record::Record;

/// For one heading.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Advice {
    /// To this selector or field.
    Map(String),
    Ignore,
    /// Only the user can tell.
    Settle,
}

impl Advice {
    /// As the user writes it, if it is sure.
    pub(crate) fn field(&self) -> Option<&str> {
        match self {
            Self::Map(field) => Some(field),
            Self::Ignore => Some(""),
            Self::Settle => None,
        }
    }
}

/// What would make a row pass as a header.
pub(super) fn remedies(headings: Headings<'_>, header: &Record) -> Vec<Remedy> {
    let (mut sure, mut unsure) = (Vec::new(), Vec::new());
    for (heading, advice) in on_refused(headings, header) {
        match advice.field() {
            Some(field) => sure.push((heading, field.into())),
            None => unsure.push(heading),
        }
    }
    let unsure = (!unsure.is_empty()).then_some(Remedy::UnsureColumns(unsure));
    unsure.into_iter().chain((!sure.is_empty()).then_some(Remedy::Columns(sure))).collect()
}

/// Each heading that would be refused, from left to right.
pub(super) fn on_refused(headings: Headings<'_>, header: &Record) -> Vec<(String, Advice)> {
    let mut meanings = Meanings::default();
    let mut refused = Vec::new();
    for cell in header.cells().filter(|cell| !cell.text.starts_with(UNNAMED_BY_PANDAS)) {
        let is_read = headings.role(cell.text).and_then(|role| meanings.claim(role)).is_ok();
        if !is_read && !headings.is_other(cell.text) {
            refused.push((cell.text, headings.likely_meaning(cell.text)));
        }
    }
    let mut adviser = Adviser { headings, refused: &refused, meanings };
    let mapped: Vec<_> =
        refused.iter().map(|(heading, likely)| adviser.map(heading, likely.as_ref()?)).collect();
    let advise = |((heading, likely), field): (&(&str, Option<String>), Option<String>)| {
        let otherwise =
            if adviser.may_ignore(heading, likely.as_deref()) { Advice::Ignore } else { Advice::Settle };
        ((*heading).into(), field.map_or(otherwise, Advice::Map))
    };
    refused.iter().zip(mapped).map(advise).collect()
}

struct Adviser<'a> {
    headings: Headings<'a>,
    /// Each with its likely meaning.
    refused: &'a [(&'a str, Option<String>)],
    /// Of the columns that are read, and of those mapped so far.
    meanings: Meanings<'a>,
}

impl Adviser<'_> {
    fn map(&mut self, heading: &str, likely: &String) -> Option<String> {
        let topic = Topic::ALL.into_iter().find(|topic| topic.name() == likely);
        let has_rival = self.refused.iter().filter(|(other, _)| *other != heading).any(|(other, its)| {
            // `Switch Port` is no rival of `Switch`.
            its.as_ref().map_or_else(|| topic.is_some_and(|topic| topic.is_in(other)), |its| its == likely)
        });
        // With both, the room holds for one phone only. Without the port, it follows the phone.
        let mixes_selectors = match likely.as_str() {
            "mac" => self.may_have(Topic::Switch) || self.may_have(Topic::Port),
            "remote-id" | "circuit-id" => self.has("mac"),
            _ => false,
        };
        if has_rival || mixes_selectors || !guess::is_sure(heading, likely) {
            return None;
        }
        self.meanings.claim(self.headings.meaning_of(likely)?).ok().map(|_| likely.clone())
    }

    fn may_ignore(&self, heading: &str, likely: Option<&str>) -> bool {
        let may_matter = likely.is_some_and(|name| name != "mac")
            || !self.headings.is_unknown(heading)
            || Topic::ALL.into_iter().any(|topic| topic.is_in(heading));
        if may_matter || (likely.is_some() && !self.has(Topic::Port.name())) {
            return false;
        }
        if guess::is_harmless(heading) {
            return true;
        }
        // Whatever the sheet lacks may be under any word. A sheet for one switch needs no column for it, though.
        let is_plain_words = heading.starts_with(char::is_alphabetic) && !heading.contains('=');
        let may_be = |topic: Topic| !self.has(topic.name()) && (is_plain_words || topic != Topic::Switch);
        !Topic::ALL.into_iter().any(may_be)
            && !guess::has_word_for_a_field(heading, |word| self.is_place(word))
    }

    /// Whether a word names a field, and nothing else.
    fn is_place(&self, word: &str) -> bool {
        self.headings.is_field(word) && !has_two_meanings(word)
    }

    fn has(&self, name: &str) -> bool {
        self.headings.meaning_of(name).is_some_and(|role| self.meanings.has(&role))
    }

    fn may_have(&self, topic: Topic) -> bool {
        self.has(topic.name()) || self.refused.iter().any(|(heading, _)| topic.is_in(heading))
    }
}
