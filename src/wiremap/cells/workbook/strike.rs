//! Which parts of a text are struck out.

use super::markup::Markup;
use crate::wiremap::cells::record::Flaw;

/// Which kinds of run a text has, not counting blank ones.
#[derive(Clone, Copy)]
pub(super) struct Runs {
    has_struck: bool,
    has_upright: bool,
    /// A run with no font of its own has the cell's.
    has_inheriting: bool,
}

impl Runs {
    pub(super) const PLAIN: Self = Self { has_struck: false, has_upright: false, has_inheriting: true };

    /// Reads and closes a string's element: `si` or `is`.
    pub(super) fn read(markup: &mut Markup<'_>) -> Self {
        let mut runs = Self { has_inheriting: false, ..Self::PLAIN };
        while let Some(child) = markup.child() {
            match child.name() {
                "t" => runs.has_inheriting |= markup.close().is_some(),
                "r" => runs.read_run(markup),
                _ => _ = markup.close(),
            }
        }
        runs
    }

    fn read_run(&mut self, markup: &mut Markup<'_>) {
        let mut is_struck = None;
        let mut has_text = false;
        while let Some(child) = markup.child() {
            match child.name() {
                "rPr" => is_struck = Some(is_struck_font(markup)),
                _ => has_text |= markup.close().is_some(),
            }
        }
        match is_struck {
            Some(true) => self.has_struck |= has_text,
            Some(false) => self.has_upright |= has_text,
            None => self.has_inheriting |= has_text,
        }
    }

    pub(super) const fn flaw(self, is_cell_struck: bool) -> Option<Flaw> {
        let has_struck = self.has_struck || (self.has_inheriting && is_cell_struck);
        let has_upright = self.has_upright || (self.has_inheriting && !is_cell_struck);
        match (has_struck, has_upright) {
            (true, true) => Some(Flaw::PartlyStruck),
            (true, false) => Some(Flaw::Struck),
            (false, _) => None,
        }
    }
}

fn is_struck_font(markup: &mut Markup<'_>) -> bool {
    let mut is_struck = false;
    while let Some(property) = markup.child() {
        is_struck |= property.name() == "strike" && !property.is_false("val");
        markup.close();
    }
    is_struck
}

/// The runs of each shared string, in order.
pub(super) fn of_shared_strings(part: &[u8]) -> Vec<Runs> {
    let mut markup = Markup::new(part);
    let mut all = Vec::new();
    let _root = markup.child();
    while let Some(child) = markup.child() {
        match child.name() {
            "si" => all.push(Runs::read(&mut markup)),
            _ => _ = markup.close(),
        }
    }
    all
}
