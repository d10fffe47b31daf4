//! What each column of a wiremap holds.

use std::collections::BTreeSet;

use crate::diagnostic::Remedy;
use crate::quote::Quoted;
use crate::registry::{Form, Profile};
use crate::text::fields::FieldError;
use crate::text::key::{self, Key, is_spelt_as};
use crate::wiremap::cells::record::Record;
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::map::selectors::Selector;
use crate::wiremap::problem::Problem;

const SELECTORS: [(&str, Selector); 5] = [
    ("remote-id", Selector::RemoteId),
    ("circuit-id", Selector::CircuitId),
    ("interface-id", Selector::CircuitId),
    ("mac", Selector::Mac),
    ("mac-address", Selector::Mac),
];

/// Headings that often hold a selector, but in the spelling of people, which a relay may not share.
const NEAR_SELECTORS: [(&str, &str); 8] = [
    ("switch", "remote-id"),
    ("switch-name", "remote-id"),
    ("chassis-id", "remote-id"),
    ("hostname", "remote-id"),
    ("port", "circuit-id"),
    ("port-id", "circuit-id"),
    ("switch-port", "circuit-id"),
    ("interface", "circuit-id"),
];

/// Headings of columns that are for people.
const FOR_PEOPLE: [&str; 8] =
    ["note", "notes", "comment", "comments", "description", "descriptions", "remark", "remarks"];

pub(super) enum Role<'p> {
    Selector(Selector),
    Field(Key<'p>),
    /// It has no heading, so it must have no values.
    Unnamed,
    /// It is passed over on purpose, or its heading has been reported.
    Ignored,
}

pub(super) struct Column<'p> {
    pub heading: String,
    pub role: Role<'p>,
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

impl<'p> Role<'p> {
    const fn is_scope(&self) -> bool {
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
    pub mapped: &'a [(String, String)],
}

impl<'a> Headings<'a> {
    pub(super) fn is_selector(self, heading: &str) -> bool {
        selector_named(self.mapping(heading).unwrap_or(heading)).is_some()
    }

    /// Whether text is a word that could head a column.
    pub(super) fn is_known(self, text: &str) -> bool {
        text.parse::<u8>().is_err() && self.role(text).is_ok()
    }

    /// A column for each cell of the header, up to the last that has a heading.
    pub(super) fn columns(self, header: &Record, ledger: &mut Ledger) -> Vec<Column<'a>> {
        let mut columns = Vec::new();
        let mut meanings = BTreeSet::new();
        let mut scopes = 0;
        for cell in header.cells() {
            while columns.len() < cell.index {
                columns.push(Column { heading: (columns.len() + 1).to_string(), role: Role::Unnamed });
            }
            let mut report =
                |problem: Problem| ledger.add(problem.in_row(header.number).in_column(cell.text));
            let mut role = match self.role(cell.text) {
                Ok(Role::Ignored) if self.mapping(cell.text).is_none() => {
                    report(Problem::new(
                        Kind::ColumnForPeople,
                        "this column is for people, and is passed over",
                    ));
                    Role::Ignored
                }
                Ok(role) => role,
                Err(problem) => {
                    report(problem);
                    Role::Ignored
                }
            };
            if role.is_scope() {
                scopes += 1;
            }
            if let Some(meaning) = role.meaning(scopes)
                && !meanings.insert(meaning)
            {
                report(Problem::new(Kind::BadColumn, "an earlier column has the same meaning"));
                role = Role::Ignored;
            }
            columns.push(Column { heading: cell.text.into(), role });
        }
        self.refuse_unused_mappings(header, ledger);
        refuse_unused_scope(&columns, header.number, ledger);
        columns
    }

    /// The field that the user has given a heading. The last word counts.
    fn mapping(self, heading: &str) -> Option<&'a str> {
        let (_, field) = self.mapped.iter().rfind(|(own, _)| is_spelt_as(heading, own))?;
        Some(field.trim())
    }

    fn role(self, heading: &str) -> Result<Role<'a>, Problem> {
        let mapping = self.mapping(heading);
        let name = mapping.unwrap_or(heading);
        if name.is_empty() {
            return Ok(Role::Ignored);
        }
        if let Some(selector) = selector_named(name) {
            return Ok(Role::Selector(selector));
        }
        match Key::resolve(name, self.profile) {
            Ok(key) => Ok(Role::Field(key)),
            Err(FieldError::UnknownName { suggestion, .. }) if mapping.is_none() => {
                let is_for_people = FOR_PEOPLE.iter().any(|word| is_spelt_as(heading, word));
                if is_for_people { Ok(Role::Ignored) } else { Err(unknown_column(heading, suggestion)) }
            }
            Err(other) => Err(Problem::of_field(Kind::BadColumn, &other)),
        }
    }

    fn refuse_unused_mappings(self, header: &Record, ledger: &mut Ledger) {
        for (heading, _) in self.mapped {
            if !header.cells().any(|cell| is_spelt_as(cell.text, heading)) {
                let message = format!("there is no column {} to map", Quoted(heading));
                ledger.add(Problem::new(Kind::BadColumn, message).in_row(header.number));
            }
        }
    }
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

fn selector_named(heading: &str) -> Option<Selector> {
    // Every cell is asked, in case its row is a second header, and most have a digit.
    if heading.bytes().any(|octet| octet.is_ascii_digit()) {
        return None;
    }
    let (_, selector) = SELECTORS.into_iter().find(|(name, _)| is_spelt_as(heading, name))?;
    Some(selector)
}

/// The selector that a column such as `Port` may hold.
pub(super) fn near_selector(heading: &str) -> Option<&'static str> {
    let (_, selector) = NEAR_SELECTORS.into_iter().find(|(name, _)| is_spelt_as(heading, name))?;
    Some(selector)
}

/// `near_field` is a field whose name is spelt much like the heading.
fn unknown_column(heading: &str, near_field: Option<String>) -> Problem {
    let problem = |advice: &str| {
        Problem::new(Kind::BadColumn, format!("{} is an unknown column; {advice}", Quoted(heading)))
    };
    let map_to = |selector| Remedy::Column { heading: Some(heading.into()), selector };
    let ignore = Remedy::IgnoreColumn(heading.into());

    if let Some(selector) = near_selector(heading) {
        let advice =
            format!("if it is exactly what the relay sends, map it to {selector}, and otherwise ignore it");
        return problem(&advice).with_remedies([map_to(Some(selector)), ignore]);
    }
    let selector_names = SELECTORS.into_iter().map(|(name, _)| name);
    match key::nearest(heading, selector_names).or(near_field) {
        Some(name) => problem(&format!("did you mean {name}?")),
        None => problem("ignore it, or map it to a field").with_remedies([ignore, map_to(None)]),
    }
}
