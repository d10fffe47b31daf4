//! How well a rendition meets a reader's list of languages.

use alloc::vec::Vec;

use crate::wire::Rendition;

/// Lower is better, and the fields count in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// The place in the list of the language that it meets.
    preference: usize,
    has_other_script: bool,
    has_other_region: bool,
}

impl Rank {
    pub(super) const UNWANTED: Self =
        Self { preference: usize::MAX, has_other_script: true, has_other_region: true };

    /// `languages` are tags, the most wanted first.
    pub(super) fn of(rendition: Rendition<'_>, languages: &[impl AsRef<str>]) -> Self {
        for (preference, tag) in languages.iter().enumerate() {
            let wanted = Rendition { language: Some(tag.as_ref().trim().as_bytes()), script: None };
            let has_other_region = !wanted.folded_language().eq(rendition.folded_language());
            if has_other_region && !are_related(wanted, rendition) {
                continue;
            }
            let has_other_script =
                wanted.stated_script().is_some() && !wanted.folded_script().eq(rendition.folded_script());
            return Self { preference, has_other_script, has_other_region };
        }
        Self::UNWANTED
    }
}

/// `en` and `en-GB` are. `i-` and `x-` open unrelated languages.
fn are_related(one: Rendition<'_>, other: Rendition<'_>) -> bool {
    let primary = primary_subtag(one);
    primary.len() > 1 && primary == primary_subtag(other)
}

fn primary_subtag(rendition: Rendition<'_>) -> Vec<u8> {
    rendition.folded_language().take_while(|&c| c != b'-').collect()
}
