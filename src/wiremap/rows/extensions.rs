//! A column headed `Ext` has RFC 6848's extensions, or in a sheet of phones their numbers. Only its cells can tell.

use super::assembly::MAX_ROWS;
use super::columns::Headings;
use crate::wiremap::cells::record::{Record, Rows};
use crate::wiremap::problem::WiremapError;

/// What has been seen in such columns.
pub(in crate::wiremap) struct ExtColumns {
    header_row: usize,
    indexes: Vec<usize>,
    has_value: bool,
    has_extension: bool,
}

impl ExtColumns {
    pub(in crate::wiremap) fn under(header: &Record, headings: Headings<'_>) -> Self {
        let cells = header.cells().filter(|cell| headings.may_be_for_extensions(cell.text));
        let indexes = cells.map(|cell| cell.index).collect();
        Self { header_row: header.number, indexes, has_value: false, has_extension: false }
    }

    pub(in crate::wiremap) const fn is_empty(&self) -> bool {
        self.indexes.is_empty()
    }

    /// Reads a table from its top, as far as is needed.
    pub(in crate::wiremap) fn read(&mut self, rows: &mut impl Rows) -> Result<(), WiremapError> {
        let (mut record, mut count) = (Record::default(), 0);
        while !self.has_extension && count < MAX_ROWS && rows.next_into(&mut record)? {
            self.learn_from(&record);
            count += 1;
        }
        Ok(())
    }

    pub(super) fn learn_from(&mut self, record: &Record) {
        if record.number <= self.header_row {
            return;
        }
        for text in self.indexes.iter().filter_map(|&index| record.text_in(index)) {
            self.has_value = true;
            // One with a slip in it must be refused, and not be taken for a telephone's.
            self.has_extension |= text.split_once(':').is_some_and(|(_, rest)| rest.trim().contains(' '));
        }
    }

    pub(in crate::wiremap) const fn settle<'a>(&self, headings: Headings<'a>) -> Headings<'a> {
        Headings { is_ext_unknown: self.has_value && !self.has_extension, ..headings }
    }
}
