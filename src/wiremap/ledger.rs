//! Gathering a sheet's problems, in bounded room however many rows are at fault.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::mem;
use std::sync::Arc;

use super::kind::Kind;
use super::problem::{MAX_ERRORS_COUNTED, Problem, Setting, WiremapError};
use super::source::Source;
use crate::diagnostic::{Diagnostic, Severity};
use crate::quote::Joined;

const MAX_ERRORS: usize = 100;
/// The most further rows that a warning names.
const MAX_ROWS_NAMED: usize = 10;

#[derive(Default)]
pub(crate) struct Ledger {
    errors: Vec<Problem>,
    unlisted_errors: usize,
    has_site_file: bool,
    accepted: Accepted,
    /// The numbers of the accepted doubts that came up on earlier pages.
    silenced: BTreeSet<usize>,
    /// The warnings and notes of earlier pages.
    remarks: Vec<Problem>,
    page: Page,
}

/// What is said of one file or sheet.
#[derive(Default)]
struct Page {
    source: Option<Arc<Source>>,
    /// Warnings and notes by kind, and by the column's index for those that are summed up for each column.
    remarks: BTreeMap<(Kind, Option<usize>), Repeats>,
    /// The numbers of the accepted doubts that came up, with their kinds.
    silenced: BTreeSet<(Kind, usize)>,
}

/// What is left to say of a sheet that has no errors.
#[derive(Debug, Clone, Default)]
pub(crate) struct Remarks {
    /// In the order of their rows.
    pub warnings: Vec<Problem>,
    pub notes: Vec<Problem>,
}

impl Ledger {
    /// A warning or a note is summed up with all others of its kind.
    pub(crate) fn add(&mut self, problem: Problem) {
        self.add_for_column(None, problem);
    }

    /// A warning or a note is summed up only with those on the same column.
    pub(super) fn add_for_column(&mut self, column: Option<usize>, mut problem: Problem) {
        if self.silences(&problem) {
            return;
        }
        problem.details.is_of_site_file = self.has_site_file;
        if problem.details.source.is_none() {
            problem.details.source.clone_from(&self.page.source);
        }
        match problem.severity() {
            Severity::Note | Severity::Warning => match self.page.remarks.entry((problem.kind, column)) {
                Entry::Occupied(mut repeats) => repeats.get_mut().add(problem.row),
                Entry::Vacant(vacant) => {
                    vacant.insert(Repeats { first: problem, more: 0, rows: Vec::new() });
                }
            },
            Severity::Error if self.errors.len() < MAX_ERRORS => self.errors.push(problem),
            Severity::Error => self.unlisted_errors += 1,
        }
    }

    /// Whether there are so many errors that no more are looked for.
    pub(crate) const fn is_full(&self) -> bool {
        self.unlisted_errors >= MAX_ERRORS_COUNTED
    }

    /// Whether a problem is a doubt that has been accepted.
    pub(super) fn silences(&mut self, problem: &Problem) -> bool {
        if problem.severity() != Severity::Warning {
            return false;
        }
        let numbers = self.accepted.naming(problem);
        self.page.silenced.extend(numbers.iter().map(|&number| (problem.kind, number)));
        !numbers.is_empty()
    }

    /// Takes back what has been said of this kind on this page.
    pub(super) fn withdraw(&mut self, kind: Kind) {
        self.page.remarks.retain(|(other, _), _| *other != kind);
        self.page.silenced.retain(|(other, _)| *other != kind);
    }

    /// What is added from now on is about this source, and is summed up apart from the rest.
    pub(crate) fn turn_to(&mut self, source: Option<Source>) {
        let next = Page { source: source.map(Arc::new), ..Page::default() };
        let Page { remarks, silenced, .. } = mem::replace(&mut self.page, next);
        let start = self.remarks.len();
        self.remarks.extend(remarks.into_values().map(Repeats::sum_up));
        self.remarks[start..].sort_by_key(|remark| remark.row);
        self.silenced.extend(silenced.into_iter().map(|(_, number)| number));
    }

