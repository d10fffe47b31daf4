//! In a `civicAddress`, the unit holds for the offsets beside it. In a payload, it holds for those of its language.

use std::collections::BTreeMap;

use super::layout::{Layout, Node};
use crate::registry::relative::Unit;
use crate::registry::{Form, LossKind, Measures, Remarks};
use crate::wire::Rendition;

/// Makes each `civicAddress` give its offsets the unit that the payload does, or else leaves them all out.
pub(super) fn put_beside_offsets<'a>(
    layout: &mut Layout<'a>,
    measures: &Measures<'a>,
    remarks: &mut Remarks,
) {
    if measures.offsets.is_empty() {
        return;
    }
    if layout.has_translations {
        repeat_unit_of_no_language(layout, measures);
    }
    let is_part = |node: &Node<'_>| matches!(node.entry.form(), Some(Form::Offset | Form::Unit));
    let mut addresses: BTreeMap<Option<usize>, Vec<&Node<'a>>> = BTreeMap::new();
    for node in layout.nodes.iter().filter(|node| is_part(node)) {
        let is_in_all = node.is_shared || !layout.has_translations;
        addresses.entry(node.language.filter(|_| !is_in_all)).or_default().push(node);
    }
    let in_all = addresses.remove(&None).unwrap_or_default();
    let is_right = |own: &Vec<&Node<'a>>| has_right_unit(&[own.as_slice(), &in_all].concat(), measures);
    if addresses.is_empty() {
        addresses.insert(None, Vec::new());
    }
    if addresses.values().all(is_right) {
        return;
    }
    let message =
        "the offsets and their unit are in different languages, and XML would give an offset another unit";
    remarks.lose(LossKind::Structure, message.into());
    layout.nodes.retain(|node| !is_part(node));
    layout.has_translations &= layout.nodes.iter().any(|node| !node.is_shared);
}

/// Such a unit is in every `civicAddress` already, unless some language has its own.
fn repeat_unit_of_no_language<'a>(layout: &mut Layout<'a>, measures: &Measures<'a>) {
    let units = layout.nodes.iter().filter(|node| node.entry.form() == Some(Form::Unit));
    let mut by_language: BTreeMap<Option<usize>, Node<'a>> =
        units.map(|node| (node.language, *node)).collect();
    let Some(&common) = by_language.values().find(|node| node.entry.rendition == Rendition::default()) else {
        return;
    };
    if common.is_shared {
        return;
    }
    let mut languages = Vec::new();
    for offset in layout.nodes.iter().filter(|node| node.entry.form() == Some(Form::Offset)) {
        if offset.is_shared {
            languages.extend((0..layout.tags.len()).map(Some));
        } else if measures.unit_element(&offset.entry) == Some(common.entry) {
            languages.push(offset.language);
        }
    }
    for language in languages {
        if by_language.insert(language, common).is_none() {
            layout.nodes.push(Node { language, ..common });
        }
    }
}

/// For the offsets and the unit of one `civicAddress`.
fn has_right_unit<'a>(nodes: &[&Node<'a>], measures: &Measures<'a>) -> bool {
    let with_form = |form| nodes.iter().filter(move |node| node.entry.form() == Some(form));
    let written = with_form(Form::Unit).next().map_or(Some(Unit::default()), |node| Unit::parse(node.text));
    // An unknown unit is a finding, and there is nothing to compare it with.
    with_form(Form::Offset).all(|node| measures.unit(&node.entry).is_none_or(|unit| written == Some(unit)))
}
