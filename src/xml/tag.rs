//! From a rendition to its `xml:lang`.

use crate::quote::Quoted;
use crate::registry::compose::note_underscore;
use crate::registry::{LossKind, NoteKind, Remarks};
use crate::wire::language::{self, DEFAULT_SCRIPT};
use crate::wire::{MAX_VALUE_LEN, Rendition};

/// The tag, which is empty for no language and no script. A part that XML cannot hold is left out, as a loss.
pub(super) fn language_tag(rendition: Rendition<'_>, remarks: &mut Remarks) -> String {
    let mut tag = rendition
        .stated_language()
        .and_then(|language| checked_language(language, remarks))
        .unwrap_or_default();
    let Some(given) = rendition.stated_script() else { return tag };
    let Some(script) = language::canonical_script(given) else {
        remarks.lose(LossKind::Value, format!("the script {} is not four letters", Quoted(given)));
        return tag;
    };
    if tag.is_empty() {
        tag.push_str("und");
    }
    if language::script_span(tag.as_bytes()).is_some() {
        if rendition.script.is_some_and(|in_force| !in_force.eq_ignore_ascii_case(given)) {
            remarks.note(
                NoteKind::Respelled,
                format!("the language {tag} names its own script, which overrides the one in force"),
            );
        }
        return tag;
    }
    match with_script(&tag, &script) {
        Some(longer) => tag = longer,
        None if script == DEFAULT_SCRIPT => {}
        None => remarks.lose(
            LossKind::Value,
            format!("the language {tag} has no place for the script {}", Quoted(given)),
        ),
    }
    if script != given {
        remarks.note(
            NoteKind::Respelled,
            format!("the script {} is written as {}", Quoted(given), Quoted(script)),
        );
    }
    tag
}

/// `None` if the tag has no place for a script, or no room.
pub(super) fn with_script(tag: &str, script: &[u8]) -> Option<String> {
    let (before, after) = tag.split_at(language::script_position(tag.as_bytes())?);
    let longer = format!("{before}-{}{after}", script.escape_ascii());
    (longer.len() <= MAX_VALUE_LEN).then_some(longer)
}

fn checked_language(language: &[u8], remarks: &mut Remarks) -> Option<String> {
    let given = String::from_utf8_lossy(language);
    let tag = given.replace('_', "-");
    if !language::is_language_tag(tag.as_bytes()) {
        remarks.lose(LossKind::Value, format!("the language {} is not a language tag", Quoted(language)));
        return None;
    }
    note_underscore(&given, remarks);
    Some(tag)
}
