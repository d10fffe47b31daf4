//! The walk over one XML part of a workbook.

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;
use std::str::FromStr;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, WiremapError};

pub(super) fn unreadable(error: impl Display) -> WiremapError {
    let message = format!("the workbook cannot be read: {error}; save it again as .xlsx or CSV");
    Problem::new(Kind::Unreadable, message).into()
}

/// The nodes of a part, up to its end or its first fault.
pub(super) struct Markup<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    pub fault: Option<quick_xml::Error>,
}

pub(super) enum Node<'a> {
    Start(Tag<'a>),
    End,
    Text(Cow<'a, str>),
}

pub(super) struct Tag<'a> {
    pub start: BytesStart<'a>,
    /// Where it is in the part.
    pub span: Range<usize>,
}

impl<'a> Markup<'a> {
    pub(super) fn new(part: &'a [u8]) -> Self {
        // As calamine sets its reader, so that it gets no further than this does.
        let mut reader = quick_xml::Reader::from_reader(part);
        reader.config_mut().check_end_names = false;
        reader.config_mut().expand_empty_elements = true;
        Self { reader, fault: None }
    }

    /// Every element at any depth.
    pub(super) fn tags(self) -> impl Iterator<Item = Tag<'a>> {
        self.filter_map(|node| if let Node::Start(tag) = node { Some(tag) } else { None })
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

    /// Closes the element that is open, and gives the first text in it that is not blank.
    pub(super) fn close(&mut self) -> Option<Cow<'a, str>> {
        let mut depth = 0_usize;
        let mut first = None;
        for node in self {
            match node {
                Node::Start(_) => depth += 1,
                Node::End if depth == 0 => break,
                Node::End => depth -= 1,
                Node::Text(text) if first.is_none() && !text.trim().is_empty() => first = Some(text),
                Node::Text(_) => {}
            }
        }
        first
    }

    fn offset(&self) -> usize {
        self.reader.buffer_position().try_into().unwrap_or(usize::MAX)
    }
}

impl<'a> Iterator for Markup<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        while self.fault.is_none() {
            let from = self.offset();
            let event = self.reader.read_event().map_err(|fault| self.fault = Some(fault)).ok()?;
            return Some(match event {
                Event::Start(start) => Node::Start(Tag { start, span: from..self.offset() }),
                Event::End(_) => Node::End,
                Event::Text(text) => Node::Text(text.into_inner()),
                Event::CData(text) => Node::Text(text.into_inner()),
                Event::GeneralRef(name) => Node::Text(name.into_inner()),
                Event::Eof => return None,
                _ => continue,
            });
        }
        None
    }
}

impl Tag<'_> {
    /// Without its prefix.
    pub(super) fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    pub(super) fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut all = self.start.attributes();
        let found = all.with_checks(false).flatten().find(|it| it.key.local_name().as_ref() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok()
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
}
