//! What a payload or a document says, in terms that both have.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use crate::quote::Quoted;
use crate::registry::interior::Level;
use crate::registry::script::usual_script;
use crate::registry::{Definition, Entry, Form, Profile, namespace};
use crate::wire::language::DEFAULT_SCRIPT;
use crate::wire::{AddressRef, CaType, Rendition};
use crate::xml::is_xml_text;

#[derive(Debug, Default)]
pub(super) struct Meaning {
    pub country: String,
    /// Each with the languages that it is said in.
    statements: BTreeMap<Statement, Vec<Language>>,
    /// How long each list is so far.
    list_lens: BTreeMap<(String, Language), usize>,
    /// Whether a payload has more, which XML cannot hold.
    pub has_more: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Statement {
    /// With its namespace, unless the profile defines it.
    name: String,
    /// Its place in a list, from 1.
    place: Option<usize>,
    /// INT's N and R.
    attributes: Option<(String, &'static str)>,
    text: String,
}

/// In lower case.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Language {
    tag: String,
    script: Option<String>,
}

/// One element, from either side.
pub(super) struct Said<'a> {
    /// `None` for an extension that the profile does not know.
    pub definition: Option<&'a Definition>,
    pub namespace: &'a str,
    pub name: &'a str,
    pub rendition: Rendition<'a>,
    pub level: Option<Level<'a>>,
    pub text: &'a str,
}

/// What becomes of the white space in a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    AsItIs,
    /// RFC 5139 §3.6.
    Collapsed,
}

impl Meaning {
    pub(super) fn of_payload(address: AddressRef<'_>, profile: &Profile, spacing: Spacing) -> Self {
        let mut meaning = Self { country: address.country().to_uppercase().to_string(), ..Self::default() };
        let mut with_no_script = BTreeSet::new();
        for mut entry in profile.values(address) {
            // To name the default script later on does not start another rendition.
            if entry.rendition.stated_script().is_none() {
                with_no_script.insert(entry.rendition);
            }
            entry.rendition = *with_no_script.get(&entry.rendition).unwrap_or(&entry.rendition);
            match Said::in_payload(&entry) {
                Some(said) => meaning.add(&said, spacing),
                None => meaning.has_more = true,
            }
        }
        meaning
    }

    pub(super) fn add(&mut self, said: &Said<'_>, spacing: Spacing) {
        let spaced = |text: &str| match spacing {
            Spacing::AsItIs => text.to_owned(),
            Spacing::Collapsed => text.split_ascii_whitespace().collect::<Vec<_>>().join(" "),
        };
        let level_name = spaced(said.level.and_then(Level::name).unwrap_or_default());
        let mut text = spaced(said.text);
        if text.is_empty() && level_name.is_empty() {
            return;
        }
        if said.definition.is_some_and(|definition| definition.form == Form::Unit) {
            text.make_ascii_lowercase();
        }
        let name = match said.definition {
            Some(definition) => definition.name().to_owned(),
            None => format!("{{{}}}{}", said.namespace, said.name),
        };
        let has_language = said.definition.and_then(Definition::code) != Some(CaType::PLC);
        let language = if has_language { Language::of(said.rendition) } else { Language::default() };
        let place = said.definition.filter(|it| it.is_list()).map(|_| self.next_place(&name, &language));
        let attributes = said.level.map(|level| (level_name, level.placement().letter()));
        self.statements.entry(Statement { name, place, attributes, text }).or_default().push(language);
    }

    /// A list does not go on in the next `civicAddress`.
    pub(super) fn end_lists(&mut self) {
        self.list_lens.clear();
    }

    fn next_place(&mut self, name: &str, language: &Language) -> usize {
        let script = Some(language.script_in_payload());
        let len = self.list_lens.entry((name.into(), Language { script, ..language.clone() })).or_default();
        *len += 1;
        *len
    }

    /// An encoder that names a payload's default script says no more than one that does not.
    pub(super) fn without_default_script(mut self) -> Self {
        for language in self.statements.values_mut().flatten() {
            language.script.take_if(|script| script.as_bytes().eq_ignore_ascii_case(DEFAULT_SCRIPT));
        }
        self
    }

