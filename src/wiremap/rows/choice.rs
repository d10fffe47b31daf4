//! Which sheet of a workbook is read, and what speaks against that choice.

use super::columns::Headings;
use super::header::{HEADER_WIDTHS, MAX_HEADER_ROW, Search};
use crate::diagnostic::Remedy;
use crate::quote::Quoted;
use crate::wiremap::cells::record::{Record, Rows};
use crate::wiremap::cells::workbook::{self, Workbook};
use crate::wiremap::doubts::identifier::is_like;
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

/// For a sheet that the user has not named. `port` is one of its ports.
pub(in crate::wiremap) fn doubt(
    book: &mut Workbook<'_>,
    chosen: &str,
    port: Option<&str>,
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
        if is_missed(book, &name, port, headings)? {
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

/// For a workbook whose sheets a site file names. Each doubt stands alone, so that it can be accepted alone.
#[cfg(feature = "site")]
pub(in crate::wiremap) fn doubt_unnamed(
    book: &mut Workbook<'_>,
    named: &[&str],
    port: Option<&str>,
    headings: Headings<'_>,
    ledger: &mut Ledger,
) {
    let read: std::collections::BTreeSet<_> = named.iter().flat_map(|name| book.sheet_named(name)).collect();
    for name in book.sheet_names().into_iter().filter(|name| !read.contains(name)) {
        // The site does not need it, so a fault in it stops nothing.
        let reason = match is_missed(book, &name, port, headings) {
            Ok(false) => continue,
            Ok(true) => "looks like a wiremap; give it a [[sheet]], or hide it",
            Err(_) => "is too large or too damaged to tell whether it is a wiremap; if it is not, hide it",
        };
        let message = format!("no row is read from {}, which {reason}", Quoted(&name));
        ledger.add_alone(Problem::new(Kind::UnreadSheet, message).about(name));
    }
}

/// One that is put away is not.
fn is_missed(
    book: &mut Workbook<'_>,
    name: &str,
    port: Option<&str>,
    headings: Headings<'_>,
) -> Result<bool, WiremapError> {
    Ok(!book.is_hidden(name) && looks_like_a_wiremap(&mut book.top_of(name)?, port, headings)?)
}

/// Whether it has a row below something like a header, or a port like the one given with more beside it.
fn looks_like_a_wiremap(
    rows: &mut impl Rows,
    port: Option<&str>,
    headings: Headings<'_>,
) -> Result<bool, WiremapError> {
    let mut record = Record::default();
    let mut is_below_header = false;
    for _ in 0..MAX_HEADER_ROW {
        if !rows.next_into(&mut record)? {
            break;
        }
        let has_port = port.is_some_and(|port| record.cells().any(|cell| is_like(cell.text, port)));
        let has_numbers =
            record.cells().filter(|cell| cell.text.contains(|c: char| c.is_ascii_digit())).count() > 1;
        if is_below_header || (has_port && has_numbers) {
            return Ok(true);
        }
        let texts = || record.cells().map(|cell| cell.text);
        is_below_header = texts().any(|text| headings.is_selector(text) || headings.may_be_for_ports(text))
            && texts().any(|text| headings.is_field(text));
    }
    Ok(false)
}
