//! The grammar of a number format (ECMA-376, `numFmt`): sections of places and literals, between semicolons.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::mem;

#[derive(Clone, Default)]
pub(super) struct Section {
    pub condition: Option<Condition>,
    pub tokens: Vec<Token>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// A place for a digit, and what stands there if the number has none.
    Digit(Option<char>),
    Point,
    /// Between digits it groups them, and after them it divides by a thousand.
    Comma,
    /// `General`: the number as it is.
    General,
    /// `@`: the text or the number as it is.
    Value,
    Literal(char),
    Currency,
    /// Of a percentage, a fraction, an exponent or a date.
    Unsure,
}

/// Such as `[<=99999]`.
#[derive(Clone, Copy)]
pub(super) struct Condition {
    /// How a value may compare with the limit.
    orders: &'static [Ordering],
    limit: f64,
}

impl Token {
    pub(super) const fn is_place(self) -> bool {
        matches!(self, Self::Digit(_))
    }
}

impl Section {
    pub(super) fn of(token: Token) -> Self {
        Self { condition: None, tokens: vec![token] }
    }

    pub(super) fn has(&self, token: Token) -> bool {
        self.tokens.contains(&token)
    }

    /// Whether it is meant for negative numbers, as `[<0]"B"0` is, or names a number and has no place for it.
    pub(super) fn has_its_own_sign(&self) -> bool {
        let is_for_negatives = |it: Condition| it.limit == 0.0 && !it.orders.contains(&Greater);
        let shows_digits = |token: &Token| token.is_place() || matches!(token, Token::General | Token::Value);
        self.condition.is_some_and(is_for_negatives) || !self.tokens.iter().any(shows_digits)
    }

    /// Takes what stands in square brackets. A colour or a locale says nothing.
    fn take_bracket(&mut self, inside: &str) {
        if let Some(condition) = Condition::parse(inside) {
            self.condition = Some(condition);
        } else if inside.starts_with('$') && !inside.starts_with("$-") {
            self.tokens.push(Token::Currency);
        }
    }
}

/// There is at least one.
pub(super) fn parse_all(code: &str) -> Vec<Section> {
    const GENERAL: &str = "General";

    let mut sections = Vec::new();
    let mut section = Section::default();
    let mut chars = if code.is_empty() { GENERAL } else { code }.chars();
    loop {
        if let Some((word, rest)) = chars.as_str().split_at_checked(GENERAL.len())
            && word.eq_ignore_ascii_case(GENERAL)
        {
            section.tokens.push(Token::General);
            chars = rest.chars();
        }
        let Some(c) = chars.next() else { break };
        match c {
            ';' => sections.push(mem::take(&mut section)),
            '"' => section.tokens.extend(chars.by_ref().take_while(|&c| c != '"').map(Token::Literal)),
            '[' => section.take_bracket(&chars.by_ref().take_while(|&c| c != ']').collect::<String>()),
            '\\' => section.tokens.extend(chars.next().map(Token::Literal)),
            // A gap as wide as the next character.
            '_' => section.tokens.extend(chars.next().map(|_| Token::Literal(' '))),
            // The next character fills what is left of the column's width.
            '*' => _ = chars.next(),
            other => section.tokens.push(token(other)),
        }
    }
    sections.push(section);
    sections
}

const fn token(c: char) -> Token {
    match c {
        '0' => Token::Digit(Some('0')),
        '?' => Token::Digit(Some(' ')),
        '#' => Token::Digit(None),
        '.' => Token::Point,
        ',' => Token::Comma,
        '@' => Token::Value,
        '%' | '/' | 'E' | 'e' | 'D' | 'd' | 'M' | 'm' | 'Y' | 'y' | 'H' | 'h' | 'S' | 's' => Token::Unsure,
        other => Token::Literal(other),
    }
}

impl Condition {
    pub(super) const POSITIVE: Self = Self { orders: &[Greater], limit: 0.0 };
    pub(super) const NOT_NEGATIVE: Self = Self { orders: &[Greater, Equal], limit: 0.0 };
    pub(super) const NEGATIVE: Self = Self { orders: &[Less], limit: 0.0 };

    fn parse(text: &str) -> Option<Self> {
        let number = text.trim_start_matches(['<', '=', '>']);
        let orders: &[Ordering] = match text.strip_suffix(number)? {
            "<" => &[Less],
            "<=" => &[Less, Equal],
            "=" => &[Equal],
            "<>" => &[Less, Greater],
            ">=" => &[Greater, Equal],
            ">" => &[Greater],
            _ => return None,
        };
        Some(Self { orders, limit: number.trim().parse().ok()? })
    }

    pub(super) fn holds(self, value: f64) -> bool {
        value.partial_cmp(&self.limit).is_some_and(|order| self.orders.contains(&order))
    }
}
