//! The meaning of a document that keeps to RFC 5139 §4. A draft's elements may stand anywhere and have either case,
//! since the drafts' own examples and schemas disagree.

use super::meaning::{Meaning, Said, Spacing};
use super::tree::{self, Element, Malformed};
use crate::quote::Quoted;
use crate::registry::interior::{Level, Placement};
use crate::registry::{Definition, Form, Origin, Profile, namespace};
use crate::wire::language::is_language_tag;
use crate::wire::{CaType, Rendition};

#[derive(Debug, thiserror::Error)]
pub(super) enum Invalid {
    #[error("the output is not well-formed XML: {0}")]
    Malformed(#[from] Malformed),
    #[error("the output has no civicAddress")]
    NoAddress,
    #[error("an invalid document: <{0}> {1}")]
    Element(String, String),
}

/// How far the schema's sequence has come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Standard(usize),
    OtherNamespace,
}

pub(super) fn meaning(document: &[u8], profile: &Profile) -> Result<Meaning, Invalid> {
    let root = tree::parse(document)?;
    let addresses = root.find_all("civicAddress");
    let mut meaning = Meaning::default();
    for (index, address) in addresses.iter().enumerate() {
        let (country, others) = country_and_others(address)?;
        ensure(
            index == 0 || country == meaning.country,
            address,
            "has another country than the one before it",
        )?;
        meaning.country = country.into();
        meaning.end_lists();
        let mut reached = None;
        for element in others {
            let definition = definition(element, profile)?;
            let rank = rank(element, definition, profile);
            let is_in_order = rank.is_none() || rank > reached || rank == Some(Rank::OtherNamespace);
            ensure(is_in_order, element, "is repeated, or is not in the schema's order")?;
            reached = reached.max(rank);
            meaning.add(&said(element, definition)?, Spacing::Collapsed);
        }
    }
    if addresses.is_empty() { Err(Invalid::NoAddress) } else { Ok(meaning) }
}

fn country_and_others(address: &Element) -> Result<(&str, &[Element]), Invalid> {
    ensure(address.namespace == namespace::BASE, address, "is not in RFC 5139's namespace")?;
    ensure(address.text.trim_ascii().is_empty(), address, "has text outside its elements")?;
    match address.children.split_first() {
        Some((first, others)) if first.name == "country" && first.namespace == namespace::BASE => {
            ensure(first.attributes.is_empty(), first, "has an attribute")?;
            Ok((first.text.trim_ascii(), others))
        }
        _ => Err(invalid(address, "does not start with a country")),
    }
}

/// `None` for an extension that the profile does not know.
fn definition<'p>(element: &Element, profile: &'p Profile) -> Result<Option<&'p Definition>, Invalid> {
    let Element { namespace: uri, name, .. } = element;
    let Some(definition) = profile.by_xml_name(uri, name) else {
        ensure(!uri.is_empty(), element, "is in no namespace")?;
        ensure(!namespace::is_reserved(uri), element, "is not an element of this profile")?;
        return Ok(None);
    };
    let is_in_its_namespace = uri == definition.namespace() || uri == namespace::EXTENSION;
    ensure(is_in_its_namespace, element, &format!("is not in {}", definition.namespace()))?;
    let is_a_drafts = definition.origin() != Origin::Rfc4776 && uri == namespace::BASE;
    ensure(is_a_drafts || name == definition.name(), element, &format!("is spelt {}", definition.name()))?;
    Ok(Some(definition))
}

fn rank(element: &Element, definition: Option<&Definition>, profile: &Profile) -> Option<Rank> {
    if element.namespace != namespace::BASE {
        return Some(Rank::OtherNamespace);
    }
    let standard = definition.filter(|definition| definition.origin() == Origin::Rfc4776)?;
    profile.position(standard.code()?).map(Rank::Standard)
}

fn said<'a>(element: &'a Element, definition: Option<&'a Definition>) -> Result<Said<'a>, Invalid> {
    let Element { namespace, name, language, text, .. } = element;
    let is_level = definition.is_some_and(|definition| definition.form == Form::Level);
    let allowed: &[&str] = match definition.and_then(Definition::code) {
        Some(CaType::PLC) => &[],
        _ if is_level => &["xml:lang", "N", "R"],
        _ => &["xml:lang"],
    };
    for (attribute, _) in &element.attributes {
        ensure(allowed.contains(&attribute.as_str()), element, &format!("has the attribute {attribute}"))?;
    }
    ensure(element.children.is_empty(), element, "has elements inside it")?;
    let is_a_tag = language.is_empty() || is_language_tag(language.as_bytes());
    ensure(is_a_tag, element, &format!("is in {}, which is no language tag", Quoted(language)))?;

    let rendition = Rendition { language: Some(language.as_bytes()), script: None };
    let level = is_level.then(|| level(element)).transpose()?;
    Ok(Said { definition, namespace, name, rendition, level, text })
}

fn level(element: &Element) -> Result<Level<'_>, Invalid> {
    let placement = element.attribute("R").map_or(Some(Placement::default()), Placement::from_letter);
    let placement = placement.ok_or_else(|| invalid(element, "has an R that is neither A nor B"))?;
    let name = element.attribute("N").unwrap_or_default();
    Level::new(name, placement, &element.text).map_err(|_| invalid(element, "has a bar in its N"))
}

fn ensure(is_so: bool, element: &Element, fault: &str) -> Result<(), Invalid> {
    if is_so { Ok(()) } else { Err(invalid(element, fault)) }
}

fn invalid(element: &Element, fault: &str) -> Invalid {
    Invalid::Element(element.name.escape_debug().to_string(), fault.into())
}
