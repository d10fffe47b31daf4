//! A well-formed document as a tree, with nothing left of its spelling.

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{Namespace, ResolveResult};
use quick_xml::{NsReader, XmlVersion, escape};

use crate::encoding::{self, MAX_DEPTH};
use crate::xml::is_xml_text;

#[derive(Debug, Default)]
pub(super) struct Element {
    pub namespace: String,
    pub name: String,
    /// The `xml:lang` in force.
    pub language: String,
    /// Without the declarations of namespaces.
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Self>,
}

/// Why a document is not well-formed.
#[derive(Debug, thiserror::Error)]
pub(super) enum Malformed {
    #[error(transparent)]
    Encoding(#[from] encoding::EncodingError),
    #[error(transparent)]
    Syntax(#[from] quick_xml::Error),
    #[error("it has {0}")]
    Has(&'static str),
}

impl Element {
    /// Those of a name, at any depth.
    pub(super) fn find_all(&self, name: &str) -> Vec<&Self> {
        if self.name == name {
            return vec![self];
        }
        self.children.iter().flat_map(|child| child.find_all(name)).collect()
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }
}

/// An element with no name, whose children are the document's roots.
pub(super) fn parse(document: &[u8]) -> Result<Element, Malformed> {
    let text = encoding::decode_xml(document)?;
    let mut reader = NsReader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    let (mut around, mut current) = (Vec::new(), Element::default());
    loop {
        match reader.read_resolved_event()? {
            (_, Event::Start(_)) if around.len() == MAX_DEPTH => {
                return Err(Malformed::Has("too many levels"));
            }
            (namespace, Event::Start(tag)) => {
                let child = open(&namespace, &tag, &current.language)?;
                around.push(std::mem::replace(&mut current, child));
            }
            (_, Event::End(_)) => {
                let child = std::mem::replace(&mut current, around.pop().unwrap_or_default());
                ensure_allowed(&child.text)?;
                current.children.push(child);
            }
            (_, Event::Text(text)) if text.contains("]]>") => return Err(Malformed::Has("]]> in its text")),
            (_, Event::Text(text)) => current.text.push_str(&text),
            (_, Event::CData(text)) => current.text.push_str(&text),
            (_, Event::GeneralRef(name)) => {
                let reference = format!("&{};", &*name);
                current.text.push_str(&escape::unescape(&reference).map_err(quick_xml::Error::from)?);
            }
            (_, Event::Eof) if !around.is_empty() => return Err(Malformed::Has("an element with no end")),
            (_, Event::Eof) if !current.text.trim_ascii().is_empty() => {
                return Err(Malformed::Has("text outside any element"));
            }
            (_, Event::Eof) => return Ok(current),
            _ => {}
        }
    }
}

fn open(namespace: &ResolveResult<'_>, tag: &BytesStart<'_>, inherited: &str) -> Result<Element, Malformed> {
    let namespace = match namespace {
        ResolveResult::Bound(Namespace(uri)) => escape::unescape(uri).map_err(quick_xml::Error::from)?.into(),
        ResolveResult::Unbound => String::new(),
        ResolveResult::Unknown(_) => return Err(Malformed::Has("a prefix that is not declared")),
    };
    let mut element = Element { namespace, name: tag.local_name().into_inner().into(), ..Element::default() };
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(quick_xml::Error::from)?;
        if attribute.value.contains('<') {
            return Err(Malformed::Has("< in an attribute"));
        }
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        ensure_allowed(&value)?;
        if attribute.key.as_namespace_binding().is_none() {
            element.attributes.push((attribute.key.0.into(), value.into()));
        }
    }
    element.language = element.attribute("xml:lang").unwrap_or(inherited).into();
    Ok(element)
}

fn ensure_allowed(text: &str) -> Result<(), Malformed> {
    if is_xml_text(text) { Ok(()) } else { Err(Malformed::Has("a character that XML does not allow")) }
}
