//! Joining lines of hex. A break may stand in for a separator, or fall anywhere, even inside an octet.

use super::HexError;
use super::run::{digits, has_prefix, is_separator};

pub(super) fn join(text: &str) -> Result<String, HexError> {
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
