//! Columns in which a blank cell means "as above".

use std::mem;

use super::columns::Column;
use crate::quote::Quoted;
use crate::text::key::is_spelt_as;
use crate::wiremap::cells::record::{Cell, Flaw, Record};
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::{Problem, Setting};

#[derive(Default)]
pub(super) struct FillDown {
    /// From left to right.
    columns: Vec<Filled>,
    /// Kept for its memory.
    spare: Record,
}

struct Filled {
    index: usize,
    /// The last cell that was not blank.
    above: Option<(String, Option<Flaw>)>,
}

impl FillDown {
    pub(super) fn new(headings: &[String], columns: &[Column<'_>], ledger: &mut Ledger) -> Self {
        let is_under = |column: &Column<'_>, heading: &String| is_spelt_as(&column.heading, heading);
        for heading in headings {
            if !columns.iter().any(|column| is_under(column, heading)) {
                let message = format!("there is no column {} to fill down", Quoted(heading));
                ledger.add(Problem::new(Kind::BadColumn, message).due_to(Setting::FillDown));
            }
        }
        let mut fill = Self::default();
        for (index, column) in columns.iter().enumerate() {
            if column.role.is_read() && headings.iter().any(|heading| is_under(column, heading)) {
                fill.columns.push(Filled { index, above: None });
            }
        }
        fill
    }

    pub(super) const fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    pub(super) fn covers(&self, column: usize) -> bool {
        self.columns.iter().any(|filled| filled.index == column)
    }

    /// Remembers the cells that a row has, and gives it those that it lacks.
    pub(super) fn fill(&mut self, record: &mut Record) {
        if self.is_empty() {
            return;
        }
        for filled in &mut self.columns {
            if let Some(own) = record.cells().find(|cell| cell.index == filled.index) {
                filled.above = Some((own.text.into(), own.flaw));
            }
        }
        let mut cells: Vec<Cell<'_>> = record.cells().filter(|cell| !self.covers(cell.index)).collect();
        for Filled { index, above } in &self.columns {
            cells.extend(above.as_ref().map(|(text, flaw)| Cell { index: *index, text, flaw: *flaw }));
        }
        cells.sort_by_key(|cell| cell.index);

        self.spare.start(record.number);
        self.spare.visibility = record.visibility;
        for cell in cells {
            self.spare.push(cell);
        }
        mem::swap(record, &mut self.spare);
    }
}