    /// Whether it has the same statements as another of the same side.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        self.statements == other.statements
    }

    /// For people, the first thing that this payload has and a document lacks, and the first that only the document has.
    pub(super) fn difference(&self, document: &Self) -> Option<String> {
        if self.country != document.country {
            return Some(format!("a document with the country {}", document.country));
        }
        // RFC 5139 §3.5.1 puts what has no language into the `civicAddress` of each.
        let is_in_each = |statement: &Statement| document.languages(statement).len() > 1;
        let agree = |statement: &Statement, in_payload: &Language, in_document: &Language| {
            in_payload.is_in_document(in_document) || (in_payload.is_none() && is_in_each(statement))
        };
        let lacking = self.first_without(document, agree);
        let added = document.first_without(self, |statement, own, other| agree(statement, other, own));
        match (lacking, added) {
            (None, None) => None,
            (Some(lacking), None) => Some(format!("a document without {lacking}")),
            (None, Some(added)) => Some(format!("a document that also has {added}")),
            (Some(lacking), Some(added)) => Some(format!("a document without {lacking}, and with {added}")),
        }
    }

    fn languages(&self, statement: &Statement) -> &[Language] {
        self.statements.get(statement).map_or(&[], Vec::as_slice)
    }

    fn first_without(
        &self,
        other: &Self,
        agree: impl Fn(&Statement, &Language, &Language) -> bool,
    ) -> Option<String> {
        self.statements.iter().find_map(|(statement, languages)| {
            let is_lacking =
                |own: &&Language| !other.languages(statement).iter().any(|its| agree(statement, own, its));
            Some(format!("{statement}{}", languages.iter().find(is_lacking)?))
        })
    }
}

impl<'a> Said<'a> {
    /// `None` if XML cannot hold it.
    fn in_payload(entry: &Entry<'a>) -> Option<Self> {
        let text = entry.text()?.trim_end_matches('\0');
        let definition = entry.definition.filter(|definition| definition.form != Form::Extension);
        let namespace = match (definition, entry.extension) {
            (Some(definition), _) => definition.namespace(),
            (None, Some(extension)) if !namespace::is_reserved(extension.namespace()) => {
                extension.namespace()
            }
            (None, _) => return None,
        };
        let level = entry.level().map(|_| Level::from_wire(text));
        let name = entry.name().filter(|_| is_xml_text(text))?;
        Some(Self {
            definition,
            namespace,
            name,
            rendition: entry.rendition,
            level,
            text: level.map_or(text, Level::value),
        })
    }
}

impl Language {
    fn of(rendition: Rendition<'_>) -> Self {
        let tag = rendition.folded_language().map(char::from).collect();
        Self { tag, script: rendition.stated_script().map(lower_case) }
    }

    fn is_none(&self) -> bool {
        self.tag.is_empty() && self.script_in_payload() == lower_case(DEFAULT_SCRIPT)
    }

    fn script_in_payload(&self) -> String {
        self.script.clone().unwrap_or_else(|| lower_case(DEFAULT_SCRIPT))
    }

    /// With no script, a payload's language is in `Latn` and a document's in its usual one. Where neither side names
    /// a script, the converter has added nothing of its own.
    fn is_in_document(&self, other: &Self) -> bool {
        let usual = || {
            lower_case(usual_script(&self.tag).as_ref().map_or(DEFAULT_SCRIPT, |it| it.as_str().as_bytes()))
        };
        self.tag == other.tag
            && match (&self.script, &other.script) {
                (None, None) => true,
                (Some(script), None) => *script == usual(),
                (_, Some(script)) => *script == self.script_in_payload(),
            }
    }
}

fn lower_case(script: &[u8]) -> String {
    String::from_utf8_lossy(script).to_ascii_lowercase()
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        if let Some(place) = self.place {
            write!(f, " number {place}")?;
        }
        if let Some((name, placement)) = &self.attributes {
            write!(f, " N={} R={placement}", Quoted(name))?;
        }
        write!(f, " {}", Quoted(&self.text))
    }
}

/// With the words before it, or nothing.
impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.tag.is_empty() {
            write!(f, " in {}", self.tag)?;
        }
        self.script.iter().try_for_each(|script| write!(f, " in the script {script}"))
    }
}
