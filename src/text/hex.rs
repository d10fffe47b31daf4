//! Octets as hex, in every spelling that DHCP tools print.
//!
//! ```
//! use dhcp_civic::text::hex;
//!
//! for spelling in ["02440a", "0x02440A", "02 44 0a", "2:44:a", "0x02, 0x44, 0x0a", "0244\n0a"] {
//!     assert_eq!(hex::parse(spelling)?, [0x02, 0x44, 0x0a]);
//! }
//! assert_eq!(hex::Hex::new(&[0x02, 0x44]).separated_by(':').to_string(), "02:44");
//! # Ok::<(), hex::HexError>(())
//! ```

use std::cell::LazyCell;
use std::fmt;

use crate::quote;

/// Why text is not hex, or could be read in two ways.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HexError {
    /// A character is neither a digit nor a separator.
    #[error("line {line}, column {column}: {found:?} is not a hex digit or a separator")]
    Character {
        /// Its line.
        line: usize,
        /// Its column.
        column: usize,
        /// The character.
        found: char,
    },
    /// A run of this many digits cannot be whole octets.
    #[error(
        "there is an odd number of hex digits ({0}), so one is missing or extra; copy the whole value again"
    )]
    OddDigits(usize),
    /// Two separators have no octet between them.
    #[error("two separators have no octet between them; copy the whole value again")]
    MissingOctet,
    /// A line break between single digits may or may not split an octet.
    #[error("a line break between single digits may or may not split an octet; put the value on one line")]
    AmbiguousBreak,
    /// The lines start with offsets.
    #[error("this is a hex dump with offsets; give only the octets")]
    Dump,
}

/// Shows octets as lower-case hex.
#[derive(Debug, Clone, Copy)]
pub struct Hex<'a> {
    octets: &'a [u8],
    separator: Option<char>,
}

impl<'a> Hex<'a> {
    /// With nothing between the octets.
    pub const fn new(octets: &'a [u8]) -> Self {
        Self { octets, separator: None }
    }

    /// With a character between the octets.
    #[must_use]
    pub const fn separated_by(self, separator: char) -> Self {
        Self { separator: Some(separator), ..self }
    }
}

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&quote::hex(self.octets, self.separator))
    }
}

const MARKS: [char; 4] = [':', '-', '.', ','];

/// Reads hex in either case, with or without `0x`, with colons, spaces, dashes, dots or commas, on
/// any number of lines. Between marks or after `0x` an octet may lack its leading zero.
///
/// # Errors
/// If the text is anything else, or could be read in two ways.
pub fn parse(text: &str) -> Result<Vec<u8>, HexError> {
    check_characters(text)?;
    let text = unwrap_lines(text)?;
    let may_be_unpadded = LazyCell::new(|| may_lack_zeros(&text));
    if text.split(MARKS).rev().skip(1).any(|between| between.trim().is_empty()) {
        return Err(HexError::MissingOctet);
    }
    let mut octets = Vec::with_capacity(text.len() / 2);
    for run in runs(&text).map(digits) {
        if run.is_empty() || run.len() % 2 == 1 && !*may_be_unpadded {
            return Err(if run.is_empty() { HexError::MissingOctet } else { HexError::OddDigits(run.len()) });
        }
        let value = |digit: &u8| (digit & 0xf) + 9 * (digit >> 6);
        octets.extend(
            run.as_bytes().chunks(2).map(|pair| pair.iter().fold(0, |high, digit| high << 4 | value(digit))),
        );
    }
    Ok(octets)
}

/// Whether a single digit is an octet without its leading zero, and not half of one.
fn may_lack_zeros(text: &str) -> bool {
    let octets = || runs(text).map(digits);
    let is_delimited = text.contains(MARKS) || runs(text).count() > 1 && runs(text).all(has_prefix);
    // One single digit among octets that keep their zeros has lost its partner.
    let has_lost_a_digit = octets().skip(1).filter(|run| run.len() == 1).count() == 1
        && octets().next().is_some_and(|first| first.len() == 2)
        && octets().any(|run| run.len() == 2 && run.starts_with('0'));
    is_delimited && octets().all(|run| run.len() <= 2) && !has_lost_a_digit
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || MARKS.contains(&c)
}

