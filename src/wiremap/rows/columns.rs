//! What each column of a wiremap holds.

use std::collections::BTreeSet;
use std::mem;

use super::guess::{self, Topic};
use super::mappings::Mappings;
use crate::diagnostic::Remedy;
use crate::quote::Quoted;
use crate::registry::{Form, Profile};
use crate::text::fields::FieldError;
use crate::text::key::{Key, is_spelt_as, letters};
use crate::text::selector::Selector;
use crate::wiremap::cells::record::Record;
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::{Problem, Setting};

/// Fields whose names often mean something else in a sheet: an extension, a person, a department, a jack.
const WITH_TWO_MEANINGS: [&str; 4] = ["number", "name", "unit", "location"];

/// What pandas calls its index once it has read it back. A second gets `.1` after that.
pub(super) const UNNAMED_BY_PANDAS: &str = "Unnamed: 0";

/// Headings of columns that are for people.
const FOR_PEOPLE: [&str; 8] =
    ["note", "notes", "comment", "comments", "description", "descriptions", "remark", "remarks"];

/// The columns that a list of a capture's ports has beside the identifiers.
pub(crate) const SEEN: [&str; 5] = ["seen-switch", "seen-port", "seen-over", "seen-from", "seen-clients"];

pub(super) enum Role<'p> {
    Selector(Selector),
    Field(Key<'p>),
    /// It has no heading, so it must have no values.
    Unnamed,
    /// It has no heading and stands before all that have, so it may count the rows.
    Index,
    /// It is passed over on purpose, or its heading has been reported.
    Ignored,
}

pub(super) struct Column<'p> {
    pub heading: String,
    pub role: Role<'p>,
    /// Whether the user has said what it holds.
    pub is_declared: bool,
}

/// What no two columns may share.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Meaning<'p> {
    Selector(Selector),
    Country,
    What,
    /// An element's name, after so many columns of languages and scripts.
    Element(&'p str, usize),
}

/// What the columns so far mean.
#[derive(Default)]
pub(super) struct Meanings<'p> {
    taken: BTreeSet<Meaning<'p>>,
    scopes: usize,
}

impl<'p> Meanings<'p> {
    pub(super) fn has(&self, role: &Role<'p>) -> bool {
        (0..=self.scopes).any(|scopes| role.meaning(scopes).is_some_and(|it| self.taken.contains(&it)))
    }

    /// For the next column.
    pub(super) fn claim(&mut self, role: Role<'p>) -> Result<Role<'p>, Problem> {
        self.scopes += usize::from(role.is_scope());
        match role.meaning(self.scopes) {
            Some(meaning) if self.taken.contains(&meaning) => {
                return Err(Problem::new(Kind::BadColumn, "an earlier column has the same meaning"));
            }
            meaning => self.taken.extend(meaning),
        }
        Ok(role)
    }
}

impl<'p> Role<'p> {
    pub(super) const fn is_read(&self) -> bool {
        matches!(self, Self::Selector(_) | Self::Field(_))
    }

    pub(super) const fn is_field(&self) -> bool {
        matches!(self, Self::Field(_))
    }

    pub(super) const fn is_scope(&self) -> bool {
        matches!(self, Self::Field(Key::Language | Key::Script))
    }

    fn meaning(&self, scopes_before: usize) -> Option<Meaning<'p>> {
        match self {
            Self::Selector(selector) => Some(Meaning::Selector(*selector)),
            Self::Field(Key::Country) => Some(Meaning::Country),
            Self::Field(Key::What) => Some(Meaning::What),
            Self::Field(Key::Known(known)) if !known.is_list() && known.form != Form::Extension => {
                Some(Meaning::Element(known.name(), scopes_before))
            }
            _ => None,
        }
    }
}

/// What headings mean: under a profile, and as the user has mapped them.
#[derive(Clone, Copy)]
pub(in crate::wiremap) struct Headings<'a> {
    pub profile: &'a Profile,
    pub mapped: &'a Mappings,
    /// Whether a column whose heading means nothing is passed over, and not refused.
    pub ignores_others: bool,
    /// Whether the cells under `Ext` have shown that it is not for RFC 6848's extensions.
    pub is_ext_unknown: bool,
}

impl<'a> Headings<'a> {
    pub(super) fn is_selector(self, heading: &str) -> bool {
        Selector::headed(self.mapped.field_of(heading).unwrap_or(heading)).is_some()
    }

