//! Writing out a payload's default script, where a reader of the XML would take another.
//!
//! In a payload, a language with no script is in `Latn`. In XML it is in its usual script, which a reader has
//! to name once another script has gone before. So `sr` after `sr-Cyrl` would be one rendition twice.

use std::collections::BTreeSet;

use unicode_script::Script;

use super::layout::Layout;
use super::tag::with_script;
use crate::registry::interior::Level;
use crate::registry::script::{scripts_in, usual_script};
use crate::registry::{Doubt, LossKind, NoteKind, Remarks};
use crate::wire::language::{DEFAULT_SCRIPT, script_span};

/// The letters in the values of one language.
#[derive(Clone, Copy, Default)]
struct Letters {
    latin: usize,
    others: usize,
}

/// Adds `Latn` to each tag that would not come back with it.
pub(super) fn spell_out(layout: &mut Layout<'_>, remarks: &mut Remarks) {
    if !layout.tags.iter().any(|tag| has_script(tag)) {
        return;
    }
    let letters = count_letters(layout);
    let mut lost = BTreeSet::new();
    for index in after_a_script(layout) {
        let (tag, letters) = (&mut layout.tags[index], letters[index]);
        if letters.others == 0 && usual_script(tag).is_none() {
            continue;
        }
        let Some(spelt_out) = with_script(tag, DEFAULT_SCRIPT) else {
            let message =
                format!("the values in {tag} follow another script, and that tag has no place for their own");
            remarks.lose(LossKind::Value, message);
            lost.insert(index);
            continue;
        };
        let what_happened =
            format!("{tag} has no script, which in a payload means Latn, and is written {spelt_out}");
        if letters.others > letters.latin {
            let message =
                format!("{what_happened}, though its text is not Latin; have the sender name its script");
            remarks.doubt(Doubt::UnusualScript, message);
        } else {
            remarks.note(NoteKind::Script, what_happened);
        }
        *tag = spelt_out;
    }
    layout.nodes.retain(|node| node.language.is_none_or(|index| !lost.contains(&index)));
}

fn has_script(tag: &str) -> bool {
    script_span(tag.as_bytes()).is_some()
}

/// The languages with no script that the document has after one with a script.
fn after_a_script(layout: &Layout<'_>) -> Vec<usize> {
    let tag = |index: &usize| layout.tags[*index].as_str();
    let from_first_script =
        layout.languages_as_written().into_iter().skip_while(|index| !has_script(tag(index)));
    from_first_script.filter(|index| !tag(index).is_empty() && !has_script(tag(index))).collect()
}

/// For each tag.
fn count_letters(layout: &Layout<'_>) -> Vec<Letters> {
    let mut all = vec![Letters::default(); layout.tags.len()];
    for node in &layout.nodes {
        let Some(index) = node.language else { continue };
        let level_name = node.level.and_then(Level::name).unwrap_or_default();
        for script in scripts_in(node.text).chain(scripts_in(level_name)) {
            match script {
                Script::Latin => all[index].latin += 1,
                _ => all[index].others += 1,
            }
        }
    }
    all
}
