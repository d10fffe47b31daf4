//! The scripts that text is in, and the one that a language is usually in.

use unic_langid::LanguageIdentifier;
use unic_langid::subtags::Script as ScriptTag;
use unicode_script::{Script, UnicodeScript};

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