fn runs(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(is_separator).filter(|run| !run.is_empty())
}

fn has_prefix(run: &str) -> bool {
    matches!(run.as_bytes(), [b'0', b'x' | b'X', ..])
}

fn digits(run: &str) -> &str {
    if has_prefix(run) { &run[2..] } else { run }
}

fn check_characters(text: &str) -> Result<(), HexError> {
    let mut first_runs = runs(text);
    if let (Some(first), Some(second)) = (first_runs.next(), first_runs.next())
        && first.len() >= 4
        && digits(first).bytes().all(|digit| digit == b'0')
        && (first.len() > second.len() || has_prefix(first) && !has_prefix(second))
    {
        return Err(HexError::Dump);
    }
    for (index, line) in text.lines().enumerate() {
        let mut at = 0;
        for run in line.split_inclusive(is_separator) {
            let body = digits(run);
            if let Some((inner, found)) =
                body.char_indices().find(|&(_, c)| !c.is_ascii_hexdigit() && !is_separator(c))
            {
                let column = line[..at + run.len() - body.len() + inner].chars().count() + 1;
                return Err(HexError::Character { line: index + 1, column, found });
            }
            at += run.len();
        }
    }
    Ok(())
}

/// Joins lines. A break may stand in for a separator, or fall anywhere, even inside an octet.
fn unwrap_lines(text: &str) -> Result<String, HexError> {
    let lines = || text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    // The number of digits on each side of each break.
    let seams = || {
        lines().zip(lines().skip(1)).map(|(above, below)| {
            let before = above.rsplit(is_separator).next().unwrap_or_default();
            let after = below.split(is_separator).next().unwrap_or_default();
            (digits(before).len(), if has_prefix(after) { usize::MAX } else { after.len() })
        })
    };
    let is_fold = |(before, after): (usize, usize)| before == 0 || after == 0;
    let is_gap = |seam: (usize, usize)| !is_fold(seam) && seam != (1, 1);
    let is_one_run = !lines().any(|line| line.contains(is_separator));
    // One octet a line with no leading zeros, or one run wrapped very narrowly?
    if is_one_run && lines().all(|line| line.len() <= 2) && seams().any(|seam| seam == (1, 2)) {
        return Err(HexError::AmbiguousBreak);
    }
    if !is_one_run && seams().any(|seam| seam == (1, 1)) && is_unpadded(lines()) {
        let mut widths = lines().rev().skip(1).map(str::len);
        let is_fixed_width = widths
            .next()
            .is_some_and(|first| widths.next() == Some(first) && widths.all(|width| width == first));
        match (seams().any(is_gap), seams().any(is_fold) || is_fixed_width) {
            (true, false) => return Ok(lines().collect::<Vec<_>>().join(" ")),
            (false, true) => {}
            _ => return Err(HexError::AmbiguousBreak),
        }
    }
    let mut joined = String::from(lines().next().unwrap_or_default());
    for (line, (before, after)) in lines().skip(1).zip(seams()) {
        let splits_a_run = after != usize::MAX && (is_one_run || before % 2 == 1 && after % 2 == 1);
        joined.push_str(if splits_a_run { "" } else { " " });
        joined.push_str(line);
    }
    Ok(joined)
}

/// Whether some octet that no line break touches has a single digit.
fn is_unpadded<'a>(lines: impl DoubleEndedIterator<Item = &'a str>) -> bool {
    lines.enumerate().any(|(index, line)| {
        let mut inner = line.split(is_separator).skip(usize::from(index > 0)).collect::<Vec<_>>();
        inner.pop();
        inner.iter().any(|run| digits(run).len() == 1)
    })
}
