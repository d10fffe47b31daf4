//! From an address to a document.

use std::fmt::{self, Write};

use super::escape::Escaped;
use super::layout::{Layout, Node, without_nuls};
use super::pidf::Pidf;
use super::{latin, units};
use crate::check::{Audience, Rule};
use crate::registry::interior::{Level, Placement};
use crate::registry::{Converted, Measures, NoteKind, Profile, Remarks, namespace};
use crate::wire::AddressRef;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const BASIC_POLICY: &str = "urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy";

/// Writes one `civicAddress`, or, where an element occurs in several languages, a `geopriv` element
/// with one for each language (RFC 5139 §3.5.1).
///
/// A [finding that concerns a reader](crate::check::Finding::concerns_readers) is among the doubts, so
/// [`strict`](Converted::strict) refuses what the command does when it is strict.
///
/// For the single merged address of §3.5.2, write [`View::to_address`](crate::registry::View::to_address).
pub fn write(address: AddressRef<'_>, profile: &Profile) -> Converted<String> {
    document(address, profile, None, Remarks::default())
}

/// Writes a whole PIDF-LO `presence` document.
///
/// Such a document is made to leave the domain, so administrative elements are removed, with a note.
pub fn write_pidf(address: AddressRef<'_>, profile: &Profile, options: &Pidf) -> Converted<String> {
    let Converted { value: exported, remarks } = if options.keep_admin {
        Remarks::default().attach(address.into())
    } else {
        profile.strip_admin(address)
    };
    document(exported.view(), profile, Some(options), remarks)
}

fn document(
    address: AddressRef<'_>,
    profile: &Profile,
    pidf: Option<&Pidf>,
    mut remarks: Remarks,
) -> Converted<String> {
    for finding in Audience::Reader.findings(address, profile, &[]) {
        // The document has the country in capitals, with a note.
        if finding.rule != Rule::CountryCase {
            finding.add_to(&mut remarks);
        }
    }
    let address = without_nuls(address, profile, &mut remarks);
    let mut layout = Layout::of(address.view(), profile, &mut remarks);
    units::put_beside_offsets(&mut layout, &Measures::of(profile.values(address.view())), &mut remarks);
    latin::spell_out(&mut layout, &mut remarks);
    note_admin(&layout, &mut remarks);
    remarks.attach(Document { layout, pidf }.to_string())
}

/// A document is how an address leaves its domain.
fn note_admin(layout: &Layout<'_>, remarks: &mut Remarks) {
    if let Some(first) = layout.nodes.iter().find(|node| node.entry.is_admin()) {
        let message = format!(
            "the XML has administrative elements, such as {}, and should not leave their domain",
            first.entry.describe()
        );
        remarks.note(NoteKind::Admin, message);
    }
}

struct Document<'a> {
    layout: Layout<'a>,
    pidf: Option<&'a Pidf>,
}

impl fmt::Display for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Indented { f, depth: 0 };
        out.line(format_args!("{DECLARATION}"))?;
        match self.pidf {
            Some(pidf) => {
                out.open(format_args!(
                    r#"presence xmlns="{}" entity="{}""#,
                    namespace::PIDF,
                    Escaped(&pidf.entity)
                ))?;
                out.open(format_args!(r#"tuple id="civic""#))?;
                out.open(format_args!("status"))?;
                self.geopriv(&mut out)?;
                out.close("status")?;
                if let Some(time) = pidf.timestamp {
                    out.line(format_args!("<timestamp>{time}</timestamp>"))?;
                }
                out.close("tuple")?;
                out.close("presence")
            }
            None if self.layout.has_translations => self.geopriv(&mut out),
            None => self.addresses(&mut out),
        }
    }
}

