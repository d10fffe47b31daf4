//! The marks that known accidents leave in a cell.

use super::columns::Selector;
use super::record::{Cell, Flaw, MAX_CELL_LEN};
use crate::check::Rule;
use crate::quote::{Quoted, is_control};
use crate::registry::Form;
use crate::text::key::Key;
use crate::wire::CaType;

/// The kinds of warning, each of which is given once for a column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Doubt {
    Finding(Rule),
    Cell(&'static str),
    Stale(CaType),
    Respelled,
    ShortRow,
    LongRow,
    AboveHeader,
    AnySwitch,
}

/// Why a cell cannot be what anyone meant.
pub(super) fn refusal(Cell { text, flaw, .. }: Cell<'_>) -> Option<String> {
    Some(match flaw {
        Some(Flaw::Type(kind)) => {
            format!("the cell is {kind}, {text}; format the column as text, and type the value again")
        }
        _ if text.contains(['\n', '\r']) => {
            "the cell has a line break in it, or a quote that is not closed".into()
        }
        Some(Flaw::TooLong) => format!("the cell is past the limit of {MAX_CELL_LEN} octets"),
        _ if text.len() >= 3 && text.bytes().all(|c| c == b'#') => {
            format!(
                "the cell is {text}, as a column that is too narrow shows a number; widen it and save again"
            )
        }
        _ if is_formula_error(text) => format!("the cell has the spreadsheet error {text}"),
        _ => return None,
    })
}

/// Most translations are capitals between `#` and `!` or `?`. Those of `#N/A` and a few others have no mark at the end.
fn is_formula_error(text: &str) -> bool {
    const UNMARKED: &str =
        "NV NB ND SAKNAS PUUTTUU YOK HIÁNYZIK BRAK NEDOSTUPNÝ ERROR FEHLER NULO NOME NAME REF VALUE";
    const LIBREOFFICE: [&str; 12] = [
        "Err",
        "Error",
        "Errore",
        "Erreur",
        "Erro",
        "Fehler",
        "Fout",
        "Fel",
        "Błąd",
        "Chyba",
        "Hiba",
        "Ошибка",
    ];
    let Some(name) = text.strip_prefix('#') else {
        let (word, code) = text.split_once(':').unwrap_or_default();
        return LIBREOFFICE.contains(&word.trim()) && code.trim().parse::<u16>().is_ok()
            || text == "Loading...";
    };
    let is_word = name.contains(char::is_alphabetic)
        && !name.contains(|c: char| c.is_lowercase() || ('1'..='9').contains(&c));
    let is_initials = name.chars().count() == 3 && name.chars().nth(1) == Some('/');
    is_word
        && (name.ends_with(['!', '?'])
            || name.contains('_')
            || is_initials
            || UNMARKED.split(' ').any(|known| known == name))
}

/// The cause and the cure, as the rest of a sentence that starts with the value.
pub(super) fn on_field(cell: Cell<'_>, key: &Key<'_>) -> Option<&'static str> {
    let (code, is_measure) = match key {
        Key::Known(known) => (known.code(), known.form == Form::Offset || known.name() == "MP"),
        Key::Number(code) => (Some(*code), false),
        Key::Country | Key::What | Key::Language | Key::Script => return None,
        _ => (None, false),
    };
    // Naples is NA, a town near Turin is None, and RFC 4589 has the type of place "unknown".
    let is_name = matches!(
        (code, cell.text),
        (Some(CaType::A1 | CaType::A2), "NA") | (Some(CaType::A3), "None") | (Some(CaType::PLC), "unknown")
    );
    let is_count = matches!(code, Some(CaType::HNO | CaType::PC | CaType::ROOM));
    match cell.text {
        text if is_placeholder(text) && !is_name => Some(PLACEHOLDER),
        text if !is_measure && has_zero_fraction(text) || is_count && has_thousands(text) => Some(NUMBER),
        text if is_garbled(text) => Some(
            "looks like text that was decoded twice or lost letters; import the file as UTF-8, and type the value again",
        ),
        _ => retyped(cell),
    }
}

