//! The rows of one sheet.

use std::collections::{BTreeMap, HashMap};
use std::io::Cursor;

use calamine::{DataRef, XlsxCellReader};

use super::markup::unreadable;
use super::survey::{Look, Position, Survey};
use super::value::{self, Value};
use crate::wiremap::cells::format::Format;
use crate::wiremap::cells::record::{Cell, Flaw, MAX_COLUMNS, Record, Rows};
use crate::wiremap::problem::WiremapError;

/// More than any table uses, and little memory.
const MAX_FORMATS_KEPT: usize = 1024;

pub(in crate::wiremap) struct Sheet<'w, 'a> {
    reader: XlsxCellReader<'w, Cursor<&'a [u8]>>,
    survey: Survey,
    /// How many cells the reader has given.
    count: usize,
    /// The first cell of the next row.
    next: Option<Stored<'w>>,
    /// By the index of their style.
    formats: HashMap<usize, Format>,
    /// A format such as `"Room "@` is often on a whole column, and is not meant for its heading.
    is_below_header: bool,
    /// By column.
    from_above: BTreeMap<usize, Spanning>,
}

/// A cell as the file has it.
struct Stored<'w> {
    position: Position,
    data: DataRef<'w>,
    style: usize,
    look: Look,
}

/// The value of a merged range, which counts for each row that the range covers.
struct Spanning {
    value: Value,
    last_row: u32,
}

impl<'w, 'a> Sheet<'w, 'a> {
    pub(super) fn new(
        reader: XlsxCellReader<'w, Cursor<&'a [u8]>>,
        survey: Survey,
    ) -> Result<Self, WiremapError> {
        let mut sheet = Self {
            reader,
            survey,
            count: 0,
            next: None,
            formats: HashMap::new(),
            is_below_header: false,
            from_above: BTreeMap::new(),
        };
        sheet.next = sheet.next_cell()?;
        Ok(sheet)
    }

    /// From here on, values are shown in their formats.
    pub(in crate::wiremap) fn pass_header(&mut self) {
        self.is_below_header = true;
        self.formats.clear();
    }

    /// The next cell that has anything in it, or that starts a merged range.
    fn next_cell(&mut self) -> Result<Option<Stored<'w>>, WiremapError> {
        while let Some((cell, style)) = self.reader.next_cell_with_style_id().map_err(unreadable)? {
            let look = self.survey.looks.get(self.count).copied().unwrap_or(Look::PLAIN);
            self.count += 1;
            let (position, data) = (cell.get_position(), cell.get_value().clone());
            if data != DataRef::Empty || look.has_formula || self.survey.merged.contains_key(&position) {
                return Ok(Some(Stored { position, data, style, look }));
            }
        }
        Ok(None)
    }

    fn value(&mut self, cell: &Stored<'_>) -> Value {
        let style = self.reader.styles().get(cell.style);
        if self.formats.len() == MAX_FORMATS_KEPT {
            self.formats.clear();
        }
        let format = self.formats.entry(cell.style).or_insert_with(|| {
            let own = style.and_then(|style| style.number_format.as_ref()).filter(|_| self.is_below_header);
            Format::parse(own.map_or("", |format| &format.format_code))
        });
        let mut value = Value::of(&cell.data, format);
        if cell.look.has_formula && cell.data == DataRef::Empty {
            value.text.push('=');
        }
        value.add(value::flaw_of_formula(&cell.data, cell.look, &self.survey));
        let is_struck = style.and_then(|style| style.font.as_ref()).is_some_and(|font| font.strikethrough);
        value.add(cell.look.runs.flaw(is_struck));
        let (_, column) = cell.position;
        value.add(self.survey.hidden_columns.contains(&(column as usize)).then_some(Flaw::InHiddenColumn));
        value
    }

    /// Takes the cells of one row, by column. All that are past the limit share the first column there.
    fn own_cells(&mut self, row: u32) -> Result<BTreeMap<usize, Value>, WiremapError> {
        let mut cells = BTreeMap::new();
        while let Some(cell) = self.next.take_if(|cell| cell.position.0 == row) {
            let (_, column) = cell.position;
            let index = (column as usize).min(MAX_COLUMNS);
            let mut value = self.value(&cell);
            if let Some(&(last_row, last_column)) = self.survey.merged.get(&cell.position) {
                value.add((last_column > column).then_some(Flaw::Wide));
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
        while let Some(Stored { position: (row, _), look, .. }) = self.next {
            self.from_above.retain(|_, spanning| row <= spanning.last_row);
            let mut cells = self.own_cells(row)?;
            record.start(row as usize + 1);
            record.visibility = self.survey.visibility(row.saturating_add(1), look);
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
