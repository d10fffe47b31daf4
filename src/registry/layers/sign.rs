//! Reading levels from the text of a sign, such as `Terminal 2, Food Court, Store 13`.

use alloc::{borrow::ToOwned, vec::Vec};
use core::ops::Range;

use super::interior::{Interior, InteriorError, Level, Placement};

/// What people put between levels in place of a comma.
const SEPARATORS: [char; 10] = [' ', '\n', ';', '/', '>', '-', '–', '—', '，', '、'];

impl<'a> Interior<'a> {
    /// Reads a sign whose levels are separated by commas, given the level names, in any case.
    ///
    /// With no comma, a name starts another level where a number or a single letter stands beside it. So
    /// `Floor 3 Room 12` is two levels, and `Building Old Gate House` is one.
    ///
    /// # Errors
    /// If a part neither starts nor ends with a name, or does both.
    pub fn parse(sign: &'a str, names: &[impl AsRef<str>]) -> Result<Self, InteriorError> {
        Ok(Sign::read(sign, names)?.interior)
    }
}

/// What a sign's text was taken for.
pub(crate) struct Sign<'a> {
    pub interior: Interior<'a>,
    /// Whether a part has a second name in it, so that a comma may be missing.
    pub is_in_doubt: bool,
}

impl<'a> Sign<'a> {
    pub(crate) fn read(text: &'a str, names: &[impl AsRef<str>]) -> Result<Self, InteriorError> {
        let names = Names(names.iter().map(AsRef::as_ref).filter(|name| !name.is_empty()).collect());
        let mut sign = Self { interior: Interior::default(), is_in_doubt: false };
        for part in text.split(',') {
            let level = names.level(part.trim())?;
            let inner_names = names.all_in(level.value);
            sign.is_in_doubt |= !inner_names.is_empty();
            sign.interior.0.extend(match level.placement {
                Placement::Before => split_before_names(level, inner_names)?,
                Placement::After => split_after_names(level, inner_names)?,
            });
        }
        Ok(sign)
    }
}

struct Names<'n>(Vec<&'n str>);

impl Names<'_> {
    /// Reads a part that has a name at one end. Of names that overlap, such as "Food" and "Food Court", the longer
    /// counts.
    fn level<'a>(&self, part: &'a str) -> Result<Level<'a>, InteriorError> {
        let before = self.longest_at_start(part, |rest| rest.is_empty() || rest.starts_with(' '));
        if before == Some(part.len()) {
            return Level::new(part, Placement::Before, "");
        }
        let mut after_spaces = part.match_indices(' ').map(|(space, _)| space + 1);
        let after = after_spaces.find(|&at| self.longest_at_start(&part[at..], str::is_empty).is_some());
        match (before, after) {
            (Some(end), None) => Level::new(&part[..end], Placement::Before, part[end..].trim()),
            (None, Some(start)) => Level::new(&part[start..], Placement::After, part[..start].trim()),
            (Some(_), Some(_)) => Err(InteriorError::Ambiguous(part.to_owned())),
            (None, None) => Err(InteriorError::Unplaced(part.to_owned())),
        }
    }

    /// Where the names stand in a text, as whole words.
    fn all_in(&self, text: &str) -> Vec<Range<usize>> {
        let mut found: Vec<Range<usize>> = Vec::new();
        for (start, _) in text.char_indices() {
            let is_taken = found.last().is_some_and(|name| name.contains(&start));
            if is_taken || text[..start].ends_with(char::is_alphabetic) {
                continue;
            }
            if let Some(len) =
                self.longest_at_start(&text[start..], |rest| !rest.starts_with(char::is_alphabetic))
            {
                found.push(start..start + len);
            }
        }
        found
    }

    /// The length of the longest name that starts a text, and before a rest that `may_follow`.
    fn longest_at_start(&self, text: &str, may_follow: impl Fn(&str) -> bool) -> Option<usize> {
        let rests = self.0.iter().filter_map(|name| strip_name(text, name));
        rests.filter(|rest| may_follow(rest)).map(|rest| text.len() - rest.len()).max()
    }
}

/// What follows a name at the start of a text, in any case.
fn strip_name<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    let upper = |letter: char| letter.to_lowercase().flat_map(char::to_uppercase);
    let mut rest = text.chars();
    let is_there = name.chars().all(|wanted| rest.next().is_some_and(|own| upper(own).eq(upper(wanted))));
    is_there.then_some(rest.as_str())
}

/// `Floor 3 Room 12`, where `names` are those in the value of `whole`.
fn split_before_names(whole: Level<'_>, names: Vec<Range<usize>>) -> Result<Vec<Level<'_>>, InteriorError> {
    let text = whole.value;
    let mut levels = Vec::new();
    let (mut name, mut start) = (whole.name, 0);
    for next in names {
        let value = text[start..next.start].trim_start().trim_end_matches(SEPARATORS);
        let word_after = text[next.end..].split_whitespace().next();
        if is_label(value.split_whitespace().next_back()) || is_label(word_after) {
            levels.push(Level::new(name, Placement::Before, value)?);
            (name, start) = (&text[next.start..next.end], next.end);
        }
    }
    levels.push(Level::new(name, Placement::Before, text[start..].trim_start())?);
    Ok(levels)
}

/// `3rd Floor Presidential Suite`, where `names` are those in the value of `whole`.
fn split_after_names(whole: Level<'_>, names: Vec<Range<usize>>) -> Result<Vec<Level<'_>>, InteriorError> {
    let mut levels = Vec::new();
    let mut start = 0;
    for name in names {
        let value = whole.value.get(start..name.start).unwrap_or_default().trim_end();
        if is_label(value.split_whitespace().next_back()) {
            levels.push(Level::new(&whole.value[name.start..name.end], Placement::After, value)?);
            start = whole.value.len() - whole.value[name.end..].trim_start_matches(SEPARATORS).len();
        }
    }
    levels.push(Level { value: &whole.value[start..], ..whole });
    Ok(levels)
}

/// `12`, `3rd` or `B`, which no proper name has beside a word such as Gate.
fn is_label(word: Option<&str>) -> bool {
    word.is_some_and(|word| word.contains(char::is_numeric) || matches!(word.as_bytes(), [b'A'..=b'Z']))
}
