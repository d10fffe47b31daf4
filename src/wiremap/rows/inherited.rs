//! The doubts that arise only down a column, where it meets the base.

use super::address::Recipe;
use super::columns::{Column, Role};
use crate::diagnostic::Remedy;
use crate::quote::Quoted;
use crate::registry::Identity;
use crate::text::key::Key;
use crate::wire::CaType;
use crate::wiremap::cells::record::Record;
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::Problem;

/// A column for which the base has a value too.
pub(super) struct InheritedColumn<'a> {
    index: usize,
    heading: &'a str,
    of_base: String,
    above: Above,
    /// Whether it is taken for the house number on its heading alone, and each row so far has another than the base.
    is_suspect_number: bool,
}

/// What a blank cell in the column would repeat.
enum Above {
    NoRowYet,
    /// The first row is blank, so blanks stand for the base.
    Nothing,
    Value(String),
}

impl<'a> InheritedColumn<'a> {
    /// Translations are left out: a blank there only means that there is none.
    pub(super) fn all(columns: &'a [Column<'a>], recipe: Recipe<'_>) -> Vec<Self> {
        let has_street = columns.iter().any(|column| matches!(catype(column), Some(CaType::RD | CaType::A6)));
        let mut all = Vec::new();
        for (index, column) in columns.iter().enumerate().take_while(|(_, column)| !column.role.is_scope()) {
            let Some(of_base) = value_in_base(column, recipe) else { continue };
            let is_suspect_number = catype(column) == Some(CaType::HNO) && !column.is_declared && !has_street;
            all.push(Self {
                index,
                heading: &column.heading,
                of_base,
                above: Above::NoRowYet,
                is_suspect_number,
            });
        }
        all
    }

    /// For a row that is left out, whose value the next may still repeat.
    pub(super) fn pass(&mut self, record: &Record) {
        self.remember(record.text_in(self.index));
    }

    fn remember(&mut self, own: Option<&str>) {
        match (own, &mut self.above) {
            (None, _) | (_, Above::Nothing) => {}
            (Some(text), Above::Value(above)) => text.clone_into(above),
            (Some(text), Above::NoRowYet) => self.above = Above::Value(text.into()),
        }
    }

    pub(super) fn step(&mut self, record: &Record, ledger: &mut Ledger) {
        let own = record.text_in(self.index);
        self.remember(own);
        self.is_suspect_number &= own.is_some_and(|text| text != self.of_base);
        match (own, &self.above) {
            (None, Above::NoRowYet) => self.above = Above::Nothing,
            (None, Above::Value(above)) if !above.eq_ignore_ascii_case(&self.of_base) => {
                let message = format!(
                    "the cell is blank, so the row gets the base's {}, and not {} from above; write the one that is meant",
                    Quoted(&self.of_base),
                    Quoted(above)
                );
                let problem =
                    Problem::new(Kind::BlankBelowValue, message).about(&self.of_base).in_row(record.number);
                ledger.add_for_column(Some(self.index), problem.in_column(self.heading));
            }
            _ => {}
        }
    }

    pub(super) fn finish(self, header_row: usize, ledger: &mut Ledger) {
        if !self.is_suspect_number || matches!(self.above, Above::NoRowYet) {
            return;
        }
        let message = format!(
            "this column replaces the base's house number {} in every row, as one of extensions would; map it if it has house numbers, and otherwise ignore it",
            Quoted(&self.of_base)
        );
        let remedies =
            ["house-number", ""].map(|field| Remedy::Columns(vec![(self.heading.into(), field.into())]));
        let problem =
            Problem::new(Kind::HouseNumberReplaced, message).about(&self.of_base).with_remedies(remedies);
        ledger.add(problem.in_row(header_row).in_column(self.heading));
    }
}

fn catype(column: &Column<'_>) -> Option<CaType> {
    match column.role {
        Role::Field(Key::Known(known)) => known.code(),
        Role::Field(Key::Number(catype)) => Some(catype),
        _ => None,
    }
}

fn value_in_base(column: &Column<'_>, recipe: Recipe<'_>) -> Option<String> {
    let base = recipe.base?;
    let identity = match column.role {
        Role::Field(Key::Country) => return Some(base.country().to_string()),
        Role::Field(Key::Level { ref name, .. }) => {
            let mut levels = recipe.profile.values(base).filter_map(|entry| entry.level());
            return Some(levels.find(|level| level.is_named(name))?.value().into());
        }
        Role::Field(Key::Known(known)) => Identity::of(known),
        Role::Field(Key::Number(catype)) => Identity::Code(catype),
        _ => return None,
    };
    let entry = recipe.profile.values(base).find(|entry| entry.identity() == identity)?;
    Some(String::from_utf8_lossy(entry.value()).into_owned())
}
