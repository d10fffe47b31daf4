//! From the cells of one row to its port and its fields.

use std::collections::BTreeMap;

use super::columns::{Column, Headings, Role};
use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::text::fields::Fields;
use crate::text::selector::Selector;
use crate::wiremap::cells::record::{Cell, Record};
use crate::wiremap::doubts::{self, refusal};
use crate::wiremap::kind::{Kind, Mark};
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::Problem;
use crate::wiremap::relay::{Names, Relay};
use crate::wiremap::spelling::Mac;

/// What the cells of one row say.
pub(super) struct Draft<'a> {
    pub number: usize,
    pub names: Names<'a>,
    pub fields: Fields<'a>,
    pub has_bad_selector: bool,
    pub has_bad_field: bool,
}

pub(super) struct Drafter<'a> {
    columns: &'a [Column<'a>],
    /// How many cells the header has, empty ones too, if the file says.
    header_width: Option<usize>,
    headings: Headings<'a>,
    relay: &'a Relay,
    /// By column.
    counts: BTreeMap<usize, Count>,
}

impl<'a> Drafter<'a> {
    pub(super) fn new(
        columns: &'a [Column<'a>],
        header: &Record,
        headings: Headings<'a>,
        relay: &'a Relay,
    ) -> Self {
        Self { columns, header_width: header.width, headings, relay, counts: BTreeMap::new() }
    }

    /// Judges the shape of a row, and its cells in the columns that are not read.
    pub(super) fn check_shape(&mut self, record: &Record, ledger: &mut Ledger) {
        for cell in record.cells() {
            let Some(column) = self.columns.get(cell.index) else {
                if let Some(problem) = self.extra_cell(cell.index) {
                    ledger.add(problem.in_row(record.number));
                }
                break;
            };
            let problem = match column.role {
                Role::Selector(_) | Role::Field(_) => None,
                Role::Unnamed => Some(Problem::new(Kind::BadCell, UNNAMED)),
                Role::Index => {
                    self.counts.entry(cell.index).or_default().step(cell.text).unwrap_or_else(Some)
                }
                Role::Ignored => {
                    let mark = self.header_width.and_then(|width| doubts::cell::in_ignored(cell, width));
                    mark.map(|mark| marked(cell, mark))
                }
            };
            if let Some(problem) = problem {
                ledger.add_for_column(
                    Some(cell.index),
                    problem.in_row(record.number).in_column(&column.heading),
                );
            }
        }
        refuse_overflow(record, ledger);
        if let Some(problem) = self.odd_width(record) {
            ledger.add(problem.in_row(record.number));
        }
    }

    /// Reads the cells in the other columns.
    pub(super) fn draft<'r>(&self, record: &'r Record, ledger: &mut Ledger) -> Draft<'r>
    where
        'a: 'r,
    {
        let mut draft = Draft {
            number: record.number,
            names: Names::default(),
            fields: Fields::new(self.headings.profile),
            has_bad_selector: false,
            has_bad_field: false,
        };
        for (cell, column) in read_cells(record, self.columns) {
            let problem = match draft.take(cell, &column.role) {
                Ok(()) => self.doubt(cell, &column.role, ledger),
                Err(problem) => {
                    if matches!(column.role, Role::Selector(_)) {
                        draft.has_bad_selector = true;
                    } else {
                        draft.has_bad_field = true;
                    }
                    Some(problem)
                }
            };
            if let Some(problem) = problem {
                ledger.add_for_column(
                    Some(cell.index),
                    problem.in_row(record.number).in_column(&column.heading),
                );
            }
        }
        draft
    }

    /// The mark of any accident in a cell. To accept how a cell looks is not to accept its text.
    fn doubt(&self, cell: Cell<'_>, role: &Role<'_>, ledger: &mut Ledger) -> Option<Problem> {
        let problem = marked(cell, self.mark_in(cell, role)?);
        if cell.flaw.is_some() && ledger.silences(&problem) {
            return self.doubt(Cell { flaw: None, ..cell }, role, ledger);
        }
        Some(problem)
    }

    fn mark_in(&self, cell: Cell<'_>, role: &Role<'_>) -> Option<Mark> {
        doubts::cell::in_appearance(cell).or_else(|| match role {
            Role::Selector(Selector::RemoteId) if cell.text == Identifier::ANY => None,
            Role::Selector(selector) => doubts::cell::in_selector(cell, *selector, self.relay),
            Role::Field(key) => doubts::cell::in_field(cell, key),
            Role::Unnamed | Role::Index | Role::Ignored => None,
        })
    }

    /// For a cell to the right of the last heading.
    fn extra_cell(&self, index: usize) -> Option<Problem> {
        let message = if self.header_width.is_some_and(|width| index >= width) {
            "the row has more cells than the header; put a value that has the delimiter in it in quotes"
        } else if self.headings.ignores_others {
            return None;
        } else {
            UNNAMED
        };
        Some(Problem::new(Kind::BadCell, message).in_column((index + 1).to_string()))
    }

    fn odd_width(&self, record: &Record) -> Option<Problem> {
        let (width, header_width) = record.width.zip(self.header_width)?;
        if width > header_width {
            let message = "the row has more cells than the header, so a delimiter in a value may have shifted the rest; put such a value in quotes";
            Some(Problem::new(Kind::LongRow, message))
        } else if self.columns.iter().skip(width).any(|column| column.role.is_read()) {
            let message = "the row has fewer cells than the header; the last are taken as empty";
            Some(Problem::new(Kind::ShortRow, message))
        } else {
            None
        }
    }
}

