//! One `civicAddress` element, which may be a whole address or one language of it.

use std::borrow::Cow;

use super::child::{Child, Outcome};
use super::error::ensure_few_remarks;
use super::scanner::{Scanner, Step, Tag};
use super::{ReadError, ReadErrorKind};
use crate::quote::Quoted;
use crate::registry::compose::{Group, Item, note_underscore};
use crate::registry::{Advisor, Doubt, Layer, LossKind, NoteKind, Profile, Remarks};
use crate::wire::{CaType, Country, HEADER_LEN, MAX_PAYLOAD_LEN, MAX_VALUE_LEN, WriteError};

/// The first of a part's groups.
pub(super) const OWN_LANGUAGE: usize = 0;

/// What one `civicAddress` says.
#[derive(Default)]
pub(super) struct Part<'t> {
    pub position: usize,
    /// The position of the element around it, if there is one.
    pub parent: Option<usize>,
    pub country: Option<StatedCountry<'t>>,
    /// The language of the `civicAddress`, then those of single children.
    pub groups: Vec<Group<'t>>,
    pub items: Vec<Item<'t>>,
    /// The octets that its values need, counting those past the longest payload, which are not kept.
    pub len: usize,
    pub remarks: Remarks,
    /// The first thing that spoils this address, though not the document.
    pub error: Option<Box<ReadError>>,
}

/// The text of `<country>`, which may be no country.
pub(super) struct StatedCountry<'t> {
    pub text: Cow<'t, str>,
    pub position: usize,
}

impl<'t> Part<'t> {
    /// The language of the `civicAddress` itself.
    pub(super) fn language(&self) -> &Group<'t> {
        &self.groups[OWN_LANGUAGE]
    }

    pub(super) fn has_no_language(&self, item: &Item<'_>) -> bool {
        item.catype == CaType::PLC || self.groups[item.group].is_neutral()
    }

    pub(super) fn place_types(&self) -> Vec<&[u8]> {
        self.items.iter().filter(|item| item.catype == CaType::PLC).map(|item| &*item.value).collect()
    }
}

/// How a document is to be read.
#[derive(Debug, Clone, Copy)]
pub(super) struct Settings<'p> {
    pub profile: &'p Profile,
    /// The country of every address, whatever the document says.
    pub country: Option<Country>,
    /// Whether administrative elements that the profile lacks are passed over, and so are no loss.
    pub strips_admin: bool,
}

/// Fills one [`Part`].
pub(super) struct PartReader<'a, 't> {
    pub scanner: &'a mut Scanner<'t>,
    pub advisor: &'a mut Advisor,
    pub settings: Settings<'a>,
    /// The namespace of the `civicAddress` itself, if that is not a civic one.
    pub foreign_namespace: Option<&'a str>,
    pub part: Part<'t>,
}

