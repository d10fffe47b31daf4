//! From what a cell stores to the text that is taken of it, and what speaks against that.

use std::fmt::Display;

use calamine::DataRef;

use super::survey::{Look, Survey};
use crate::wiremap::cells::format::{Format, Shown};
use crate::wiremap::cells::record::{Flaw, MAX_CELL_LEN};

#[derive(Clone)]
pub(super) struct Value {
    pub text: String,
    pub flaw: Option<Flaw>,
}

impl Value {
    /// Of a cell that has no formula, or whose formula has been calculated.
    pub(super) fn of(data: &DataRef<'_>, format: &Format) -> Self {
        let shown = match data {
            DataRef::Empty => Shown::Text(String::new()),
            // A shared string is copied for each cell that has it, so no more is taken than can matter.
            DataRef::SharedString(text) => format.text(text.chars().take(MAX_CELL_LEN + 1).collect()),
            DataRef::String(text) => format.text(text.clone()),
            DataRef::Int(number) => Shown::Text(number.to_string()),
            DataRef::Float(value) => return Self::of_number(*value, format),
            DataRef::Bool(value) => return Self::of_type(value, "a truth value"),
            DataRef::Error(error) => return Self::of_type(error, "the error of a formula"),
            DataRef::DateTime(moment) => return Self::of_type(moment.as_f64(), "a date or a time"),
            DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                return Self::of_type(text, "a date or a time");
            }
        };
        shown.into()
    }

    fn of_number(value: f64, format: &Format) -> Self {
        match format.number(value) {
            Some(shown) => shown.into(),
            None => Self::of_type(value, "a number whose digits are not sure"),
        }
    }

    fn of_type(text: impl Display, kind: &'static str) -> Self {
        Self { text: text.to_string(), flaw: Some(Flaw::Type(kind)) }
    }

    /// Keeps the graver of its own flaw and another.
    pub(super) fn add(&mut self, flaw: Option<Flaw>) {
        self.flaw = self.flaw.into_iter().chain(flaw).min();
    }
}

impl From<Shown> for Value {
    fn from(shown: Shown) -> Self {
        match shown {
            Shown::Text(text) => Self { text, flaw: None },
            Shown::Stored(text) => Self { text, flaw: Some(Flaw::ShownOtherwise) },
        }
    }
}

/// A library that cannot calculate writes no result, or writes 0 and asks for a calculation on opening.
pub(super) fn flaw_of_formula(data: &DataRef<'_>, look: Look, survey: &Survey) -> Option<Flaw> {
    if !look.has_formula {
        return None;
    }
    match data {
        DataRef::Empty => Some(Flaw::Uncalculated),
        DataRef::Float(0.0) if survey.needs_calculating => Some(placeholder(survey)),
        DataRef::String(text) if survey.needs_calculating && text == "0" => Some(placeholder(survey)),
        _ => None,
    }
}

/// Some libraries do calculate, and ask all the same.
const fn placeholder(survey: &Survey) -> Flaw {
    if survey.has_results { Flaw::MaybeUncalculated } else { Flaw::Uncalculated }
}
