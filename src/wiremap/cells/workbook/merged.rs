//! Merged ranges, as the rows go by.

use std::collections::BTreeMap;

use super::markup::unreadable;
use super::reference::{Area, Reference};
use super::value::Value;
use crate::wiremap::cells::record::MAX_COLUMNS;
use crate::wiremap::problem::WiremapError;

#[derive(Default)]
pub(super) struct Merged {
    /// Those that no row has reached, with the highest last.
    ahead: Vec<Area>,
    /// By their first column. No two share a column. Some may have ended.
    begun: BTreeMap<u32, Range>,
}

pub(super) struct Range {
    pub area: Area,
    /// That of its first cell, which counts for each row that it covers.
    pub value: Option<Value>,
}

impl Merged {
    pub(super) fn new(mut areas: Vec<Area>) -> Self {
        areas.retain(|area| area.first.column as usize <= MAX_COLUMNS && area.first != area.last);
        areas.sort_unstable_by(|one, other| other.cmp(one));
        areas.dedup();
        Self { ahead: areas, begun: BTreeMap::new() }
    }

    pub(super) fn move_to(&mut self, row: u32) -> Result<(), WiremapError> {
        while let Some(area) = self.ahead.pop_if(|area| area.first.row <= row) {
            while let Some((&column, other)) = self.begun.range(..=area.last.column).next_back()
                && other.area.last.column >= area.first.column
            {
                if other.area.last.row >= area.first.row {
                    return Err(unreadable(format_args!("merged cells overlap in row {}", area.first.row)));
                }
                self.begun.remove(&column);
            }
            self.begun.insert(area.first.column, Range { area, value: None });
        }
        Ok(())
    }

    /// The range that a cell of the present row lies in.
    pub(super) fn around(&mut self, Reference { row, column }: Reference) -> Option<&mut Range> {
        let (_, range) = self.begun.range_mut(..=column).next_back()?;
        let Area { first, last } = range.area;
        (column <= last.column && (first.row..=last.row).contains(&row)).then_some(range)
    }

    /// The value that a range gives its first column in a row below its first.
    pub(super) fn value_from_above(&self, Reference { row, column }: Reference) -> Option<&Value> {
        let range =
            self.begun.get(&column).filter(|it| it.area.first.row < row && row <= it.area.last.row)?;
        range.value.as_ref()
    }

    /// The columns in which [`value_from_above`](Self::value_from_above) may find something.
    pub(super) fn columns(&self) -> impl Iterator<Item = u32> {
        self.begun.keys().copied()
    }
}
