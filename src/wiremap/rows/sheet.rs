//! From the rows under a header to a wiremap.

use std::collections::HashMap;

use super::address::{Composer, Recipe};
use super::columns::{Column, Headings, Role};
use super::header::Header;
use super::port::Port;
use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::text::fields::Fields;
use crate::text::key::Key;
use crate::wire::Address;
use crate::wiremap::cells::record::{Cell, Record, Rows};
use crate::wiremap::doubts::{self, refusal};
use crate::wiremap::kind::{Kind, Mark};
use crate::wiremap::ledger::Ledger;
use crate::wiremap::map::selectors::Selector;
use crate::wiremap::map::table::{OutOfRoom, Row, Wiremap};
use crate::wiremap::problem::{Problem, WiremapError};

pub(in crate::wiremap) const MAX_ROWS: usize = 1_000_000;
/// What a file, its text and the addresses made of it may take together. The rest of 1 GiB is for the index.
const MAX_MEMORY: usize = 768 << 20;
/// Each is an error already, and this is far more than are ever listed.
const MAX_SPOILED_PORTS: usize = 10_000;

const UNNAMED: &str = "the column has a value but no heading";

/// What is known of a sheet's size before it is read.
#[derive(Clone, Copy)]
pub(in crate::wiremap) struct Room {
    /// At most how many rows there are, or 0 if that is unknown.
    pub expected_rows: usize,
    /// The memory that the file takes meanwhile.
    pub held: usize,
}

/// `ledger` has what there is to say of the file so far.
pub(in crate::wiremap) fn read(
    rows: &mut impl Rows,
    header: &Header,
    headings: Headings<'_>,
    recipe: Recipe<'_>,
    room: Room,
    mut ledger: Ledger,
) -> Result<Wiremap, WiremapError> {
    ensure_few_rows(room.expected_rows)?;
    let columns = headings.columns(&header.record, &mut ledger);
    let base = base_for(&columns, recipe);
    let recipe = Recipe { base: base.as_ref().map(Address::view), ..recipe };
    let mut sheet = Sheet {
        columns: &columns,
        header_width: header.record.width,
        headings,
        recipe,
        wiremap: Wiremap::with_capacity(room.expected_rows, MAX_MEMORY.saturating_sub(room.held)),
        spoiled_ports: HashMap::new(),
        ledger,
        has_switches: false,
    };

    sheet.refuse_overflow(&header.record);
    for number in header.data_above(&columns) {
        let message =
            "the row looks like data, but is above the header and is passed over; move the header to the top";
        sheet.ledger.add(Problem::new(Kind::AboveHeader, message).in_row(number));
    }
    let mut record = Record::default();
    let mut count = 0;
    while rows.next_into(&mut record)? {
        count += 1;
        ensure_few_rows(count)?;
        sheet.read_row(&record)?;
    }
    sheet.finish()
}

fn ensure_few_rows(count: usize) -> Result<(), Problem> {
    if count > MAX_ROWS {
        return Err(Problem::new(Kind::PastLimit, "the wiremap is past the limit of 1,000,000 rows"));
    }
    Ok(())
}

/// Where streets are to be moved, the base's moves first, so that a row's street replaces it. A sheet with a
/// column for A6 replaces it where it is.
fn base_for(columns: &[Column<'_>], recipe: Recipe<'_>) -> Option<Address> {
    let base = recipe.base?;
    let is_a6 =
        |column: &Column<'_>| matches!(column.role, Role::Field(Key::Known(known)) if known.name() == "A6");
    if recipe.a6_as_road && !columns.iter().any(is_a6) {
        Some(recipe.profile.a6_as_road(base).lossy())
    } else {
        Some(base.into())
    }
}

struct Sheet<'a> {
    columns: &'a [Column<'a>],
    /// How many cells the header has, empty ones too, if the file says.
    header_width: Option<usize>,
    headings: Headings<'a>,
    recipe: Recipe<'a>,
    wiremap: Wiremap,
    /// The ports of the rows that have no sound address, so that a second row for one is reported too.
    spoiled_ports: HashMap<Port<'static>, usize>,
    ledger: Ledger,
    /// Whether some row has both a remote ID and a circuit ID.
    has_switches: bool,
}

