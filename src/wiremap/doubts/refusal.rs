//! Cells that no one can have meant.

use crate::quote::Quoted;
use crate::wiremap::cells::record::{Cell, Flaw, MAX_CELL_LEN};
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::Problem;

/// What follows `#` in the errors that end in neither `!` nor `?`: most translations of `#N/A`, and a few others.
#[rustfmt::skip]
const UNMARKED_ERRORS: &[&str] = &[
    "NV", "NB", "ND", "SAKNAS", "PUUTTUU", "YOK", "HIÁNYZIK", "BRAK", "NEDOSTUPNÝ", "ERROR", "FEHLER", "NULO",
    "NOME", "NAME", "REF", "VALUE",
];

/// What stands before the colon in LibreOffice's `Err:502`.
#[rustfmt::skip]
const LIBREOFFICE_ERRORS: &[&str] = &[
    "Err", "Error", "Errore", "Erreur", "Erro", "Fehler", "Fout", "Fel", "Błąd", "Chyba", "Hiba", "Ошибка",
];

pub(in crate::wiremap) fn ensure_meant(Cell { text, flaw, .. }: Cell<'_>) -> Result<(), Problem> {
    let message = if let Some(Flaw::Type(kind)) = flaw {
        format!("the cell is {kind}, {text}; format the column as text, and type the value again")
    } else if flaw == Some(Flaw::Uncalculated) {
        "the cell is a formula that was saved with no result; open the workbook, recalculate all of it (in LibreOffice with Ctrl+Shift+F9), and save it"
            .into()
    } else if flaw == Some(Flaw::PartlyStruck) {
        format!("part of {} is struck out; delete what no longer holds", Quoted(text))
    } else if flaw == Some(Flaw::Covered) {
        format!(
            "{} lies under a merged cell, where nobody sees it; unmerge the cells, and keep what is meant",
            Quoted(text)
        )
    } else if text.bytes().any(|octet| matches!(octet, b'\n' | b'\r')) {
        "the cell has a line break in it, or a quote that is not closed".into()
    } else if flaw == Some(Flaw::TooLong) {
        format!("the cell is past the limit of {MAX_CELL_LEN} octets")
    } else if text.starts_with("###") && text.bytes().all(|octet| octet == b'#') {
        format!("the cell is {text}, as a column that is too narrow shows a number; widen it and save again")
    } else if is_formula_error(text) {
        format!("the cell has the spreadsheet error {text}")
    } else {
        return Ok(());
    };
    Err(Problem::new(Kind::BadCell, message))
}

fn is_formula_error(text: &str) -> bool {
    if let Some(name) = text.strip_prefix('#') {
        return is_error_name(name);
    }
    let Some(colon) = text.bytes().position(|octet| octet == b':') else { return text == "Loading..." };
    LIBREOFFICE_ERRORS.contains(&text[..colon].trim()) && text[colon + 1..].trim().parse::<u16>().is_ok()
}

/// `DIV/0!`, `N/A` or `GETTING_DATA`, in any language, but not the `4B` of a flat.
fn is_error_name(name: &str) -> bool {
    let is_in_capitals = name.contains(char::is_alphabetic) && !name.contains(char::is_lowercase);
    if !is_in_capitals || name.contains(|c| matches!(c, '1'..='9')) {
        return false;
    }
    let is_two_initials = name.chars().count() == 3 && name.chars().nth(1) == Some('/');
    name.ends_with(['!', '?']) || name.contains('_') || is_two_initials || UNMARKED_ERRORS.contains(&name)
}
