//! Words that stand in a cell in place of a value, and text that has lost its letters.

/// In any case.
#[rustfmt::skip]
const PLACEHOLDERS: &[&str] = &[
    "n/a", "n.a.", "na", "tbd", "tba", "tbc", "t.b.d.", "null", "(null)", "<null>", "nil", "none", "unknown",
    "undefined", "todo", "xxx", "(blank)",
];
/// What programs write for a missing value. These count only in this case, since Nan is a name.
const MISSING_VALUES: &[&str] = &["NaN", "nan", "\\N"];
const DITTOS: &[&str] = &["\"", "''", "”", "〃", "ditto", "same", "same as above"];
const TOTALS: &[&str] =
    &["total", "totals", "subtotal", "sum", "count", "summe", "gesamt", "ergebnis", "totale", "totaal"];

fn is_one_of(words: &[&str], text: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

pub(super) fn is_placeholder(text: &str) -> bool {
    is_one_of(PLACEHOLDERS, text)
        || MISSING_VALUES.contains(&text)
        || text.chars().all(|c| "-–—?".contains(c))
}

pub(super) fn is_ditto(text: &str) -> bool {
    is_one_of(DITTOS, text)
}

/// `Total:`, `Total ports` or `Grand total`.
pub(super) fn is_total(text: &str) -> bool {
    let text = text.trim_end_matches(':');
    let first_word = text.split(' ').next().unwrap_or(text);
    let last_word = text.rsplit(' ').next().unwrap_or(text);
    is_one_of(TOTALS, first_word) || is_one_of(TOTALS, last_word)
}

/// `MÃ¼nchen`, `M�nchen` or `M?nchen`.
pub(super) fn is_garbled(text: &str) -> bool {
    if has_question_mark_in_a_word(text) {
        return true;
    }
    !text.is_ascii() && (text.contains(char::REPLACEMENT_CHARACTER) || was_decoded_twice(text))
}

/// A URL has one before its query.
fn has_question_mark_in_a_word(text: &str) -> bool {
    let Some((before, after)) = text.split_once('?') else { return false };
    before.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphabetic) && !text.contains('/')
}

/// UTF-8 that was read as Windows-1252 is UTF-8 again when it is written so.
fn was_decoded_twice(text: &str) -> bool {
    let (octets, _, has_unmappable) = encoding_rs::WINDOWS_1252.encode(text);
    !has_unmappable && str::from_utf8(&octets).is_ok()
}
