//! What a person sees of a sheet that calamine does not tell: what is hidden, struck out, merged or calculated.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use super::markup::{Markup, Tag, unreadable};
use super::package::{self, Package};
use super::reference::Area;
use super::strike::{self, Runs};
use crate::wiremap::cells::record::{MAX_COLUMNS, Visibility};
use crate::wiremap::problem::WiremapError;

/// A row and a column, each from 0.
pub(super) type Position = (u32, u32);

/// A sheet has one filter, and one more for each of its tables. Rows under any beyond these count as hidden.
const MAX_FILTERS: usize = 16;

#[derive(Default)]
pub(super) struct Survey {
    /// One for each cell, in the order of the file.
    pub looks: Vec<Look>,
    /// Each merged range's last cell, by its first.
    pub merged: HashMap<Position, Position>,
    pub hidden_columns: BTreeSet<usize>,
    /// The numbers of the rows that each filter in use governs.
    filters: Vec<RangeInclusive<u32>>,
    /// Whether the writer asks for every formula to be calculated when the file is opened.
    pub needs_calculating: bool,
    /// Whether some formula has a result that is not 0.
    pub has_results: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Look {
    pub runs: Runs,
    pub has_formula: bool,
    pub is_in_hidden_row: bool,
}

impl Look {
    pub(super) const PLAIN: Self = Self { runs: Runs::PLAIN, has_formula: false, is_in_hidden_row: false };
}

impl Survey {
    pub(super) fn of(octets: &[u8], sheet_name: &str) -> Result<Self, WiremapError> {
        let mut package = Package::open(octets)?;
        let workbook_path = package.workbook_path()?;
        let workbook = package.part(&workbook_path)?;
        let sheet_path = package.sheet_path(&workbook_path, &workbook, sheet_name)?;
        let (folder, _) = package::split(&workbook_path);
        let strings = strike::of_shared_strings(&package.part(&format!("{folder}sharedStrings.xml"))?);

        let asks_to_calculate = |tag: Tag<'_>| tag.name() == "calcPr" && tag.is_true("fullCalcOnLoad");
        let needs_calculating = Markup::new(&workbook).tags().any(asks_to_calculate);
        let mut survey = Self { needs_calculating, ..Self::default() };
        survey.read_part(&package.part(&sheet_path)?, &strings)?;
        let related = package.relationships(&sheet_path)?;
        for table in related.iter().filter(|it| it.kind == "table").take(MAX_FILTERS) {
            survey.read_part(&package.part(&table.path)?, &[])?;
        }
        Ok(survey)
    }

    /// `number` counts from 1.
    pub(super) fn visibility(&self, number: u32, look: Look) -> Visibility {
        if !look.is_in_hidden_row {
            Visibility::Visible
        } else if self.filters.iter().any(|rows| rows.contains(&number)) {
            Visibility::FilteredOut
        } else {
            Visibility::Hidden
        }
    }

    /// A sheet, or one of its tables.
    fn read_part(&mut self, part: &[u8], strings: &[Runs]) -> Result<(), WiremapError> {
        let mut markup = Markup::new(part);
        let _root = markup.child();
        while let Some(child) = markup.child() {
            match child.name() {
                "cols" => self.read_each(&mut markup, Self::take_columns),
                "mergeCells" => self.read_each(&mut markup, Self::take_merged),
                "sheetData" => self.read_rows(&mut markup, strings),
                "autoFilter" => self.read_filter(&child, &mut markup),
                _ => _ = markup.close(),
            }
        }
        // Nothing that matters follows the merged cells. An earlier fault would hide them.
        match markup.fault {
            Some(fault) if self.merged.is_empty() => Err(unreadable(fault)),
            _ => Ok(()),
        }
    }

    fn read_each(&mut self, markup: &mut Markup<'_>, take: fn(&mut Self, &Tag<'_>)) {
        while let Some(child) = markup.child() {
            take(self, &child);
            markup.close();
        }
    }

    fn take_columns(&mut self, tag: &Tag<'_>) {
        let (Some(first), Some(last)) = (tag.number::<usize>("min"), tag.number::<usize>("max")) else {
            return;
        };
        if is_hidden(tag, "width") {
            // The ranges rise, so no column is gone over twice.
            let next = self.hidden_columns.last().map_or(0, |index| index + 1);
            self.hidden_columns.extend(first.saturating_sub(1).max(next)..last.min(MAX_COLUMNS));
        }
    }

    fn take_merged(&mut self, tag: &Tag<'_>) {
        let area = tag.attribute("ref").and_then(|text| Area::parse(&text));
        if let Some(Area { first, last }) = area.filter(|area| area.is_complete()) {
            self.merged.insert((first.row - 1, first.column - 1), (last.row - 1, last.column - 1));
        }
    }

    /// A filter that has only its buttons hides nothing.
    fn read_filter(&mut self, tag: &Tag<'_>, markup: &mut Markup<'_>) {
        let mut has_criteria = false;
        while let Some(child) = markup.child() {
            while markup.child().is_some() {
                has_criteria |= child.name() == "filterColumn";
                markup.close();
            }
        }
        let Some(Area { first, last }) = tag.attribute("ref").and_then(|text| Area::parse(&text)) else {
            return;
        };
        if has_criteria && self.filters.len() < MAX_FILTERS {
            // One that names only its header, or only columns, reaches to the end.
            let last_row = if last.row == first.row { u32::MAX } else { last.row };
            self.filters.push(first.row..=last_row);
        }
    }

    fn read_rows(&mut self, markup: &mut Markup<'_>, strings: &[Runs]) {
        while let Some(row) = markup.child() {
            let is_in_hidden_row = is_hidden(&row, "ht");
            while let Some(child) = markup.child() {
                if child.name() == "c" {
                    let look = self.read_cell(&child, markup, strings);
                    self.looks.push(Look { is_in_hidden_row, ..look });
                } else {
                    markup.close();
                }
            }
        }
    }

    fn read_cell(&mut self, cell: &Tag<'_>, markup: &mut Markup<'_>, strings: &[Runs]) -> Look {
        let mut look = Look::PLAIN;
        let mut value = None;
        while let Some(child) = markup.child() {
            match child.name() {
                "is" => look.runs = Runs::read(markup),
                "v" => value = markup.close(),
                other => {
                    look.has_formula |= other == "f";
                    markup.close();
                }
            }
        }
        let Some(value) = value else { return look };
        self.has_results |= look.has_formula && value.parse() != Ok(0.0);
        if cell.attribute("t").is_some_and(|kind| kind == "s") {
            let shared = value.parse().ok().and_then(|index: usize| strings.get(index));
            look.runs = shared.copied().unwrap_or(Runs::PLAIN);
        }
        look
    }
}

/// A row or a column is also hidden by having no size.
fn is_hidden(tag: &Tag<'_>, size: &str) -> bool {
    tag.is_true("hidden") || tag.number(size) == Some(0.0)
}
