//! Putting a value into the places of one section.

use std::fmt;

use super::section::{Section, Token};

/// The decimal digits of a number, without its sign.
pub(super) struct Digits {
    whole: String,
    fraction: String,
}

impl Digits {
    pub(super) fn of(value: f64) -> Self {
        // Sums leave noise beyond the fifteenth digit, which no cell shows.
        let plain = format!("{:.14e}", value.abs()).parse().unwrap_or(value.abs()).to_string();
        let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
        Self { whole: whole.into(), fraction: fraction.into() }
    }

    fn is_zero(&self) -> bool {
        self.whole == "0" && self.fraction.is_empty()
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.whole)?;
        if self.fraction.is_empty() { Ok(()) } else { write!(f, ".{}", self.fraction) }
    }
}

/// `None` unless the section shows the text once.
pub(super) fn text(section: &Section, stored: &str) -> Option<String> {
    let mut parts = section.tokens.split(|token| matches!(token, Token::Value | Token::General));
    let (Some(before), Some(after), None) = (parts.next(), parts.next(), parts.next()) else { return None };
    Some(format!("{}{stored}{}", literals(before), literals(after)))
}

/// `None` if the section shows another number, or nothing.
pub(super) fn number(section: &Section, digits: &Digits) -> Option<String> {
    let tokens = &section.tokens;
    let shown = if section.has(Token::Currency) {
        return None;
    } else if section.has(Token::General) || section.has(Token::Value) {
        text(section, &digits.to_string())?
    } else if tokens.iter().any(|it| it.is_place()) {
        in_places(tokens, digits)?
    } else {
        name(tokens, digits)?
    };
    Some(shown.trim().into())
}

/// What a section with no places calls a number, such as `G` for 0.
fn name(tokens: &[Token], digits: &Digits) -> Option<String> {
    let name = literals(tokens);
    let is_another_number = name.trim().parse::<u64>().is_ok() && name.trim() != digits.to_string();
    (name.contains(char::is_alphanumeric) && !is_another_number).then_some(name)
}

fn in_places(tokens: &[Token], digits: &Digits) -> Option<String> {
    let is_scaled =
        tokens.rsplit(|it| it.is_place()).next().is_some_and(|after| after.first() == Some(&Token::Comma));
    let is_invisible = digits.is_zero() && !tokens.contains(&Token::Digit(Some('0')));
    let point = tokens.iter().position(|&token| token == Token::Point).unwrap_or(tokens.len());
    let (whole_places, fraction_places) = tokens.split_at(point);
    let is_rounded = digits.fraction.len() > fraction_places.iter().filter(|it| it.is_place()).count();
    if is_scaled || is_invisible || is_rounded {
        return None;
    }
    Some(whole(whole_places, &digits.whole) + &fraction(fraction_places, &digits.fraction))
}

/// Digits go into their places from the right. The leftmost place takes all that are left.
fn whole(tokens: &[Token], digits: &str) -> String {
    let Some(leftmost) = tokens.iter().position(|it| it.is_place()) else { return literals(tokens) + digits };
    let mut digits = digits.chars().rev();
    let mut reversed = String::new();
    for (index, &token) in tokens.iter().enumerate().rev() {
        match token {
            Token::Literal(c) => reversed.push(c),
            Token::Digit(filler) => reversed.extend(digits.next().or(filler)),
            _ => {}
        }
        if index == leftmost {
            reversed.extend(digits.by_ref());
        }
    }
    reversed.chars().rev().collect()
}

/// `tokens` start at the point. A whole number gets no fraction of zeros: floor 4.00 is floor 4.
fn fraction(tokens: &[Token], digits: &str) -> String {
    let is_whole = digits.is_empty();
    let mut digits = digits.chars();
    let mut shown = String::new();
    for &token in tokens {
        match token {
            Token::Literal(c) => shown.push(c),
            Token::Point if !is_whole => shown.push('.'),
            Token::Digit(filler) if !is_whole => shown.extend(digits.next().or(filler)),
            _ => {}
        }
    }
    shown
}

fn literals(tokens: &[Token]) -> String {
    let literal = |token: &Token| match *token {
        Token::Literal(c) => Some(c),
        Token::Point => Some('.'),
        _ => None,
    };
    tokens.iter().filter_map(literal).collect()
}
