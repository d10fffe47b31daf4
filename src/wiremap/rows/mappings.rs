//! What the user has said that headings stand for.

use std::collections::BTreeMap;

use crate::text::key::letters;

#[derive(Debug, Clone)]
pub(in crate::wiremap) struct Mappings {
    /// Each heading with its field, in the user's order and spelling.
    given: Vec<(String, String)>,
    /// Indexes into `given`, by the letters of their headings.
    by_letters: BTreeMap<String, usize>,
}

impl Mappings {
    pub(in crate::wiremap) const fn new() -> Self {
        Self { given: Vec::new(), by_letters: BTreeMap::new() }
    }

    /// The last word counts.
    pub(in crate::wiremap) fn add(&mut self, heading: String, field: String) {
        self.by_letters.insert(letters(&heading).collect(), self.given.len());
        self.given.push((heading, field));
    }

    /// Every cell of a sheet is asked, in case its row is a second header.
    pub(super) fn field_of(&self, heading: &str) -> Option<&str> {
        if self.given.is_empty() {
            return None;
        }
        let index = self.by_letters.get(&letters(heading).collect::<String>())?;
        Some(self.given[*index].1.trim())
    }

    pub(super) fn headings(&self) -> impl Iterator<Item = &String> {
        self.given.iter().map(|(heading, _)| heading)
    }
}
