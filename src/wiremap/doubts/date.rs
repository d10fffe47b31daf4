//! Text that a spreadsheet has taken for a date.

use std::ops::RangeInclusive;

use super::number::is_digits;

/// As spreadsheets abbreviate them: in English, and then what some other languages add.
#[rustfmt::skip]
const MONTH_NAMES: &[&str] = &[
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "sept", "oct", "nov", "dec",
    "mrz", "mär", "mai", "okt", "dez", "ene", "abr", "ago", "dic",
    "janv", "févr", "mars", "avr", "juin", "juil", "août", "déc",
    "gen", "mag", "giu", "lug", "set", "ott", "mrt", "mei", "fev", "out",
    "янв", "фев", "мар", "апр", "май", "июн", "июл", "авг", "сен", "окт", "ноя", "дек",
];

/// In octets, with a time after it.
const MAX_DATE_LEN: usize = 24;
const DAYS: RangeInclusive<u16> = 1..=31;
const MONTHS: RangeInclusive<u16> = 1..=12;
const YEARS: RangeInclusive<u16> = 1900..=2099;

/// `10-Apr`, `1/1/2001` or `4月10日`, but not the port `1/1/12` or the street `9 May`.
pub(super) fn is_date(text: &str) -> bool {
    if !text.contains(['-', '/', '.', '月']) || text.len() > MAX_DATE_LEN {
        return false;
    }
    let date = match text.split_once(' ') {
        Some((date, time)) if time.contains(':') => date,
        _ => text,
    };
    let parts: Vec<&str> =
        date.split(['-', '/', '.', ' ', '年', '月', '日']).filter(|part| !part.is_empty()).collect();
    match parts[..] {
        [month, day] if text.ends_with('日') => is_in(MONTHS, month) && is_in(DAYS, day),
        [first, second] => {
            (is_day_or_year(first) && is_month_name(second))
                || (is_month_name(first) && is_day_or_year(second))
        }
        [year, month, day] if is_year(year) => is_in(MONTHS, month) && is_in(DAYS, day),
        [first, second, year] if is_year(year) && is_in(DAYS, first) && is_in(DAYS, second) => {
            is_in(MONTHS, first) || is_in(MONTHS, second)
        }
        [day, month, year] => is_in(DAYS, day) && is_month_name(month) && is_day_or_year(year),
        _ => false,
    }
}

fn is_in(range: RangeInclusive<u16>, part: &str) -> bool {
    is_digits(part) && part.parse().is_ok_and(|number| range.contains(&number))
}

fn is_year(part: &str) -> bool {
    part.len() == 4 && is_in(YEARS, part)
}

/// A year may have two digits, and then looks like a day.
fn is_day_or_year(part: &str) -> bool {
    (is_digits(part) && part.len() <= 2) || is_year(part)
}

/// `Mar`, `Sept` or `March`.
#[cfg(feature = "site")]
pub(super) fn may_be_month(word: &str) -> bool {
    #[rustfmt::skip]
    const IN_FULL: &[&str] = &[
        "january", "february", "march", "april", "june", "july", "august", "september", "october", "november",
        "december", "januar", "februar", "juni", "juli", "oktober", "dezember",
    ];
    is_month_name(word) || IN_FULL.contains(&word.to_lowercase().as_str())
}

fn is_month_name(part: &str) -> bool {
    !is_digits(part) && MONTH_NAMES.contains(&part.to_lowercase().as_str())
}
