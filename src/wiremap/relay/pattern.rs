//! How people write a port, as `Gi{unit}/0/{n}`.

use std::fmt;
use std::str::FromStr;

use super::field::{Name, TemplateError};
use super::template::{Piece, pieces};
use crate::quote::Quoted;

#[derive(Debug, Clone)]
pub(crate) struct Pattern {
    source: String,
    /// The text before the first number.
    prefix: String,
    numbers: Vec<Number>,
}

#[derive(Debug, Clone)]
struct Number {
    name: String,
    /// The text up to the next one.
    suffix: String,
}

impl Pattern {
    /// The text of one that a cell fits, as `Gi{unit}/0/{n}`, unless it has no number or more than four.
    #[cfg(feature = "site")]
    pub(in crate::wiremap) fn for_cell(cell: &str) -> Option<String> {
        let runs: Vec<&[u8]> =
            cell.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).collect();
        // A number with no name stays as it is, since no usual layout has a place for it.
        let names: &[&str] = match runs.iter().filter(|run| run[0].is_ascii_digit()).count() {
            1 => &["n"],
            2 => &["unit", "n"],
            3 => &["unit", "", "n"],
            4 => &["unit", "", "n", ""],
            _ => return None,
        };
        let mut names = names.iter();
        let spell = |run: &&[u8]| match run[0].is_ascii_digit().then(|| names.next()).flatten() {
            Some(name) if !name.is_empty() => format!("{{{name}}}"),
            _ => String::from_utf8_lossy(run).replace('{', "{{").replace('}', "}}"),
        };
        Some(runs.iter().map(spell).collect())
    }

    pub(crate) fn gives(&self, name: &str) -> bool {
        self.numbers.iter().any(|number| number.name == name)
    }

    /// Each name with its digits, if the whole cell fits.
    pub(super) fn read<'a>(&'a self, cell: &'a str) -> Option<Vec<(&'a str, &'a str)>> {
        let mut rest = cell.strip_prefix(&self.prefix)?;
        let mut found = Vec::with_capacity(self.numbers.len());
        for Number { name, suffix } in &self.numbers {
            let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
            if digits.is_empty() {
                return None;
            }
            found.push((name.as_str(), digits));
            rest = after.strip_prefix(suffix)?;
        }
        rest.is_empty().then_some(found)
    }

    fn add_text(&mut self, text: &str) -> Result<(), TemplateError> {
        match self.numbers.last_mut() {
            Some(last) if last.suffix.is_empty() && text.starts_with(|c: char| c.is_ascii_digit()) => {
                return Err(TemplateError::Unending(last.name.clone()));
            }
            Some(last) => last.suffix.push_str(text),
            None => self.prefix.push_str(text),
        }
        Ok(())
    }

    fn add_number(&mut self, name: &str) -> Result<(), TemplateError> {
        let Name::Number(name) = name.parse()? else { return Err(TemplateError::Reserved(name.into())) };
        if let Some(last) = self.numbers.last().filter(|last| last.suffix.is_empty()) {
            return Err(TemplateError::Unending(last.name.clone()));
        }
        if self.gives(&name) {
            return Err(TemplateError::Repeated(name));
        }
        self.numbers.push(Number { name, suffix: String::new() });
        Ok(())
    }
}

impl FromStr for Pattern {
    type Err = TemplateError;

    fn from_str(text: &str) -> Result<Self, TemplateError> {
        let mut pattern = Self { source: text.into(), prefix: String::new(), numbers: Vec::new() };
        for piece in pieces(text)? {
            match piece {
                Piece::Plain(text) => pattern.add_text(text)?,
                Piece::Braced(name) => pattern.add_number(name)?,
            }
        }
        Ok(pattern)
    }
}

/// In quotes.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Quoted(&self.source).fmt(f)
    }
}
