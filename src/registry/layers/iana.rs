//! RFC 6848: the extension element, and the four elements that it first carried.

use core::fmt;

use super::syntax::{is_absolute_uri, is_local_name};
use crate::registry::{Definition, Form, Layer, namespace};

pub(in crate::registry) const EXT: &str = "EXT";

pub(in crate::registry) const EXTENSION: Definition =
    Definition::numbered(Layer::Iana, 40, EXT, Form::Extension, "extension: namespace, name and text");

pub(super) const DEFINITIONS: &[Definition] = &[
    EXTENSION,
    Definition::unnumbered(Layer::Iana, namespace::EXTENSION, "PN", Form::PoleNumber, "pole number"),
    Definition::unnumbered(Layer::Iana, namespace::EXTENSION, "MP", Form::Text, "milepost"),
    Definition::unnumbered(Layer::Iana, namespace::EXTENSION, "STP", Form::Text, "street type prefix"),
    Definition::unnumbered(Layer::Iana, namespace::EXTENSION, "HNP", Form::Text, "house number prefix"),
];

/// An XML element carried in one value (RFC 6848 §3.2). It displays in its wire form.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Extension<'a> {
    namespace: &'a str,
    name: &'a str,
    text: &'a str,
}

impl<'a> Extension<'a> {
    /// `None` unless the namespace is an absolute URI and the name is an XML name with no prefix.
    pub fn new(namespace: &'a str, name: &'a str, text: &'a str) -> Option<Self> {
        (is_absolute_uri(namespace) && is_local_name(name)).then_some(Self { namespace, name, text })
    }

    /// Reads the wire form: the namespace, a space, the name, a space and the text.
    pub fn parse(value: &'a str) -> Option<Self> {
        let (namespace, rest) = value.split_once(' ')?;
        let (name, text) = rest.split_once(' ')?;
        Self::new(namespace, name, text)
    }

    /// The namespace URI. It is only a name, and is never fetched.
    pub const fn namespace(self) -> &'a str {
        self.namespace
    }

    /// The element's local name.
    pub const fn name(self) -> &'a str {
        self.name
    }

    /// The element's content.
    pub const fn text(self) -> &'a str {
        self.text
    }
}

impl fmt::Display for Extension<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.namespace, self.name, self.text)
    }
}
