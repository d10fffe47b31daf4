//! From the rows under a header to a wiremap.

use std::collections::HashMap;

use super::address::{Composer, Recipe};
use super::columns::{Column, Headings, Role};
use super::draft::{self, Draft, Drafter};
use super::header::Header;
use super::port::Port;
use super::watch::Watch;
use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::registry::Entry;
use crate::text::key::Key;
use crate::wire::Address;
use crate::wiremap::cells::record::{Record, Rows, Visibility};
use crate::wiremap::doubts::prose::Wording;
use crate::wiremap::doubts::spelling;
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::map::selectors::{Selector, Selectors};
use crate::wiremap::map::table::{OutOfRoom, Row, Wiremap};
use crate::wiremap::problem::{Problem, WiremapError};

pub(in crate::wiremap) const MAX_ROWS: usize = 1_000_000;
/// What a file, its text and the addresses made of it may take together. The rest of 1 GiB is for the index.
const MAX_MEMORY: usize = 768 << 20;
/// Each is an error already, and this is far more than are ever listed.
const MAX_SPOILED_PORTS: usize = 10_000;

const NO_PORT: &str = "the row has no remote-id, circuit-id or mac";

/// What is known of a sheet's size before it is read.
#[derive(Clone, Copy)]
pub(in crate::wiremap) struct Room {
    /// At most how many rows there are, or 0 if that is unknown.
    pub expected_rows: usize,
    /// The memory that the file takes meanwhile.
    pub held: usize,
}

/// The wiremap is sound only if the ledger then has no errors.
pub(in crate::wiremap) fn read(
    rows: &mut impl Rows,
    header: &Header,
    headings: Headings<'_>,
    recipe: Recipe<'_>,
    room: Room,
    ledger: &mut Ledger,
) -> Result<Wiremap, WiremapError> {
    ensure_few_rows(room.expected_rows)?;
    let columns = headings.columns(&header.record, ledger);
    let base = base_for(&columns, recipe);
    let recipe = Recipe { base: base.as_ref().map(Address::view), ..recipe };
    let mut sheet = Sheet {
        columns: &columns,
        drafter: Drafter::new(&columns, &header.record, recipe.profile),
        watches: Watch::all(&columns, recipe),
        wording: Wording::default(),
        headings,
        recipe,
        base_values: recipe.base.into_iter().flat_map(|base| recipe.profile.values(base)).collect(),
        wiremap: Wiremap::with_capacity(room.expected_rows, MAX_MEMORY.saturating_sub(room.held)),
        spoiled_ports: HashMap::new(),
        ledger,
        has_switches: false,
        first_unpatched: None,
    };

    draft::refuse_overflow(&header.record, sheet.ledger);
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
    Ok(sheet.finish(header.record.number))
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
    drafter: Drafter<'a>,
    watches: Vec<Watch<'a>>,
    wording: Wording,
    headings: Headings<'a>,
    recipe: Recipe<'a>,
    base_values: Vec<Entry<'a>>,
    wiremap: Wiremap,
    /// The ports of the rows that have no sound address, so that a second row for one is reported too.
    spoiled_ports: HashMap<Port<'static>, usize>,
    ledger: &'a mut Ledger,
    /// Whether some row has both a remote ID and a circuit ID.
    has_switches: bool,
    first_unpatched: Option<usize>,
}

