//! From the rows under a header to addresses.

use super::columns::{Column, Headings, Role, Selector};
use super::doubts::{self, Doubt};
use super::header::Header;
use super::ledger::Ledger;
use super::record::{Cell, Record, Rows};
use super::selectors::Port;
use super::stale::{self, Stale};
use super::{Problem, Row, Selectors, Wiremap, WiremapError};
use crate::carrier::identifier::Identifier;
use crate::check::{self, Rule, Severity};
use crate::registry::{Converted, NoteKind, Profile};
use crate::text::fields::{FieldError, Fields};
use crate::text::key::Key;
use crate::wire::{Address, AddressRef};

pub(super) const MAX_ROWS: usize = 1_000_000;
/// What a file, its text and the addresses made of it may take together. The rest of 1 GiB is for the index.
const MAX_MEMORY: usize = 768 << 20;

/// How a row becomes an address.
#[derive(Debug, Clone, Copy)]
pub(super) struct Recipe<'a> {
    pub profile: &'a Profile,
    pub base: Option<AddressRef<'a>>,
    pub strip_admin: bool,
    pub a6_as_road: bool,
}

/// `expected` is at most how many rows there are, if that is known, and `held` the memory that the file takes.
pub(super) fn read(
    rows: &mut impl Rows,
    header: &Header,
    headings: Headings<'_>,
    recipe: Recipe<'_>,
    (expected, held): (usize, usize),
) -> Result<Wiremap, WiremapError> {
    let too_many = || WiremapError::of_file("the wiremap is past the limit of 1,000,000 rows");
    if expected > MAX_ROWS {
        return Err(too_many());
    }
    let mut ledger = Ledger::default();
    let columns = headings.columns(&header.record, &mut ledger);
    // A row's street then replaces the base's, wherever that was.
    let base = recipe.base.filter(|_| recipe.a6_as_road && !has_field(&columns, "A6"));
    let base = base.map(|base| recipe.profile.a6_as_road(base).lossy());
    let recipe = Recipe { base: base.as_ref().map(Address::view).or(recipe.base), ..recipe };
    let wiremap = Wiremap::with_capacity(expected, MAX_MEMORY.saturating_sub(held));
    let mut sheet = Sheet {
        columns: &columns,
        header: &header.record,
        headings,
        recipe,
        wiremap,
        ledger,
        has_switches: false,
    };

    sheet.refuse_overflow(&header.record);
    for number in header.data_above(&columns) {
        let message =
            "the row looks like data, but is above the header and is passed over; move the header to the top";
        sheet.ledger.doubt(Doubt::AboveHeader, (number, None), || Problem::new(number, None, message));
    }
    let (mut record, mut count) = (Record::default(), 0);
    while rows.next_into(&mut record)? {
        count += 1;
        if count > MAX_ROWS {
            return Err(too_many());
        }
        sheet.row(&record)?;
    }
    sheet.finish()
}

fn has_field(columns: &[Column<'_>], name: &str) -> bool {
    columns.iter().any(|column| matches!(column.role, Role::Field(Key::Known(known)) if known.name() == name))
}

struct Sheet<'a> {
    columns: &'a [Column<'a>],
    header: &'a Record,
    headings: Headings<'a>,
    recipe: Recipe<'a>,
    wiremap: Wiremap,
    ledger: Ledger,
    /// Whether some row has both a remote ID and a circuit ID.
    has_switches: bool,
}

