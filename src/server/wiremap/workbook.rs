//! The rows of an .xlsx workbook.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Display;
use std::io::Cursor;

use calamine::{DataRef, Dimensions, Reader, SheetType, Xlsx, XlsxCellReader};

use super::archive::{self, unreadable};
use super::record::{Cell, Flaw, MAX_CELL_LEN, MAX_COLUMNS, Record, Rows};
use super::{WiremapError, number};
use crate::quote::{Joined, Quoted};

type Source<'a> = Cursor<&'a [u8]>;
type Position = (u32, u32);

pub(super) struct Workbook<'a>(Xlsx<Source<'a>>);

impl<'a> Workbook<'a> {
    pub(super) fn open(octets: &'a [u8]) -> Result<Self, WiremapError> {
        archive::vet(octets)?;
        Xlsx::new(Cursor::new(octets)).map(Self).map_err(unreadable)
    }

    pub(super) fn sheet_names(&self) -> Vec<String> {
        let worksheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        worksheets.map(|sheet| sheet.name.clone()).collect()
    }

    /// Merged cells are listed after a sheet's last row, so finding a header does without them.
    pub(super) fn top_of(&mut self, name: &str) -> Result<Sheet<'_, 'a>, WiremapError> {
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

    pub(super) fn sheet(&mut self, name: &str) -> Result<Sheet<'_, 'a>, WiremapError> {
        let merged = self.0.merge_cells_by_sheet_name(name).map_err(unreadable)?;
        let mut uncomputed = HashSet::new();
        let mut reader = self.0.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
            if cell.formula.is_some() && cell.value == DataRef::Empty {
                uncomputed.insert(cell.pos);
            }
        }
        drop(reader);
        let merged = merged.into_iter().map(|Dimensions { start, end }| (start, end)).collect();
        Ok(Sheet { merged, uncomputed, ..self.top_of(name)? })
    }
}

#[derive(Clone)]
struct Value {
    text: String,
    flaw: Option<Flaw>,
}

pub(super) struct Sheet<'w, 'a> {
    reader: XlsxCellReader<'w, Source<'a>>,
    /// The reader fails if it is asked again after its last cell.
    has_started: bool,
    /// The first cell of the next row.
    next: Option<(Position, Value)>,
    /// Each merged range's last cell, by its first.
    merged: HashMap<Position, Position>,
    /// Formulas that were saved with no result.
    uncomputed: HashSet<Position>,
    /// By column, the value of a merged cell and the last row that it covers.
    from_above: BTreeMap<u32, (Value, u32)>,
}

impl Sheet<'_, '_> {
    /// The next cell that has anything in it, or that starts a merged range.
    fn next_cell(&mut self) -> Result<Option<(Position, Value)>, WiremapError> {
        while let Some((cell, style)) = self.reader.next_cell_with_style_id().map_err(unreadable)? {
            let format = self.reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let flawed = |text: &dyn Display, kind| (text.to_string(), Some(Flaw::Type(kind)));
            let (text, flaw) = match cell.get_value() {
                DataRef::Empty if self.uncomputed.contains(&cell.get_position()) => {
                    flawed(&"=", "a formula that was saved with no result")
                }
                DataRef::Empty => (String::new(), None),
                DataRef::SharedString(text) => (text.chars().take(MAX_CELL_LEN + 1).collect(), None),
                DataRef::String(text) => (text.clone(), None),
                DataRef::Int(number) => (number.to_string(), None),
                DataRef::Float(value) => number::as_shown(*value, format.map_or("", |it| &it.format_code))
                    .map_or_else(|| flawed(value, "a number whose digits are not sure"), |text| (text, None)),
                DataRef::Bool(value) => flawed(value, "a truth value"),
                DataRef::Error(error) => flawed(error, "the error of a formula"),
                DataRef::DateTime(date) => flawed(&date.as_f64(), "a date or a time"),
                DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => flawed(text, "a date or a time"),
            };
            if !text.is_empty() || self.merged.contains_key(&cell.get_position()) {
                return Ok(Some((cell.get_position(), Value { text, flaw })));
            }
        }
        Ok(None)
    }
}

impl Rows for Sheet<'_, '_> {
    fn next_into(&mut self, record: &mut Record) -> Result<bool, WiremapError> {
        if !std::mem::replace(&mut self.has_started, true) {
            self.next = self.next_cell()?;
        }
        while let Some(((row, _), _)) = self.next {
            self.from_above.retain(|_, (_, last_row)| row <= *last_row);
            let mut own = BTreeMap::new();
            while let Some(((_, column), mut value)) = self.next.take_if(|((other, _), _)| *other == row) {
                let column = column.min(u32::try_from(MAX_COLUMNS).unwrap_or(u32::MAX));
                if let Some(&(last_row, last_column)) = self.merged.get(&(row, column)) {
                    value.flaw = value.flaw.or((last_column > column).then_some(Flaw::Wide));
                    self.from_above.insert(column, (value.clone(), last_row));
                }
                if !value.text.is_empty()
                    && own.insert(column, value).is_some()
                    && (column as usize) < MAX_COLUMNS
                {
                    return Err(unreadable(format_args!("row {} has a cell twice", u64::from(row) + 1)));
                }
                self.next = self.next_cell()?;
            }
            record.start(row as usize + 1);
            if own.is_empty() {
                continue;
            }
            own.extend(self.from_above.iter().map(|(&column, (value, _))| (column, value.clone())));
            for (column, Value { text, flaw }) in own {
                record.push(Cell { index: column as usize, text: &text, flaw });
            }
            if !record.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The sheet with a name, in any case.
pub(super) fn named(names: Vec<String>, wanted: &str) -> Result<String, WiremapError> {
    let missing = format!("there is no sheet {}; the sheets are {}", Quoted(wanted), list(&names));
    names
        .into_iter()
        .find(|name| name.to_lowercase() == wanted.to_lowercase())
        .ok_or_else(|| WiremapError::of_file(missing))
}

pub(super) fn list(names: &[String]) -> String {
    Joined(names.iter().map(Quoted), ", ").to_string()
}
