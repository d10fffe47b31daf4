//! What is said about a sheet, in bounded room however many rows are at fault.

use std::collections::BTreeMap;

use super::doubts::Doubt;
use super::{Problem, WiremapError};
use crate::quote::Joined;

const MAX_ERRORS: usize = 100;
/// The most further rows that a warning names.
const MAX_ROWS_NAMED: usize = 10;

#[derive(Default)]
pub(super) struct Ledger {
    errors: Vec<Problem>,
    unlisted_errors: usize,
    /// By kind and column.
    doubts: BTreeMap<(Doubt, Option<usize>), Repeats>,
    pub notes: Vec<Problem>,
}

struct Repeats {
    first: Problem,
    more: usize,
    rows: Vec<usize>,
}

impl Ledger {
    pub(super) fn error(&mut self, problem: impl FnOnce() -> Problem) {
        if self.errors.len() < MAX_ERRORS {
            self.errors.push(problem());
        } else {
            self.unlisted_errors += 1;
        }
    }

    pub(super) fn doubt(
        &mut self,
        kind: Doubt,
        (row, column): (usize, Option<usize>),
        problem: impl FnOnce() -> Problem,
    ) {
        let another = |repeats: &mut Repeats| {
            repeats.more += 1;
            repeats.rows.extend((repeats.more <= MAX_ROWS_NAMED).then_some(row));
        };
        self.doubts.entry((kind, column)).and_modify(another).or_insert_with(|| Repeats {
            first: problem(),
            more: 0,
            rows: Vec::new(),
        });
    }

    pub(super) fn withdraw(&mut self, kind: Doubt) {
        self.doubts.retain(|(other, _), _| *other != kind);
    }

    /// The warnings and the notes, unless there are errors.
    pub(super) fn close(self) -> Result<(Vec<Problem>, Vec<Problem>), WiremapError> {
        if !self.errors.is_empty() {
            return Err(WiremapError { problems: self.errors, unlisted: self.unlisted_errors });
        }
        let summed = |Repeats { mut first, more, rows }| {
            if more > 0 {
                let (noun, end) =
                    (if more == 1 { "row" } else { "rows" }, if more > rows.len() { ", …" } else { "" });
                first.message = format!(
                    "{} (and {more} more like it), in {noun} {}{end}",
                    first.message,
                    Joined(&rows, ", ")
                );
            }
            first
        };
        Ok((self.doubts.into_values().map(summed).collect(), self.notes))
    }
}
