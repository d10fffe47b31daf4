//! The value of an element as an `xs:token` (RFC 5139 §3.6).

use std::borrow::Cow;

/// Collects text, collapsing the white space that is written as itself.
#[derive(Default)]
pub(super) struct Token<'t> {
    text: Cow<'t, str>,
    space_is_due: bool,
}

pub(super) const fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\r' | '\n')
}

impl<'t> Token<'t> {
    pub(super) fn push_literal(&mut self, literal: &'t str) {
        if self.text.is_empty() && is_collapsed(literal.as_bytes()) {
            self.text = Cow::Borrowed(literal);
            return;
        }
        for (index, word) in literal.split(is_space).enumerate() {
            if index > 0 && !self.text.is_empty() {
                self.space_is_due = true;
            }
            if !word.is_empty() {
                self.push_exact(word);
            }
        }
    }

    /// Appends what a reference stands for, which is kept even if it is white space.
    pub(super) fn push_exact(&mut self, text: &str) {
        let all = self.text.to_mut();
        if std::mem::take(&mut self.space_is_due) {
            all.push(' ');
        }
        all.push_str(text);
    }

    pub(super) fn finish(self) -> Cow<'t, str> {
        self.text
    }
}

/// Whether the only white space is single spaces between words.
fn is_collapsed(text: &[u8]) -> bool {
    let mut previous = b' ';
    for &octet in text {
        if octet < b' ' || octet == b' ' && previous == b' ' {
            return false;
        }
        previous = octet;
    }
    previous != b' '
}
