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

    /// Says that the rest are the rows of the table, and which of its columns are read.
    fn pass_header(&mut self, _is_read: Vec<bool>) {}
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
    /// It lies under a merged cell, which shows another value or none.
    Covered,

    // Doubted.
    Struck,
    /// Its formula's 0 may be a library's.
    MaybeUncalculated,
    /// Its format shows another value, or none.
    ShownOtherwise,
    UnknownFormat,
    /// It has no style, and its row's or its column's would show it otherwise.
    InheritedStyle,
    /// It has white space between its runs that not every program keeps.
    LooseSpace,
    /// It is a merged cell from above, and hides another value here.
    CoversAnother,
    /// It is merged with the cell to its right.
    Wide,
    InHiddenColumn,
}

#[cfg(feature = "workbook")]
impl Flaw {
    pub(in crate::wiremap) fn is_refused(self) -> bool {
        self < Self::Struck
    }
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

    pub(in crate::wiremap) fn cell_in(&self, column: usize) -> Option<Cell<'_>> {
        let found = self.cells.binary_search_by_key(&column, |cell| cell.index).ok()?;
        Some(self.view(&self.cells[found]))
    }

    pub(in crate::wiremap) fn text_in(&self, column: usize) -> Option<&str> {
        self.cell_in(column).map(|cell| cell.text)
    }

    /// Trimmed, from left to right.
    pub(in crate::wiremap) fn cells(&self) -> impl ExactSizeIterator<Item = Cell<'_>> + Clone {
        self.cells.iter().map(|cell| self.view(cell))
    }

    fn view(&self, cell: &Stored) -> Cell<'_> {
        Cell { index: cell.index, text: &self.text[cell.span.clone()], flaw: cell.flaw }
    }
}
