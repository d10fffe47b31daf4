//! An XML schema for what a profile writes.

use std::fmt;

use super::layout::SchemaRank;
use crate::registry::{Definition, Form, Profile, namespace};
use crate::wire::CaType;

/// A schema for the element `civicAddress` under a profile, in one file that imports nothing.
///
/// It has the profile's elements in the order and the spelling in which [`write`](super::write()) gives them, and lets
/// those of other namespaces pass. It does not judge the value of `xml:lang`, which would take a second file.
///
/// ```
/// use dhcp_civic::xml;
///
/// let schema = xml::schema(&"relative".parse()?).to_string();
/// assert!(schema.contains(r#"<xs:element name="RELPOS-X" type="ca:offset" minOccurs="0"/>"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn schema(profile: &Profile) -> impl fmt::Display {
    Schema(profile)
}

struct Schema<'p>(&'p Profile);

impl fmt::Display for Schema<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(profile) = *self;
        let is_child = |definition: &&Definition| {
            definition.namespace() == namespace::BASE
                && profile.by_xml_name(namespace::BASE, definition.name()).is_some()
        };
        let mut children: Vec<&Definition> = profile.definitions().iter().filter(is_child).collect();
        children.sort_by_key(|definition| SchemaRank::of(definition, namespace::BASE, profile));

        let (before, after) = FRAME.split_once(CHILDREN).unwrap_or_default();
        f.write_str(before)?;
        for child in children {
            let repeats = if child.is_list() { r#" maxOccurs="unbounded""# } else { "" };
            let (name, kind) = (child.name(), type_of(child));
            writeln!(f, r#"        <xs:element name="{name}" type="{kind}" minOccurs="0"{repeats}/>"#)?;
        }
        f.write_str(after)
    }
}

/// The schema but for the profile's elements, which take the place of [`CHILDREN`].
const FRAME: &str = include_str!("frame.xsd");
const CHILDREN: &str = "        <!-- the profile's elements -->\n";

fn type_of(definition: &Definition) -> &'static str {
    match definition.form {
        Form::Level => "ca:level",
        Form::Offset => "ca:offset",
        Form::Unit => "ca:unit",
        // It has no language.
        _ if definition.code() == Some(CaType::PLC) => "xs:token",
        _ => "ca:text",
    }
}
