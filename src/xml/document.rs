//! The first step of reading: each `civicAddress` of a document, and what is lost around them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::child::RELATIVE;
use super::error::{MAX_TOTAL_LEN, ensure_few_remarks};
use super::part::{Part, PartReader, Settings};
use super::scanner::{Scanner, Space, Step, Tag};
use super::{ReadError, ReadErrorKind, together};
use crate::quote::Quoted;
use crate::registry::{Advisor, Doubt, LossKind, Missing, NoteKind, Remarks, namespace};
use crate::wire::{MAX_PAYLOAD_LEN, MAX_VALUE_LEN};

/// Every `civicAddress` in document order: at least one.
pub(super) fn parts<'t>(
    scanner: &mut Scanner<'t>,
    settings: Settings<'_>,
) -> Result<Vec<Part<'t>>, ReadError> {
    let mut walk = Walk {
        scanner,
        settings,
        bare_element: None,
        coordinates: None,
        advisor: Advisor::default(),
        ancestors: Vec::new(),
        parts: Vec::new(),
        strays: BTreeMap::new(),
        remark_count: 0,
        total_len: 0,
    };
    loop {
        match walk.scanner.step()? {
            Step::Open(tag) => walk.open(tag)?,
            Step::Close => walk.close(),
            Step::Text { position, quotes_address } => walk.text(position, quotes_address)?,
            Step::End => return walk.finish(),
        }
        ensure_few_remarks(walk.remark_count)?;
    }
}

struct Walk<'a, 't> {
    scanner: &'a mut Scanner<'t>,
    settings: Settings<'a>,
    /// The name and position of the first element of an address that has nothing around it.
    bare_element: Option<(&'t str, usize)>,
    /// The position of the first element of a point or a shape.
    coordinates: Option<usize>,
    advisor: Advisor,
    ancestors: Vec<Ancestor<'t>>,
    parts: Vec<Part<'t>>,
    /// Remarks on what stands outside any address, by the position of the element around it.
    strays: BTreeMap<Option<usize>, Remarks>,
    remark_count: usize,
    total_len: usize,
}

/// An open element that is not an address.
struct Ancestor<'t> {
    tag: Tag<'t>,
    /// What it is, unless it turns out to be a wrapper around an address.
    stray: Option<Stray>,
    parts_before: usize,
    has_children: bool,
}

impl Ancestor<'_> {
    const fn is_foreign_address(&self) -> bool {
        matches!(self.stray, Some(Stray::ForeignAddress(_)))
    }
}

enum Stray {
    /// A `civicAddress` in this other namespace.
    ForeignAddress(String),
    /// In a civic namespace, or after the root.
    Element,
    /// It has an element's name, but no namespace to prove it one.
    Namesake,
}

