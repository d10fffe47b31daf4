//! Columns in which a blank cell means "as above".

use std::collections::BTreeSet;
use std::mem;

use super::columns::Column;
use crate::quote::Quoted;
use crate::text::key::letters;
use crate::wiremap::cells::record::{Cell, Flaw, Record, Visibility};
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::{Problem, Setting};

#[derive(Default)]
pub(super) struct FillDown<'a> {
    /// From left to right.
    columns: Vec<Filled<'a>>,
    /// Kept for its memory.
    spare: Record,
}

struct Filled<'a> {
    index: usize,
    heading: &'a str,
    /// The last cell that was not blank, in a row that is not hidden.
    seen: Option<Above>,
    /// The last in a hidden row, if that is further down.
    hidden: Option<Above>,
}

struct Above {
    text: String,
    flaw: Option<Flaw>,
}

impl<'a> FillDown<'a> {
    pub(super) fn new(headings: &[String], columns: &'a [Column<'_>], ledger: &mut Ledger) -> Self {
        let spelt = |heading: &str| letters(heading).collect::<String>();
        let present: BTreeSet<String> = columns.iter().map(|column| spelt(&column.heading)).collect();
        for heading in headings.iter().filter(|heading| !present.contains(&spelt(heading))) {
            let message = format!("there is no column {} to fill down", Quoted(heading));
            ledger.add(Problem::new(Kind::BadColumn, message).due_to(Setting::FillDown));
        }
        let wanted: BTreeSet<String> = headings.iter().map(|heading| spelt(heading)).collect();
        let mut fill = Self::default();
        for (index, Column { heading, role, .. }) in columns.iter().enumerate() {
            if role.is_read() && wanted.contains(&spelt(heading)) {
                fill.columns.push(Filled { index, heading, seen: None, hidden: None });
            }
        }
        fill
    }

    pub(super) const fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    pub(super) fn covers(&self, column: usize) -> bool {
        self.columns.binary_search_by_key(&column, |filled| filled.index).is_ok()
    }

    /// Remembers the cells that a row has.
    pub(super) fn remember(&mut self, record: &Record) {
        for filled in &mut self.columns {
            let Some(Cell { text, flaw, .. }) = record.cell_in(filled.index) else { continue };
            let own = Some(Above { text: text.into(), flaw });
            // A filter is only someone's view of the table, so its rows count as seen.
            if record.visibility == Visibility::Hidden {
                filled.hidden = own;
            } else {
                (filled.seen, filled.hidden) = (own, None);
            }
        }
    }

    /// Remembers the cells that a row has, and gives it those that it lacks.
    pub(super) fn fill(&mut self, record: &mut Record, ledger: &mut Ledger) {
        if self.is_empty() {
            return;
        }
        self.remember(record);
        let mut cells: Vec<Cell<'_>> = record.cells().filter(|cell| !self.covers(cell.index)).collect();
        for filled in &self.columns {
            let above = filled.value_for(record, ledger);
            cells.extend(above.map(|Above { text, flaw }| Cell { index: filled.index, text, flaw: *flaw }));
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

impl Filled<'_> {
    /// A row that is shown gets what a person sees above it.
    fn value_for(&self, record: &Record, ledger: &mut Ledger) -> Option<&Above> {
        let Some(hidden) = &self.hidden else { return self.seen.as_ref() };
        if record.visibility == Visibility::Hidden {
            return Some(hidden);
        }
        if self.seen.as_ref().is_none_or(|seen| seen.text != hidden.text) {
            let message = format!(
                "the cell is blank, and is not filled with {}, which is in a hidden row above; show that row, or delete it",
                Quoted(&hidden.text)
            );
            let problem = Problem::new(Kind::HiddenAbove, message).about(&hidden.text).in_row(record.number);
            ledger.add_for_column(Some(self.index), problem.in_column(self.heading));
        }
        self.seen.as_ref()
    }
}
