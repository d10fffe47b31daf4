//! CSV as spreadsheets save it and as people type it.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::record::{Cell, Flaw, MAX_CELL_LEN, Record, Rows};
use crate::wiremap::problem::WiremapError;

pub(in crate::wiremap) const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];

pub(in crate::wiremap) struct Csv<'t> {
    rest: &'t [u8],
    delimiter: u8,
    parser: Box<Reader>,
    row: usize,
    /// Whether the last octet taken was a carriage return, so that a line feed starts no new line.
    is_after_return: bool,
    cell: Vec<u8>,
}

impl<'t> Csv<'t> {
    pub(in crate::wiremap) fn new(text: &'t str, delimiter: u8) -> Self {
        Self {
            rest: text.trim_start_matches('\u{feff}').as_bytes(),
            delimiter,
            parser: Box::new(ReaderBuilder::new().delimiter(delimiter).build()),
            row: 0,
            is_after_return: false,
            cell: vec![0; MAX_CELL_LEN + 1],
        }
    }

    /// At most how many rows are left, or `limit` if that is less.
    pub(in crate::wiremap) fn lines_left(&self, limit: usize) -> usize {
        let is_filled = |line: &&[u8]| line.iter().any(|octet| !b",;\" \t".contains(octet));
        self.rest.split(|octet| matches!(octet, b'\n' | b'\r')).filter(is_filled).take(limit).count()
    }

    /// The parser passes over empty lines, which a spreadsheet counts.
    fn count_empty_lines(&mut self) {
        for &octet in self.rest.iter().take_while(|octet| matches!(octet, b'\n' | b'\r')) {
            let ends_a_crlf = octet == b'\n' && self.is_after_return;
            if !ends_a_crlf {
                self.row += 1;
            }
            self.is_after_return = octet == b'\r';
        }
    }

    /// Takes the spaces before a cell that is wholly in quotes, which the parser would take for text.
    fn skip_to_quote(&mut self) {
        let quoted = self.without_spaces(self.rest);
        let Some(inside) = quoted.strip_prefix(b"\"") else { return };
        let is_whole_cell = match self.without_spaces(after_closing_quote(inside)).first() {
            Some(&next) => next == self.delimiter || matches!(next, b'\n' | b'\r'),
            None => true,
        };
        if is_whole_cell {
            self.rest = quoted;
        }
    }

    fn without_spaces(&self, octets: &'t [u8]) -> &'t [u8] {
        let is_space = |octet: u8| matches!(octet, b' ' | b'\t') && octet != self.delimiter;
        let spaces = octets.iter().take_while(|&&octet| is_space(octet)).count();
        &octets[spaces..]
    }

    /// Reads a cell into the record, and says whether the row goes on.
    fn read_cell(&mut self, index: usize, record: &mut Record) -> bool {
        self.skip_to_quote();
        let mut len = 0;
        let mut flaw = None;
        loop {
            let (result, taken_len, written_len) = self.parser.read_field(self.rest, &mut self.cell[len..]);
            let (taken, rest) = self.rest.split_at(taken_len);
            if let Some(&last) = taken.last() {
                self.is_after_return = last == b'\r';
            }
            self.rest = rest;
            len += written_len;
            match result {
                // The start of the cell is enough to say what is wrong with it.
                ReadFieldResult::OutputFull => {
                    len = MAX_CELL_LEN / 2;
                    flaw = Some(Flaw::TooLong);
                }
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::End => return false,
                ReadFieldResult::Field { record_end } => {
                    record.push(Cell { index, text: &text_of(&self.cell[..len]), flaw });
                    return !record_end;
                }
            }
        }
    }

    /// A sheet that was formatted to its right edge has thousands of empty cells in each row.
    fn skip_empty_cells(&mut self) -> usize {
        let count = self.rest.iter().take_while(|&&octet| octet == self.delimiter).count();
        self.rest = &self.rest[count..];
        count
    }
}

/// Only a cell that is too long can be cut inside a character, and the lossy way is the slower.
fn text_of(cell: &[u8]) -> Cow<'_, str> {
    str::from_utf8(cell).map_or_else(|_| String::from_utf8_lossy(cell), Cow::Borrowed)
}

/// What follows the quote that closes a cell, inside which quotes come in pairs. The search ends where no
/// cell that is within the limit could go on.
fn after_closing_quote(inside: &[u8]) -> &[u8] {
    let searched_len = inside.len().min(2 * MAX_CELL_LEN);
    let mut is_open = true;
    for (at, &octet) in inside[..searched_len].iter().enumerate() {
        if octet == b'"' {
            is_open = !is_open;
        } else if !is_open {
            return &inside[at..];
        }
    }
    &inside[searched_len..]
}

impl Rows for Csv<'_> {
    fn next_into(&mut self, record: &mut Record) -> Result<bool, WiremapError> {
        while !self.rest.is_empty() {
            self.count_empty_lines();
            self.row += 1;
            record.start(self.row);
            let mut index = 0;
            while self.read_cell(index, record) {
                index += 1 + self.skip_empty_cells();
            }
            record.width = Some(index + 1);
            if !record.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
