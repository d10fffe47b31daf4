//! The places on a sheet, such as `C2` and `A1:D9`.

use super::markup::unreadable;
use crate::quote::Quoted;
use crate::wiremap::problem::WiremapError;

/// A cell's place, with each number from 1. A part that is absent is 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reference {
    pub row: u32,
    pub column: u32,
}

/// One cell, or two with the upper left one first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Area {
    pub first: Reference,
    pub last: Reference,
}

impl Area {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let (first, last) = (Reference::parse(first)?, Reference::parse(last)?);
        (first.column <= last.column && first.row <= last.row).then_some(Self { first, last })
    }

    /// One that names both columns and rows, unlike `1:9`.
    pub(super) fn of_cells(text: &str) -> Result<Self, WiremapError> {
        Self::parse(text)
            .filter(|area| area.first.column > 0 && area.first.row > 0)
            .ok_or_else(|| no_place(text))
    }
}

pub(super) fn no_place(text: &str) -> WiremapError {
    unreadable(format_args!("{} is not a place on a sheet", Quoted(text)))
}

impl Reference {
    fn parse(text: &str) -> Option<Self> {
        // The last cell of a sheet is XFD1048576.
        const MAX_LETTERS: usize = 3;
        const MAX_DIGITS: usize = 7;
        const ALPHABET_LEN: u32 = 26;

        let digits = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let letters = text.strip_suffix(digits)?;
        if letters.len() > MAX_LETTERS || digits.len() > MAX_DIGITS {
            return None;
        }
        let mut column = 0;
        for letter in letters.bytes() {
            column = column * ALPHABET_LEN + u32::from(letter.to_ascii_uppercase() - b'A') + 1;
        }
        let row = if digits.is_empty() { 0 } else { digits.parse().ok()? };
        Some(Self { row, column })
    }
}
