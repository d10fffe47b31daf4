//! Sorting an address into the elements and languages that XML can hold.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::escape::is_xml_text;
use super::tag::language_tag;
use crate::registry::compose::capitalize;
use crate::registry::interior::Level;
use crate::registry::relative::Unit;
use crate::registry::{Definition, Entry, Form, Identity, LossKind, NoteKind, Profile, Remarks, namespace};
use crate::wire::{Address, AddressBuilder, AddressRef, CaType, Country, Element, Rendition, What};

/// What repeating elements in every language may add to a document, which must stay one that can be read.
const MAX_SHARED_LEN: usize = 2 << 20;

/// A child of `civicAddress`.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    /// What it is made of.
    pub entry: Entry<'a>,
    /// An index into the layout's tags; `None` for PLC.
    pub language: Option<usize>,
    pub namespace: &'a str,
    pub name: &'a str,
    pub level: Option<Level<'a>>,
    pub text: &'a str,
    pub schema_rank: SchemaRank,
    /// Whether it goes into every `civicAddress`: it has no language and no translation.
    pub is_shared: bool,
}

/// A place in the schema's sequence: that of a definition in the profile, or one beside it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SchemaRank(usize, Ordering);

impl SchemaRank {
    /// For an element that is written in the namespace `uri`.
    pub(super) fn of(definition: &Definition, uri: &str, profile: &Profile) -> Self {
        if uri != namespace::BASE {
            return Self(usize::MAX, Ordering::Equal);
        }
        // The drafts' schemas put INT just before ADDCODE, and ADDINFO, which has no number, just after it.
        let (neighbour, side) = match definition.code() {
            _ if definition.form == Form::Level => (CaType::ADDCODE, Ordering::Less),
            Some(own) => (own, Ordering::Equal),
            None => (CaType::ADDCODE, Ordering::Greater),
        };
        Self(profile.position(neighbour).unwrap_or_default(), side)
    }
}

pub(super) struct Layout<'a> {
    pub country: Country,
    /// One `xml:lang` for each rendition, in order of appearance. The empty one is no language.
    pub tags: Vec<String>,
    /// In wire order.
    pub nodes: Vec<Node<'a>>,
    /// Whether some element occurs in several renditions (RFC 5139 §3.5.1).
    pub has_translations: bool,
}

impl<'a> Layout<'a> {
    pub(super) fn of(address: AddressRef<'a>, profile: &'a Profile, remarks: &mut Remarks) -> Self {
        if address.what() != What::CLIENT {
            remarks.note(NoteKind::What, format!("`what` is {}, which XML cannot say", address.what()));
        }
        let country = capitalize(address.country(), remarks);
        let mut languages = Languages::default();
        let mut nodes = Vec::new();
        let mut languages_of: BTreeMap<Identity<'a>, BTreeSet<Option<usize>>> = BTreeMap::new();
        for entry in profile.values(address) {
            let Some(mut node) = node(&entry, profile, remarks) else { continue };
            if entry.element.catype != CaType::PLC {
                node.language = Some(languages.index_of(entry.rendition, remarks));
            }
            let is_first_in_language =
                languages_of.entry(node.entry.identity()).or_default().insert(node.language);
            // The schema lets any element of another namespace repeat.
            if is_first_in_language || entry.may_repeat() || node.namespace != namespace::BASE {
                nodes.push(node);
            } else {
                let message = format!("{} is a second value in one language and script", entry.describe());
                remarks.lose(LossKind::Repeated, message);
            }
        }
        languages_of.retain(|_, languages| languages.len() > 1);
        let translated: BTreeSet<Identity<'a>> = languages_of.into_keys().collect();

        let mut layout =
            Self { country, tags: languages.tags, nodes, has_translations: !translated.is_empty() };
        layout.mark_shared(&translated, remarks);
        layout
    }

    /// The language of the one `civicAddress` that an address with no translations gets. If some element has
    /// no language, it has none either.
    pub(super) fn common_language(&self) -> Option<usize> {
        let all_have_one = !self.tags.is_empty() && !self.tags.iter().any(String::is_empty);
        all_have_one.then_some(0)
    }

    /// The index of each tag, in the order in which the document first has them.
    pub(super) fn languages_as_written(&self) -> Vec<usize> {
        if self.has_translations {
            return (0..self.tags.len()).collect();
        }
        let mut nodes = self.nodes.clone();
        nodes.sort_by_key(|node| node.schema_rank);
        let of_nodes = nodes.iter().filter_map(|node| node.language);
        let mut seen = BTreeSet::new();
        self.common_language().into_iter().chain(of_nodes).filter(|&index| seen.insert(index)).collect()
    }

