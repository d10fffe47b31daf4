//! What can be told of a table whose headings may all be unknown, for a person to settle.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::advice::{self, Advice};
use super::columns::{Column, Headings, Role, SEEN, has_two_meanings};
use super::extensions::ExtColumns;
use super::guess::Topic;
use super::header::MAX_HEADER_ROW;
use crate::carrier::identifier::Identifier;
use crate::text::key::Key;
use crate::text::selector::Selector;
use crate::wiremap::cells::record::{Record, Rows};
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::WiremapError;
use crate::wiremap::relay::Pattern;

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
    /// The headings that would be refused, each with what to do.
    pub unknown: Vec<(String, Advice)>,
    /// The headings such as `Number`, each with the element that it is read as.
    pub with_two_meanings: Vec<(String, String)>,
    /// The headings under which a blank cell follows a value.
    pub with_gaps: Vec<String>,
    /// A pattern for each way in which its ports are written.
    pub port_patterns: Vec<String>,
    /// The first few of its switches.
    pub switches: Vec<String>,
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
        let mut ext_columns = ExtColumns::under(&header, headings);
        let mut gaps = Gaps::default();
        let [mut switches, mut ports] =
            [Topic::Switch, Topic::Port].map(|topic| Samples::under(&header, topic, headings));
        let mut record = Record::default();
        while rows.next_into(&mut record)? {
            ext_columns.learn_from(&record);
            gaps.learn_from(&record);
            switches.learn_from(&record, |name| (name != Identifier::ANY).then(|| name.into()));
            ports.learn_from(&record, Pattern::for_cell);
        }

        let headings = ext_columns.settle(headings);
        let mut outline = Self {
            unknown: advice::on_refused(headings, &header),
            port_patterns: ports.distinct,
            switches: switches.distinct,
            ..Self::default()
        };
        for (index, column) in
            headings.columns(&header, Vec::new(), &mut Ledger::default()).iter().enumerate()
        {
            outline.has_selector |= matches!(column.role, Role::Selector(_));
            outline.is_from_capture |= SEEN.contains(&column.heading.as_str());
            if let Role::Field(Key::Known(known)) = column.role
                && has_two_meanings(&column.heading)
                && !column.is_declared
            {
                outline.with_two_meanings.push((column.heading.clone(), known.name().into()));
            }
            if gaps.broken.contains(&index) && outline.may_repeat(column) {
                outline.with_gaps.push(column.heading.clone());
            }
        }
        Ok(outline)
    }

    /// Whether a column is, or probably is, one whose value many rows can share.
    fn may_repeat(&self, column: &Column<'_>) -> bool {
        match self.unknown.iter().find(|(heading, _)| *heading == column.heading) {
            Some((_, advice)) => {
                matches!(advice, Advice::Map(field) if field != "circuit-id" && field != "mac")
            }
            None => matches!(column.role, Role::Field(_) | Role::Selector(Selector::RemoteId)),
        }
    }
}

/// The columns that have a value in the first row and none in a later one.
#[derive(Default)]
struct Gaps {
    /// `None` before the first row.
    unbroken: Option<Vec<usize>>,
    broken: BTreeSet<usize>,
}

impl Gaps {
    fn learn_from(&mut self, record: &Record) {
        let unbroken = self.unbroken.get_or_insert_with(|| record.cells().map(|cell| cell.index).collect());
        self.broken.extend(unbroken.extract_if(.., |index| record.text_in(*index).is_none()));
    }
}

/// The first things that the column of switches or of ports has.
struct Samples {
    column: Option<usize>,
    distinct: Vec<String>,
}

impl Samples {
    /// As many as a site file takes of patterns.
    const MOST: usize = 100;

    fn under(header: &Record, topic: Topic, headings: Headings<'_>) -> Self {
        let mut cells = header.cells();
        let is_own = |heading| match headings.role(heading) {
            Ok(role) => matches!(role, Role::Selector(own) if Selector::headed(topic.name()) == Some(own)),
            Err(_) => headings.likely_meaning(heading).is_some_and(|name| name == topic.name()),
        };
        Self { column: cells.find(|cell| is_own(cell.text)).map(|cell| cell.index), distinct: Vec::new() }
    }

    fn learn_from(&mut self, record: &Record, sample_of: impl Fn(&str) -> Option<String>) {
        if self.distinct.len() < Self::MOST
            && let Some(sample) = self.column.and_then(|index| record.text_in(index)).and_then(sample_of)
            && !self.distinct.contains(&sample)
        {
            self.distinct.push(sample);
        }
    }
}
