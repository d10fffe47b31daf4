//! The fields that each row for a port or a MAC must end up with.

use super::columns::{Column, Role};
use crate::quote::Quoted;
use crate::registry::interior::fixed_type;
use crate::registry::{Entry, Form, Identity, Profile};
use crate::text::key::Key;
use crate::wire::{AddressRef, CaType};
use crate::wiremap::doubts;
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::Problem;

/// One name under `require`.
#[derive(Debug, Clone)]
pub(crate) struct Requirement<'a> {
    name: &'a str,
    key: Key<'a>,
}

impl<'a> Requirement<'a> {
    pub(crate) fn of(name: &'a str, profile: &'a Profile) -> Result<Self, Problem> {
        let key = Key::resolve(name, profile).map_err(|error| Problem::of_field(Kind::BadSetting, &error))?;
        if Part::named_by(&key).is_none() {
            let message =
                format!("{} cannot be required; name an element or a level, such as room", Quoted(name));
            return Err(Problem::new(Kind::BadSetting, message));
        }
        Ok(Self { name, key })
    }
}

/// What a sheet's rows are held to.
pub(super) struct Required<'a> {
    profile: &'a Profile,
    wanted: Vec<Wanted<'a>>,
}

struct Wanted<'a> {
    requirement: &'a Requirement<'a>,
    part: Part<'a>,
    /// That of the first column that can give it.
    heading: Option<&'a str>,
}

impl<'a> Required<'a> {
    pub(super) fn new(all: &'a [Requirement<'a>], columns: &'a [Column<'a>], profile: &'a Profile) -> Self {
        let mut wanted: Vec<Wanted<'a>> = Vec::new();
        for requirement in all {
            let is_new = |part: &Part<'_>| wanted.iter().all(|other| other.part != *part);
            let Some(part) = Part::named_by(&requirement.key).filter(is_new) else { continue };
            let own = columns.iter().find(|column| part.is_named_by(column));
            let column = own.or_else(|| columns.iter().find(|column| has_any_part(column)));
            wanted.push(Wanted { requirement, part, heading: column.map(|column| column.heading.as_str()) });
        }
        Self { profile, wanted }
    }

    /// What no column has, every row lacks, so that is said once.
    pub(super) fn hold_to(&mut self, address: AddressRef<'_>, row: usize, ledger: &mut Ledger) {
        self.wanted.retain(|wanted| {
            let Some(problem) = wanted.lack_in(address, self.profile) else { return true };
            ledger.add(problem.in_row(row));
            wanted.heading.is_some()
        });
    }
}

impl Wanted<'_> {
    fn lack_in(&self, address: AddressRef<'_>, profile: &Profile) -> Option<Problem> {
        let Requirement { name, key } = self.requirement;
        let mut values = profile.values(address).filter(|entry| Part::of(entry) == self.part).map(text_of);
        let lack = match (values.next().filter(|text| !text.is_empty()), self.heading) {
            (Some(text), _) if doubts::cell::stands_in_for_a_value(text, key) => {
                format!("{} only stands in for one; give the real value", Quoted(text))
            }
            (Some(_), _) => return None,
            (None, Some(_)) => "the row has none".into(),
            (None, None) => "no column has it, nor does the base; map the column that has it".into(),
        };
        let problem = Problem::new(Kind::MissingField, format!("{} is required, but {lack}", Quoted(name)));
        Some(Problem { column: self.heading.map(String::from), ..problem })
    }
}

fn text_of(entry: Entry<'_>) -> &str {
    match entry.level() {
        Some(level) => level.value(),
        None => str::from_utf8(entry.value()).unwrap_or_default(),
    }
}

/// A part of an address. The level Room and the element ROOM are one.
#[derive(PartialEq, Eq)]
enum Part<'a> {
    Element(Identity<'a>),
    /// In lower case.
    Level(String),
}

impl<'a> Part<'a> {
    fn named_by(key: &'a Key<'a>) -> Option<Self> {
        Some(match key {
            Key::Known(known) if matches!(known.form, Form::Level | Form::Extension) => return None,
            Key::Known(known) => Self::Element(Identity::of(known)),
            Key::Number(catype) => Self::coded(*catype),
            Key::Extension { namespace, name } => Self::Element(Identity::Extension { namespace, name }),
            Key::Level { name, .. } => Self::level(name),
            Key::Country | Key::What | Key::Language | Key::Script | Key::Sign(_) => return None,
        })
    }

    fn of(entry: &Entry<'a>) -> Self {
        match entry.level() {
            Some(level) => Self::level(level.name().unwrap_or_default()),
            None => Self::Element(entry.identity()),
        }
    }

    fn level(name: &str) -> Self {
        fixed_type(name).map_or_else(|| Self::Level(name.to_lowercase()), Self::coded)
    }

    const fn coded(catype: CaType) -> Self {
        Self::Element(Identity::Code(catype))
    }

    fn is_named_by(&self, column: &Column<'_>) -> bool {
        matches!(&column.role, Role::Field(key) if Part::named_by(key).is_some_and(|own| own == *self))
    }
}

/// Whether only a cell says which level or extension it is.
const fn has_any_part(column: &Column<'_>) -> bool {
    match column.role {
        Role::Field(Key::Sign(_)) => true,
        Role::Field(Key::Known(known)) => matches!(known.form, Form::Level | Form::Extension),
        _ => false,
    }
}
