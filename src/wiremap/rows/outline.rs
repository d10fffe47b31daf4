//! What can be told of a table whose headings may all be unknown, for a person to settle.

use std::cmp::Reverse;

use super::columns::{Column, Headings, Role, SEEN, has_two_meanings};
use super::header::MAX_HEADER_ROW;
use crate::text::key::Key;
use crate::text::selector::Selector;
use crate::wiremap::cells::record::{Record, Rows};
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::WiremapError;

/// How much a row is like a header. The fields stand in order of weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::wiremap) struct Likeness {
    /// Whether loading would take it for one.
    is_header: bool,
    /// Whether it has several cells, of which one is a heading such as `Port`.
    pub may_name_ports: bool,
    known_headings: usize,
    width: usize,
    row: Reverse<usize>,
}

/// The row near the top that is most like a header, unless there is none at all.
pub(in crate::wiremap) fn likeliest_header(
    rows: &mut impl Rows,
    headings: Headings<'_>,
) -> Result<Option<Likeness>, WiremapError> {
    let (mut record, mut best) = (Record::default(), None);
    while rows.next_into(&mut record)? && record.number <= MAX_HEADER_ROW {
        let texts = || record.cells().map(|cell| cell.text);
        let width = texts().len();
        let is_header = width > 1 && texts().any(|text| headings.is_selector(text));
        best = best.max(Some(Likeness {
            is_header,
            may_name_ports: is_header || (width > 1 && texts().any(|text| headings.may_be_for_ports(text))),
            known_headings: texts().filter(|text| headings.is_known(text)).count(),
            width,
            row: Reverse(record.number),
        }));
        if is_header {
            break;
        }
    }
    Ok(best)
}

/// What a table leaves open.
#[derive(Debug, Default)]
pub(crate) struct Outline {
    /// The headings that would be refused, each with its likely meaning or with none.
    pub unknown: Vec<(String, String)>,
    /// The headings such as `Number`, each with the element that it is read as.
    pub with_two_meanings: Vec<(String, String)>,
    /// The headings under which a blank cell follows a value.
    pub with_gaps: Vec<String>,
    pub has_selector: bool,
    /// Whether its identifiers are from a capture, and so are exact.
    pub is_from_capture: bool,
}

impl Outline {
    /// `rows` starts at the top of the table whose header is `likeliest`.
    pub(in crate::wiremap) fn of(
        rows: &mut impl Rows,
        likeliest: Likeness,
        headings: Headings<'_>,
    ) -> Result<Self, WiremapError> {
        let mut header = Record::default();
        while rows.next_into(&mut header)? && Reverse(header.number) != likeliest.row {}
        let columns = headings.columns(&header, &mut Ledger::default());
        let mut outline = Self { unknown: headings.at_fault(&header), ..Self::default() };

        for (column, has_gap) in columns.iter().zip(gaps(rows, columns.len())?) {
            outline.has_selector |= matches!(column.role, Role::Selector(_));
            outline.is_from_capture |= SEEN.contains(&column.heading.as_str());
            if let Role::Field(Key::Known(known)) = column.role
                && has_two_meanings(&column.heading)
                && !column.is_declared
            {
                outline.with_two_meanings.push((column.heading.clone(), known.name().into()));
            }
            if has_gap && outline.may_repeat(column) {
                outline.with_gaps.push(column.heading.clone());
            }
        }
        Ok(outline)
    }

    /// Whether a column is, or probably is, one whose value many rows can share.
    fn may_repeat(&self, column: &Column<'_>) -> bool {
        match self.unknown.iter().find(|(heading, _)| *heading == column.heading) {
            Some((_, meaning)) => !matches!(meaning.as_str(), "" | "circuit-id" | "mac"),
            None => matches!(column.role, Role::Field(_) | Role::Selector(Selector::RemoteId)),
        }
    }
}

/// For each column, whether it has a value in the first row and none in a later one.
fn gaps(rows: &mut impl Rows, width: usize) -> Result<Vec<bool>, WiremapError> {
    let (mut record, mut has_gap) = (Record::default(), vec![false; width]);
    if !rows.next_into(&mut record)? {
        return Ok(has_gap);
    }
    let mut unbroken: Vec<usize> =
        record.cells().map(|cell| cell.index).filter(|&index| index < width).collect();
    while rows.next_into(&mut record)? {
        for index in unbroken.extract_if(.., |index| record.text_in(*index).is_none()) {
            has_gap[index] = true;
        }
    }
    Ok(has_gap)
}