impl<'a> Sheet<'a> {
    fn read_row(&mut self, record: &Record) -> Result<(), WiremapError> {
        if self.is_header(record) {
            let message = "this is a second header, under which the columns may mean other things; give each table a file of its own";
            self.ledger.add(Problem::new(Kind::SecondHeader, message).in_row(record.number));
            return Ok(());
        }
        self.drafter.check_shape(record, self.ledger);
        if !self.names_a_port(record) {
            self.leave_out(record);
            return Ok(());
        }
        if let Some((text, column)) = self.prose_in(record) {
            // It stays a row wherever it makes one, since a relay may send any text.
            let is_country = |(_, column): (_, &Column<'_>)| matches!(column.role, Role::Field(Key::Country));
            let has_country =
                self.recipe.base.is_some() || draft::read_cells(record, self.columns).any(is_country);
            let makes_a_row = has_country && !matches!(column.role, Role::Selector(Selector::Mac));
            let fate = if makes_a_row { "but is taken for a port" } else { "and is left out" };
            let message = format!("{} looks like a line for people, {fate}; delete the row", Quoted(text));
            self.ledger
                .add(Problem::new(Kind::Prose, message).in_row(record.number).in_column(&column.heading));
            if !makes_a_row {
                return Ok(());
            }
        } else {
            self.watches.iter_mut().for_each(|watch| watch.step(record, self.ledger));
        }
        self.doubt_visibility(record);
        self.add_row(record)
    }

    fn add_row(&mut self, record: &Record) -> Result<(), WiremapError> {
        let draft = self.drafter.draft(record, self.ledger);
        let mut address = None;
        if !draft.has_bad_field {
            let composer = Composer {
                recipe: self.recipe,
                base_values: &self.base_values,
                columns: self.columns,
                row: record.number,
                ledger: self.ledger,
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

    /// `*` for any switch is not enough.
    fn names_a_port(&self, record: &Record) -> bool {
        draft::read_cells(record, self.columns).any(|(cell, column)| match column.role {
            Role::Selector(Selector::RemoteId) => cell.text != Identifier::ANY,
            Role::Selector(_) => true,
            _ => false,
        })
    }

    /// No client could get such a row, so its cells are not judged.
    fn leave_out(&mut self, record: &Record) {
        let problem = if draft::read_cells(record, self.columns).next().is_some() {
            self.first_unpatched.get_or_insert(record.number);
            self.watches.iter_mut().for_each(|watch| watch.pass(record));
            Problem::new(
                Kind::NotPatched,
                format_args!("{NO_PORT}, as for a jack that is not patched, and is left out"),
            )
        } else {
            Problem::new(
                Kind::RowForPeople,
                "the row has nothing in the columns that are read, and is passed over",
            )
        };
        self.ledger.add(problem.in_row(record.number));
    }

    /// The cell, if it stands where an identifier should and is none.
    fn prose_in<'r>(&mut self, record: &'r Record) -> Option<(&'r str, &'a Column<'a>)> {
        let cells = || draft::read_cells(record, self.columns);
        let is_alone = cells().nth(1).is_none();
        for (cell, column) in cells().filter(|(_, column)| matches!(column.role, Role::Selector(_))) {
            if self.wording.is_prose(cell.text, is_alone) {
                return Some((cell.text, column));
            }
            self.wording.learn(cell.text);
        }
        None
    }

    fn doubt_visibility(&mut self, record: &Record) {
        let (kind, message) = match record.visibility {
            Visibility::Visible => return,
            Visibility::FilteredOut => {
                (Kind::FilteredRow, "a filter hides the row, which is used all the same")
            }
            Visibility::Hidden => {
                (Kind::HiddenRow, "the row is hidden, but is used all the same; show it, or delete it")
            }
        };
        self.ledger.add(Problem::new(kind, message).in_row(record.number));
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
            && let Some(heading) = heading_of(self.columns, Selector::RemoteId)
        {
            let message = "the remote-id is blank, as under a merged cell, so the row matches this port of every switch; fill it in, or write * for any switch";
            self.ledger.add(Problem::new(Kind::AnySwitch, message).in_row(draft.number).in_column(heading));
        }
    }

    fn insert(&mut self, draft: &Draft<'_>, address: Option<&Address>) -> Result<(), Problem> {
        let Draft { number, port, .. } = draft;
        if let Some(earlier) = self.earlier_row_for(port) {
            let problem =
                Problem::new(Kind::RepeatedPort, format_args!("row {earlier} is for the same port"));
            self.ledger.add(problem.in_row(*number).in_column(heading_for(self.columns, port.selectors())));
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

    fn finish(self, header_row: usize) -> Wiremap {
        if !self.has_switches {
            self.ledger.withdraw(Kind::AnySwitch);
        }
        for watch in self.watches {
            watch.finish(header_row, self.ledger);
        }
        spelling::find_twins(&self.wiremap, |earlier, row| {
            let message = format!(
                "row {} seems to be for the same port in another spelling, with another address; keep the one that the relay sends",
                earlier.number
            );
            let problem = Problem::new(Kind::TwoSpellings, message).in_row(row.number);
            self.ledger.add(problem.in_column(heading_for(self.columns, row.selectors)));
        });
        if self.wiremap.rows().len() == 0 {
            self.ledger.add(match self.first_unpatched {
                // A column of ports that is wholly empty is a fault, and must not replace a server's map.
                Some(number) => {
                    Problem::new(Kind::NoPort, format_args!("{NO_PORT}, and no row gives an address"))
                        .in_row(number)
                }
                None => Problem::new(Kind::NoRows, "the wiremap has no rows, so no client gets an address"),
            });
        }
        self.wiremap
    }
}

fn heading_of<'c>(columns: &'c [Column<'_>], selector: Selector) -> Option<&'c str> {
    let column = columns.iter().find(|it| matches!(it.role, Role::Selector(own) if own == selector))?;
    Some(&column.heading)
}

/// The column under which a problem with a port is reported.
fn heading_for<'c>(columns: &'c [Column<'_>], port: Selectors<'_>) -> &'c str {
    let selector = match port {
        Selectors { circuit_id: Some(_), .. } => Selector::CircuitId,
        Selectors { remote_id: Some(_), .. } => Selector::RemoteId,
        _ => Selector::Mac,
    };
    heading_of(columns, selector).unwrap_or_default()
}
