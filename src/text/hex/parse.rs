use std::cell::LazyCell;

use super::run::{MARKS, digits, has_prefix, is_separator, runs};
use super::{HexError, lines};

/// Reads hex in either case, with or without `0x`, with colons, spaces, dashes, dots or commas, on
/// any number of lines. Between marks or after `0x` an octet may lack its leading zero.
///
/// # Errors
/// If the text is anything else, or could be read in two ways.
pub fn parse(text: &str) -> Result<Vec<u8>, HexError> {
    if starts_with_an_offset(text) {
        return Err(HexError::Dump);
    }
    check_characters(text)?;
    let text = lines::join(text)?;
    // A mark may end the text, but not start it.
    let mut before_each_mark = text.split(MARKS).rev().skip(1);
    if before_each_mark.any(|before| before.trim().is_empty()) {
        return Err(HexError::MissingOctet);
    }

    let may_be_unpadded = LazyCell::new(|| may_lack_zeros(&text));
    let mut octets = Vec::with_capacity(text.len() / 2);
    for run in runs(&text).map(digits) {
        if run.is_empty() {
            return Err(HexError::MissingOctet);
        }
        if !run.len().is_multiple_of(2) && !*may_be_unpadded {
            return Err(HexError::OddDigits(run.len()));
        }
        octets.extend(run.as_bytes().chunks(2).map(octet));
    }
    Ok(octets)
}

/// Of one or two digits that have been checked.
fn octet(digits: &[u8]) -> u8 {
    let value = |digit: u8| match digit {
        b'a'..=b'f' => digit - b'a' + 10,
        b'A'..=b'F' => digit - b'A' + 10,
        _ => digit.wrapping_sub(b'0'),
    };
    digits.iter().fold(0, |high, &digit| high << 4 | value(digit))
}

/// Whether a single digit is an octet without its leading zero, and not half of one.
fn may_lack_zeros(text: &str) -> bool {
    let each_has_prefix = runs(text).count() > 1 && runs(text).all(has_prefix);
    let is_delimited = text.contains(MARKS) || each_has_prefix;
    is_delimited && runs(text).all(|run| digits(run).len() <= 2) && !has_lost_a_digit(text)
}

/// One single digit among octets that keep their zeros has lost its partner.
fn has_lost_a_digit(text: &str) -> bool {
    let octets = || runs(text).map(digits);
    let starts_with_a_pair = octets().next().is_some_and(|first| first.len() == 2);
    let keeps_zeros = octets().any(|run| run.len() == 2 && run.starts_with('0'));
    starts_with_a_pair && keeps_zeros && octets().filter(|run| run.len() == 1).count() == 1
}

/// A dump opens with a run of zeros that is spelt otherwise than the next.
fn starts_with_an_offset(text: &str) -> bool {
    const SHORTEST_OFFSET_LEN: usize = 4;
    let mut all = runs(text);
    let (Some(first), Some(second)) = (all.next(), all.next()) else { return false };
    let is_zero = first.len() >= SHORTEST_OFFSET_LEN && digits(first).bytes().all(|digit| digit == b'0');
    let stands_out = first.len() > second.len() || has_prefix(first) && !has_prefix(second);
    is_zero && stands_out
}

fn check_characters(text: &str) -> Result<(), HexError> {
    for (number, line) in (1..).zip(text.lines()) {
        let mut run_start = 0;
        for run in line.split_inclusive(is_separator) {
            let digits_start = run_start + run.len() - digits(run).len();
            let stray = digits(run).char_indices().find(|&(_, c)| !c.is_ascii_hexdigit() && !is_separator(c));
            if let Some((at, found)) = stray {
                let column = line[..digits_start + at].chars().count() + 1;
                return Err(HexError::Character { line: number, column, found });
            }
            run_start += run.len();
        }
    }
    Ok(())
}
