//! A first column with no heading, in which a program has counted the rows.

use crate::wiremap::kind::Kind;
use crate::wiremap::problem::Problem;

pub(super) const UNNAMED: &str = "the column has a value but no heading";

#[derive(Default)]
pub(super) struct Count {
    last: Option<u64>,
}

impl Count {
    /// Takes the column's next value. It could be a floor or a room that has lost its heading, unless it starts at 0
    /// or 1 and rises.
    pub(super) fn step(&mut self, text: &str) -> Result<Option<Problem>, Problem> {
        let refusal = || Problem::new(Kind::BadCell, UNNAMED);
        let has_leading_zero = text.len() > 1 && text.starts_with('0');
        let number: u64 = text.parse().ok().filter(|_| !has_leading_zero).ok_or_else(refusal)?;
        let remark = match self.last {
            None if number <= 1 => Some(Problem::new(
                Kind::IndexColumn,
                "this column has no heading and counts the rows, so it is passed over",
            )),
            Some(last) if number.checked_sub(last) == Some(1) => None,
            Some(last) if number > last => {
                let message = format!(
                    "this column has no heading and is passed over as a count of rows, but it goes from {last} to {number}; give it a heading, or delete it"
                );
                Some(Problem::new(Kind::IndexGap, message))
            }
            _ => return Err(refusal()),
        };
        self.last = Some(number);
        Ok(remark)
    }
}
