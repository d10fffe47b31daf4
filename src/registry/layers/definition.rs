use alloc::{borrow::Cow, string::String};
use core::fmt;

use crate::registry::Layer;
use crate::wire::CaType;

/// The XML namespaces of civic addresses.
pub(crate) mod namespace {
    /// RFC 5139's, where the drafts also put their elements.
    pub(crate) const BASE: &str = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr";
    /// RFC 4119's, which RFC 5139 replaced.
    pub(crate) const OLDER: &str = "urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc";
    /// RFC 6848's.
    pub(crate) const EXTENSION: &str = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext";
    pub(crate) const PIDF: &str = "urn:ietf:params:xml:ns:pidf";
    pub(crate) const GEOPRIV: &str = "urn:ietf:params:xml:ns:pidf:geopriv10";

    /// Whether this is where the address's own elements live.
    #[inline]
    pub(crate) fn is_base(namespace: &str) -> bool {
        matches!(namespace, BASE | OLDER)
    }

    /// Whether an extension in this namespace would pose as part of the address or its document.
    pub(crate) fn is_reserved(namespace: &str) -> bool {
        const XML: &str = "http://www.w3.org/XML/1998/namespace";
        const XMLNS: &str = "http://www.w3.org/2000/xmlns/";
        matches!(namespace, BASE | OLDER | PIDF | GEOPRIV | XML | XMLNS)
    }
}

/// Where a [`Definition`] comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Origin {
    /// RFC 4776 itself.
    Rfc4776,
    /// A built-in layer.
    Layer(Layer),
    /// The user's own profile.
    Local,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rfc4776 => f.pad("rfc4776"),
            Self::Layer(layer) => layer.fmt(f),
            Self::Local => f.pad("local"),
        }
    }
}

/// The structure inside a value, for the elements that have one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Text,
    Extension,
    Level,
    /// Text that is one of several, in order.
    Part,
    ReferencePoint,
    Offset,
    Unit,
    PoleNumber,
}

/// One kind of element: its name, and the number that it claims.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Definition {
    pub(in crate::registry) name: Cow<'static, str>,
    pub(in crate::registry) namespace: Cow<'static, str>,
    pub(in crate::registry) code: Option<CaType>,
    /// The number that its specification gives it, wherever a profile has moved it.
    pub(in crate::registry) home: Option<CaType>,
    pub(in crate::registry) origin: Origin,
    pub(crate) form: Form,
    description: &'static str,
}

impl Definition {
    const fn built_in(
        origin: Origin,
        code: Option<CaType>,
        namespace: &'static str,
        name: &'static str,
        form: Form,
        description: &'static str,
    ) -> Self {
        let (name, namespace) = (Cow::Borrowed(name), Cow::Borrowed(namespace));
        Self { name, namespace, code, home: code, origin, form, description }
    }

    pub(in crate::registry) const fn standard(
        code: CaType,
        name: &'static str,
        description: &'static str,
    ) -> Self {
        Self::built_in(Origin::Rfc4776, Some(code), namespace::BASE, name, Form::Text, description)
    }

    pub(in crate::registry) const fn numbered(
        layer: Layer,
        code: u8,
        name: &'static str,
        form: Form,
        description: &'static str,
    ) -> Self {
        Self::built_in(Origin::Layer(layer), Some(CaType(code)), namespace::BASE, name, form, description)
    }

    pub(in crate::registry) const fn unnumbered(
        layer: Layer,
        namespace: &'static str,
        name: &'static str,
        form: Form,
        description: &'static str,
    ) -> Self {
        Self::built_in(Origin::Layer(layer), None, namespace, name, form, description)
    }

    pub(in crate::registry) fn local(name: String, code: CaType, namespace: String) -> Self {
        let template = Self::built_in(Origin::Local, Some(code), "", "", Form::Text, "local element");
        Self { name: name.into(), namespace: namespace.into(), ..template }
    }

    /// Its name, as in XML.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its XML namespace.
    pub fn namespace(&self) -> &str {
        &self.namespace
    }

    /// Its number, or `None` if it travels inside an [`Extension`](crate::registry::Extension).
    pub const fn code(&self) -> Option<CaType> {
        self.code
    }

    /// Where it comes from.
    pub const fn origin(&self) -> Origin {
        self.origin
    }

    /// What it holds, in a few words.
    pub const fn description(&self) -> &str {
        self.description
    }

    pub(crate) fn is_from(&self, layer: Layer) -> bool {
        self.origin == Origin::Layer(layer)
    }

    /// Whether its values in one rendition form a list, as levels and the parts of a landmark's name do.
    pub(crate) fn is_list(&self) -> bool {
        matches!(self.form, Form::Level | Form::Part)
    }

    pub(in crate::registry) fn is_named(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }
}
