//! Putting loose values into the one order in which this crate writes a payload.
//!
//! Elements with no language come first, then each rendition in order of appearance: its language,
//! its script where that changes, and its values by ascending CAtype, repeats in the order given.

use alloc::{borrow::Cow, format, vec::Vec};

use super::converted::Remarks;
use crate::quote::Quoted;
use crate::registry::{Definition, NoteKind, Profile};
use crate::wire::language::{self, DEFAULT_SCRIPT, UNDETERMINED};
use crate::wire::{
    Address, AddressBuilder, CaType, Country, Element, HEADER_LEN, Rendition, What, WriteError,
};

/// A rendition that may own its parts, since they can come from cutting up a tag.
#[derive(Debug, Clone, Default)]
pub(crate) struct Group<'a> {
    pub language: Option<Cow<'a, [u8]>>,
    pub script: Option<Cow<'a, [u8]>>,
}

impl<'a> Group<'a> {
    /// Splits a language tag: `zh-Hant-TW` is the language `zh-TW` in the script `Hant`.
    /// `None` if it is malformed even with dashes for its underscores.
    pub(crate) fn from_tag(tag: &'a str) -> Option<Self> {
        if tag.is_empty() {
            return Some(Self::default());
        }
        if !language::is_language_tag(tag.as_bytes()) {
            let dashed = tag.contains('_').then(|| tag.replace('_', "-"))?;
            return Group::from_tag(&dashed).map(Group::into_owned);
        }
        let tag = tag.as_bytes();
        let script = language::script_span(tag).map(|span| canonical_script(&tag[span]));
        let language = match language::without_script(tag) {
            (whole, []) => Cow::Borrowed(whole),
            (before, after) => Cow::Owned([before, after].concat()),
        };
        Some(Self { language: Some(language), script })
    }

    pub(crate) fn into_owned(self) -> Group<'static> {
        let own = |part: Cow<'_, [u8]>| Cow::Owned(part.into_owned());
        Group { language: self.language.map(own), script: self.script.map(own) }
    }

    /// Whether it has neither a language nor a script.
    pub(crate) fn is_neutral(&self) -> bool {
        self.rendition().stated_language().is_none() && self.rendition().stated_script().is_none()
    }

    #[inline]
    pub(crate) fn rendition(&self) -> Rendition<'_> {
        Rendition { language: self.language.as_deref(), script: self.script.as_deref() }
    }
}

impl<'a> From<Rendition<'a>> for Group<'a> {
    fn from(Rendition { language, script }: Rendition<'a>) -> Self {
        Self { language: language.map(Cow::Borrowed), script: script.map(Cow::Borrowed) }
    }
}

/// It is copied only if it has to be respelled.
fn canonical_script(name: &[u8]) -> Cow<'_, [u8]> {
    match language::canonical_script(name) {
        Some(letters) if letters != name => Cow::Owned(letters.to_vec()),
        _ => Cow::Borrowed(name),
    }
}

/// Notes a tag that [`Group::from_tag`] respells.
pub(crate) fn note_underscore(tag: &str, remarks: &mut Remarks) {
    if tag.contains('_') {
        let message =
            format!("the language tag {} is written as {}", Quoted(tag), Quoted(tag.replace('_', "-")));
        remarks.note(NoteKind::Respelled, message);
    }
}

/// Puts a country in capitals, and says so if that changes it.
pub(crate) fn capitalize(country: Country, remarks: &mut Remarks) -> Country {
    let capitals = country.to_uppercase();
    if capitals != country {
        remarks.note(NoteKind::CountryCase, format!("the country {country} is written as {capitals}"));
    }
    capitals
}

/// A value waiting for its place.
#[derive(Debug, Clone)]
pub(crate) struct Item<'a> {
    /// An index into the groups. Several may mean one rendition.
    pub group: usize,
    pub catype: CaType,
    pub value: Cow<'a, [u8]>,
    /// Where it came from, in the caller's terms.
    pub source: usize,
}