impl<'t> PartReader<'_, 't> {
    /// Reads up to the end of the element. `first` is a child whose start tag has been read already.
    pub(super) fn read(
        mut self,
        language: &Cow<'t, str>,
        first: Option<Tag<'t>>,
    ) -> Result<Part<'t>, ReadError> {
        self.part.groups.reserve_exact(1);
        self.open_group(language, self.part.position);
        if let Some(child) = first {
            self.read_child(child)?;
        }
        loop {
            match self.scanner.step()? {
                Step::Open(child) => self.read_child(child)?,
                Step::Text { position, .. } => {
                    let message = "civicAddress has text outside any element".into();
                    self.remarks(position).lose(LossKind::Structure, message);
                }
                Step::Close | Step::End => break,
            }
            ensure_few_remarks(self.part.remarks.len())?;
        }
        let len = HEADER_LEN + self.part.len;
        if len > MAX_PAYLOAD_LEN {
            self.spoil(
                ReadErrorKind::Write(WriteError::PayloadTooLong { len, limit: MAX_PAYLOAD_LEN }).into(),
            );
        }
        Ok(self.part)
    }

    fn read_child(&mut self, tag: Tag<'t>) -> Result<(), ReadError> {
        let text = self.scanner.content()?;
        let foreign_namespace = self.scanner.namespace(&tag)?.foreign();
        let outcome = match foreign_namespace {
            Some(uri) if Some(uri) == self.foreign_namespace => {
                Outcome::Lost(LossKind::Unknown, format!("is in {}, not in a civic namespace", Quoted(uri)))
            }
            _ => Child { foreign_namespace, name: tag.local_name, attributes: &tag.attributes, text }
                .convert(self.settings.profile),
        };
        self.scanner.leave();
        self.record(tag, outcome);
        Ok(())
    }

    fn record(&mut self, tag: Tag<'t>, outcome: Outcome<'t>) {
        let Tag { name, position, .. } = tag;
        match outcome {
            Outcome::Value(catype, value) => self.push(tag, catype, value),
            Outcome::Stripped(catype, value, attribute) => {
                let message = format!("<{name}> has the attribute {attribute}, which a payload cannot hold");
                self.remarks(position).lose(LossKind::Structure, message);
                self.push(tag, catype, value);
            }
            Outcome::Country(country) => self.set_country(country, position),
            Outcome::Empty => {
                self.remarks(position).note(NoteKind::Empty, format!("<{name}> is empty and is left out"));
            }
            Outcome::Lost(kind, why) => self.remarks(position).lose(kind, format!("<{name}> {why}")),
            Outcome::Missing(missing) if missing.layer == Layer::Admin && self.settings.strips_admin => {
                let message = format!("<{name}> is an administrative element, and is removed");
                self.remarks(position).note(NoteKind::Admin, message);
            }
            Outcome::Missing(missing) => {
                self.part.remarks.line = Some(self.scanner.lines.at(position));
                self.advisor.report(
                    &format!("<{name}>"),
                    missing,
                    self.settings.profile,
                    &mut self.part.remarks,
                );
            }
            Outcome::TooLong(len) => {
                self.spoil_at(position, ReadErrorKind::ValueTooLong { name: name.into(), len });
            }
            Outcome::BadLevel(error) => self.spoil_at(position, ReadErrorKind::Interior(error)),
        }
    }

    fn set_country(&mut self, text: Cow<'t, str>, position: usize) {
        if text.is_empty() {
            return;
        }
        let Some(first) = &self.part.country else {
            self.part.country = Some(StatedCountry { text, position });
            return;
        };
        if !first.text.eq_ignore_ascii_case(&text) {
            let found = format!("both {} and {}", Quoted(&*first.text), Quoted(&*text));
            self.spoil_at(position, ReadErrorKind::Country(found));
        }
    }

    fn push(&mut self, tag: Tag<'t>, catype: CaType, value: Cow<'t, [u8]>) {
        let mut item = Item { group: OWN_LANGUAGE, catype, value, source: tag.position };
        self.part.len += item.element().encoded_len();
        if self.part.len > MAX_PAYLOAD_LEN {
            return;
        }
        if let Some(language) = tag.language {
            item.group = self.open_group(&language, tag.position);
        }
        self.part.items.push(item);
    }

    /// Returns its index.
    #[expect(clippy::ptr_arg, reason = "a borrowed tag gives a group that borrows from the document")]
    fn open_group(&mut self, tag: &Cow<'t, str>, position: usize) -> usize {
        let group = self.parse_language(tag, position);
        self.part.groups.push(group);
        self.part.groups.len() - 1
    }

    fn parse_language(&mut self, tag: &Cow<'t, str>, position: usize) -> Group<'t> {
        if tag.len() > MAX_VALUE_LEN {
            self.spoil_at(position, ReadErrorKind::ValueTooLong { name: "xml:lang".into(), len: tag.len() });
            return Group::default();
        }
        let parsed = match tag {
            Cow::Borrowed(tag) => Group::from_tag(tag.trim_ascii()),
            Cow::Owned(tag) => Group::from_tag(tag.trim_ascii()).map(Group::into_owned),
        };
        let Some(group) = parsed else {
            let message = format!("xml:lang {} is not a language tag, and is kept as it is", Quoted(&**tag));
            self.remarks(position).doubt(Doubt::LanguageTag, message);
            return Group { language: Some(tag.as_bytes().to_vec().into()), script: None };
        };
        if tag.contains('_') {
            note_underscore(tag, self.remarks(position));
        }
        group
    }

    /// Where to put a remark on something at a position.
    fn remarks(&mut self, position: usize) -> &mut Remarks {
        self.part.remarks.line = Some(self.scanner.lines.at(position));
        &mut self.part.remarks
    }

    fn spoil_at(&mut self, position: usize, kind: ReadErrorKind) {
        self.spoil(kind.at(self.scanner.lines.at(position)));
    }

    fn spoil(&mut self, error: ReadError) {
        self.part.error.get_or_insert_with(|| Box::new(error));
    }
}
