//! The rows of an .xlsx workbook.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Display;
use std::io::Cursor;

use calamine::{DataRef, Dimensions, Reader, SheetType, Xlsx, XlsxCellReader};

use super::archive::{self, unreadable};
use super::number;
use super::record::{Cell, Flaw, MAX_CELL_LEN, MAX_COLUMNS, Record, Rows};
use crate::quote::{Joined, Quoted};
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, WiremapError};

type Source<'a> = Cursor<&'a [u8]>;
/// A row and a column, each from 0.
type Position = (u32, u32);

pub(in crate::wiremap) struct Workbook<'a>(Xlsx<Source<'a>>);

impl<'a> Workbook<'a> {
    pub(in crate::wiremap) fn open(octets: &'a [u8]) -> Result<Self, WiremapError> {
        archive::vet(octets)?;
        Xlsx::new(Cursor::new(octets)).map(Self).map_err(unreadable)
    }

    pub(in crate::wiremap) fn sheet_names(&self) -> Vec<String> {
        let worksheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        worksheets.map(|sheet| sheet.name.clone()).collect()
    }

    /// The sheet that has a name, in any case.
    pub(in crate::wiremap) fn sheet_named(&self, wanted: &str) -> Result<String, Problem> {
        let names = self.sheet_names();
        if let Some(name) = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase()) {
            return Ok(name.clone());
        }
        let message = format!("there is no sheet {}; the sheets are {}", Quoted(wanted), list(&names));
        Err(Problem::new(Kind::WhichSheet, message))
    }

    /// Merged cells are listed after a sheet's last row, so finding a header does without them.
    pub(in crate::wiremap) fn top_of(&mut self, name: &str) -> Result<Sheet<'_, 'a>, WiremapError> {
        let reader = self.0.worksheet_cells_reader(name).map_err(unreadable)?;
        Ok(Sheet {
            reader,
            has_started: false,
            next: None,
            merged: HashMap::new(),
            uncomputed: HashSet::new(),
            from_above: BTreeMap::new(),
        })
    }

    pub(in crate::wiremap) fn sheet(&mut self, name: &str) -> Result<Sheet<'_, 'a>, WiremapError> {
        let merged = self.0.merge_cells_by_sheet_name(name).map_err(unreadable)?;
        let merged = merged.into_iter().map(|Dimensions { start, end }| (start, end)).collect();
        let uncomputed = self.uncomputed_formulas(name)?;
        Ok(Sheet { merged, uncomputed, ..self.top_of(name)? })
    }

    fn uncomputed_formulas(&mut self, name: &str) -> Result<HashSet<Position>, WiremapError> {
        let mut uncomputed = HashSet::new();
        let mut reader = self.0.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
            if cell.formula.is_some() && cell.value == DataRef::Empty {
                uncomputed.insert(cell.pos);
            }
        }
        Ok(uncomputed)
    }
}

#[derive(Clone)]
struct Value {
    text: String,
    flaw: Option<Flaw>,
}

impl Value {
    fn of(data: &DataRef<'_>, format: &str) -> Self {
        match data {
            DataRef::Empty => Self::plain(String::new()),
            // A shared string is copied for each cell that has it, so no more is taken than can matter.
            DataRef::SharedString(text) => Self::plain(text.chars().take(MAX_CELL_LEN + 1).collect()),
            DataRef::String(text) => Self::plain(text.clone()),
            DataRef::Int(number) => Self::plain(number.to_string()),
            DataRef::Float(value) => match number::as_shown(*value, format) {
                Some(text) => Self::plain(text),
                None => Self::flawed(value, "a number whose digits are not sure"),
            },
            DataRef::Bool(value) => Self::flawed(value, "a truth value"),
            DataRef::Error(error) => Self::flawed(error, "the error of a formula"),
            DataRef::DateTime(moment) => Self::flawed(moment.as_f64(), "a date or a time"),
            DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Self::flawed(text, "a date or a time"),
        }
    }

    const fn plain(text: String) -> Self {
        Self { text, flaw: None }
    }

    fn flawed(text: impl Display, kind: &'static str) -> Self {
        Self { text: text.to_string(), flaw: Some(Flaw::Type(kind)) }
    }
}

/// The value of a merged range, which counts for each row that the range covers.
struct Spanning {
    value: Value,
    last_row: u32,
}

pub(in crate::wiremap) struct Sheet<'w, 'a> {
    reader: XlsxCellReader<'w, Source<'a>>,
    /// The reader fails if it is asked again after its last cell.
    has_started: bool,
    /// The first cell of the next row.
    next: Option<(Position, Value)>,
    /// Each merged range's last cell, by its first.
    merged: HashMap<Position, Position>,
    /// Formulas that were saved with no result.
    uncomputed: HashSet<Position>,
    /// By column.
    from_above: BTreeMap<usize, Spanning>,
}

impl Sheet<'_, '_> {
    /// The next cell that has anything in it, or that starts a merged range.
    fn next_cell(&mut self) -> Result<Option<(Position, Value)>, WiremapError> {
        while let Some((cell, style)) = self.reader.next_cell_with_style_id().map_err(unreadable)? {
            let position = cell.get_position();
            let format = self.reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let value = match cell.get_value() {
                DataRef::Empty if self.uncomputed.contains(&position) => {
                    Value::flawed("=", "a formula that was saved with no result")
                }
                data => Value::of(data, format.map_or("", |format| &format.format_code)),
            };
            if !value.text.is_empty() || self.merged.contains_key(&position) {
                return Ok(Some((position, value)));
            }
        }
        Ok(None)
    }

    /// Takes the cells of one row, by column. All that are past the limit share the first column there.
    fn own_cells(&mut self, row: u32) -> Result<BTreeMap<usize, Value>, WiremapError> {
        let mut cells = BTreeMap::new();
        while let Some(((_, column), mut value)) = self.next.take_if(|((other, _), _)| *other == row) {
            let index = (column as usize).min(MAX_COLUMNS);
            if let Some(&(last_row, last_column)) = self.merged.get(&(row, column)) {
                if last_column > column {
                    value.flaw.get_or_insert(Flaw::Wide);
                }
                self.from_above.insert(index, Spanning { value: value.clone(), last_row });
            }
            if !value.text.is_empty() {
                let is_repeat = cells.insert(index, value).is_some();
                if is_repeat && index < MAX_COLUMNS {
                    return Err(unreadable(format_args!("row {} has a cell twice", u64::from(row) + 1)));
                }
            }
            self.next = self.next_cell()?;
        }
        Ok(cells)
    }
}

impl Rows for Sheet<'_, '_> {
    fn next_into(&mut self, record: &mut Record) -> Result<bool, WiremapError> {
        if !self.has_started {
            self.has_started = true;
            self.next = self.next_cell()?;
        }
        while let Some(((row, _), _)) = self.next {
            self.from_above.retain(|_, spanning| row <= spanning.last_row);
            let mut cells = self.own_cells(row)?;
            record.start(row as usize + 1);
            if cells.is_empty() {
                continue;
            }
            for (&index, spanning) in &self.from_above {
                cells.insert(index, spanning.value.clone());
            }
            for (index, Value { text, flaw }) in cells {
                record.push(Cell { index, text: &text, flaw });
            }
            if !record.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Sheets' names for a message.
pub(in crate::wiremap) fn list(names: &[impl AsRef<[u8]>]) -> String {
    Joined(names.iter().map(Quoted), ", ").to_string()
}
