//! Language tags and scripts: their form, and when two mean the same.

use core::cmp::Ordering;
use core::ops::Range;

pub(crate) const DEFAULT_SCRIPT: &[u8] = b"Latn";

/// BCP 47's tag for "no language".
pub(crate) const UNDETERMINED: &[u8] = b"und";

/// A language with a script, each as it was sent.
///
/// Renditions compare by meaning. Case is ignored, no script is `Latn`, `zh-Hant` is `zh` in
/// `Hant`, and no language is the same as `i-default` or `und`.
#[derive(Debug, Clone, Copy, Default)]
pub struct Rendition<'a> {
    /// The value of the CAtype 0 in force, if any.
    pub language: Option<&'a [u8]>,
    /// The value of the CAtype 128 in force, if any.
    pub script: Option<&'a [u8]>,
}

impl<'a> Rendition<'a> {
    /// The language, unless it is one of the ways to say that there is none.
    pub(crate) fn stated_language(self) -> Option<&'a [u8]> {
        self.language.filter(|tag| {
            let after_und = tag.get(..3).filter(|start| start.eq_ignore_ascii_case(UNDETERMINED));
            let only_script = || tag.len() == 3 || script_span(tag) == Some(4..tag.len());
            !(tag.is_empty()
                || tag.eq_ignore_ascii_case(b"i-default")
                || after_und.is_some() && only_script())
        })
    }

    /// The script, if one is given. A subtag is nearer than a CAtype 128 left in force.
    pub(crate) fn stated_script(self) -> Option<&'a [u8]> {
        let subtag = self.language.and_then(|tag| tag.get(script_span(tag)?));
        subtag.or(self.script).filter(|script| !script.is_empty())
    }

    /// The language in lower case, with dashes, and without its script subtag.
    pub(crate) fn folded_language(self) -> impl Iterator<Item = u8> + Clone {
        let (before, after) = without_script(self.stated_language().unwrap_or_default());
        before.iter().chain(after).map(|&octet| fold(octet))
    }

    pub(crate) fn folded_script(self) -> impl Iterator<Item = u8> {
        self.stated_script().unwrap_or(DEFAULT_SCRIPT).iter().map(|&octet| fold(octet))
    }

    /// A key for finding equal renditions among many. A hash (FNV-1a) spares most comparisons by meaning.
    pub(crate) fn key(self) -> (u64, Self) {
        let mix = |hash: u64, octet: u8| (hash ^ u64::from(octet)).wrapping_mul(0x0100_0000_01b3);
        (self.folded_language().chain(self.folded_script()).fold(0xcbf2_9ce4_8422_2325, mix), self)
    }
}

impl Ord for Rendition<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        // Most comparisons are between neighbours that one element governs.
        if (self.language, self.script) == (other.language, other.script) {
            return Ordering::Equal;
        }
        let languages = self.folded_language().cmp(other.folded_language());
        languages.then_with(|| self.folded_script().cmp(other.folded_script()))
    }
}

impl PartialOrd for Rendition<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Rendition<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Rendition<'_> {}

const fn fold(octet: u8) -> u8 {
    if octet == b'_' { b'-' } else { octet.to_ascii_lowercase() }
}

fn subtags(tag: &[u8]) -> impl Iterator<Item = &[u8]> {
    tag.split(|octet| matches!(octet, b'-' | b'_'))
}

fn is_letters(subtag: &[u8], len: usize) -> bool {
    subtag.len() == len && subtag.iter().all(u8::is_ascii_alphabetic)
}

/// Where the language proper ends and a script may follow (RFC 5646 §2.1). `x-` and `i-` tags have
/// no such place.
pub(crate) fn script_position(tag: &[u8]) -> Option<usize> {
    let mut subtags = subtags(tag);
    let primary = subtags.next().filter(|primary| primary.len() > 1)?;
    let extended = subtags.take_while(|subtag| is_letters(subtag, 3)).count();
    Some(primary.len() + extended * "-ext".len())
}

#[inline]
pub(crate) fn script_span(tag: &[u8]) -> Option<Range<usize>> {
    if tag.len() < "xx-Latn".len() {
        return None;
    }
    let start = script_position(tag)? + 1;
    let subtag = subtags(tag.get(start..)?).next()?;
    is_letters(subtag, 4).then_some(start..start + 4)
}

/// The tag on either side of its script subtag.
pub(crate) fn without_script(tag: &[u8]) -> (&[u8], &[u8]) {
    script_span(tag).map_or((tag, &[]), |span| (&tag[..span.start - 1], &tag[span.end..]))
}

/// Whether a tag has RFC 3066's form, which is also what `xml:lang` takes, with at most one script,
/// in its proper place.
pub(crate) fn is_language_tag(tag: &[u8]) -> bool {
    let mut parts = tag.split(|&octet| octet == b'-');
    let fits = |subtag: &[u8]| (1..=8).contains(&subtag.len());
    let primary = parts.next().is_some_and(|first| fits(first) && is_letters(first, first.len()));
    let others = parts.all(|subtag| fits(subtag) && subtag.iter().all(u8::is_ascii_alphanumeric));
    let before_singleton = subtags(tag).take_while(|subtag| subtag.len() > 1);
    let scripts = before_singleton.skip(1).filter(|subtag| is_letters(subtag, 4)).count();
    primary && others && scripts == usize::from(script_span(tag).is_some())
}

/// Whether a tag also starts with an ISO 639 code. RFC 5646 reserves longer first subtags, and none
/// is registered, so one of those is a name like "German".
pub(crate) fn is_language_code(tag: &[u8]) -> bool {
    is_language_tag(tag) && subtags(tag).next().is_some_and(|first| first.len() <= 3)
}

/// The script written like `Latn`, if it is four letters at all.
pub(crate) fn canonical_script(script: &[u8]) -> Option<[u8; 4]> {
    let mut letters: [u8; 4] = script.try_into().ok().filter(|_| is_letters(script, 4))?;
    letters.make_ascii_lowercase();
    letters[0].make_ascii_uppercase();
    Some(letters)
}