impl Item<'_> {
    #[inline]
    pub(crate) fn element(&self) -> Element<'_> {
        Element::new(self.catype, &self.value)
    }

    /// For finding an equal one in a set.
    pub(crate) fn key(&self) -> (CaType, &[u8]) {
        (self.catype, &self.value)
    }
}

/// Writes the payload. `placed` is told the offset and source of each value.
pub(crate) fn compose(
    what: What,
    country: Country,
    groups: &[Group<'_>],
    items: &mut [Item<'_>],
    mut placed: impl FnMut(usize, usize),
) -> Result<Address, WriteError> {
    let ranks = ranks(groups);
    // PLC has no language, so it joins whatever comes first and opens no group of its own.
    let with_language = items.iter().filter(|item| item.catype != CaType::PLC);
    let first_rank = with_language.map(|item| ranks[item.group]).min().unwrap_or(None);
    let rank = |item: &Item<'_>| if item.catype == CaType::PLC { first_rank } else { ranks[item.group] };
    items.sort_by_key(|item| (rank(item), item.catype));

    let mut builder = AddressBuilder::new(what, country);
    let mut offset = HEADER_LEN;
    let mut in_force = Rendition::default();
    for rendition in items.chunk_by(|a, b| rank(a) == rank(b)) {
        if let Some(group) = rank(&rendition[0]) {
            for element in switch(&mut in_force, groups[group].rendition()).into_iter().flatten() {
                builder.push(element);
                offset += element.encoded_len();
            }
        }
        for item in rendition {
            placed(offset, item.source);
            builder.push(item.element());
            offset += item.element().encoded_len();
        }
    }
    builder.build()
}

/// For each group, the index of the first that means the same, or `None` if it has neither language nor
/// script. That is also their order in a payload.
pub(super) fn ranks(groups: &[Group<'_>]) -> Vec<Option<usize>> {
    let stated = groups.iter().enumerate().filter(|(_, group)| !group.is_neutral());
    let mut keyed: Vec<_> = stated.map(|(index, group)| (group.rendition().key(), index)).collect();
    keyed.sort_unstable();
    let mut ranks = alloc::vec![None; groups.len()];
    for same in keyed.chunk_by(|(a, _), (b, _)| a == b) {
        let (_, first) = same[0];
        for &(_, index) in same {
            ranks[index] = Some(first);
        }
    }
    ranks
}

/// The language and script elements that put `next` in force. Neither can be unsaid, only replaced.
fn switch<'a>(in_force: &mut Rendition<'a>, next: Rendition<'a>) -> [Option<Element<'a>>; 2] {
    let language = match next.language {
        Some(tag) if !tag.eq_ignore_ascii_case(UNDETERMINED) => Some(tag),
        _ if in_force.language.is_some() => Some(UNDETERMINED),
        _ => None,
    };
    let script = match next.script {
        None if in_force.script.is_some() => Some(DEFAULT_SCRIPT),
        stated => stated,
    };
    let new_script = if script == in_force.script { None } else { script };
    *in_force = Rendition { language, script };
    [
        language.map(|tag| Element::new(CaType::LANGUAGE, tag)),
        new_script.map(|name| Element::new(CaType::SCRIPT, name)),
    ]
}

impl Profile {
    /// The type and value under which one of this profile's elements travels.
    #[inline]
    pub(crate) fn carry<'v>(
        &self,
        definition: &Definition,
        value: Cow<'v, [u8]>,
    ) -> Option<(CaType, Cow<'v, [u8]>)> {
        match definition.code {
            Some(code) => Some((code, value)),
            None => self.carry_extension(definition.namespace(), definition.name(), &value),
        }
    }

    /// Carries any XML element as an extension, if the profile has EXT.
    pub(crate) fn carry_extension(
        &self,
        namespace: &str,
        name: &str,
        text: &[u8],
    ) -> Option<(CaType, Cow<'static, [u8]>)> {
        let code = self.extension_code()?;
        let value = [namespace.as_bytes(), name.as_bytes(), text].join(&b' ');
        Some((code, value.into()))
    }
}
