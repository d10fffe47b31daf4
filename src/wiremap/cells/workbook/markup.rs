//! The walk over one XML part of a workbook.

use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;

use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{XmlVersion, escape};

use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, WiremapError};

pub(super) fn unreadable(error: impl Display) -> WiremapError {
    let message = format!("the workbook cannot be read: {error}; save it again as .xlsx or CSV");
    Problem::new(Kind::Unreadable, message).into()
}

/// The nodes of a part, up to its end or its first fault. Of alternative content (ECMA-376 part 3), they are those
/// of the fallback.
pub(super) struct Markup<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    depth: usize,
    fault: Option<String>,
}

enum Node<'a> {
    Start(Tag<'a>),
    End,
    Text(Cow<'a, str>),
}

pub(super) struct Tag<'a>(BytesStart<'a>);

impl<'a> Markup<'a> {
    pub(super) fn new(part: &'a [u8]) -> Self {
        let mut reader = quick_xml::Reader::from_reader(part);
        reader.config_mut().check_end_names = false;
        reader.config_mut().expand_empty_elements = true;
        Self { reader, depth: 0, fault: None }
    }

    /// With its root open.
    pub(super) fn inside_root(part: &'a [u8]) -> Self {
        let mut markup = Self::new(part);
        markup.child();
        markup
    }

    /// Every further element, at any depth.
    pub(super) fn tags(&mut self) -> impl Iterator<Item = Tag<'a>> {
        let nodes = std::iter::from_fn(|| self.next());
        nodes.filter_map(|node| if let Node::Start(tag) = node { Some(tag) } else { None })
    }

    /// The next child of the element that is open, or `None` as that closes. The caller closes the child.
    pub(super) fn child(&mut self) -> Option<Tag<'a>> {
        loop {
            match self.next()? {
                Node::Start(tag) => return Some(tag),
                Node::End => return None,
                Node::Text(_) => {}
            }
        }
    }

    /// Closes the element that is open, and gives the text that stands directly in it.
    pub(super) fn close(&mut self) -> Cow<'a, str> {
        let (mut inner, mut text) = (0_usize, Cow::Borrowed(""));
        while let Some(node) = self.next() {
            match node {
                Node::Start(_) => inner += 1,
                Node::End if inner == 0 => break,
                Node::End => inner -= 1,
                Node::Text(more) if inner == 0 => text += more,
                Node::Text(_) => {}
            }
        }
        text
    }

    /// Fails if the walk so far has ended at a fault.
    pub(super) fn finish(&self) -> Result<(), WiremapError> {
        self.fault.as_ref().map_or(Ok(()), |fault| Err(unreadable(fault)))
    }

    fn next(&mut self) -> Option<Node<'a>> {
        if self.fault.is_some() {
            return None;
        }
        self.read_node().map_err(|fault| self.fault = Some(fault)).ok()?
    }

    fn read_node(&mut self) -> Result<Option<Node<'a>>, String> {
        let is_wrapper = |name: &str| matches!(name, "AlternateContent" | "Fallback");
        loop {
            return Ok(Some(match self.reader.read_event().map_err(|fault| fault.to_string())? {
                Event::Start(start) if is_wrapper(start.local_name().into_inner()) => continue,
                Event::End(end) if is_wrapper(end.local_name().into_inner()) => continue,
                Event::Start(start) if start.local_name().into_inner() == "Choice" => {
                    self.reader.read_to_end(start.name()).map_err(|fault| fault.to_string())?;
                    continue;
                }
                Event::Start(start) => {
                    self.depth += 1;
                    Node::Start(Tag(start))
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    Node::End
                }
                Event::Text(text) => Node::Text(text.xml10_content()),
                Event::CData(text) => Node::Text(text.xml10_content()),
                Event::GeneralRef(name) => Node::Text(resolved(&name)?.into()),
                Event::Eof if self.depth > 0 => return Err("a part of it is cut off".into()),
                Event::Eof => return Ok(None),
                _ => continue,
            }));
        }
    }
}

fn resolved(name: &BytesRef<'_>) -> Result<String, String> {
    let reference = format!("&{};", &**name);
    escape::unescape(&reference).map(Cow::into_owned).map_err(|fault| fault.to_string())
}

impl Tag<'_> {
    /// Without its prefix.
    pub(super) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub(super) fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut all = self.0.attributes();
        let found = all.with_checks(false).flatten().find(|it| it.key.local_name().as_ref() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    /// For a tag whose lost attribute would put a value in another place, or give it another type.
    pub(super) fn ensure_sound(&self) -> Result<(), WiremapError> {
        self.0
            .attributes()
            .with_checks(false)
            .try_for_each(|attribute| attribute.map(drop).map_err(unreadable))
    }

    pub(super) fn is_true(&self, name: &str) -> bool {
        matches!(self.attribute(name).as_deref(), Some("1" | "true"))
    }

    pub(super) fn is_false(&self, name: &str) -> bool {
        matches!(self.attribute(name).as_deref(), Some("0" | "false"))
    }

    pub(super) fn number<T: FromStr>(&self, name: &str) -> Option<T> {
        self.attribute(name)?.parse().ok()
    }

    /// For a row or a column, which is also hidden by having no `size`.
    pub(super) fn is_hidden(&self, size: &str) -> bool {
        self.is_true("hidden") || self.number(size) == Some(0.0)
    }
}
