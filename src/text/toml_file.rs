//! TOML from a file that nobody has vouched for, with errors that name their lines.

use std::ops::Range;

use serde::de::DeserializeOwned;

use super::nesting;
use crate::quote::Printable;

/// Far more than any profile or site needs. The parser spends about a hundred octets of memory on each.
const MAX_TOKENS: usize = 1 << 20;

pub(crate) enum TomlError {
    Syntax { line: usize, reason: String },
    TooDeep,
    TooLong,
}

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, TomlError> {
    if nesting::is_too_deep(text) {
        return Err(TomlError::TooDeep);
    }
    if nesting::structure(text).nth(MAX_TOKENS).is_some() {
        return Err(TomlError::TooLong);
    }
    toml::from_str(text).map_err(|error| TomlError::Syntax {
        line: Lines::of(text).at(error.span().unwrap_or_default()),
        reason: Printable(error.message().as_bytes()).to_string(),
    })
}

/// Where the lines of a text end.
pub(crate) struct Lines(Vec<usize>);

impl Lines {
    pub(crate) fn of(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(offset, _)| offset).collect())
    }

    /// The number of the line on which a span starts.
    pub(crate) fn at(&self, span: Range<usize>) -> usize {
        1 + self.0.partition_point(|&end| end < span.start)
    }
}
