//! The doubts that a person has looked at.

use std::collections::HashMap;

use super::problem::Problem;
use crate::diagnostic::Diagnostic;

/// Each is known by a number of the caller's, such as its line.
#[derive(Default)]
pub(crate) struct Accepted {
    by_kind: HashMap<String, OfKind>,
}

#[derive(Default)]
struct OfKind {
    with_any_value: Option<usize>,
    by_value: HashMap<String, usize>,
}

impl Accepted {
    /// With no value, it is every doubt of the kind. Of two that are the same, the first counts.
    pub(crate) fn add(&mut self, number: usize, kind: &str, value: Option<&str>) {
        let of_kind = self.by_kind.entry(kind.into()).or_default();
        match value {
            Some(value) => of_kind.by_value.entry(value.into()).or_insert(number),
            None => of_kind.with_any_value.get_or_insert(number),
        };
    }

    /// The numbers of those that name a warning.
    pub(super) fn naming(&self, warning: &Problem) -> Vec<usize> {
        let Some(of_kind) = self.by_kind.get(warning.kind()) else { return Vec::new() };
        let by_value = warning.details.value.as_ref().and_then(|value| of_kind.by_value.get(value));
        by_value.copied().into_iter().chain(of_kind.with_any_value).collect()
    }
}
