//! Text in a cell or in the shared table, which may be in runs with fonts of their own.

use std::borrow::Cow;

use super::markup::{Markup, Tag, unreadable};
use super::package::past_limit;
use crate::wiremap::cells::record::{Flaw, MAX_CELL_LEN};
use crate::wiremap::problem::WiremapError;

/// More than fit a workbook if each has a letter. Empty ones take more memory than file.
const MAX_STRINGS: usize = 8_000_000;

#[derive(Clone, Default)]
pub(super) struct RichText<'a> {
    pub text: Cow<'a, str>,
    pub runs: Runs,
}

/// Which kinds of run a text has, not counting blank ones.
#[derive(Clone, Copy, Default)]
#[expect(clippy::struct_excessive_bools, reason = "a text can have any of them together")]
pub(super) struct Runs {
    has_struck: bool,
    has_upright: bool,
    /// A run with no font of its own has the cell's.
    has_inheriting: bool,
    /// Whether there is white space between two runs that is not marked as kept. Excel drops it, and LibreOffice not.
    has_loose_space: bool,
}

impl RichText<'_> {
    /// Reads and closes a string's element: `si` or `is`.
    pub(super) fn read(markup: &mut Markup<'_>) -> Self {
        let mut joined = Joined::default();
        while let Some(child) = markup.child() {
            match child.name() {
                "t" => joined.push(&child, &markup.close(), None),
                "r" => joined.read_run(markup),
                // Such as the reading of Japanese text, which is not part of it.
                _ => _ = markup.close(),
            }
        }
        let runs =
            Runs { has_loose_space: joined.text.trim() != joined.as_excel_has_it.trim(), ..joined.runs };
        Self { text: unescaped(joined.text).into(), runs }
    }
}

#[derive(Default)]
struct Joined {
    text: String,
    as_excel_has_it: String,
    runs: Runs,
}

impl Joined {
    fn read_run(&mut self, markup: &mut Markup<'_>) {
        let mut is_struck = None;
        while let Some(child) = markup.child() {
            match child.name() {
                "rPr" => is_struck = Some(is_struck_font(markup)),
                "t" => self.push(&child, &markup.close(), is_struck),
                _ => _ = markup.close(),
            }
        }
    }

    /// `is_struck` is `None` for a run with no font.
    fn push(&mut self, tag: &Tag<'_>, text: &str, is_struck: Option<bool>) {
        let trimmed = text.trim_ascii();
        let is_kept =
            trimmed.len() == text.len() || tag.attribute("space").is_some_and(|it| it == "preserve");
        // Line breaks around a text come of laying the XML out.
        let is_laid_out = !is_kept && text.contains('\n');
        self.text.push_str(if is_laid_out { trimmed } else { text });
        self.as_excel_has_it.push_str(if is_kept { text } else { trimmed });
        let kind = match is_struck {
            Some(true) => &mut self.runs.has_struck,
            Some(false) => &mut self.runs.has_upright,
            None => &mut self.runs.has_inheriting,
        };
        *kind |= !text.trim().is_empty();
    }
}

impl Runs {
    /// Those of a value that is no rich text.
    pub(super) const PLAIN: Self =
        Self { has_struck: false, has_upright: false, has_inheriting: true, has_loose_space: false };

    pub(super) const fn flaw(self, is_cell_struck: bool) -> Option<Flaw> {
        let has_struck = self.has_struck || (self.has_inheriting && is_cell_struck);
        let has_upright = self.has_upright || (self.has_inheriting && !is_cell_struck);
        match (has_struck, has_upright) {
            (true, true) => Some(Flaw::PartlyStruck),
            (true, false) => Some(Flaw::Struck),
            (false, _) if self.has_loose_space => Some(Flaw::LooseSpace),
            (false, _) => None,
        }
    }
}

/// Reads and closes a font's element: `font` or `rPr`.
pub(super) fn is_struck_font(markup: &mut Markup<'_>) -> bool {
    let mut is_struck = false;
    while let Some(property) = markup.child() {
        is_struck |= property.name() == "strike" && !property.is_false("val");
        markup.close();
    }
    is_struck
}

/// A workbook writes what XML cannot hold as `_x000D_`, a unit of UTF-16, and the start of such text as `_x005F_`.
pub(super) fn unescaped(text: String) -> String {
    if !text.contains("_x") {
        return text;
    }
    let (mut units, mut chars) = (Vec::new(), text.chars());
    loop {
        if let Some((unit, rest)) = split_escape(chars.as_str()) {
            units.push(unit);
            chars = rest.chars();
        } else if let Some(c) = chars.next() {
            units.extend(&*c.encode_utf16(&mut [0; 2]));
        } else {
            return String::from_utf16_lossy(&units);
        }
    }
}

fn split_escape(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.strip_prefix("_x")?.split_at_checked(4)?;
    let unit = u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    Some((unit, rest.strip_prefix('_')?))
}

/// All in one block.
#[derive(Default)]
pub(super) struct SharedStrings {
    text: String,
    /// Where each ends. A part is far shorter than 4 GiB.
    ends: Vec<(u32, Runs)>,
}

impl SharedStrings {
    pub(super) fn read(part: &[u8]) -> Result<Self, WiremapError> {
        let (mut markup, mut all) = (Markup::new(part), Self::default());
        let claimed: Option<usize> = markup.child().and_then(|root| root.number("uniqueCount"));
        if claimed.is_some_and(|count| count > part.len() / "<si/>".len()) {
            return Err(unreadable("it claims more strings than it has"));
        }
        while let Some(child) = markup.child() {
            if child.name() != "si" {
                markup.close();
            } else if all.ends.len() == MAX_STRINGS {
                return Err(past_limit("is past the limit of 8,000,000 strings"));
            } else {
                let RichText { text, runs } = RichText::read(&mut markup);
                // A string is copied for each cell that has it, so no more is kept than can matter.
                all.text.extend(text.chars().take(MAX_CELL_LEN + 1));
                all.ends.push((all.text.len().try_into().map_err(unreadable)?, runs));
            }
        }
        markup.finish()?;
        all.text.shrink_to_fit();
        Ok(all)
    }

    pub(super) fn get(&self, index: usize) -> Option<RichText<'_>> {
        let &(end, runs) = self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before].0);
        Some(RichText { text: self.text[start as usize..end as usize].into(), runs })
    }

    pub(super) const fn held(&self) -> usize {
        self.text.capacity() + self.ends.capacity() * size_of::<(u32, Runs)>()
    }
}