impl Sheet<'_> {
    fn row(&mut self, record: &Record) -> Result<(), WiremapError> {
        let number = record.number;
        if self.is_header(record) {
            let message = "this is a second header, under which the columns may mean other things; give each table a file of its own";
            self.ledger.error(|| Problem::new(number, None, message));
            return Ok(());
        }
        let (mut port, mut fields) = (Port::default(), Fields::new(self.recipe.profile));
        let (mut has_port, mut has_fields) = (true, true);
        for cell in record.cells() {
            let Some(column) = self.columns.get(cell.index) else {
                let message = match self.header.width {
                    Some(width) if cell.index >= width => {
                        "the row has more cells than the header; put a value that has the delimiter in it in quotes"
                    }
                    _ => UNNAMED,
                };
                self.ledger.error(|| Problem::new(number, Some(&(cell.index + 1).to_string()), message));
                break;
            };
            match self.cell(cell, &column.role, &mut port, &mut fields) {
                Ok(None) => {}
                Ok(Some(cause)) => self.ledger.doubt(Doubt::Cell(cause), (number, Some(cell.index)), || {
                    Problem::new(number, Some(&column.heading), doubts::describe(cell, cause))
                }),
                Err(message) => {
                    self.ledger.error(|| Problem::new(number, Some(&column.heading), message));
                    *if matches!(column.role, Role::Selector(_)) { &mut has_port } else { &mut has_fields } =
                        false;
                }
            }
        }
        self.refuse_overflow(record);
        self.doubt_width(record);
        let address = has_fields.then(|| self.address(number, &fields)).flatten();
        if has_port { self.insert(number, &port, address.as_ref()) } else { Ok(()) }
    }

    /// Puts a cell into the port or the fields, and gives the cause of any doubt.
    fn cell<'c>(
        &self,
        cell: Cell<'c>,
        role: &Role<'_>,
        port: &mut Port<'c>,
        fields: &mut Fields<'c>,
    ) -> Result<Option<&'static str>, String> {
        match (role, doubts::refusal(cell)) {
            (Role::Ignored, _) => Ok(self.header.width.and_then(|width| doubts::on_ignored(cell, width))),
            (_, Some(refusal)) => Err(refusal),
            (Role::Selector(Selector::RemoteId), _) if cell.text == Identifier::ANY => {
                port.is_on_any_switch = true;
                Ok(None)
            }
            (Role::Selector(selector), _) => {
                port.set(*selector, cell.text).map(|()| doubts::on_selector(cell, *selector))
            }
            (Role::Field(key), _) => {
                fields.push(key, cell.text, cell.index).map_err(|error| error.to_string())?;
                Ok(doubts::on_field(cell, key))
            }
            (Role::Unnamed, _) => Err(UNNAMED.into()),
        }
    }

    /// A room can be called "Mac", so most of the cells have to be headings.
    fn is_header(&self, record: &Record) -> bool {
        record.cells().any(|cell| self.headings.is_selector(cell.text))
            && 2 * record.cells().filter(|cell| self.headings.is_known(cell.text)).count()
                > record.cells().len()
    }

    fn refuse_overflow(&mut self, record: &Record) {
        if let Some(index) = record.overflow {
            let message = "the sheet is past the limit of 1,024 columns";
            self.ledger.error(|| Problem::new(record.number, Some(&(index + 1).to_string()), message));
        }
    }

    fn doubt_width(&mut self, record: &Record) {
        let Some((width, header_width)) = record.width.zip(self.header.width) else { return };
        let is_used = |column: &Column<'_>| matches!(column.role, Role::Selector(_) | Role::Field(_));
        let (kind, message) = if width > header_width {
            (
                Doubt::LongRow,
                "the row has more cells than the header, so a delimiter in a value may have shifted the rest; put such a value in quotes",
            )
        } else if self.columns.iter().skip(width).any(is_used) {
            (Doubt::ShortRow, "the row has fewer cells than the header; the last are taken as empty")
        } else {
            return;
        };
        self.ledger.doubt(kind, (record.number, None), || Problem::new(record.number, None, message));
    }

    fn position(&self, is_wanted: impl Fn(&Role<'_>) -> bool) -> Option<usize> {
        self.columns.iter().position(|column| is_wanted(&column.role))
    }

    fn address(&mut self, number: usize, fields: &Fields<'_>) -> Option<Address> {
        let (columns, Recipe { profile, base, .. }) = (self.columns, self.recipe);
        let problem = |column: Option<usize>, message: &dyn std::fmt::Display| {
            Problem::new(number, column.map(|index| columns[index].heading.as_str()), message)
        };
        let country = self.position(|role| matches!(role, Role::Field(Key::Country)));
        let mut sources = Vec::with_capacity(columns.len());
        let Converted { value: address, remarks } =
            match fields.apply_traced(base, |offset, column| sources.push((offset, column))) {
                Ok(converted) => converted,
                Err(FieldError::NoCountry) => {
                    self.ledger.error(|| {
                        problem(
                            country,
                            &"the address has no country; give one in a country column or in the base",
                        )
                    });
                    return None;
                }
                Err(error) => {
                    self.ledger.error(|| problem(None, &error));
                    return None;
                }
            };
        if let Some(note) = remarks.notes.iter().find(|note| note.kind != NoteKind::Script) {
            self.ledger.doubt(Doubt::Respelled, (number, None), || problem(None, note));
        }
        let source =
            |offset| sources.binary_search_by_key(&offset, |&(at, _)| at).ok().map(|index| sources[index].1);
        let all_stale = base
            .into_iter()
            .flat_map(|base| stale::find(address.view(), base, profile, |at| source(at).is_some()));
        for Stale { new, kept } in all_stale {
            let column = source(new.offset);
            self.ledger.doubt(Doubt::Stale(kept.element.catype), (number, column), || {
                let (new, kept) = (new.describe(), kept.describe());
                problem(column, &format_args!("{new} is new, but {kept} is still the base's; give that in the row too, or take it out of the base"))
            });
        }

        let rewritten = self.recipe.rewrite(&address);
        for finding in check::address(rewritten.view(), profile) {
            // Rewriting moves values, so a finding's column is then unknown.
            let own = finding.offset.and_then(source).filter(|_| rewritten == address);
            let column = own.or(country.filter(|_| finding.offset == Some(1)));
            let problem = || problem(column, &format_args!("{} [{}]", finding.message, finding.rule));
            // Two values for one element mean that a language cell is missing.
            if finding.severity() == Severity::Error
                || finding.rule == Rule::RepeatedValue && (own.is_some() || rewritten != address)
            {
                self.ledger.error(problem);
            } else {
                self.ledger.doubt(Doubt::Finding(finding.rule), (number, None), problem);
            }
        }
        Some(rewritten)
    }

    /// A row with no sound address still takes its port, so that a second row for it is reported too.
    fn insert(
        &mut self,
        number: usize,
        port: &Port<'_>,
        address: Option<&Address>,
    ) -> Result<(), WiremapError> {
        let Ok(address) = address.map_or(AddressRef::parse(b"\x02ZZ"), |address| Ok(address.view())) else {
            return Ok(());
        };
        let (columns, selectors) = (self.columns, port.selectors());
        let heading = |selector| {
            columns
                .iter()
                .find(|it| matches!(it.role, Role::Selector(own) if own == selector))
                .map(|it| it.heading.as_str())
        };
        let main = match selectors {
            Selectors { circuit_id: Some(_), .. } => Selector::CircuitId,
            Selectors { remote_id: Some(_), .. } => Selector::RemoteId,
            Selectors { mac: Some(_), .. } => Selector::Mac,
            _ => {
                let message = "the row has no remote-id, circuit-id or mac, so no client could get it";
                self.ledger.error(|| Problem::new(number, None, message));
                return Ok(());
            }
        };
        self.has_switches |= main == Selector::CircuitId && selectors.remote_id.is_some();
        if main == Selector::CircuitId
            && selectors.remote_id.is_none()
            && selectors.mac.is_none()
            && !port.is_on_any_switch
        {
            let message = "the remote-id is blank, as under a merged cell, so the row matches this port of every switch; fill it in, or write * for any switch";
            self.ledger.doubt(Doubt::AnySwitch, (number, None), || {
                Problem::new(number, heading(Selector::RemoteId), message)
            });
        }
        let row = Row { number, selectors, address };
        if !self.wiremap.make_room_for(&row) {
            return Err(WiremapError::of_file(
                "the file and its addresses are past the limit of 768 MiB together",
            ));
        }
        if let Err(other) = self.wiremap.insert(row) {
            self.ledger.error(|| {
                Problem::new(number, heading(main), format_args!("row {other} is for the same port"))
            });
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Wiremap, WiremapError> {
        if !self.has_switches {
            self.ledger.withdraw(Doubt::AnySwitch);
        }
        (self.wiremap.warnings, self.wiremap.notes) = self.ledger.close()?;
        if self.wiremap.rows().len() == 0 {
            self.wiremap.warnings.push(Problem::new(
                None,
                None,
                "the wiremap has no rows, so no client gets an address",
            ));
        }
        self.wiremap.warnings.sort_by_key(|warning| warning.row);
        Ok(self.wiremap)
    }
}

const UNNAMED: &str = "the column has a value but no heading";

impl Recipe<'_> {
    fn rewrite(self, address: &Address) -> Address {
        let mut address = address.clone();
        if self.strip_admin {
            address = self.profile.strip_admin(address.view()).lossy();
        }
        if self.a6_as_road {
            address = self.profile.a6_as_road(address.view()).lossy();
        }
        address
    }
}