    /// Whether text is a word that could head a column.
    pub(super) fn is_known(self, text: &str) -> bool {
        text.parse::<u8>().is_err() && self.role(text).is_ok()
    }

    pub(super) fn is_field(self, text: &str) -> bool {
        text.parse::<u8>().is_err() && matches!(self.role(text), Ok(Role::Field(_)))
    }

    /// Whether text is a heading such as `Port`, or a selector's name with a slip in it.
    #[cfg(feature = "workbook")]
    pub(super) fn may_be_for_ports(self, text: &str) -> bool {
        guess::selector(text).is_some() && !self.is_known(text)
    }

    /// A column for each cell of the header, up to the last that has a heading. The first fault gets the `remedies`,
    /// which are for them all.
    pub(super) fn columns(
        self,
        header: &Record,
        mut remedies: Vec<Remedy>,
        ledger: &mut Ledger,
    ) -> Vec<Column<'a>> {
        let mut columns: Vec<Column<'a>> = Vec::new();
        let mut meanings = Meanings::default();
        for cell in header.cells() {
            let is_declared = self.mapped.field_of(cell.text).is_some();
            if cell.text.starts_with(UNNAMED_BY_PANDAS) && columns.is_empty() && !is_declared {
                continue;
            }
            let is_first = columns.is_empty();
            for number in columns.len() + 1..=cell.index {
                let role = match (self.ignores_others, is_first) {
                    (true, _) => Role::Ignored,
                    (false, true) => Role::Index,
                    (false, false) => Role::Unnamed,
                };
                columns.push(Column { heading: number.to_string(), role, is_declared: false });
            }
            let (role, remark) = match self.role(cell.text).and_then(|role| meanings.claim(role)) {
                Ok(role) if is_declared => (role, None),
                Ok(role) => {
                    let note = note_on(cell.text, &role);
                    (role, note)
                }
                Err(_) if self.is_other(cell.text) => (Role::Ignored, self.note_on_other(cell.text)),
                Err(problem) => (Role::Ignored, Some(problem.with_remedies(mem::take(&mut remedies)))),
            };
            if let Some(remark) = remark {
                ledger.add_for_column(Some(cell.index), remark.in_row(header.number).in_column(cell.text));
            }
            columns.push(Column { heading: cell.text.into(), role, is_declared });
        }
        self.refuse_unused_mappings(header, ledger);
        refuse_unused_scope(&columns, header.number, ledger);
        columns
    }

    /// Whether it is one of the columns that the user has said to pass over without naming them.
    pub(super) fn is_other(self, heading: &str) -> bool {
        self.ignores_others && self.mapped.field_of(heading).is_none() && self.role(heading).is_err()
    }

    /// A slip in a heading must not lose the floor without a word.
    fn note_on_other(self, heading: &str) -> Option<Problem> {
        let meaning = self.likely_meaning(heading)?;
        let message =
            format!("this is one of the other columns, and is passed over; if it is the {meaning}, map it");
        Some(Problem::new(Kind::OtherColumn, message))
    }

    pub(super) fn likely_meaning(self, heading: &str) -> Option<String> {
        let Err(FieldError::UnknownName { suggestion, .. }) = Key::resolve(heading, self.profile) else {
            return None;
        };
        guess::meaning(heading, suggestion)
    }

    /// Whether a heading means nothing under any profile, and the user has given it no meaning.
    pub(super) fn is_unknown(self, heading: &str) -> bool {
        self.mapped.field_of(heading).is_none()
            && Selector::headed(heading).is_none()
            && matches!(self.key(heading), Err(FieldError::UnknownName { .. }))
    }

    /// Whether a heading is `Ext`, which the user has not mapped.
    pub(super) fn may_be_for_extensions(self, heading: &str) -> bool {
        self.mapped.field_of(heading).is_none() && is_ext(&Key::resolve(heading, self.profile))
    }

    /// The field under a heading that the user has not mapped.
    fn key(self, heading: &str) -> Result<Key<'a>, FieldError> {
        let key = Key::resolve(heading, self.profile);
        if self.is_ext_unknown && is_ext(&key) {
            return Err(FieldError::UnknownName { name: heading.into(), suggestion: None });
        }
        key
    }

    /// What a selector's or a field's own name stands for, whatever the user has mapped.
    pub(super) fn meaning_of(self, name: &str) -> Option<Role<'a>> {
        Selector::headed(name)
            .map(Role::Selector)
            .or_else(|| Key::resolve(name, self.profile).ok().map(Role::Field))
    }

    pub(super) fn role(self, heading: &str) -> Result<Role<'a>, Problem> {
        let mapping = self.mapped.field_of(heading);
        let name = mapping.unwrap_or(heading);
        if name.is_empty() || (mapping.is_none() && SEEN.contains(&heading)) {
            return Ok(Role::Ignored);
        }
        if let Some(selector) = Selector::headed(name) {
            return Ok(Role::Selector(selector));
        }
        match mapping.map_or_else(|| self.key(heading), |field| Key::resolve(field, self.profile)) {
            Ok(key) => Ok(Role::Field(key)),
            Err(FieldError::UnknownName { suggestion, .. }) if mapping.is_none() => {
                let is_for_people = FOR_PEOPLE.iter().any(|word| is_spelt_as(heading, word));
                if is_for_people { Ok(Role::Ignored) } else { Err(unknown_column(heading, suggestion)) }
            }
            Err(other) => {
                Err(Problem::of_field(Kind::BadColumn, &other).due_to(Setting::Column(heading.into())))
            }
        }
    }

    fn refuse_unused_mappings(self, header: &Record, ledger: &mut Ledger) {
        let present: BTreeSet<String> = header.cells().map(|cell| letters(cell.text).collect()).collect();
        for heading in self.mapped.headings() {
            if !present.contains(&letters(heading).collect::<String>()) {
                let message = format!("there is no column {} to map", Quoted(heading));
                let problem = Problem::new(Kind::BadColumn, message).due_to(Setting::Column(heading.clone()));
                ledger.add(problem.in_row(header.number));
            }
        }
    }
}

