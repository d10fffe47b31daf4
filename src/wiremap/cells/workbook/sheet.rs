//! The rows of one sheet.

use std::collections::{BTreeMap, HashMap};
use std::mem;

use super::markup::unreadable;
use super::merged::Merged;
use super::reference::Reference;
use super::stored::{Cells, Stored};
use super::strings::SharedStrings;
use super::styles::{FormatId, Style, Styles};
use super::survey::Survey;
use super::value::{self, Value};
use crate::wiremap::cells::format::Format;
use crate::wiremap::cells::record::{Cell, Flaw, MAX_COLUMNS, Record, Rows, Visibility};
use crate::wiremap::problem::WiremapError;

/// More than any table uses, and little memory.
const MAX_FORMATS_KEPT: usize = 1024;

pub(in crate::wiremap) struct Sheet<'w> {
    cells: Cells<'w>,
    /// The first cell of the next row.
    next: Option<Stored<'w>>,
    styles: &'w Styles,
    formats: HashMap<FormatId, Format>,
    survey: Survey,
    merged: Merged,
    /// Whether each column is read, once the header has said.
    is_read: Option<Vec<bool>>,
}

impl<'w> Sheet<'w> {
    pub(super) fn new(
        part: &'w [u8],
        strings: &'w SharedStrings,
        styles: &'w Styles,
        mut survey: Survey,
    ) -> Result<Self, WiremapError> {
        let mut cells = Cells::new(part, strings)?;
        let (next, merged) = (cells.next()?, Merged::new(mem::take(&mut survey.merged)));
        Ok(Self { cells, next, styles, formats: HashMap::new(), survey, merged, is_read: None })
    }

    /// Takes the cells of one row, by their indexes. All that are past the limit share the first index there.
    fn own_cells(&mut self, row: u32) -> Result<BTreeMap<usize, Value>, WiremapError> {
        let mut values = BTreeMap::new();
        while let Some(cell) = self.next.take_if(|cell| cell.place.row == row) {
            let index = index_of(cell.place.column);
            let value = self.value(&cell, index);
            if !value.text.trim().is_empty() {
                let value = self.as_merged(cell.place, value);
                if values.insert(index, value).is_some() && index < MAX_COLUMNS {
                    return Err(unreadable(format_args!("row {row} has a cell twice")));
                }
            }
            self.next = self.cells.next()?;
        }
        Ok(values)
    }

    fn value(&mut self, cell: &Stored<'_>, index: usize) -> Value {
        let column = self.survey.column(index);
        let own_style = self.styles.get(cell.style.unwrap_or_default());
        let mut value = self.in_style(cell, own_style);
        // LibreOffice gives a cell with no style that of its row or its column, and Excel does not.
        let inherited = cell.row.style.or(column.style).filter(|_| cell.style.is_none());
        if let Some(style) = inherited.map(|style| self.styles.get(style)).filter(|&style| style != own_style)
        {
            let other = self.in_style(cell, style);
            if other != value {
                if !other.flaw.is_some_and(Flaw::is_refused) {
                    value = other;
                }
                value.add(Some(Flaw::InheritedStyle));
            }
        }
        value.add(value::flaw_of_formula(cell, &self.survey));
        value.add(column.is_hidden.then_some(Flaw::InHiddenColumn));
        value
    }

    fn in_style(&mut self, cell: &Stored<'_>, style: Style) -> Value {
        if self.formats.len() == MAX_FORMATS_KEPT {
            self.formats.clear();
        }
        // A format such as `"Room "@` is often on a whole column, and is not meant for its heading.
        let id = if self.is_read.is_some() { style.format } else { FormatId::default() };
        let format = self.formats.entry(id).or_insert_with(|| self.styles.format(id));
        Value::of(&cell.data, format, style.is_struck)
    }

    /// A merged range shows only its first cell. LibreOffice keeps what was in the others.
    fn as_merged(&mut self, place: Reference, mut value: Value) -> Value {
        let Some(range) = self.merged.around(place) else { return value };
        if place == range.area.first {
            value.add((range.area.last.column > place.column).then_some(Flaw::Wide));
            range.value = Some(value.clone());
            return value;
        }
        match &range.value {
            Some(shown) if place.column == range.area.first.column => {
                let flaw = (shown.text != value.text).then_some(Flaw::CoversAnother);
                value = shown.clone();
                value.add(flaw);
            }
            Some(shown) if shown.text == value.text => {}
            _ => value.add(Some(Flaw::Covered)),
        }
        value
    }

    /// Only where that matters, since a range costs no more file for covering a million rows.
    fn add_from_above(&self, row: u32, values: &mut BTreeMap<usize, Value>) {
        let is_read = |index: usize| self.is_read.as_ref().is_none_or(|all| all.get(index) == Some(&true));
        for column in self.merged.columns().filter(|&column| is_read(index_of(column))) {
            if let Some(value) = self.merged.value_from_above(Reference { row, column }) {
                values.entry(index_of(column)).or_insert_with(|| value.clone());
            }
        }
    }
}

fn index_of(column: u32) -> usize {
    (column as usize - 1).min(MAX_COLUMNS)
}

impl Rows for Sheet<'_> {
    fn next_into(&mut self, record: &mut Record) -> Result<bool, WiremapError> {
        while let Some(Stored { place: Reference { row, .. }, row: look, .. }) = self.next {
            self.merged.move_to(row)?;
            let mut values = self.own_cells(row)?;
            if values.is_empty() {
                continue;
            }
            self.add_from_above(row, &mut values);
            record.start(row as usize);
            record.visibility =
                if look.is_hidden { self.survey.visibility_of_hidden(row) } else { Visibility::Visible };
            for (index, Value { text, flaw }) in values {
                record.push(Cell { index, text: &text, flaw });
            }
            if !record.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn pass_header(&mut self, is_read: Vec<bool>) {
        self.is_read = Some(is_read);
    }
}