/// What the cells of one row say.
struct Draft<'a> {
    number: usize,
    port: Port<'a>,
    /// Whether it has no remote ID on purpose.
    is_on_any_switch: bool,
    fields: Fields<'a>,
    has_bad_selector: bool,
    has_bad_field: bool,
}

impl<'a> Sheet<'a> {
    fn read_row(&mut self, record: &Record) -> Result<(), WiremapError> {
        if self.is_header(record) {
            let message = "this is a second header, under which the columns may mean other things; give each table a file of its own";
            self.ledger.add(Problem::new(Kind::SecondHeader, message).in_row(record.number));
            return Ok(());
        }
        let draft = self.read_cells(record);
        self.refuse_overflow(record);
        self.doubt_width(record);

        let mut address = None;
        if !draft.has_bad_field {
            let composer = Composer {
                recipe: self.recipe,
                columns: self.columns,
                row: record.number,
                ledger: &mut self.ledger,
            };
            address = composer.address(&draft.fields);
        }
        if !draft.has_bad_selector {
            self.doubt_blank_switch(&draft);
            self.insert(&draft, address.as_ref())?;
        }
        Ok(())
    }

    /// A room can be called "Mac", so most of the cells have to be headings.
    fn is_header(&self, record: &Record) -> bool {
        if !record.cells().any(|cell| self.headings.is_selector(cell.text)) {
            return false;
        }
        let headings = record.cells().filter(|cell| self.headings.is_known(cell.text)).count();
        2 * headings > record.cells().len()
    }

