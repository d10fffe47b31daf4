//! The cells of a sheet as the file has them, one after another.

use super::markup::{Markup, Tag, unreadable};
use super::reference::{Area, Reference, no_place};
use super::strings::{RichText, Runs, SharedStrings, unescaped};
use crate::wiremap::problem::WiremapError;

pub(super) struct Stored<'w> {
    pub place: Reference,
    pub data: Data<'w>,
    pub has_formula: bool,
    pub style: Option<u32>,
    pub row: Row,
}

pub(super) enum Data<'w> {
    Empty,
    Text(RichText<'w>),
    Number(f64),
    /// Its text, and what it is for people.
    Other(String, &'static str),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    pub is_hidden: bool,
    pub style: Option<u32>,
}

pub(super) struct Cells<'w> {
    markup: Markup<'w>,
    strings: &'w SharedStrings,
    /// Of the last cell. A row or a cell that does not name its own place has the next.
    place: Reference,
    /// The one that is open.
    row: Option<Row>,
}

impl<'w> Cells<'w> {
    pub(super) fn new(sheet: &'w [u8], strings: &'w SharedStrings) -> Result<Self, WiremapError> {
        let mut markup = Markup::inside_root(sheet);
        while markup.child().is_some_and(|child| child.name() != "sheetData") {
            markup.close();
        }
        markup.finish()?;
        Ok(Self { markup, strings, place: Reference { row: 0, column: 0 }, row: None })
    }

    /// The next cell that has anything in it. It must not be called again after the last.
    pub(super) fn next(&mut self) -> Result<Option<Stored<'w>>, WiremapError> {
        loop {
            match (self.markup.child(), self.row) {
                (None, None) => return self.markup.finish().map(|()| None),
                (None, Some(_)) => self.row = None,
                (Some(tag), None) if tag.name() == "row" => self.open_row(&tag)?,
                (Some(tag), None) if tag.name() == "c" => return Err(unreadable("a cell is in no row")),
                (Some(tag), Some(row)) if tag.name() == "c" => {
                    let cell = self.read_cell(&tag, row)?;
                    if cell.has_formula || !matches!(cell.data, Data::Empty) {
                        return Ok(Some(cell));
                    }
                }
                (Some(_), _) => _ = self.markup.close(),
            }
        }
    }

    fn open_row(&mut self, tag: &Tag<'_>) -> Result<(), WiremapError> {
        tag.ensure_sound()?;
        let row = match tag.attribute("r") {
            Some(text) => Area::parse(&text)
                .map(|it| it.first.row)
                .filter(|&row| row > 0)
                .ok_or_else(|| no_place(&text))?,
            None => self.place.row + 1,
        };
        self.place = Reference { row, column: 0 };
        let style = tag.is_true("customFormat").then(|| tag.number("s").unwrap_or_default());
        self.row = Some(Row { is_hidden: tag.is_hidden("ht"), style });
        Ok(())
    }

    fn read_cell(&mut self, tag: &Tag<'_>, row: Row) -> Result<Stored<'w>, WiremapError> {
        tag.ensure_sound()?;
        self.place = match tag.attribute("r") {
            Some(text) => Area::of_cells(&text)?.first,
            None => Reference { column: self.place.column + 1, ..self.place },
        };
        let (mut inline, mut value, mut has_formula) = (None, None, false);
        while let Some(child) = self.markup.child() {
            match child.name() {
                "is" => inline = Some(RichText::read(&mut self.markup)),
                "v" => value = Some(self.markup.close()),
                other => {
                    has_formula |= other == "f";
                    self.markup.close();
                }
            }
        }
        // A value that a fault has cut short must not pass for the whole.
        self.markup.finish()?;
        let data = match (inline, value) {
            (Some(text), _) => Data::Text(text),
            (None, Some(value)) => self.data(tag.attribute("t").as_deref(), &value)?,
            (None, None) => Data::Empty,
        };
        Ok(Stored { place: self.place, data, has_formula, style: tag.number("s"), row })
    }

    fn data(&self, kind: Option<&str>, value: &str) -> Result<Data<'w>, WiremapError> {
        let plain = || Data::Text(RichText { text: unescaped(value.into()).into(), runs: Runs::PLAIN });
        Ok(match (kind, value.trim()) {
            (Some("str" | "inlineStr"), _) => plain(),
            (_, "") => Data::Empty,
            (Some("s"), index) => {
                let shared = index.parse().ok().and_then(|index| self.strings.get(index));
                Data::Text(shared.ok_or_else(|| unreadable("a cell names a string that is not there"))?)
            }
            (None | Some("n"), digits) => digits.parse().map_or_else(|_| plain(), Data::Number),
            (Some("b"), truth) => Data::Other(matches!(truth, "1" | "true").to_string(), "a truth value"),
            (Some("e"), error) => Data::Other(error.into(), "the error of a formula"),
            (Some("d"), moment) => Data::Other(moment.into(), "a date or a time"),
            (Some(_), other) => Data::Other(other.into(), "neither text nor a number"),
        })
    }
}
