//! From the fields of one row to its address, in five steps.

use super::columns::{Column, Role};
use crate::carrier::Carrier;
use crate::check::{Audience, Finding, Rule};
use crate::diagnostic::{Diagnostic, Severity};
use crate::registry::{Entry, Note, NoteKind, Profile};
use crate::text::fields::{FieldError, Fields, Sources, Traced};
use crate::text::key::Key;
use crate::wire::{Address, AddressRef, COUNTRY_OFFSET};
use crate::wiremap::doubts::stale::{self, Stale};
use crate::wiremap::kind::Kind;
use crate::wiremap::ledger::Ledger;
use crate::wiremap::problem::Problem;

/// How a row becomes an address.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Recipe<'a> {
    pub profile: &'a Profile,
    pub base: Option<AddressRef<'a>>,
    pub strip_admin: bool,
    pub a6_as_road: bool,
}

impl Recipe<'_> {
    /// `None` if that changes nothing.
    pub(in crate::wiremap) fn rewrite(self, composed: AddressRef<'_>) -> Option<Address> {
        let mut rewritten = None;
        if self.strip_admin {
            rewritten = Some(self.profile.strip_admin(composed).lossy());
        }
        if self.a6_as_road {
            rewritten =
                Some(self.profile.a6_as_road(rewritten.as_ref().map_or(composed, Address::view)).lossy());
        }
        rewritten.filter(|address| address.view() != composed)
    }
}

/// Makes one row's address, and reports on it.
pub(super) struct Composer<'a> {
    pub recipe: Recipe<'a>,
    /// The values of the recipe's base, which are read once for all rows.
    pub base_values: &'a [Entry<'a>],
    pub columns: &'a [Column<'a>],
    pub row: usize,
    pub ledger: &'a mut Ledger,
}

impl Composer<'_> {
    /// `None` if the fields make no address. Their sources are the indexes of their columns.
    pub(super) fn address(mut self, fields: &Fields<'_>) -> Option<Address> {
        let Traced { address: converted, sources } = self.compose(fields)?;
        self.doubt_notes(converted.notes());
        let composed = converted.lossy();
        self.doubt_stale_base(composed.view(), &sources);
        let Some(rewritten) = self.recipe.rewrite(composed.view()) else {
            self.check(composed.view(), Some(&sources));
            return Some(composed);
        };
        // Rewriting moves values, so that their columns are no longer known.
        self.check(rewritten.view(), None);
        Some(rewritten)
    }

    fn compose(&mut self, fields: &Fields<'_>) -> Option<Traced> {
        let problem = match fields.apply_traced(self.recipe.base) {
            Ok(traced) => return Some(traced),
            Err(FieldError::NoCountry) => {
                let message = "the address has no country; give one in a country column or in the base";
                self.placed(Problem::new(Kind::BadAddress, message), self.country_column())
            }
            Err(error) => self.placed(Problem::of_field(Kind::BadAddress, &error), None),
        };
        self.ledger.add(problem);
        None
    }

    /// A sheet is read by a server, where nobody sees a note. Only naming a script is routine.
    fn doubt_notes(&mut self, notes: &[Note]) {
        let mut kinds = Vec::new();
        for note in notes.iter().filter(|note| note.kind != NoteKind::Script) {
            if !kinds.contains(&note.kind()) {
                kinds.push(note.kind());
                self.ledger.add(Problem::new(Kind::Composed(note.kind()), note).in_row(self.row));
            }
        }
    }

    fn doubt_stale_base(&mut self, address: AddressRef<'_>, sources: &Sources) {
        if self.base_values.is_empty() {
            return;
        }
        for Stale { new, kept } in stale::find(address, self.base_values, self.recipe.profile, sources) {
            let message = format!(
                "{} is new, but {} is still the base's; give that in the row too, or take it out of the base",
                new.describe(),
                kept.describe()
            );
            let column = sources.of(new.offset);
            let problem = Problem::new(Kind::StaleBase(kept.element.catype), message).about(new.value());
            self.ledger.add_for_column(column, self.placed(problem, column));
        }
    }

    fn check(&mut self, address: AddressRef<'_>, sources: Option<&Sources>) {
        let profile = self.recipe.profile;
        // The findings are in the order of their offsets too.
        let mut entries = profile.entries(address).peekable();
        for finding in Audience::Writer(Carrier::Dhcpv4).findings(address, profile, &[]) {
            let own_column = sources.zip(finding.offset).and_then(|(sources, offset)| sources.of(offset));
            let may_be_own = own_column.is_some() || sources.is_none();
            let kind = kind_of(&finding, may_be_own);
            let column =
                if finding.offset == Some(COUNTRY_OFFSET) { self.country_column() } else { own_column };
            let mut problem = Problem::new(kind, &finding.message).with_remedies(finding.remedies().to_vec());
            while entries.next_if(|entry| Some(entry.offset) < finding.offset).is_some() {}
            if finding.offset == Some(COUNTRY_OFFSET) {
                problem = problem.about(address.country().as_str());
            } else if let Some(entry) = entries.peek().filter(|entry| Some(entry.offset) == finding.offset) {
                problem = problem.about(entry.value());
            }
            self.ledger.add(self.placed(problem, column));
        }
    }

    fn country_column(&self) -> Option<usize> {
        self.columns.iter().position(|column| matches!(column.role, Role::Field(Key::Country)))
    }

    fn placed(&self, problem: Problem, column: Option<usize>) -> Problem {
        match column {
            Some(index) => problem.in_row(self.row).in_column(&self.columns[index].heading),
            None => problem.in_row(self.row),
        }
    }
}

/// `may_be_own` says whether the value at fault can have come from the row, and not from the base.
fn kind_of(finding: &Finding, may_be_own: bool) -> Kind {
    // Two values for one element mean that a language cell is missing.
    let lacks_language = finding.rule == Rule::RepeatedValue && may_be_own;
    if finding.severity() == Severity::Error || lacks_language {
        Kind::BrokenRule(finding.rule)
    } else {
        Kind::Finding(finding.rule)
    }
}