    fn mark_shared(&mut self, translated: &BTreeSet<Identity<'a>>, remarks: &mut Remarks) {
        let has_empty_tag = |node: &Node<'_>| node.language.is_some_and(|index| self.tags[index].is_empty());
        let shared_len: usize =
            self.nodes.iter().filter(|node| has_empty_tag(node)).map(Node::approximate_len).sum();
        let is_affordable = !self.has_translations || shared_len * self.tags.len() <= MAX_SHARED_LEN;
        if !is_affordable {
            let message = "there are too many languages to repeat in each the elements that have none";
            remarks.note(NoteKind::Language, message.into());
        }
        for node in &mut self.nodes {
            let can_be_shared =
                is_affordable && has_empty_tag(node) && !translated.contains(&node.entry.identity());
            node.is_shared = node.language.is_none() || can_be_shared;
        }
    }
}

impl Node<'_> {
    const fn approximate_len(&self) -> usize {
        self.namespace.len() + 2 * self.name.len() + self.text.len()
    }
}

/// An address without the terminators that C programs leave on its text, which XML cannot hold.
pub(super) fn without_nuls(address: AddressRef<'_>, profile: &Profile, remarks: &mut Remarks) -> Address {
    let mut builder = AddressBuilder::new(address.what(), address.country());
    for entry in profile.entries(address) {
        match entry.element.text() {
            Ok(text) if entry.is_meant_as_text() && text.ends_with('\0') => {
                remarks.note(
                    NoteKind::Respelled,
                    format!("{} ends in NUL, which is left out", entry.describe()),
                );
                builder.push(Element::new(entry.element.catype, text.trim_end_matches('\0')));
            }
            _ => builder.push(entry.element),
        }
    }
    // Nothing has grown, so it fits.
    builder.build().unwrap_or_else(|_| address.into())
}

#[derive(Default)]
struct Languages<'a> {
    tags: Vec<String>,
    by_rendition: BTreeMap<Rendition<'a>, usize>,
    /// Renditions that differ can end up with one meaning once their malformed parts are lost.
    by_meaning: BTreeMap<(Vec<u8>, Vec<u8>), usize>,
}

impl<'a> Languages<'a> {
    fn index_of(&mut self, rendition: Rendition<'a>, remarks: &mut Remarks) -> usize {
        *self.by_rendition.entry(rendition).or_insert_with(|| {
            let tag = language_tag(rendition, remarks);
            let written = Rendition { language: Some(tag.as_bytes()), script: None };
            let meaning = (written.folded_language().collect(), written.folded_script().collect());
            *self.by_meaning.entry(meaning).or_insert_with(|| {
                self.tags.push(tag);
                self.tags.len() - 1
            })
        })
    }
}

/// The XML element for an entry, or else a remark that says why there is none.
fn node<'a>(entry: &Entry<'a>, profile: &'a Profile, remarks: &mut Remarks) -> Option<Node<'a>> {
    let mut lose = |kind, why: &str| {
        remarks.lose(kind, format!("{} {why}", entry.describe()));
        None
    };
    let (Some(definition), Some(name)) = (entry.definition, entry.name()) else {
        return lose(LossKind::Unknown, "has no XML name in this profile");
    };
    if !entry.element.text().is_ok_and(is_xml_text) {
        return lose(LossKind::Value, "is not text that XML can hold");
    }
    if entry.is_malformed_extension() {
        return lose(LossKind::Value, "is not a namespace, a name and text");
    }
    let uri = entry.extension.map_or(definition.namespace(), |extension| extension.namespace());
    if definition.form == Form::Extension && namespace::is_reserved(uri) {
        return lose(
            LossKind::Value,
            &format!("is an extension in {uri}, where it would pose as a standard element"),
        );
    }
    let level = entry.level();
    let mut text = level.map_or(entry.text()?, Level::value);
    if definition.form == Form::Unit
        && let Some(unit) = Unit::parse(text).filter(|unit| unit.name() != text)
    {
        remarks.note(NoteKind::Respelled, format!("{} is written as {}", entry.describe(), unit.name()));
        text = unit.name();
    }
    if text.is_empty() && level.and_then(Level::name).is_none() {
        remarks.note(NoteKind::Empty, format!("{name} is empty and is left out"));
        return None;
    }
    Some(Node {
        entry: *entry,
        language: None,
        namespace: uri,
        name,
        level,
        text,
        schema_rank: SchemaRank::of(definition, uri, profile),
        is_shared: false,
    })
}
