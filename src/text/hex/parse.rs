use std::cell::LazyCell;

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
    let text = join(text)?;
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

/// Joins the lines. A break may stand in for a separator, or fall anywhere, even inside an octet.
fn join(text: &str) -> Result<String, HexError> {
    let is_one_run = !lines(text).any(|line| line.contains(is_separator));
    if is_one_run && may_be_an_octet_a_line(text) {
        return Err(HexError::AmbiguousBreak);
    }
    let may_split_octets = is_one_run || breaks_may_split_octets(text)?;

    let mut joined = String::from(lines(text).next().unwrap_or_default());
    for (line, seam) in lines(text).skip(1).zip(seams(text)) {
        let splits_a_run = may_split_octets && !seam.has_prefix_after && (is_one_run || seam.has_odd_sides());
        if !splits_a_run {
            joined.push(' ');
        }
        joined.push_str(line);
    }
    Ok(joined)
}

/// What stands on each side of a line break.
#[derive(Clone, Copy)]
struct Seam {
    digits_before: usize,
    len_after: usize,
    has_prefix_after: bool,
}

impl Seam {
    fn between(above: &str, below: &str) -> Self {
        let before = above.rsplit(is_separator).next().unwrap_or_default();
        let after = below.split(is_separator).next().unwrap_or_default();
        Self {
            digits_before: digits(before).len(),
            len_after: after.len(),
            has_prefix_after: has_prefix(after),
        }
    }

    /// `4` above `a` is one octet, or two without their zeros.
    const fn is_between_single_digits(self) -> bool {
        self.digits_before == 1 && self.len_after == 1
    }

    /// There is a separator beside the break, so the break is not one.
    const fn shows_folding(self) -> bool {
        self.digits_before == 0 || self.len_after == 0
    }

    /// There is no separator, and no octet could be split here.
    const fn shows_separating(self) -> bool {
        !self.shows_folding() && !self.is_between_single_digits()
    }

    const fn has_odd_sides(self) -> bool {
        !self.digits_before.is_multiple_of(2) && !self.len_after.is_multiple_of(2)
    }
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
}

fn seams(text: &str) -> impl Iterator<Item = Seam> {
    lines(text).zip(lines(text).skip(1)).map(|(above, below)| Seam::between(above, below))
}

/// Octets with no leading zeros, one on each line, look like one run that is wrapped very narrowly.
fn may_be_an_octet_a_line(text: &str) -> bool {
    lines(text).all(|line| line.len() <= 2)
        && seams(text).any(|seam| seam.digits_before == 1 && seam.len_after == 2 && !seam.has_prefix_after)
}

/// For text with separators. Where octets lack their zeros, the other breaks have to show what a break is.
fn breaks_may_split_octets(text: &str) -> Result<bool, HexError> {
    if !seams(text).any(Seam::is_between_single_digits) || !is_unpadded(text) {
        return Ok(true);
    }
    let is_folded = seams(text).any(Seam::shows_folding) || has_fixed_width(text);
    let is_separated = seams(text).any(Seam::shows_separating);
    if is_folded == is_separated { Err(HexError::AmbiguousBreak) } else { Ok(is_folded) }
}

/// Whether all lines but the last, and at least two, are equally long.
fn has_fixed_width(text: &str) -> bool {
    let widths: Vec<usize> = lines(text).rev().skip(1).map(str::len).collect();
    widths.len() > 1 && widths.iter().all(|&width| width == widths[0])
}

/// Whether some octet that no line break touches has a single digit.
fn is_unpadded(text: &str) -> bool {
    for (index, line) in lines(text).enumerate() {
        let mut untouched = line.split(is_separator);
        untouched.next_back();
        if index > 0 {
            untouched.next();
        }
        if untouched.any(|run| digits(run).len() == 1) {
            return true;
        }
    }
    false
}

/// The separators other than white space.
const MARKS: [char; 4] = [':', '-', '.', ','];

fn is_separator(c: char) -> bool {
    c.is_whitespace() || MARKS.contains(&c)
}

fn runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|run| !run.is_empty())
}

fn has_prefix(run: &str) -> bool {
    run.starts_with("0x") || run.starts_with("0X")
}

fn digits(run: &str) -> &str {
    if has_prefix(run) { &run["0x".len()..] } else { run }
}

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
