//! Gathering a sheet's problems, in bounded room however many rows are at fault.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::kind::Kind;
use super::problem::{Problem, WiremapError};
use crate::diagnostic::{Diagnostic, Severity};
use crate::quote::Joined;

const MAX_ERRORS: usize = 100;
/// The most further rows that a warning names.
const MAX_ROWS_NAMED: usize = 10;

#[derive(Default)]
pub(crate) struct Ledger {
    errors: Vec<Problem>,
    unlisted_errors: usize,
    /// Warnings and notes by kind, and by the column's index for those that are summed up for each column.
    remarks: BTreeMap<(Kind, Option<usize>), Repeats>,
}

/// What is left to say of a sheet that has no errors.
#[derive(Debug, Clone, Default)]
pub(crate) struct Remarks {
    /// In the order of their rows.
    pub warnings: Vec<Problem>,
    pub notes: Vec<Problem>,
}

impl Ledger {
    /// A warning or a note is summed up with all others of its kind.
    pub(crate) fn add(&mut self, problem: Problem) {
        self.add_for_column(None, problem);
    }

    /// A warning or a note is summed up only with those on the same column.
    pub(super) fn add_for_column(&mut self, column: Option<usize>, problem: Problem) {
        match problem.severity() {
            Severity::Note | Severity::Warning => match self.remarks.entry((problem.kind, column)) {
                Entry::Occupied(mut repeats) => repeats.get_mut().add(problem.row),
                Entry::Vacant(vacant) => {
                    vacant.insert(Repeats { first: problem, more: 0, rows: Vec::new() });
                }
            },
            Severity::Error if self.errors.len() < MAX_ERRORS => self.errors.push(problem),
            Severity::Error => self.unlisted_errors += 1,
        }
    }

    pub(super) fn withdraw(&mut self, kind: Kind) {
        self.remarks.retain(|(other, _), _| *other != kind);
    }

    pub(crate) fn close(self) -> Result<Remarks, WiremapError> {
        if !self.errors.is_empty() {
            return Err(WiremapError { problems: self.errors, unlisted: self.unlisted_errors });
        }
        let mut all: Vec<Problem> = self.remarks.into_values().map(Repeats::sum_up).collect();
        all.sort_by_key(|remark| remark.row);
        let (notes, warnings) = all.into_iter().partition(|remark| remark.severity() == Severity::Note);
        Ok(Remarks { warnings, notes })
    }
}

/// A remark, and the later ones like it.
struct Repeats {
    first: Problem,
    more: usize,
    rows: Vec<usize>,
}

impl Repeats {
    fn add(&mut self, row: Option<usize>) {
        self.more += 1;
        if self.rows.len() < MAX_ROWS_NAMED {
            self.rows.extend(row);
        }
    }

    fn sum_up(self) -> Problem {
        let Self { mut first, more, rows } = self;
        if more > 0 {
            let noun = if more == 1 { "row" } else { "rows" };
            let ellipsis = if more > rows.len() { ", …" } else { "" };
            let rows = Joined(&rows, ", ");
            first.message =
                format!("{} (and {more} more like it), in {noun} {rows}{ellipsis}", first.message);
        }
        first
    }
}