/// The same for an identifier, which must be exactly what a relay sends.
pub(super) fn on_selector(cell: Cell<'_>, selector: Selector) -> Option<&'static str> {
    let is_invisible = |c: char| {
        is_control(c)
            || c.is_whitespace() && c != ' '
            || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    };
    match cell.text {
        _ if selector == Selector::Mac => None,
        text if is_total(text) => Some("looks like a row of totals, not a port; delete the row"),
        text if is_placeholder(text) => Some(PLACEHOLDER),
        text if text.contains(is_invisible) => {
            Some("has an invisible character in it, so it will never match; type it again")
        }
        text if text.contains(|c| matches!(c, '\u{2010}'..='\u{2015}' | '\u{2212}')) => {
            Some("has a typographic dash in it, so it will never match; type it again with a hyphen")
        }
        text if text.contains(['*', '?']) || selector == Selector::CircuitId && is_range(text) => {
            Some("looks like a range or a wildcard, but matches only itself; give each port a row")
        }
        text if is_bare_hex(text) => Some(
            "looks like hex, but is matched as text; put 0x before octets, or write text as civic scan shows it",
        ),
        text if has_zero_fraction(text) => Some(NUMBER),
        _ => retyped(cell),
    }
}

/// A note's quote that is never closed takes the rows below into the note.
pub(super) fn on_ignored(cell: Cell<'_>, columns: usize) -> Option<&'static str> {
    let is_row = |line: &str| {
        [',', ';', '\t'].into_iter().any(|delimiter| line.matches(delimiter).count() + 1 >= columns.max(2))
    };
    cell.text
        .lines()
        .skip(1)
        .any(is_row)
        .then_some("seems to have rows in it, as after a quote that is not closed; close the quote")
}

pub(super) fn describe(cell: Cell<'_>, cause: &str) -> String {
    format!("{} {cause}", Quoted(cell.text))
}

const PLACEHOLDER: &str =
    "looks like a placeholder, but is used as it is; give the real value, or empty the cell";
const NUMBER: &str =
    "looks like a number that a spreadsheet has retyped; format the column as text, and type it again";

fn retyped(Cell { text, flaw, .. }: Cell<'_>) -> Option<&'static str> {
    match text {
        _ if flaw == Some(Flaw::Wide) => Some(
            "is merged across columns, but counts only for the first; unmerge it, or delete a title's row",
        ),
        _ if text.starts_with('=') => Some("looks like a formula, and not its result; save the values"),
        _ if text.strip_prefix('\'').is_some_and(is_digits) => {
            Some("starts with the apostrophe that marks text in a spreadsheet, which is kept; delete it")
        }
        _ if is_ditto(text) => Some("looks like a ditto, but is used as it is; repeat the value"),
        _ if is_date(text) => Some(
            "looks like a date that a spreadsheet has made of it; format the column as text, and type it again",
        ),
        _ if has_exponent(text) => Some(NUMBER),
        _ => None,
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit())
}

fn is_placeholder(text: &str) -> bool {
    const WORDS: [&str; 17] = [
        "n/a",
        "n.a.",
        "na",
        "tbd",
        "tba",
        "tbc",
        "t.b.d.",
        "null",
        "(null)",
        "<null>",
        "nil",
        "none",
        "unknown",
        "undefined",
        "todo",
        "xxx",
        "(blank)",
    ];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
        || matches!(text, "NaN" | "nan" | "\\N")
        || text.chars().all(|c| "-–—?".contains(c))
}

fn is_ditto(text: &str) -> bool {
    ["\"", "''", "”", "〃", "ditto", "same", "same as above"]
        .iter()
        .any(|mark| mark.eq_ignore_ascii_case(text))
}

fn is_total(text: &str) -> bool {
    const WORDS: [&str; 10] =
        ["total", "totals", "subtotal", "sum", "count", "summe", "gesamt", "ergebnis", "totale", "totaal"];
    let words = || text.trim_end_matches(':').split(' ');
    words()
        .take(1)
        .chain(words().next_back())
        .any(|word| WORDS.iter().any(|known| known.eq_ignore_ascii_case(word)))
}

/// `4.10E+02`. A room can be `3E14`, but a spreadsheet always writes the sign.
fn has_exponent(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once(['E', 'e']) else { return false };
    let is_scientific =
        mantissa.split(['.', ',']).all(is_digits) && mantissa.find(['.', ',']).unwrap_or(mantissa.len()) == 1;
    // `3E-14` is a room in the east wing.
    let has_sign = exponent.starts_with('+') || exponent.starts_with('-') && mantissa.len() > 1;
    is_scientific && has_sign && is_digits(&exponent[1..])
}

fn has_zero_fraction(text: &str) -> bool {
    text.split_once(['.', ',']).is_some_and(|(whole, fraction)| {
        is_digits(whole.trim_start_matches('-')) && matches!(fraction, "0" | "00")
    })
}

fn has_thousands(text: &str) -> bool {
    text.split_once(',')
        .is_some_and(|(high, low)| is_digits(high) && high.len() <= 2 && is_digits(low) && low.len() == 3)
}

/// `10-Apr`, `1/1/2001` or `4月10日`, but not the port `1/1/12` or the street `9 May`.
fn is_date(text: &str) -> bool {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep sept oct nov dec mrz mär mai okt dez ene abr ago dic \
        janv févr mars avr juin juil août déc gen mag giu lug set ott mrt mei fev out янв фев мар апр май июн июл авг сен окт ноя дек";
    if !text.contains(['-', '/', '.', '月']) || text.len() > 24 {
        return false;
    }
    let day = text.split_once(' ').filter(|(_, time)| time.contains(':')).map_or(text, |(day, _)| day);
    let parts: Vec<&str> =
        day.split(['-', '/', '.', ' ', '年', '月', '日']).filter(|part| !part.is_empty()).collect();
    let within = |part: &str, most: u16| {
        is_digits(part) && part.parse().is_ok_and(|number: u16| (1..=most).contains(&number))
    };
    let is_year = |part: &str| part.len() == 4 && within(part, 2099) && !within(part, 1899);
    let is_month = |part: &str| {
        let name = (!is_digits(part) && part.chars().count() <= 4).then(|| part.to_lowercase());
        name.is_some_and(|name| MONTHS.split(' ').any(|month| month == name))
    };
    let is_number = |part: &str| is_digits(part) && part.len() <= 2 || is_year(part);
    match parts[..] {
        [a, b] if text.ends_with('日') => within(a, 12) && within(b, 31),
        [a, b] => is_number(a) && is_month(b) || is_month(a) && is_number(b),
        [a, b, c] if is_year(a) => within(b, 12) && within(c, 31),
        [a, b, c] if is_year(c) && within(a, 31) && within(b, 31) => within(a, 12) || within(b, 12),
        [a, b, c] => within(a, 31) && is_month(b) && is_number(c),
        _ => false,
    }
}

/// UTF-8 that was read as Windows-1252 is UTF-8 again when it is written so. Other mishaps leave `�` or `?`.
fn is_garbled(text: &str) -> bool {
    let is_twice_decoded = || {
        let (octets, _, is_beyond) = encoding_rs::WINDOWS_1252.encode(text);
        !is_beyond && str::from_utf8(&octets).is_ok()
    };
    let has_lost_a_letter = text.split_once('?').is_some_and(|(before, after)| {
        before.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphabetic) && !text.contains('/')
    });
    has_lost_a_letter
        || !text.is_ascii() && (text.contains(char::REPLACEMENT_CHARACTER) || is_twice_decoded())
}

/// `Gi1/0/1-24` or `port[1-24]`, but not `ge-0/0/1` or `10-1-3`.
fn is_range(text: &str) -> bool {
    let Some((_, last)) = text.rsplit_once(['/', '[', '{']) else {
        return text.contains("..") || text.contains(" to ") || text.contains(" - ");
    };
    let numbers = last
        .trim_end_matches([']', '}'])
        .split(['-', ',', '.'])
        .map(str::trim)
        .filter(|part| !part.is_empty());
    let is_list = last.contains(['-', ',']) || last.contains("..");
    let numbers: Option<Vec<u32>> =
        is_list.then(|| numbers.map(|number| number.parse().ok()).collect()).flatten();
    numbers.is_some_and(|numbers| numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b))
        || text.split_once('-').is_some_and(|(from, to)| from.contains('/') && to.contains('/'))
        || text.contains(" to ")
}

/// Four octets or more: with a separator between each two digits, with a zero first, or with both letters and digits.
fn is_bare_hex(text: &str) -> bool {
    let digits = || text.bytes().filter(|c| !b":-. ".contains(c));
    let count = digits().count();
    if count < 8 || count % 2 == 1 || !digits().all(|c| c.is_ascii_hexdigit()) {
        return false;
    }
    let groups = || text.split([':', '-', '.', ' ']);
    let is_mixed = digits().any(|c| c.is_ascii_digit()) && digits().any(|c| c.is_ascii_alphabetic());
    let is_even = count == text.len()
        || groups().all(|group| group.len() == 4)
        || groups().all(|group| group.len() == 2);
    is_even && (text.starts_with("00") || is_mixed || count >= 12)
}
