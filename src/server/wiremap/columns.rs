//! What each column of a wiremap holds.

use std::collections::BTreeSet;

use super::Problem;
use super::ledger::Ledger;
use super::record::Record;
use crate::quote::Quoted;
use crate::registry::{Form, Profile};
use crate::text::fields::FieldError;
use crate::text::key::{self, Key, is_spelt_as};

/// Headings of columns that are for people.
const FOR_PEOPLE: [&str; 8] =
    ["note", "notes", "comment", "comments", "description", "descriptions", "remark", "remarks"];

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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Selector {
    RemoteId,
    CircuitId,
    Mac,
}

impl Selector {
    const NAMES: [(&str, Self); 5] = [
        ("remote-id", Self::RemoteId),
        ("circuit-id", Self::CircuitId),
        ("interface-id", Self::CircuitId),
        ("mac", Self::Mac),
        ("mac-address", Self::Mac),
    ];

    fn named(heading: &str) -> Option<Self> {
        // Every cell is asked, in case its row is a second header, and most have a digit.
        if heading.bytes().any(|octet| octet.is_ascii_digit()) {
            return None;
        }
        Self::NAMES.into_iter().find(|(name, _)| is_spelt_as(heading, name)).map(|(_, selector)| selector)
    }
}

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

/// What headings mean: under a profile, and as the user has mapped them.
#[derive(Clone, Copy)]
pub(super) struct Headings<'a> {
    pub profile: &'a Profile,
    pub mapped: &'a [(String, String)],
}

impl<'a> Headings<'a> {
    fn mapping(self, heading: &str) -> Option<&'a str> {
        self.mapped.iter().rfind(|(own, _)| is_spelt_as(heading, own)).map(|(_, field)| field.trim())
    }

    pub(super) fn is_selector(self, heading: &str) -> bool {
        Selector::named(self.mapping(heading).unwrap_or(heading)).is_some()
    }

    /// Whether text is a word that could head a column.
    pub(super) fn is_known(self, text: &str) -> bool {
        text.parse::<u8>().is_err() && self.role(text).is_ok()
    }

    pub(super) fn columns(self, header: &Record, ledger: &mut Ledger) -> Vec<Column<'a>> {
        let width = header.cells().last().map_or(0, |cell| cell.index + 1);
        let unnamed = |index: usize| Column { heading: (index + 1).to_string(), role: Role::Unnamed };
        let mut columns: Vec<Column<'_>> = (0..width).map(unnamed).collect();
        let (mut taken, mut renditions) = (BTreeSet::new(), 0);
        for cell in header.cells() {
            let problem = |message: &str| Problem::new(header.number, Some(cell.text), message);
            let checked = self.role(cell.text).and_then(|role| {
                renditions += usize::from(matches!(role, Role::Field(Key::Language | Key::Script)));
                let is_second = subject(&role, renditions).is_some_and(|subject| !taken.insert(subject));
                if is_second { Err("an earlier column has the same meaning".into()) } else { Ok(role) }
            });
            if matches!(checked, Ok(Role::Ignored)) && self.mapping(cell.text).is_none() {
                ledger.notes.push(problem("this column is for people, and is passed over"));
            }
            let role = checked.unwrap_or_else(|message| {
                ledger.error(|| problem(&message));
                Role::Ignored
            });
            columns[cell.index] = Column { heading: cell.text.into(), role };
        }
        for (heading, _) in
            self.mapped.iter().filter(|(own, _)| header.cells().all(|cell| !is_spelt_as(cell.text, own)))
        {
            ledger.error(|| {
                Problem::new(
                    header.number,
                    None,
                    format_args!("there is no column {} to map", Quoted(heading)),
                )
            });
        }
        let last_field = columns.iter().rfind(
            |column| matches!(&column.role, Role::Field(key) if !matches!(key, Key::Country | Key::What)),
        );
        if let Some(Column { heading, role: Role::Field(Key::Language | Key::Script) }) = last_field {
            ledger.error(|| Problem::new(header.number, Some(heading), FieldError::UnusedScope));
        }
        columns
    }

    fn role(self, heading: &str) -> Result<Role<'a>, String> {
        let mapping = self.mapping(heading);
        let name = mapping.unwrap_or(heading);
        if name.is_empty() {
            return Ok(Role::Ignored);
        }
        if let Some(selector) = Selector::named(name) {
            return Ok(Role::Selector(selector));
        }
        match Key::resolve(name, self.profile) {
            Ok(key) => Ok(Role::Field(key)),
            Err(FieldError::UnknownName { .. })
                if mapping.is_none() && FOR_PEOPLE.iter().any(|word| is_spelt_as(name, word)) =>
            {
                Ok(Role::Ignored)
            }
            Err(FieldError::UnknownName { suggestion, .. }) if mapping.is_none() => {
                Err(format!("{} is an unknown column; {}", Quoted(heading), advice(heading, suggestion)))
            }
            Err(other) => Err(other.to_string()),
        }
    }
}

fn advice(heading: &str, suggestion: Option<String>) -> String {
    let ignore = format!("to ignore it, add {}", flag(heading, ""));
    match (
        selector_flag(heading),
        key::nearest(heading, Selector::NAMES.iter().map(|(name, _)| *name)).or(suggestion),
    ) {
        (Some(flag), _) => format!("if it is exactly what the relay sends, add {flag}; {ignore}"),
        (None, Some(name)) => format!("did you mean {name}?"),
        (None, None) => format!("{ignore}; to use it, add {}", flag(heading, "FIELD")),
    }
}

/// The option that would make a column such as `Port` a selector.
pub(super) fn selector_flag(heading: &str) -> Option<String> {
    NEAR_SELECTORS
        .iter()
        .find(|(name, _)| is_spelt_as(heading, name))
        .map(|(_, selector)| flag(heading, selector))
}

/// Ready to paste into a shell.
fn flag(heading: &str, field: &str) -> String {
    if heading.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) {
        format!("--column {heading}={field}")
    } else {
        format!("--column '{}={field}'", heading.replace('\'', r"'\''"))
    }
}

/// What no two columns may share.
fn subject(role: &Role<'_>, rendition: usize) -> Option<String> {
    match role {
        Role::Selector(selector) => Some(format!("{selector:?}")),
        Role::Field(key @ (Key::Country | Key::What)) => Some(format!("{key:?}")),
        Role::Field(Key::Known(known)) if !(known.is_list() || known.form == Form::Extension) => {
            Some(format!("{rendition} {}", known.name()))
        }
        _ => None,
    }
}