    fn read_cells<'r>(&mut self, record: &'r Record) -> Draft<'r>
    where
        'a: 'r,
    {
        let mut draft = Draft {
            number: record.number,
            port: Port::default(),
            is_on_any_switch: false,
            fields: Fields::new(self.recipe.profile),
            has_bad_selector: false,
            has_bad_field: false,
        };
        for cell in record.cells() {
            let Some(column) = self.columns.get(cell.index) else {
                self.refuse_extra_cell(record.number, cell.index);
                break;
            };
            let problem = match self.read_cell(cell, &column.role, &mut draft) {
                Ok(None) => continue,
                Ok(Some(mark)) => Problem::new(
                    Kind::Cell(mark),
                    format_args!("{} {}", Quoted(cell.text), mark.explanation()),
                ),
                Err(problem) => {
                    if matches!(column.role, Role::Selector(_)) {
                        draft.has_bad_selector = true;
                    } else {
                        draft.has_bad_field = true;
                    }
                    problem
                }
            };
            self.ledger
                .add_for_column(Some(cell.index), problem.in_row(record.number).in_column(&column.heading));
        }
        draft
    }

    /// Puts a cell into the draft, and gives the mark of any accident in it.
    fn read_cell<'r>(
        &self,
        cell: Cell<'r>,
        role: &Role<'_>,
        draft: &mut Draft<'r>,
    ) -> Result<Option<Mark>, Problem> {
        if !matches!(role, Role::Ignored) {
            refusal::ensure_meant(cell)?;
        }
        match role {
            Role::Ignored => Ok(self.header_width.and_then(|width| doubts::cell::in_ignored(cell, width))),
            Role::Unnamed => Err(Problem::new(Kind::BadCell, UNNAMED)),
            Role::Selector(Selector::RemoteId) if cell.text == Identifier::ANY => {
                draft.is_on_any_switch = true;
                Ok(None)
            }
            Role::Selector(selector) => {
                draft.port.set(*selector, cell.text)?;
                Ok(doubts::cell::in_selector(cell, *selector))
            }
            Role::Field(key) => {
                let pushed = draft.fields.push(key, cell.text, cell.index);
                pushed.map_err(|error| Problem::of_field(Kind::BadCell, &error))?;
                Ok(doubts::cell::in_field(cell, key))
            }
        }
    }

    /// For a cell to the right of the last heading.
    fn refuse_extra_cell(&mut self, row: usize, index: usize) {
        let message = if self.header_width.is_some_and(|width| index >= width) {
            "the row has more cells than the header; put a value that has the delimiter in it in quotes"
        } else {
            UNNAMED
        };
        self.ledger.add(Problem::new(Kind::BadCell, message).in_row(row).in_column((index + 1).to_string()));
    }

    fn refuse_overflow(&mut self, record: &Record) {
        if let Some(index) = record.overflow {
            let problem = Problem::new(Kind::PastLimit, "the sheet is past the limit of 1,024 columns");
            self.ledger.add(problem.in_row(record.number).in_column((index + 1).to_string()));
        }
    }

    fn doubt_width(&mut self, record: &Record) {
        let (Some(width), Some(header_width)) = (record.width, self.header_width) else { return };
        let is_used = |column: &Column<'_>| matches!(column.role, Role::Selector(_) | Role::Field(_));
        if width > header_width {
            let message = "the row has more cells than the header, so a delimiter in a value may have shifted the rest; put such a value in quotes";
            self.ledger.add(Problem::new(Kind::LongRow, message).in_row(record.number));
        } else if self.columns.iter().skip(width).any(is_used) {
            let message = "the row has fewer cells than the header; the last are taken as empty";
            self.ledger.add(Problem::new(Kind::ShortRow, message).in_row(record.number));
        }
    }

    /// The doubt is withdrawn at the end, unless some other row names its switch.
    fn doubt_blank_switch(&mut self, draft: &Draft<'_>) {
        let selectors = draft.port.selectors();
        if selectors.circuit_id.is_none() {
            return;
        }
        if selectors.remote_id.is_some() {
            self.has_switches = true;
        } else if selectors.mac.is_none()
            && !draft.is_on_any_switch
            && let Some(heading) = self.heading_of(Selector::RemoteId)
        {
            let message = "the remote-id is blank, as under a merged cell, so the row matches this port of every switch; fill it in, or write * for any switch";
            self.ledger.add(Problem::new(Kind::AnySwitch, message).in_row(draft.number).in_column(heading));
        }
    }

    fn insert(&mut self, draft: &Draft<'_>, address: Option<&Address>) -> Result<(), Problem> {
        let Draft { number, port, .. } = draft;
        let Some(main_selector) = port.main_selector() else {
            let message = "the row has no remote-id, circuit-id or mac, so no client could get it";
            self.ledger.add(Problem::new(Kind::NoPort, message).in_row(*number));
            return Ok(());
        };
        if let Some(earlier) = self.earlier_row_for(port) {
            let problem =
                Problem::new(Kind::RepeatedPort, format_args!("row {earlier} is for the same port"));
            let heading = self.heading_of(main_selector).unwrap_or_default();
            self.ledger.add(problem.in_row(*number).in_column(heading));
            return Ok(());
        }
        let Some(address) = address else {
            if self.spoiled_ports.len() < MAX_SPOILED_PORTS {
                self.spoiled_ports.insert(port.to_static(), *number);
            }
            return Ok(());
        };
        let row = Row { number: *number, selectors: port.selectors(), address: address.view() };
        self.wiremap.insert(row).map_err(|OutOfRoom| {
            Problem::new(Kind::PastLimit, "the file and its addresses are past the limit of 768 MiB together")
        })
    }

    fn earlier_row_for(&self, port: &Port<'_>) -> Option<usize> {
        match self.wiremap.row_with(port.selectors()) {
            Some(row) => Some(row.number),
            None => self.spoiled_ports.get(port).copied(),
        }
    }

    fn heading_of(&self, selector: Selector) -> Option<&'a str> {
        let column =
            self.columns.iter().find(|it| matches!(it.role, Role::Selector(own) if own == selector))?;
        Some(&column.heading)
    }

    fn finish(mut self) -> Result<Wiremap, WiremapError> {
        if !self.has_switches {
            self.ledger.withdraw(Kind::AnySwitch);
        }
        if self.wiremap.rows().len() == 0 {
            self.ledger
                .add(Problem::new(Kind::NoRows, "the wiremap has no rows, so no client gets an address"));
        }
        self.wiremap.remarks = self.ledger.close()?;
        Ok(self.wiremap)
    }
}
