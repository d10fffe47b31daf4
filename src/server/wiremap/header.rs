//! Finding the header under a sheet's titles.

use super::WiremapError;
use super::columns::{Column, Headings, Role, selector_flag};
use super::record::{Record, Rows};

/// How far down the header may be.
const MAX_HEADER_ROW: usize = 100;

pub(super) struct Header {
    pub record: Record,
    /// Each row above it, with its columns that are no labels, and whether they have a digit in them.
    above: Vec<(usize, Vec<(usize, bool)>)>,
}

/// What a search for the header has met on its way.
#[derive(Default)]
pub(super) struct Search {
    /// The options that would have made some row a header.
    flags: Vec<String>,
    has_overflow: bool,
}

impl Search {
    /// Reads up to the first row that names a selector and has at least `width` headings.
    pub(super) fn header(
        &mut self,
        rows: &mut impl Rows,
        headings: Headings<'_>,
        width: usize,
    ) -> Result<Option<Header>, WiremapError> {
        let (mut record, mut above) = (Record::default(), Vec::new());
        while rows.next_into(&mut record)? && record.number <= MAX_HEADER_ROW && above.len() < MAX_HEADER_ROW
        {
            if record.cells().len() >= width && record.cells().any(|cell| headings.is_selector(cell.text)) {
                return Ok(Some(Header { record, above }));
            }
            if self.flags.is_empty() {
                self.flags.extend(record.cells().filter_map(|cell| selector_flag(cell.text)));
            }
            self.has_overflow |= record.overflow.is_some();
            let values = record.cells().filter(|cell| !cell.text.ends_with(':'));
            above.push((
                record.number,
                values.map(|cell| (cell.index, cell.text.contains(|c: char| c.is_ascii_digit()))).collect(),
            ));
        }
        Ok(None)
    }

    pub(super) fn failure(self) -> WiremapError {
        let advice = match self.flags.as_slice() {
            [] if self.has_overflow => ", within the limit of 1,024 columns".into(),
            [] => ", or --column HEADING=circuit-id must map one".into(),
            flags => format!("; if these are exactly what the relay sends, add {}", flags.join(" ")),
        };
        WiremapError::of_file(format_args!(
            "there is no header: some row must name a column remote-id, circuit-id or mac{advice}"
        ))
    }
}

impl Header {
    /// The rows above it that look like data, as sorting a sheet with its header leaves them.
    pub(super) fn data_above<'a>(&'a self, columns: &'a [Column<'_>]) -> impl Iterator<Item = usize> {
        let is_data = |cells: &[(usize, bool)]| {
            let roles = || {
                cells.iter().filter_map(|&(index, has_digit)| Some((&columns.get(index)?.role, has_digit)))
            };
            roles().any(|(role, has_digit)| matches!(role, Role::Selector(_)) && has_digit)
                && roles().any(|(role, _)| matches!(role, Role::Field(_)))
        };
        self.above.iter().filter(move |(_, cells)| is_data(cells)).map(|&(number, _)| number)
    }
}