fn is_ext(key: &Result<Key<'_>, FieldError>) -> bool {
    matches!(key, Ok(Key::Known(known)) if known.form == Form::Extension)
}

/// A language or a script governs the columns after it, so there must be one.
fn refuse_unused_scope(columns: &[Column<'_>], row: usize, ledger: &mut Ledger) {
    let is_element = |column: &&Column<'_>| match &column.role {
        Role::Field(key) => !matches!(key, Key::Country | Key::What),
        _ => false,
    };
    if let Some(last) = columns.iter().rfind(is_element)
        && last.role.is_scope()
    {
        ledger
            .add(Problem::new(Kind::BadColumn, FieldError::UnusedScope).in_row(row).in_column(&last.heading));
    }
}

pub(super) fn has_two_meanings(heading: &str) -> bool {
    WITH_TWO_MEANINGS.iter().any(|word| is_spelt_as(heading.trim_end_matches(['#', ':']), word))
}

/// How a heading that the user has not mapped is read, where that is not obvious.
fn note_on(heading: &str, role: &Role<'_>) -> Option<Problem> {
    match role {
        Role::Ignored if heading == SEEN[0] => Some(Problem::new(
            Kind::ColumnForPeople,
            "the columns that say what a capture showed are for people, and are passed over",
        )),
        Role::Ignored if SEEN.contains(&heading) => None,
        Role::Ignored => {
            Some(Problem::new(Kind::ColumnForPeople, "this column is for people, and is passed over"))
        }
        Role::Field(Key::Known(known)) if has_two_meanings(heading) => {
            let message = format!(
                "this column is read as {} ({}); if it means something else, map it or ignore it",
                known.name(),
                known.description()
            );
            Some(Problem::new(Kind::TwoMeanings, message))
        }
        _ => None,
    }
}

/// `by_spelling` is a field whose name is spelt much like the heading.
fn unknown_column(heading: &str, by_spelling: Option<String>) -> Problem {
    let advice = if let Some(selector) = guess::near_selector(heading) {
        format!(
            "if it is exactly what the relay sends, map it to {selector}; if not, a site file can respell it"
        )
    } else if let Some(name) = guess::meaning(heading, by_spelling) {
        format!("did you mean {name}?")
    } else if let Some(topic) = Topic::ALL.into_iter().find(|topic| topic.is_in(heading)) {
        format!("if it has the {}, map it", topic.name())
    } else {
        "ignore it, or map it to a field".into()
    };
    Problem::new(Kind::BadColumn, format!("{} is an unknown column; {advice}", Quoted(heading)))
}
