//! The script of a language tag that names none.
//!
//! In XML and in fields, `ko` is Korean in its usual script. Only a payload has the default `Latn`. That
//! default is left to stand wherever it does no harm, so most payloads name no script at all.

use unic_langid::LanguageIdentifier;
use unic_langid::subtags::Script as ScriptTag;
use unicode_script::{Script, UnicodeScript};

use super::compose::{Group, Item, ranks};
use super::converted::{NoteKind, Remarks};
use crate::registry::{Doubt, Extension};
use crate::wire::CaType;

/// A language whose text is neither in its usual script nor Latin, where a payload has to say which.
pub(crate) struct UnknownScript(pub String);

/// The groups that a payload would take for one rendition.
#[derive(Default, Clone)]
struct Class {
    is_used: bool,
    has_stated_script: bool,
    /// The letters in those that state no script, if there are such groups.
    letters: Option<Vec<Script>>,
}

/// Gives a script to each language that follows one, or that stands beside itself in `Latn`.
pub(crate) fn name_scripts(
    groups: &mut [Group<'_>],
    items: &[Item<'_>],
    remarks: &mut Remarks,
) -> Result<(), UnknownScript> {
    if groups.iter().all(|group| group.script.is_none()) {
        return Ok(());
    }
    let ranks = ranks(groups);
    let classes = classes(groups, &ranks, items);

    // A class has the index of its first group, so this goes in the payload's order.
    let mut named = vec![None; groups.len()];
    let mut is_script_in_force = false;
    for (rank, (class, first)) in classes.iter().zip(&*groups).enumerate() {
        if let Some(letters) = &class.letters
            && (is_script_in_force || class.has_stated_script)
        {
            let language = String::from_utf8_lossy(first.language.as_deref().unwrap_or_default());
            named[rank] = choose(&language, letters, remarks)?;
        }
        if named[rank].is_some() || class.is_used && first.script.is_some() {
            is_script_in_force = true;
        }
    }

    for (group, rank) in groups.iter_mut().zip(ranks) {
        if states_no_script(group) {
            let script = rank.and_then(|rank| named[rank]);
            group.script = script.map(|script| script.as_str().as_bytes().to_vec().into());
        }
    }
    Ok(())
}

/// A class for each rank.
fn classes(groups: &[Group<'_>], ranks: &[Option<usize>], items: &[Item<'_>]) -> Vec<Class> {
    let mut classes = vec![Class::default(); groups.len()];
    for item in items.iter().filter(|item| item.catype != CaType::PLC) {
        let Some(rank) = ranks[item.group] else { continue };
        let class = &mut classes[rank];
        class.is_used = true;
        if states_no_script(&groups[item.group]) {
            class.letters.get_or_insert_default().extend(letters(item));
        } else {
            class.has_stated_script = true;
        }
    }
    classes
}

fn states_no_script(group: &Group<'_>) -> bool {
    group.rendition().stated_script().is_none()
}

fn letters<'a>(item: &'a Item<'_>) -> impl Iterator<Item = Script> + 'a {
    let text = str::from_utf8(&item.value).unwrap_or_default();
    // An extension's namespace and name are in no language.
    scripts_in(Extension::parse(text).map_or(text, Extension::text))
}

/// The language's usual script if the letters agree, or `None` for `Latn`.
fn choose(
    language: &str,
    letters: &[Script],
    remarks: &mut Remarks,
) -> Result<Option<ScriptTag>, UnknownScript> {
    let usual = usual_script(language);
    let own = letters.iter().filter(|&&letter| usual.is_some_and(|usual| includes(usual, letter))).count();
    let latin = letters.iter().filter(|&&letter| letter == Script::Latin).count();
    let foreign = letters.len() - own - latin;

    // Signs in every script have some Latin letters, as in "ABCビル".
    if let Some(usual) = usual
        && (letters.is_empty() || own > foreign)
    {
        remarks.note(NoteKind::Script, format!("{language} is written with its usual script, {usual}"));
        return Ok(Some(usual));
    }
    if foreign > latin {
        return Err(UnknownScript(language.into()));
    }
    if let Some(usual) = usual {
        let message = format!(
            "{language} is usually in {usual}, but its text is Latin, and is labelled Latn; name the script in the tag"
        );
        remarks.doubt(Doubt::UnusualScript, message);
    }
    Ok(None)
}

/// The script of each letter that belongs to one.
pub(crate) fn scripts_in(text: &str) -> impl Iterator<Item = Script> {
    let scripts = text.chars().filter(|c| c.is_alphabetic()).map(|c| c.script());
    scripts.filter(|script| !matches!(script, Script::Common | Script::Inherited))
}

/// `None` also for `Latn`.
pub(crate) fn usual_script(language: &str) -> Option<ScriptTag> {
    let mut tag: LanguageIdentifier = language.parse().ok()?;
    tag.maximize();
    tag.script.filter(|script| script.as_str() != "Latn")
}

/// Some of ISO 15924's codes stand for several of Unicode's scripts, or for a variant of one.
pub(super) fn includes(code: ScriptTag, letter: Script) -> bool {
    match code.as_str() {
        "Jpan" => matches!(letter, Script::Han | Script::Hiragana | Script::Katakana),
        "Kore" => matches!(letter, Script::Han | Script::Hangul),
        "Hans" | "Hant" => letter == Script::Han,
        other => letter.short_name() == other,
    }
}
