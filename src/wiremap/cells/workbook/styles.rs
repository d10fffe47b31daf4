//! What a cell's style says of its value: the number format, and whether the font is struck out.

use std::collections::HashMap;

use super::markup::{Markup, Tag};
use super::package::past_limit;
use super::strings::is_struck_font;
use crate::wiremap::cells::format::{self, Format};
use crate::wiremap::problem::WiremapError;

/// Of each: styles, fonts and formats. Excel allows 65,490 styles, and programs that write one for each cell more.
const MAX_ENTRIES: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Styles {
    of_cells: Vec<StoredStyle>,
    /// Whether each font is struck out.
    fonts: Vec<bool>,
    /// The workbook's own formats, by their numbers.
    codes: HashMap<u32, Box<str>>,
    codes_len: usize,
}

#[derive(Clone, Copy, Default)]
struct StoredStyle {
    format: u32,
    font: u32,
}

/// By default, `General` and upright.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Style {
    pub format: FormatId,
    pub is_struck: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct FormatId(u32);

impl Styles {
    pub(super) fn read(part: &[u8]) -> Result<Self, WiremapError> {
        let (mut markup, mut styles) = (Markup::inside_root(part), Self::default());
        while let Some(list) = markup.child() {
            while let Some(entry) = markup.child() {
                styles.read_entry(list.name(), &entry, &mut markup);
                if styles.of_cells.len().max(styles.fonts.len()).max(styles.codes.len()) > MAX_ENTRIES {
                    return Err(past_limit("is past the limit of 1,000,000 styles, fonts or formats"));
                }
            }
        }
        markup.finish()?;
        Ok(styles)
    }

    /// Other lists have such entries too, for named styles and for conditions.
    fn read_entry(&mut self, list: &str, entry: &Tag<'_>, markup: &mut Markup<'_>) {
        let number = |name| entry.number(name).unwrap_or_default();
        match (list, entry.name()) {
            ("fonts", "font") => return self.fonts.push(is_struck_font(markup)),
            ("cellXfs", "xf") => {
                self.of_cells.push(StoredStyle { format: number("numFmtId"), font: number("fontId") });
            }
            ("numFmts", "numFmt") => {
                let code = entry.attribute("formatCode").unwrap_or_default();
                self.codes_len += code.len();
                self.codes.insert(number("numFmtId"), code.into());
            }
            _ => {}
        }
        markup.close();
    }

    pub(super) fn get(&self, index: u32) -> Style {
        let Some(StoredStyle { format, font }) = self.of_cells.get(index as usize) else {
            return Style::default();
        };
        Style { format: FormatId(*format), is_struck: self.fonts.get(*font as usize).is_some_and(|&it| it) }
    }

    pub(super) fn format(&self, FormatId(number): FormatId) -> Format {
        let code = self.codes.get(&number).map(AsRef::as_ref).or_else(|| format::built_in(number));
        code.map_or_else(Format::unknown, Format::parse)
    }

    pub(super) fn held(&self) -> usize {
        let of_codes = self.codes_len + self.codes.capacity() * 2 * size_of::<(u32, Box<str>)>();
        of_codes + self.of_cells.capacity() * size_of::<StoredStyle>() + self.fonts.capacity()
    }
}
