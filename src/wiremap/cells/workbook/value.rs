//! From what a cell stores to the text that is taken of it, and what speaks against that.

use std::fmt::Display;

use super::stored::{Data, Stored};
use super::strings::Runs;
use super::survey::Survey;
use crate::wiremap::cells::format::{Format, Shown};
use crate::wiremap::cells::record::Flaw;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Value {
    pub text: String,
    pub flaw: Option<Flaw>,
}

impl Value {
    pub(super) fn of(data: &Data<'_>, format: &Format, is_struck: bool) -> Self {
        let (mut value, runs) = match data {
            // Only a formula has brought it here, and an empty text would not be judged.
            Data::Empty => (Self { text: "=".into(), flaw: Some(Flaw::Uncalculated) }, Runs::PLAIN),
            Data::Text(rich) => (format.text(rich.text.to_string()).into(), rich.runs),
            Data::Number(number) => (Self::of_number(*number, format), Runs::PLAIN),
            Data::Other(text, kind) => (Self::of_type(text, kind), Runs::PLAIN),
        };
        value.add(runs.flaw(is_struck));
        value
    }

    fn of_number(number: f64, format: &Format) -> Self {
        format.number(number).map_or_else(|kind| Self::of_type(number, kind), Self::from)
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
            Shown::Unknown(text) => Self { text, flaw: Some(Flaw::UnknownFormat) },
        }
    }
}

/// A library that cannot calculate may write 0, and ask for a calculation on opening. Some do calculate, and ask all
/// the same.
pub(super) fn flaw_of_formula(cell: &Stored<'_>, survey: &Survey) -> Option<Flaw> {
    let is_zero = match &cell.data {
        Data::Number(number) => *number == 0.0,
        Data::Text(rich) => rich.text == "0",
        Data::Empty | Data::Other(..) => false,
    };
    let flaw = if survey.has_results { Flaw::MaybeUncalculated } else { Flaw::Uncalculated };
    (cell.has_formula && survey.needs_calculating && is_zero).then_some(flaw)
}