impl<'t> Walk<'_, 't> {
    fn open(&mut self, tag: Tag<'t>) -> Result<(), ReadError> {
        if tag.is_named("relative-location") {
            self.scanner.content()?;
            self.scanner.leave();
            self.stray(tag.position).lose(LossKind::Structure, format!("<{}> {}", tag.name, RELATIVE));
            return Ok(());
        }
        // Only an address needs its prefix to be declared.
        let space = match self.scanner.namespace(&tag) {
            Err(error) if tag.is_named("civicAddress") => return Err(error),
            other => other.unwrap_or(Space::Other("")),
        };
        if tag.is_named("civicAddress") && space.foreign().is_none() {
            return self.read_part(&tag, None, None);
        }
        if space.foreign().is_some_and(is_for_coordinates) {
            self.coordinates.get_or_insert(tag.position);
        }
        let stray = self.kind_of_stray(&tag, space);
        let is_civic = matches!(stray, Some(Stray::Element))
            || space == Space::None && self.ancestors.is_empty() && Missing::named(tag.local_name).is_some();
        if space == Space::Civic
            && let Some((address, uri)) = self.take_misplaced_address()
        {
            return self.read_part(&address, Some(&uri), Some(tag));
        }
        if let Some(parent) = self.ancestors.last_mut() {
            parent.has_children = true;
        } else if is_civic {
            self.bare_element.get_or_insert((tag.name, tag.position));
        }
        self.ancestors.push(Ancestor { tag, stray, parts_before: self.parts.len(), has_children: false });
        Ok(())
    }

    /// `None` for an element that has nothing to do with an address.
    fn kind_of_stray(&self, tag: &Tag<'t>, space: Space<'_>) -> Option<Stray> {
        match space {
            Space::Other(uri) if tag.is_named("civicAddress") => Some(Stray::ForeignAddress(shortened(uri))),
            Space::Civic | Space::Other(namespace::EXTENSION) => Some(Stray::Element),
            Space::None if self.has_name_of_an_element(tag) => {
                Some(if self.ancestors.is_empty() { Stray::Element } else { Stray::Namesake })
            }
            Space::None | Space::Other(_) => None,
        }
    }

    fn has_name_of_an_element(&self, tag: &Tag<'t>) -> bool {
        tag.is_named("country")
            || self.settings.profile.by_xml_name(namespace::BASE, tag.local_name).is_some()
    }

    /// A `civicAddress` in another namespace counts if its first child is civic. Returns it and that namespace.
    fn take_misplaced_address(&mut self) -> Option<(Tag<'t>, String)> {
        let parent = self.ancestors.pop_if(|parent| parent.is_foreign_address() && !parent.has_children)?;
        let Some(Stray::ForeignAddress(uri)) = parent.stray else { return None };
        Some((parent.tag, uri))
    }

    fn close(&mut self) {
        let Some(closed) = self.ancestors.pop() else { return };
        if closed.has_children {
            self.bare_element.take_if(|(_, position)| *position == closed.tag.position);
        }
        let Some(stray) = closed.stray else { return };
        let is_wrapper = closed.parts_before < self.parts.len();
        let is_lost_with_parent = matches!(stray, Stray::Namesake)
            && self.ancestors.last().is_some_and(Ancestor::is_foreign_address);
        if is_wrapper || is_lost_with_parent {
            return;
        }
        let name = closed.tag.name;
        let remarks = self.stray(closed.tag.position);
        match stray {
            Stray::ForeignAddress(uri) => {
                let message =
                    format!("<{name}> is in the namespace {}, not in {}", Quoted(uri), namespace::BASE);
                remarks.lose(LossKind::Unknown, message);
            }
            Stray::Element => {
                remarks.lose(LossKind::Structure, format!("<{name}> is outside any civicAddress"));
            }
            Stray::Namesake => {
                let message = format!(
                    "<{name}> is outside any civicAddress, and is passed over; if it is part of the address, move it inside"
                );
                remarks.doubt(Doubt::StrayElement, message);
            }
        }
    }

    fn text(&mut self, position: usize, quotes_address: bool) -> Result<(), ReadError> {
        if self.ancestors.is_empty() {
            let reason = "there is text outside the root element; give only the XML".into();
            return Err(ReadErrorKind::Syntax(reason).at(self.scanner.lines.at(position)));
        }
        if quotes_address {
            let message =
                "a civicAddress inside CDATA or escaped text is not read; save it as a document of its own";
            self.stray(position).lose(LossKind::Structure, message.into());
        }
        Ok(())
    }

    fn read_part(
        &mut self,
        tag: &Tag<'t>,
        foreign_namespace: Option<&str>,
        first: Option<Tag<'t>>,
    ) -> Result<(), ReadError> {
        let mut part = Part { position: tag.position, parent: self.parent(), ..Part::default() };
        let mut note = |kind, message| {
            part.remarks.line = Some(self.scanner.lines.at(tag.position));
            part.remarks.note(kind, message);
        };
        if let Some(uri) = foreign_namespace {
            let message =
                format!("<{}> is in {}, but is read, since its children are civic", tag.name, Quoted(uri));
            note(NoteKind::Input, message);
        }
        if let Some((name, _)) = tag.attributes.first() {
            note(NoteKind::Input, format!("the attribute {name} of civicAddress is passed over"));
        }
        if self.ancestors.iter().any(|ancestor| ancestor.tag.is_named("serviceBoundary")) {
            note(NoteKind::Area, "this is a LoST serviceBoundary: an area, not a caller's location".into());
        }
        let inherited = || self.ancestors.iter().rev().find_map(|ancestor| ancestor.tag.language.as_ref());
        let language = tag.language.as_ref().or_else(inherited).unwrap_or(&Cow::Borrowed(""));
        let reader = PartReader {
            scanner: self.scanner,
            advisor: &mut self.advisor,
            settings: self.settings,
            foreign_namespace,
            part,
        };
        let mut part = reader.read(language, first)?;
        if part.groups.len() > 1 {
            part.remarks.line = Some(self.scanner.lines.at(tag.position));
            together::join(&mut part, self.settings.profile);
        }

        self.remark_count += part.remarks.len();
        self.total_len += part.len.min(MAX_PAYLOAD_LEN);
        self.parts.push(part);
        if self.total_len > MAX_TOTAL_LEN { Err(ReadErrorKind::TooLarge.into()) } else { Ok(()) }
    }

    fn parent(&self) -> Option<usize> {
        self.ancestors.last().map(|parent| parent.tag.position)
    }

    /// Where to put one more remark on something outside any address.
    fn stray(&mut self, position: usize) -> &mut Remarks {
        self.remark_count += 1;
        let remarks = self.strays.entry(self.parent()).or_default();
        remarks.line = Some(self.scanner.lines.at(position));
        remarks
    }

    /// Reads the whole text again, as the children of one `civicAddress`, as the drafts print their examples.
    fn read_fragment(mut self, name: &str, position: usize) -> Result<Part<'t>, ReadError> {
        let mut part = Part { position, ..Part::default() };
        part.remarks.line = Some(self.scanner.lines.at(position));
        if self.settings.country.is_none() {
            let message = format!(
                "<{name}> is outside any civicAddress; to read such bare elements as one address, add country=XX"
            );
            part.remarks.lose(LossKind::Structure, message);
            return Err(ReadError {
                instead: part.remarks.losses.pop().map(Box::new),
                ..ReadErrorKind::NoAddress.into()
            });
        }
        let message = "the XML is bare elements with no civicAddress, and they are read as one address";
        part.remarks.note(NoteKind::Input, message.into());
        let line = part.remarks.line;
        let reader = PartReader {
            scanner: &mut self.scanner.restarted(),
            advisor: &mut self.advisor,
            settings: self.settings,
            foreign_namespace: None,
            part,
        };
        let mut part = reader.read(&Cow::Borrowed(""), None)?;
        part.remarks.line = line;
        together::join(&mut part, self.settings.profile);
        Ok(part)
    }

    /// Gives each remark on a stray to the addresses beside it, or to all if there are none.
    fn finish(mut self) -> Result<Vec<Part<'t>>, ReadError> {
        if self.parts.is_empty() {
            if let Some((name, position)) = self.bare_element {
                return Ok(vec![self.read_fragment(name, position)?]);
            }
            let first =
                self.strays.into_values().flat_map(|remarks| remarks.losses).min_by_key(|loss| loss.line);
            return Err(ReadError { instead: first.map(Box::new), ..ReadErrorKind::NoAddress.into() });
        }
        // From here on, each copy of a remark counts, in place of the original.
        self.remark_count -= self.strays.values().map(Remarks::len).sum::<usize>();
        let mut unclaimed = self.strays.clone();
        for part in &self.parts {
            unclaimed.remove(&part.parent);
        }
        for part in &mut self.parts {
            if let Some(position) = self.coordinates {
                part.remarks.line = Some(self.scanner.lines.at(position));
                let message = "the document also has coordinates, which are no part of a civic address and are passed over";
                part.remarks.note(NoteKind::Coordinates, message.into());
            }
            for remarks in self.strays.get(&part.parent).into_iter().chain(unclaimed.values()) {
                self.remark_count += remarks.len();
                ensure_few_remarks(self.remark_count)?;
                part.remarks.append(remarks.clone());
            }
        }
        Ok(self.parts)
    }
}

/// GML in any version, and PIDF-LO's shapes under their published name and their draft's.
fn is_for_coordinates(uri: &str) -> bool {
    const STARTS: [&str; 4] = [
        "http://www.opengis.net/gml",
        "urn:opengis:specification:gml:",
        "http://www.opengis.net/pidflo/",
        "urn:ietf:params:xml:ns:pidf:geopriv10:geoShape",
    ];
    STARTS.iter().any(|start| uri.starts_with(start))
}

/// No longer than any extension could use, since a document may name a huge one many times.
fn shortened(uri: &str) -> String {
    uri.chars().take(MAX_VALUE_LEN + 1).collect()
}
