//! A value as its cell's number format shows it: 2701 under `00000` is the ZIP code 02701, and -1 under
//! `0;"B"0` is the floor B1.
//!
//! A formatting library would round a number and group its digits, and would not say that it had.

mod built_in;
mod layout;
mod section;

pub(super) use self::built_in::built_in;
use self::layout::Digits;
use self::section::{Condition, Section, Token};

/// A spreadsheet keeps 15 digits, and turns any more into zeros.
const FIRST_INEXACT: f64 = 1e15;
/// Excel allows 255 characters.
const MAX_CODE_LEN: usize = 1024;

/// What is taken of a value.
pub(super) enum Shown {
    /// What a person sees, without thousands separators or a fraction of zeros.
    Text(String),
    /// The stored value, since a person sees another, or none.
    Stored(String),
    /// The stored value, since the format is not understood.
    Unknown(String),
}

pub(super) struct Format {
    /// Up to three sections.
    for_numbers: Vec<Section>,
    for_text: Option<Section>,
}

impl Format {
    pub(super) fn unknown() -> Self {
        Self { for_numbers: vec![Section::of(Token::Unknown)], for_text: None }
    }

    pub(super) fn parse(code: &str) -> Self {
        if code.len() > MAX_CODE_LEN {
            return Self::unknown();
        }
        let mut for_numbers = section::parse_all(code);
        for_numbers.truncate(4);
        let has_text_section =
            for_numbers.len() == 4 || for_numbers.last().is_some_and(|last| last.has(Token::Value));
        let for_text = if has_text_section { for_numbers.pop() } else { None };
        if for_numbers.is_empty() {
            for_numbers.extend(for_text.clone());
        }
        Self { for_numbers, for_text }
    }

    pub(super) fn text(&self, stored: String) -> Shown {
        let Some(section) = self.for_text.as_ref().filter(|_| !stored.trim().is_empty()) else {
            return Shown::Text(stored);
        };
        match layout::text(section, &stored) {
            _ if section.has(Token::Unknown) => Shown::Unknown(stored),
            Some(shown) => Shown::Text(shown),
            None => Shown::Stored(stored),
        }
    }

    /// The error says for people what else the cell is: a date, or a percentage, a fraction, an exponent or a number
    /// that has lost digits.
    pub(super) fn number(&self, value: f64) -> Result<Shown, &'static str> {
        let has = |token| self.section_for(value).is_some_and(|(section, _)| section.has(token));
        if has(Token::Date) {
            return Err("a date or a time");
        }
        if value.is_nan() || value.abs() >= FIRST_INEXACT || has(Token::Unsure) {
            return Err("a number whose digits are not sure");
        }
        let digits = Digits::of(value);
        let stored = || if value < 0.0 { format!("-{digits}") } else { digits.to_string() };
        Ok(match self.render(value, &digits) {
            _ if has(Token::Unknown) => Shown::Unknown(stored()),
            Some(shown) if value >= 0.0 || self.shows_sign(&shown, &digits, value) => Shown::Text(shown),
            _ => Shown::Stored(stored()),
        })
    }

    fn render(&self, value: f64, digits: &Digits) -> Option<String> {
        let (section, needs_minus) = self.section_for(value)?;
        let shown = layout::number(section, digits)?;
        Some(if needs_minus { format!("-{shown}") } else { shown })
    }

    /// A format can tell -1 from 1 by a colour alone, or by the brackets of accounts. Neither reaches a phone.
    fn shows_sign(&self, shown: &str, digits: &Digits, value: f64) -> bool {
        let bare = shown.trim_matches(['(', ')', ' ']);
        bare.contains(|c: char| !c.is_ascii_digit() && c != '.')
            && self.render(-value, digits).is_none_or(|positive| positive != bare)
    }

    /// The section that shows a value, and whether a minus goes before it. As in LibreOffice, only the first gets one.
    fn section_for(&self, value: f64) -> Option<(&Section, bool)> {
        for (index, section) in self.for_numbers.iter().enumerate() {
            let condition = section.condition.or_else(|| self.implied_condition(index));
            if condition.is_none_or(|condition| condition.holds(value)) {
                return Some((section, value < 0.0 && index == 0 && !section.has_its_own_sign()));
            }
        }
        None
    }

    /// With no conditions, the sections are for positive numbers, negative ones and zero. The last takes the rest.
    fn implied_condition(&self, index: usize) -> Option<Condition> {
        match (index, self.for_numbers.len()) {
            (0, 2) => Some(Condition::NOT_NEGATIVE),
            (0, 3) => Some(Condition::POSITIVE),
            (1, 3) => Some(Condition::NEGATIVE),
            _ => None,
        }
    }
}