impl Document<'_> {
    fn geopriv(&self, out: &mut Indented<'_, '_>) -> fmt::Result {
        out.open(format_args!(r#"gp:geopriv xmlns:gp="{}""#, namespace::GEOPRIV))?;
        out.open(format_args!("gp:location-info"))?;
        self.addresses(out)?;
        out.close("gp:location-info")?;
        if let Some(Pidf { method, may_be_passed_on, .. }) = self.pidf {
            out.open(format_args!(r#"gp:usage-rules xmlns:gbp="{BASIC_POLICY}""#))?;
            out.line(format_args!(
                "<gbp:retransmission-allowed>{may_be_passed_on}</gbp:retransmission-allowed>"
            ))?;
            out.close("gp:usage-rules")?;
            out.line(format_args!("<gp:method>{}</gp:method>", Escaped(method)))?;
        } else {
            out.line(format_args!("<gp:usage-rules/>"))?;
        }
        out.close("gp:geopriv")
    }

    fn addresses(&self, out: &mut Indented<'_, '_>) -> fmt::Result {
        let Layout { tags, nodes, has_translations, .. } = &self.layout;
        if !has_translations {
            let tag = self.layout.common_language().map_or("", |index| &tags[index]);
            return self.address(out, tag, nodes.clone());
        }
        let mut by_language = vec![Vec::new(); tags.len()];
        for &node in nodes {
            match node.language {
                Some(index) if !node.is_shared => by_language[index].push(node),
                _ => by_language.iter_mut().for_each(|language| language.push(node)),
            }
        }
        for (tag, nodes) in tags.iter().zip(by_language) {
            if nodes.iter().any(|node| !node.is_shared) {
                self.address(out, tag, nodes)?;
            }
        }
        Ok(())
    }

    fn address(&self, out: &mut Indented<'_, '_>, tag: &str, mut nodes: Vec<Node<'_>>) -> fmt::Result {
        let uses_rfc_6848 = nodes.iter().any(|node| node.namespace == namespace::EXTENSION);
        let prefix = Attribute("xmlns:cae", uses_rfc_6848.then_some(namespace::EXTENSION));
        let language = Attribute("xml:lang", Some(tag).filter(|tag| !tag.is_empty()));
        out.open(format_args!(r#"civicAddress xmlns="{}"{prefix}{language}"#, namespace::BASE))?;
        out.line(format_args!("<country>{}</country>", self.layout.country))?;
        nodes.sort_by_key(|node| node.schema_rank);
        for node in &nodes {
            self.element(out, node, tag)?;
        }
        out.close("civicAddress")
    }

    fn element(&self, out: &mut Indented<'_, '_>, node: &Node<'_>, inherited_tag: &str) -> fmt::Result {
        let (prefix, own_namespace) = match node.namespace {
            namespace::BASE => ("", None),
            namespace::EXTENSION => ("cae:", None),
            // Declared on the spot, since readers limit how many namespaces may be in scope at once.
            other => ("", Some(other)),
        };
        let own_tag = match node.language.map(|index| self.layout.tags[index].as_str()) {
            Some(tag) if tag == inherited_tag => None,
            // Older editions of the schema for `xml:lang` do not allow an empty one.
            Some("") => Some("und"),
            other => other,
        };
        let placement =
            node.level.map(Level::placement).filter(|&placement| placement != Placement::default());

        let xmlns = Attribute("xmlns", own_namespace);
        let language = Attribute("xml:lang", own_tag);
        let n = Attribute("N", node.level.and_then(Level::name));
        let r = Attribute("R", placement.map(Placement::letter));
        let (name, text) = (node.name, Escaped(node.text));
        out.line(format_args!("<{prefix}{name}{xmlns}{language}{n}{r}>{text}</{prefix}{name}>"))
    }
}

/// An attribute with the space before it, or nothing.
struct Attribute<'a>(&'static str, Option<&'a str>);

impl fmt::Display for Attribute<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(name, Some(value)) => write!(f, r#" {name}="{}""#, Escaped(value)),
            Self(_, None) => Ok(()),
        }
    }
}

struct Indented<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    depth: usize,
}

impl Indented<'_, '_> {
    fn line(&mut self, line: fmt::Arguments<'_>) -> fmt::Result {
        write!(self.f, "{:indent$}{line}", "", indent = 2 * self.depth)?;
        self.f.write_char('\n')
    }

    fn open(&mut self, tag: fmt::Arguments<'_>) -> fmt::Result {
        self.line(format_args!("<{tag}>"))?;
        self.depth += 1;
        Ok(())
    }

    fn close(&mut self, name: &str) -> fmt::Result {
        self.depth -= 1;
        self.line(format_args!("</{name}>"))
    }
}
