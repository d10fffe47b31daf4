//! Elements together with what a profile makes of them.

use alloc::{format, string::String};

use crate::quote::Quoted;
use crate::registry::interior::Level;
use crate::registry::layers::admin;
use crate::registry::{Definition, Extension, Form, Layer, Profile};
use crate::wire::{AddressRef, CaType, Element, Rendition, Scoped};

/// An element as a profile reads it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Where its CAtype octet is.
    pub offset: usize,
    /// The element as it was sent.
    pub element: Element<'a>,
    /// Its language and script.
    pub rendition: Rendition<'a>,
    /// What it is. For an extension that the profile knows, such as PN, this is that element and not EXT.
    pub definition: Option<&'a Definition>,
    /// Its parts, if it is a well-formed extension.
    pub extension: Option<Extension<'a>>,
}

/// What makes two elements the same one, in one rendition or in translation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Identity<'a> {
    Code(CaType),
    Extension { namespace: &'a str, name: &'a str },
}

impl Profile {
    /// Every element of an address in wire order, languages and scripts among them.
    #[inline]
    pub fn entries<'a>(&'a self, address: AddressRef<'a>) -> impl Iterator<Item = Entry<'a>> + Clone {
        address.scoped().map(|scoped| self.entry(scoped))
    }

    /// Every element of an address but its languages and scripts.
    #[inline]
    pub(crate) fn values<'a>(&'a self, address: AddressRef<'a>) -> impl Iterator<Item = Entry<'a>> + Clone {
        self.entries(address).filter(|entry| !entry.element.catype.is_scope())
    }

    #[inline]
    pub(crate) fn entry<'a>(&'a self, Scoped { offset, element, rendition }: Scoped<'a>) -> Entry<'a> {
        let definition = self.by_code(element.catype);
        let mut entry = Entry { offset, element, rendition, definition, extension: None };
        if entry.form() == Some(Form::Extension) {
            self.open_extension(&mut entry);
        }
        entry
    }

    fn open_extension<'a>(&'a self, entry: &mut Entry<'a>) {
        entry.extension = entry.element.text().ok().and_then(Extension::parse);
        let known = entry.extension.and_then(|it| self.by_extension(it.namespace(), it.name()));
        entry.definition = known.or(entry.definition);
    }

    /// An element's identity. Only an extension has to be opened for it.
    #[cfg(feature = "text")]
    #[inline]
    pub(crate) fn identity_of<'a>(&'a self, element: Element<'a>) -> Identity<'a> {
        match self.by_code(element.catype) {
            Some(definition) if definition.form == Form::Extension => self.entry_of(element).identity(),
            _ => Identity::Code(element.catype),
        }
    }

    /// An element on its own, outside any payload.
    pub(crate) fn entry_of<'a>(&'a self, element: Element<'a>) -> Entry<'a> {
        self.entry(Scoped { offset: 0, element, rendition: Rendition::default() })
    }
}

impl<'a> Entry<'a> {
    /// Its XML name: for an extension, the name inside. `None` for an unassigned type.
    pub fn name(&self) -> Option<&'a str> {
        match (self.form(), self.extension) {
            (Some(Form::Extension), Some(extension)) => Some(extension.name()),
            _ => self.definition.map(Definition::name),
        }
    }

    /// Its value: for an extension, the text inside.
    #[inline]
    pub fn value(&self) -> &'a [u8] {
        self.extension.map_or(self.element.value, |extension| extension.text().as_bytes())
    }

    /// Its parts, if it is an INT whose value is text.
    #[inline]
    pub fn level(&self) -> Option<Level<'a>> {
        if self.form() != Some(Form::Level) {
            return None;
        }
        self.text().map(Level::from_wire)
    }

    #[inline]
    pub(crate) fn text(&self) -> Option<&'a str> {
        str::from_utf8(self.value()).ok()
    }

    #[inline]
    pub(crate) fn form(&self) -> Option<Form> {
        self.definition.map(|definition| definition.form)
    }

    pub(crate) fn identity(&self) -> Identity<'a> {
        match (self.definition, self.extension) {
            (Some(known), Some(_)) if known.form != Form::Extension => Identity::of(known),
            (_, Some(other)) => Identity::Extension { namespace: other.namespace(), name: other.name() },
            (_, None) => Identity::Code(self.element.catype),
        }
    }

    /// Whether a rendition may hold several. Nothing is known against it for an extension that no layer defines.
    pub(crate) fn may_repeat(&self) -> bool {
        self.definition.is_some_and(|definition| definition.is_list() || definition.form == Form::Extension)
    }

    #[cfg(feature = "xml")]
    pub(crate) fn is_malformed_extension(&self) -> bool {
        self.form() == Some(Form::Extension) && self.extension.is_none()
    }

    /// Whether it should stay inside its domain: 200 to 225 under any profile, and wherever one moved them.
    #[inline]
    pub(crate) fn is_admin(&self) -> bool {
        admin::CODES.contains(&self.element.catype)
            || self.definition.is_some_and(|definition| definition.is_from(Layer::Admin))
    }

    /// RFC 7035's types, and the administrative ones of some switches, are not text.
    pub(crate) fn is_meant_as_text(&self) -> bool {
        self.definition.is_some() && !self.is_admin()
    }

    /// How messages refer to it, as in `ROOM "301"`.
    pub(crate) fn describe(&self) -> String {
        let value = Quoted(self.value());
        match self.name() {
            Some(name) => format!("{name} {value}"),
            None => format!("CAtype {} {value}", self.element.catype),
        }
    }

    /// A doubt and a finding both say this, in the same words so that it is told once.
    pub(crate) fn describe_as_repeat(&self) -> String {
        format!("{} is a second value in one language and script", self.describe())
    }
}

impl<'a> Identity<'a> {
    pub(crate) fn of(definition: &'a Definition) -> Self {
        match definition.code {
            Some(code) => Self::Code(code),
            None => Self::Extension { namespace: definition.namespace(), name: definition.name() },
        }
    }
}
