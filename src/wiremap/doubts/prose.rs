//! A line for people that stands in a column of identifiers, as under a table.

/// What the identifiers so far are like.
#[derive(Default)]
pub(in crate::wiremap) struct Wording {
    /// In any one of them, or 0 before the first.
    most_words: usize,
}

impl Wording {
    /// A switch can be called "Core Switch", so the first identifier may have as many words.
    const MOST_WORDS_AT_FIRST: usize = 2;

    pub(in crate::wiremap) fn learn(&mut self, identifier: &str) {
        self.most_words = self.most_words.max(words_in(identifier));
    }

    /// `is_alone` says whether nothing else is read from its row.
    pub(in crate::wiremap) fn is_prose(&self, text: &str, is_alone: bool) -> bool {
        let most_words = if self.most_words == 0 { Self::MOST_WORDS_AT_FIRST } else { self.most_words };
        let is_label = text.ends_with(':');
        (is_label || (is_alone && words_in(text) > most_words)) && text.split(' ').any(is_word)
    }
}

fn words_in(text: &str) -> usize {
    text.as_bytes().split(|&octet| octet == b' ').filter(|word| !word.is_empty()).count()
}

/// Unlike the `eth0` of a port or the `fe` of a MAC.
fn is_word(text: &str) -> bool {
    let letters = text.trim_end_matches([':', '.', ',']);
    letters.chars().all(char::is_alphabetic) && !letters.chars().all(|c| c.is_ascii_hexdigit())
}
