use std::error::Error;
use std::fmt;

use crate::quote::{Joined, Printable};

/// Something wrong or doubtful at one place in a wiremap.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The row as a spreadsheet numbers it, unless the problem is the whole file's.
    pub row: Option<usize>,
    /// The column's heading, or its number if it has none, unless the problem is the whole row's.
    pub column: Option<String>,
    /// What it is, for people.
    pub message: String,
}

impl Problem {
    pub(super) fn new(
        row: impl Into<Option<usize>>,
        column: Option<&str>,
        message: impl fmt::Display,
    ) -> Self {
        Self { row: row.into(), column: column.map(String::from), message: message.to_string() }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.row, &self.column) {
            (Some(row), Some(column)) => write!(f, "row {row}, column {}: ", Printable(column.as_bytes()))?,
            (Some(row), None) => write!(f, "row {row}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.message)
    }
}

/// Everything that keeps a wiremap from being loaded or exported. It displays one problem a line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct WiremapError {
    pub(super) problems: Vec<Problem>,
    /// How many more there are.
    pub(super) unlisted: usize,
}

impl fmt::Display for WiremapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.problems.as_slice() {
            [only] => only.fmt(f)?,
            all => write!(f, "{} errors:\n  {}", all.len() + self.unlisted, Joined(all, "\n  "))?,
        }
        if self.unlisted == 0 { Ok(()) } else { write!(f, "\n  and {} more", self.unlisted) }
    }
}

impl Error for WiremapError {}

impl WiremapError {
    /// The problems, in file order: at least one, and at most the first 100.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub(super) fn of_file(message: impl fmt::Display) -> Self {
        Self { problems: vec![Problem::new(None, None, message)], unlisted: 0 }
    }
}
