//! CSV as spreadsheets save it and as people type it.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::WiremapError;
use super::record::{Cell, Flaw, MAX_CELL_LEN, Record, Rows};

pub(super) const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];

pub(super) struct Csv<'t> {
    rest: &'t [u8],
    delimiter: u8,
    parser: Box<Reader>,
    row: usize,
    /// Whether the last octet taken was a carriage return, so that a line feed starts no new line.
    is_after_return: bool,
    cell: Vec<u8>,
}

impl<'t> Csv<'t> {
    pub(super) fn new(text: &'t str, delimiter: u8) -> Self {
        let (rest, parser) = (
            text.trim_start_matches('\u{feff}').as_bytes(),
            ReaderBuilder::new().delimiter(delimiter).build(),
        );
        Self {
            rest,
            delimiter,
            parser: parser.into(),
            row: 0,
            is_after_return: false,
            cell: vec![0; MAX_CELL_LEN + 1],
        }
    }

    /// At most how many rows are left, or `limit` if that is less.
    pub(super) fn lines_left(&self, limit: usize) -> usize {
        let is_filled = |line: &&[u8]| line.iter().any(|octet| !b",;\" \t".contains(octet));
        self.rest.split(|octet| matches!(octet, b'\n' | b'\r')).filter(is_filled).take(limit).count()
    }

    /// The parser passes over empty lines, which a spreadsheet counts.
    fn count_empty_lines(&mut self) {
        for &octet in self.rest.iter().take_while(|octet| matches!(octet, b'\n' | b'\r')) {
            self.row += usize::from(octet == b'\r' || !self.is_after_return);
            self.is_after_return = octet == b'\r';
        }
    }

    /// Takes the spaces before a cell that is wholly in quotes, which the parser would take for text.
    fn skip_to_quote(&mut self) {
        let is_space = |octet: &&u8| matches!(octet, b' ' | b'\t') && **octet != self.delimiter;
        let after_spaces = |octets: &'t [u8]| &octets[octets.iter().take_while(is_space).count()..];
        let quoted @ [b'"', inside @ ..] = after_spaces(self.rest) else { return };
        // Inside, quotes come in pairs.
        let mut is_open = true;
        let len = inside.iter().take(2 * MAX_CELL_LEN).take_while(|&&octet| {
            is_open ^= octet == b'"';
            is_open || octet == b'"'
        });
        if after_spaces(&inside[len.count()..])
            .first()
            .is_none_or(|next| [self.delimiter, b'\n', b'\r'].contains(next))
        {
            self.rest = quoted;
        }
    }

    /// Reads a cell into the record, and says whether the row goes on.
    fn read_cell(&mut self, index: usize, record: &mut Record) -> bool {
        self.skip_to_quote();
        let (mut len, mut flaw) = (0, None);
        loop {
            let (result, taken, written) = self.parser.read_field(self.rest, &mut self.cell[len..]);
            self.is_after_return =
                self.rest[..taken].last().map_or(self.is_after_return, |&last| last == b'\r');
            (self.rest, len) = (&self.rest[taken..], len + written);
            match result {
                // The start of the cell is enough to say what is wrong with it.
                ReadFieldResult::OutputFull => (len, flaw) = (MAX_CELL_LEN / 2, Some(Flaw::TooLong)),
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::End => return false,
                ReadFieldResult::Field { record_end } => {
                    record.push(Cell { index, text: &String::from_utf8_lossy(&self.cell[..len]), flaw });
                    return !record_end;
                }
            }
        }
    }
}

impl Rows for Csv<'_> {
    fn next_into(&mut self, record: &mut Record) -> Result<bool, WiremapError> {
        while !self.rest.is_empty() {
            self.count_empty_lines();
            self.row += 1;
            record.start(self.row);
            let mut index = 0;
            while self.read_cell(index, record) {
                // A sheet that was formatted to its right edge has thousands of empty cells in each row.
                let empty = self.rest.iter().take_while(|&&octet| octet == self.delimiter).count();
                (self.rest, index) = (&self.rest[empty..], index + 1 + empty);
            }
            record.width = Some(index + 1);
            if !record.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
