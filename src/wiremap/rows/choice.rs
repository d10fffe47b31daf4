//! Which sheet of a workbook is read, and what speaks against that choice.

use super::columns::Headings;
use super::header::{HEADER_WIDTHS, MAX_HEADER_ROW, Search};
use crate::diagnostic::Remedy;
use crate::quote::Quoted;
use crate::wiremap::cells::record::{Record, Rows};
use crate::wiremap::cells::workbook::{self, Workbook};
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::{Problem, WiremapError};

/// The sheet's name, and the width at which its header is found.
pub(in crate::wiremap) fn only_sheet_with_header<'n>(
    book: &mut Workbook<'_>,
    names: &'n [String],
    search: &mut Search<'_>,
) -> Result<(&'n str, usize), WiremapError> {
    for width in HEADER_WIDTHS {
        let mut with_header = Vec::new();
        for name in names {
            if search.header(&mut book.top_of(name)?, width)?.is_some() {
                with_header.push(name.as_str());
            }
        }
        match with_header[..] {
            [] => {}
            [only] => return Ok((only, width)),
            _ => {
                let message =
                    format!("several sheets have a header: {}; choose one", workbook::list(&with_header));
                return Err(Problem::new(Kind::WhichSheet, message).with_remedies([Remedy::Sheet]).into());
            }
        }
    }
    Err(search.failure())
}

/// For a sheet that the user has not named. `port` is one of its circuit IDs.
pub(in crate::wiremap) fn doubt(
    book: &mut Workbook<'_>,
    chosen: &str,
    port: Option<&[u8]>,
    headings: Headings<'_>,
    ledger: &mut Ledger,
) -> Result<(), WiremapError> {
    if book.is_hidden(chosen) {
        let message = format!(
            "the sheet {} is hidden, but is the one that is read; show it, or name the one to read",
            Quoted(chosen)
        );
        ledger.add(Problem::new(Kind::HiddenSheet, message).about(chosen).with_remedies([Remedy::Sheet]));
    }
    let mut others = book.sheet_names();
    others.retain(|name| name != chosen);
    if !others.is_empty() {
        ledger.add(Problem::new(
            Kind::OnlySheet,
            format!("only the sheet {chosen:?} has a header, and is read"),
        ));
    }

    let mut alike = Vec::new();
    for name in others {
        // One that is put away is not missed.
        if !book.is_hidden(&name) && looks_like_a_wiremap(&mut book.top_of(&name)?, port, headings)? {
            alike.push(name);
        }
    }
    if !alike.is_empty() {
        let message = format!(
            "no row is read from {}, which looks like a wiremap but has no column of selectors; correct its headings, or name the sheet to read",
            workbook::list(&alike)
        );
        ledger.add(Problem::new(Kind::UnreadSheet, message).with_remedies([Remedy::Sheet]));
    }
    Ok(())
}

/// Whether it has a row below something like a header, or a port like the one given with more beside it.
fn looks_like_a_wiremap(
    rows: &mut impl Rows,
    port: Option<&[u8]>,
    headings: Headings<'_>,
) -> Result<bool, WiremapError> {
    let mut record = Record::default();
    let mut is_below_header = false;
    for _ in 0..MAX_HEADER_ROW {
        if !rows.next_into(&mut record)? {
            break;
        }
        let has_port =
            port.is_some_and(|port| record.cells().any(|cell| is_like(cell.text.as_bytes(), port)));
        let has_numbers =
            record.cells().filter(|cell| cell.text.contains(|c: char| c.is_ascii_digit())).count() > 1;
        if is_below_header || (has_port && has_numbers) {
            return Ok(true);
        }
        is_below_header = record.cells().any(|cell| headings.may_be_for_ports(cell.text))
            && record.cells().any(|cell| headings.is_field(cell.text));
    }
    Ok(false)
}

/// `Gi2/0/14` is like `Gi1/0/1`. A bare number is like too much.
fn is_like(text: &[u8], port: &[u8]) -> bool {
    fn stem(name: &[u8]) -> impl Iterator<Item = &[u8]> {
        name.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
            .map(|run| if run[0].is_ascii_digit() { b"0" } else { run })
    }
    stem(port).count() > 1 && stem(text).eq(stem(port))
}