impl<'r> Draft<'r> {
    fn take(&mut self, cell: Cell<'r>, role: &Role<'_>) -> Result<(), Problem> {
        refusal::ensure_meant(cell)?;
        match role {
            Role::Selector(Selector::RemoteId) if cell.text == Identifier::ANY => {
                self.names.is_on_any_switch = true;
            }
            Role::Selector(Selector::RemoteId) => self.names.switch = Some(cell.text),
            Role::Selector(Selector::CircuitId) => self.names.port = Some(cell.text),
            Role::Selector(Selector::Mac) => {
                let Mac(mac) = cell.text.parse().map_err(|error| {
                    Problem::new(
                        Kind::BadCell,
                        format!("{error}; keep the column as text in the spreadsheet"),
                    )
                })?;
                self.names.mac = Some(mac);
            }
            Role::Field(key) => {
                let pushed = self.fields.push(key, cell.text, cell.index);
                pushed.map_err(|error| Problem::of_field(Kind::BadCell, &error))?;
            }
            Role::Unnamed | Role::Index | Role::Ignored => {}
        }
        Ok(())
    }
}

/// The cells of a row that are in selectors' and fields' columns.
pub(super) fn read_cells<'r, 'c>(
    record: &'r Record,
    columns: &'c [Column<'c>],
) -> impl Iterator<Item = (Cell<'r>, &'c Column<'c>)> {
    record.cells().filter_map(|cell| Some((cell, columns.get(cell.index).filter(|it| it.role.is_read())?)))
}

pub(super) fn refuse_overflow(record: &Record, ledger: &mut Ledger) {
    if let Some(index) = record.overflow {
        let problem = Problem::new(Kind::PastLimit, "the sheet is past the limit of 1,024 columns");
        ledger.add(problem.in_row(record.number).in_column((index + 1).to_string()));
    }
}

fn marked(cell: Cell<'_>, mark: Mark) -> Problem {
    let mut message = format!("{} {}", Quoted(cell.text), mark.explanation());
    if mark == Mark::DhcpdSpelling {
        message.extend(doubts::cell::respelt(cell.text));
    }
    Problem::new(Kind::Cell(mark), message).about(cell.text)
}

const UNNAMED: &str = "the column has a value but no heading";

/// A first column with no heading, in which a program has counted the rows.
#[derive(Default)]
struct Count {
    last: Option<u64>,
}

impl Count {
    /// Takes the column's next value. It could be a floor or a room that has lost its heading, unless it starts at 0
    /// or 1 and rises.
    fn step(&mut self, text: &str) -> Result<Option<Problem>, Problem> {
        let refusal = || Problem::new(Kind::BadCell, UNNAMED);
        let has_leading_zero = text.len() > 1 && text.starts_with('0');
        let number: u64 = text.parse().ok().filter(|_| !has_leading_zero).ok_or_else(refusal)?;
        let remark = match self.last {
            None if number <= 1 => Some(Problem::new(
                Kind::IndexColumn,
                "this column has no heading and counts the rows, so it is passed over",
            )),
            Some(last) if number.checked_sub(last) == Some(1) => None,
            Some(last) if number > last => {
                let message = format!(
                    "this column has no heading and is passed over as a count of rows, but it goes from {last} to {number}; give it a heading, or delete it"
                );
                Some(Problem::new(Kind::IndexGap, message))
            }
            _ => return Err(refusal()),
        };
        self.last = Some(number);
        Ok(remark)
    }
}
