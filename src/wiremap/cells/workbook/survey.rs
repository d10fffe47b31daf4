//! What has to be known of a sheet before its rows are read, though the file has some of it after them.

use std::ops::RangeInclusive;

use super::markup::{Markup, Tag};
use super::reference::Area;
use crate::wiremap::cells::record::{MAX_COLUMNS, Visibility};
use crate::wiremap::problem::WiremapError;

#[derive(Default)]
pub(super) struct Survey {
    pub merged: Vec<Area>,
    /// By their indexes, as far as any has something to say.
    columns: Vec<Column>,
    /// The numbers of the rows that each filter in use governs.
    filters: Vec<RangeInclusive<u32>>,
    /// Whether the writer asks for every formula to be calculated when the file is opened.
    pub needs_calculating: bool,
    /// Whether some formula has a result that is not 0. It is looked for only in such a file.
    pub has_results: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Column {
    pub is_hidden: bool,
    pub style: Option<u32>,
}

impl Survey {
    /// A sheet has one filter, and one more for each of its tables. Rows under any beyond these count as hidden.
    pub(super) const MAX_FILTERS: usize = 16;

    pub(super) fn of(sheet: &[u8], needs_calculating: bool) -> Result<Self, WiremapError> {
        let mut survey = Self { needs_calculating, ..Self::default() };
        survey.read_part(sheet)?;
        Ok(survey)
    }

    pub(super) fn column(&self, index: usize) -> Column {
        self.columns.get(index).copied().unwrap_or_default()
    }

    /// Of a row that is hidden. `number` counts from 1.
    pub(super) fn visibility_of_hidden(&self, number: u32) -> Visibility {
        if self.filters.iter().any(|rows| rows.contains(&number)) {
            Visibility::FilteredOut
        } else {
            Visibility::Hidden
        }
    }

    /// A sheet, or one of its tables.
    pub(super) fn read_part(&mut self, part: &[u8]) -> Result<(), WiremapError> {
        let mut markup = Markup::inside_root(part);
        while let Some(child) = markup.child() {
            match child.name() {
                "cols" => self.read_columns(&mut markup),
                "sheetData" if self.needs_calculating => self.look_for_results(&mut markup),
                "autoFilter" => self.read_filter(&child, &mut markup),
                "mergeCells" => self.read_merged(&mut markup).and_then(|()| markup.finish())?,
                _ => _ = markup.close(),
            }
        }
        // Nothing that matters follows the merged cells. An earlier fault would hide them.
        if self.merged.is_empty() { markup.finish() } else { Ok(()) }
    }

    /// Their ranges may have any order.
    fn read_columns(&mut self, markup: &mut Markup<'_>) {
        while let Some(tag) = markup.child() {
            if let (Some(first), Some(last)) = (tag.number::<usize>("min"), tag.number::<usize>("max")) {
                let range = first.saturating_sub(1)..last.min(MAX_COLUMNS);
                self.columns.resize(self.columns.len().max(range.end), Column::default());
                let (is_hidden, style) = (tag.is_hidden("width"), tag.number("style"));
                for column in self.columns.get_mut(range).unwrap_or_default() {
                    *column =
                        Column { is_hidden: is_hidden || column.is_hidden, style: style.or(column.style) };
                }
            }
            markup.close();
        }
    }

    fn read_merged(&mut self, markup: &mut Markup<'_>) -> Result<(), WiremapError> {
        while let Some(tag) = markup.child() {
            tag.ensure_sound()?;
            self.merged.extend(tag.attribute("ref").map(|text| Area::of_cells(&text)).transpose()?);
            markup.close();
        }
        Ok(())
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
        if has_criteria && self.filters.len() < Self::MAX_FILTERS {
            // One that names only its header, or only columns, reaches to the end.
            let last_row = if last.row == first.row { u32::MAX } else { last.row };
            self.filters.push(first.row..=last_row);
        }
    }

    fn look_for_results(&mut self, markup: &mut Markup<'_>) {
        while let Some(_row) = markup.child() {
            while let Some(_cell) = markup.child() {
                let (mut has_formula, mut has_result) = (false, false);
                while let Some(child) = markup.child() {
                    let text = markup.close();
                    has_formula |= child.name() == "f";
                    has_result |= child.name() == "v" && !text.trim().is_empty() && text.parse() != Ok(0.0);
                }
                self.has_results |= has_formula && has_result;
            }
        }
    }
}
