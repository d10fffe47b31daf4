//! Finding the header under a sheet's titles.

use super::columns::{Column, Headings, Role};
use super::extensions::ExtColumns;
use super::{advice, guess};
use crate::diagnostic::Remedy;
use crate::quote::{Joined, Quoted};
use crate::wiremap::cells::record::{Record, Rows};
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, WiremapError};

/// How far down the header may be.
pub(super) const MAX_HEADER_ROW: usize = 100;
/// How many headings a header must have, at each try. A title can be the one word "MAC", so a header of one
/// column is the last resort.
pub(in crate::wiremap) const HEADER_WIDTHS: [usize; 2] = [2, 1];

pub(in crate::wiremap) struct Header {
    pub record: Record,
    above: Vec<RowAbove>,
}

/// What has to be kept of a row above the header, until the columns are known.
struct RowAbove {
    number: usize,
    /// Its cells that are not labels, such as `Site:`.
    values: Vec<Value>,
}

struct Value {
    column: usize,
    has_digit: bool,
}

/// How many headings such as `Port` a row has, and then how many cells.
type Merit = (usize, usize);

/// A search for the header, with what it has met on its way.
pub(in crate::wiremap) struct Search<'a> {
    headings: Headings<'a>,
    /// The row that comes nearest to being a header.
    nearest: Option<(Merit, Record, ExtColumns)>,
    has_overflow: bool,
}

impl<'a> Search<'a> {
    pub(in crate::wiremap) const fn new(headings: Headings<'a>) -> Self {
        Self { headings, nearest: None, has_overflow: false }
    }

    /// Reads up to the first row that names a selector and has at least `width` headings.
    pub(in crate::wiremap) fn header(
        &mut self,
        rows: &mut impl Rows,
        width: usize,
    ) -> Result<Option<Header>, WiremapError> {
        let mut record = Record::default();
        let mut above = Vec::new();
        while rows.next_into(&mut record)? {
            if record.number > MAX_HEADER_ROW || above.len() == MAX_HEADER_ROW {
                break;
            }
            if record.cells().len() >= width
                && record.cells().any(|cell| self.headings.is_selector(cell.text))
            {
                return Ok(Some(Header { record, above }));
            }
            self.learn_from(&record);
            above.push(RowAbove::of(&record));
        }
        Ok(None)
    }

    fn learn_from(&mut self, record: &Record) {
        self.has_overflow |= record.overflow.is_some();
        let near_selectors = near_selectors(record).count();
        let merit = (near_selectors, record.cells().len());
        if near_selectors > 0 && self.nearest.as_ref().is_none_or(|(best, ..)| merit > *best) {
            self.nearest = Some((merit, record.clone(), ExtColumns::under(record, self.headings)));
        } else if let Some((.., ext_columns)) = &mut self.nearest {
            ext_columns.learn_from(record);
        }
    }

    /// The error for a search that has found nothing.
    pub(in crate::wiremap) fn failure(&self) -> WiremapError {
        let mut remedies = Vec::new();
        let advice = if let Some((_, record, ext_columns)) = &self.nearest {
            remedies = advice::remedies(ext_columns.settle(self.headings), record);
            let mappings: Vec<String> = near_selectors(record)
                .map(|(heading, selector)| format!("{} to {selector}", Quoted(heading)))
                .collect();
            format!("; if these are exactly what the relay sends, map {}", Joined(&mappings, " and "))
        } else if self.has_overflow {
            ", within the limit of 1,024 columns".into()
        } else {
            remedies.push(Remedy::SelectorColumn);
            ", or a heading must be mapped to one".into()
        };
        let message =
            format!("there is no header: some row must name a column remote-id, circuit-id or mac{advice}");
        Problem::new(Kind::NoHeader, message).with_remedies(remedies).into()
    }
}

/// Headings such as `Port`, each with the selector that it may hold.
fn near_selectors(record: &Record) -> impl Iterator<Item = (&str, &'static str)> {
    record.cells().filter_map(|cell| Some((cell.text, guess::selector(cell.text)?)))
}

impl Header {
    /// The rows above it that look like data, as sorting a sheet with its header leaves them.
    pub(super) fn data_above(&self, columns: &[Column<'_>]) -> impl Iterator<Item = usize> {
        self.above.iter().filter(|row| row.looks_like_data(columns)).map(|row| row.number)
    }
}

impl RowAbove {
    fn of(record: &Record) -> Self {
        let mut values = Vec::new();
        for cell in record.cells().filter(|cell| !cell.text.ends_with(':')) {
            values.push(Value {
                column: cell.index,
                has_digit: cell.text.contains(|c: char| c.is_ascii_digit()),
            });
        }
        Self { number: record.number, values }
    }

    /// Whether it has a digit where a selector goes, and anything where a field does.
    fn looks_like_data(&self, columns: &[Column<'_>]) -> bool {
        let role_of = |value: &Value| columns.get(value.column).map(|column| &column.role);
        let is_port = |value: &Value| value.has_digit && matches!(role_of(value), Some(Role::Selector(_)));
        let is_field = |value: &Value| matches!(role_of(value), Some(Role::Field(_)));
        self.values.iter().any(is_port) && self.values.iter().any(is_field)
    }
}