    pub(super) fn source(&self) -> Option<&Source> {
        self.page.source.as_deref()
    }

    /// For when it turns out which sheet of the file is read.
    #[cfg(feature = "workbook")]
    pub(super) fn name_sheet(&mut self, name: &str) {
        self.page.source = self.source().map(|source| Source::new(&source.file, Some(name)).into());
    }

    pub(crate) fn close(mut self) -> Result<Remarks, WiremapError> {
        if !self.errors.is_empty() {
            return Err(WiremapError { problems: self.errors, unlisted: self.unlisted_errors });
        }
        self.turn_to(None);
        let (notes, warnings) = self.remarks.into_iter().partition(|it| it.severity() == Severity::Note);
        Ok(Remarks { warnings, notes })
    }
}

/// What a site file needs.
impl Ledger {
    pub(crate) fn of_site_file(accepted: Accepted) -> Self {
        Self { has_site_file: true, accepted, ..Self::default() }
    }

    /// Adds a warning or a note that is not to be summed up with others.
    pub(crate) fn add_alone(&mut self, problem: Problem) {
        let unused_column = self.page.remarks.len();
        self.add_for_column(Some(unused_column), problem);
    }

    /// Whether the accepted doubt of this number came up on an earlier page.
    pub(crate) fn has_silenced(&self, number: usize) -> bool {
        self.silenced.contains(&number)
    }

    /// Moves each error that is due to a setting to that setting's line in `file`.
    pub(crate) fn blame_settings(&mut self, file: &Source, line_of: impl Fn(&Setting) -> Option<usize>) {
        for error in &mut self.errors {
            let Some(line) = error.details.setting.take().as_ref().and_then(&line_of) else { continue };
            let moved = Problem::new(error.kind, &error).with_remedies(error.remedies().to_vec());
            *error = moved.in_source(Some(file)).on_line(Some(line));
            error.details.is_of_site_file = true;
        }
    }
}

/// A remark, and the later ones like it.
struct Repeats {
    first: Problem,
    more: usize,
    rows: Vec<usize>,
}

impl Repeats {
    fn add(&mut self, row: Option<usize>) {
        self.more += 1;
        if self.rows.len() < MAX_ROWS_NAMED {
            self.rows.extend(row);
        }
    }

    fn sum_up(self) -> Problem {
        let Self { mut first, more, rows } = self;
        if more > 0 {
            let noun = if more == 1 { "row" } else { "rows" };
            let ellipsis = if more > rows.len() { ", …" } else { "" };
            let rows = Joined(&rows, ", ");
            first.message =
                format!("{} (and {more} more like it), in {noun} {rows}{ellipsis}", first.message);
        }
        first
    }
}

/// The doubts that a person has looked at. Each is known by a number of the caller's, such as its line.
#[derive(Default)]
pub(crate) struct Accepted {
    by_kind: HashMap<String, OfKind>,
}

#[derive(Default)]
struct OfKind {
    with_any_value: Option<usize>,
    by_value: HashMap<String, usize>,
}

impl Accepted {
    /// With no value, it is every doubt of the kind. Of two that are the same, the first counts.
    pub(crate) fn add(&mut self, number: usize, kind: &str, value: Option<&str>) {
        let of_kind = self.by_kind.entry(kind.into()).or_default();
        match value {
            Some(value) => of_kind.by_value.entry(value.into()).or_insert(number),
            None => of_kind.with_any_value.get_or_insert(number),
        };
    }

    /// The numbers of those that name a warning.
    pub(super) fn naming(&self, warning: &Problem) -> Vec<usize> {
        let Some(of_kind) = self.by_kind.get(warning.kind()) else { return Vec::new() };
        let by_value = warning.details.value.as_ref().and_then(|value| of_kind.by_value.get(value));
        by_value.copied().into_iter().chain(of_kind.with_any_value).collect()
    }
}
