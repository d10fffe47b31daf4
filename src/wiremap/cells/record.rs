//! One row of a sheet, from whatever kind of file.

use std::ops::Range;

use crate::wiremap::problem::WiremapError;

/// More than one for each CAtype in several languages.
pub(in crate::wiremap) const MAX_COLUMNS: usize = 1024;
/// Far more than any value or identifier, however it is spelt. Only a note can be longer.
pub(in crate::wiremap) const MAX_CELL_LEN: usize = 4096;

/// A source of rows.
pub(in crate::wiremap) trait Rows {
    /// Fills the record with the next row that has anything in it, and says whether there was one.
    fn next_into(&mut self, record: &mut Record) -> Result<bool, WiremapError>;
}

/// The cells of a row that are not empty.
#[derive(Clone, Default)]
pub(in crate::wiremap) struct Record {
    /// As a spreadsheet numbers it.
    pub number: usize,
    /// How many cells it has, empty ones too, if the file says.
    pub width: Option<usize>,
    /// The first column past the limit that has anything in it.
    pub overflow: Option<usize>,
    pub visibility: Visibility,
    text: String,
    cells: Vec<Stored>,
}

/// A cell whose text is in its record's.
#[derive(Clone)]
struct Stored {
    index: usize,
    span: Range<usize>,
    flaw: Option<Flaw>,
}

#[derive(Clone, Copy)]
pub(in crate::wiremap) struct Cell<'a> {
    /// Its column, from 0.
    pub index: usize,
    pub text: &'a str,
    pub flaw: Option<Flaw>,
}

/// What the file says against a cell, which matters only if its column does. The gravest come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(not(feature = "workbook"), allow(dead_code, reason = "CSV has only text"))]
pub(in crate::wiremap) enum Flaw {
    // Refused.
    TooLong,
    /// It has a formula, and no result or a library's 0.
    Uncalculated,
    /// It is not text or a plain number, but this.
    Type(&'static str),
    PartlyStruck,

    // Doubted.
    Struck,
    /// Its formula's 0 may be a library's.
    MaybeUncalculated,
    /// Its format shows another value, or none.
    ShownOtherwise,
    /// It is merged with the cell to its right.
    Wide,
    InHiddenColumn,
}

/// Whether a person sees a row.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(not(feature = "workbook"), allow(dead_code, reason = "CSV hides nothing"))]
pub(in crate::wiremap) enum Visibility {
    #[default]
    Visible,
    FilteredOut,
    Hidden,
}

impl Record {
    pub(in crate::wiremap) fn start(&mut self, number: usize) {
        self.number = number;
        self.width = None;
        self.overflow = None;
        self.visibility = Visibility::Visible;
        self.text.clear();
        self.cells.clear();
    }

    pub(in crate::wiremap) fn push(&mut self, Cell { index, text, mut flaw }: Cell<'_>) {
        // `="02826"` is how exports keep a spreadsheet from dropping the zero.
        let text = text.trim();
        let mut text = text.strip_prefix("=\"").and_then(|inner| inner.strip_suffix('"')).unwrap_or(text);
        if text.is_empty() {
            return;
        }
        if index >= MAX_COLUMNS {
            self.overflow.get_or_insert(index);
            return;
        }
        if text.len() > MAX_CELL_LEN {
            let cut = (0..=MAX_CELL_LEN).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
            text = &text[..cut];
            flaw = Some(Flaw::TooLong);
        }
        let start = self.text.len();
        self.text.push_str(text);
        self.cells.push(Stored { index, span: start..self.text.len(), flaw });
    }

    pub(in crate::wiremap) fn is_empty(&self) -> bool {
        self.cells.is_empty() && self.overflow.is_none()
    }

    pub(in crate::wiremap) fn text_in(&self, column: usize) -> Option<&str> {
        // Only empty cells move one to the left of its column's place.
        let candidates = &self.cells[..self.cells.len().min(column + 1)];
        let cell =
            candidates.iter().rfind(|cell| cell.index <= column).filter(|cell| cell.index == column)?;
        Some(&self.text[cell.span.clone()])
    }

    /// Trimmed, from left to right.
    pub(in crate::wiremap) fn cells(&self) -> impl ExactSizeIterator<Item = Cell<'_>> + Clone {
        self.cells.iter().map(|cell| Cell {
            index: cell.index,
            text: &self.text[cell.span.clone()],
            flaw: cell.flaw,
        })
    }
}
