//! The grammar of a number format (ECMA-376, `numFmt`): sections of places and literals, between semicolons.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::mem;

const DATE_LETTERS: [char; 10] = ['D', 'd', 'M', 'm', 'Y', 'y', 'H', 'h', 'S', 's'];
const COLOURS: [&str; 11] =
    ["black", "blue", "brown", "color", "cyan", "green", "grey", "magenta", "red", "white", "yellow"];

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
    /// Of a percentage, a fraction or an exponent.
    Unsure,
    Date,
    /// Letters that stand for part of a date in some program or language, unless the section has digits.
    MaybeDate,
    /// A letter that is doubled, which is some language's code unless the section has digits.
    Doubled(char),
    Unknown,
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
        self.condition.is_some_and(is_for_negatives) || !self.shows_value()
    }

    /// Takes what stands in square brackets. A colour or a locale says nothing.
    fn take_bracket(&mut self, inside: &str) {
        if let Some(condition) = Condition::parse(inside) {
            self.condition = Some(condition);
        } else if inside.starts_with('$') && !inside.starts_with("$-") {
            self.tokens.push(Token::Currency);
        } else if inside.starts_with(DATE_LETTERS) && inside.chars().all(|c| inside.starts_with(c)) {
            self.tokens.push(Token::Date);
        } else if !inside.starts_with("$-") && !is_colour(inside) {
            self.tokens.push(Token::Unknown);
        }
    }

    /// Settles the tokens that depend on the others.
    fn finish(mut self) -> Self {
        let shows_value = self.shows_value();
        for token in &mut self.tokens {
            *token = match (*token, shows_value) {
                (Token::MaybeDate, false) => Token::Date,
                (Token::MaybeDate, true) | (Token::Doubled(_), false) => Token::Unknown,
                (Token::Doubled(letter), true) => Token::Literal(letter),
                (other, _) => other,
            };
        }
        self
    }

    fn shows_value(&self) -> bool {
        self.tokens.iter().any(|token| token.is_place() || matches!(token, Token::General | Token::Value))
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
            ';' => sections.push(mem::take(&mut section).finish()),
            '"' => section.tokens.extend(chars.by_ref().take_while(|&c| c != '"').map(Token::Literal)),
            '[' => section.take_bracket(&chars.by_ref().take_while(|&c| c != ']').collect::<String>()),
            '\\' => section.tokens.extend(chars.next().map(Token::Literal)),
            // A gap as wide as the next character.
            '_' => section.tokens.extend(chars.next().map(|_| Token::Literal(' '))),
            // The next character fills what is left of the column's width.
            '*' => _ = chars.next(),
            other => section.tokens.push(token(other, chars.as_str())),
        }
    }
    sections.push(section.finish());
    sections
}

/// Such as `Red` or `Color 12`.
fn is_colour(text: &str) -> bool {
    let name = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
    COLOURS.iter().any(|colour| colour.eq_ignore_ascii_case(name))
}

/// Of a character that is not quoted, and that `rest` follows. LibreOffice prints a letter that is no code as it is.
fn token(c: char, rest: &str) -> Token {
    let repeats = rest.chars().take(2).take_while(|next| next.eq_ignore_ascii_case(&c)).count();
    match (c.to_ascii_lowercase(), repeats) {
        ('0', _) => Token::Digit(Some('0')),
        ('?', _) => Token::Digit(Some(' ')),
        ('#', _) => Token::Digit(None),
        ('.', _) => Token::Point,
        (',', _) => Token::Comma,
        ('@', _) => Token::Value,
        ('e', _) if !rest.starts_with(['+', '-']) => Token::Date,
        ('%' | '/' | 'e', _) => Token::Unsure,
        _ if DATE_LETTERS.contains(&c) => Token::Date,
        // Eras, a quarter, Thai's parts of a date, weekdays, a week and a Buddhist year.
        ('g' | 'r' | 'q' | 'ว' | 'ด' | 'ป' | 'ช' | 'น' | 'ท', _) | ('a', 2) | ('n' | 'w' | 'b', 1..) => {
            Token::MaybeDate
        }
        // The currency's code.
        ('c', 2) => Token::Unknown,
        (_, 1..) if c.is_alphabetic() => Token::Doubled(c),
        _ => Token::Literal(c),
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
