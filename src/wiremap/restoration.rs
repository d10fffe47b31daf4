//! A wiremap from rows that one has had before.

use super::file::ensure_small;
use super::kind::Kind;
use super::ledger::Ledger;
use super::problem::{Problem, WiremapError};
use super::rows::address::Recipe;
use super::rows::assembly::{MAX_MEMORY, MAX_ROWS};
use super::source::Source;
use super::wiremap::{OutOfRoom, Row, Wiremap};
use crate::wire::Address;

pub(crate) struct Restoration<'a> {
    recipe: Recipe<'a>,
    wiremap: Wiremap,
    /// That of the last row.
    source: Option<Source>,
    room: usize,
}

impl<'a> Restoration<'a> {
    /// Only the recipe's rewriting is used.
    pub(crate) fn new(recipe: Recipe<'a>, file_len: usize) -> Result<Self, Problem> {
        ensure_small(file_len)?;
        // The file may be held twice, if it has to be decoded.
        let (mut wiremap, room) = (Wiremap::default(), MAX_MEMORY - 2 * file_len);
        wiremap.begin_sheet(None, 0, room);
        Ok(Self { recipe, wiremap, source: None, room })
    }

    /// The error says what is wrong with the row.
    pub(crate) fn add(&mut self, row: Row<'_>) -> Result<(), String> {
        let is_sendable = |(_, value): (_, &[u8])| (1..=usize::from(u8::MAX)).contains(&value.len());
        if !row.selectors.present().all(is_sendable) {
            return Err("an identifier is empty, or past the limit of 255 octets".into());
        }
        if self.wiremap.index_of(row.selectors).is_some() {
            return Err("the port is that of an earlier one".into());
        }
        if self.wiremap.rows().len() == MAX_ROWS {
            return Err("the wiremap is past the limit of 1,000,000 rows".into());
        }
        if self.source.as_ref() != row.source {
            self.source = row.source.cloned();
            self.wiremap.begin_sheet(row.source, 0, self.room);
        }
        let rewritten = self.recipe.rewrite(row.address);
        let address = rewritten.as_ref().map_or(row.address, Address::view);
        let inserted = self.wiremap.insert(row.number, row.selectors, 0..0, address);
        inserted.map_err(|OutOfRoom| "the wiremap is past the limit of 768 MiB, or of 65,535 sheets".into())
    }

    pub(crate) fn finish(self, own: Option<&Source>) -> Result<Wiremap, WiremapError> {
        let mut ledger = Ledger::default();
        if self.wiremap.rows().len() == 0 {
            let message = "the snapshot has no rows, so no client gets an address from it";
            ledger.add(Problem::new(Kind::NoRows, message).in_source(own));
        }
        self.wiremap.with_remarks(ledger)
    }
}
