//! Columns that line up, whatever the script.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Write};

use dhcp_civic::text::Printable;
use unicode_width::UnicodeWidthStr;

use crate::console::{self, HEADING};

/// A longer cell pushes its own row out, not every row.
const WIDEST_COLUMN: usize = 60;

/// A value as text, with its controls escaped.
pub fn cell(value: impl Display) -> String {
    text_cell(&value.to_string()).into_owned()
}

pub fn text_cell(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|octet| matches!(octet, b' '..=b'~')) {
        text.into()
    } else {
        Printable(text.as_bytes()).to_string().into()
    }
}

/// Writes rows under headings. They are gone through twice, so that none has to be kept.
pub fn write<const N: usize>(
    out: &mut dyn Write,
    indent: &str,
    headings: [&str; N],
    rows: impl Iterator<Item = [impl AsRef<str>; N]> + Clone,
) -> io::Result<()> {
    let mut widths = headings.map(width);
    for row in rows.clone() {
        for (column, cell) in widths.iter_mut().zip(row) {
            *column = Some(width(cell.as_ref()))
                .filter(|&own| own <= WIDEST_COLUMN)
                .map_or(*column, |own| own.max(*column));
        }
    }
    let (style, mut line) = (console::on_stdout(HEADING), String::new());
    append(&mut line, &headings, widths);
    writeln!(out, "{indent}{style}{line}{style:#}")?;
    rows.into_iter().try_for_each(|row| {
        line.replace_range(.., indent);
        append(&mut line, &row, widths);
        line.push('\n');
        out.write_all(line.as_bytes())
    })
}

fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

fn append<const N: usize>(line: &mut String, cells: &[impl AsRef<str>; N], widths: [usize; N]) {
    let mut padding = 0;
    for (cell, column) in cells.iter().map(AsRef::as_ref).zip(widths) {
        if !cell.is_empty() {
            line.extend(std::iter::repeat_n(' ', std::mem::take(&mut padding)));
            line.push_str(cell);
        }
        padding += column.saturating_sub(width(cell)) + 2;
    }
}
