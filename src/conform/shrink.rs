//! Smaller payloads of the same kind.

use crate::wire::{AddressBuilder, AddressRef, Element, What};

/// The boldest steps first: without some elements, with a shorter value, and for the client. A malformed
/// end stays as it is.
pub(super) fn simpler(payload: &[u8]) -> Vec<Vec<u8>> {
    let Some(sound) = sound_start(payload) else { return Vec::new() };
    let malformed_end = &payload[sound.as_bytes().len()..];
    let elements: Vec<Element<'_>> = sound.elements().collect();
    let rebuild = |what: What, elements: Vec<Element<'_>>| {
        let mut builder = AddressBuilder::new(what, sound.country());
        builder.extend(elements);
        Some([builder.build().ok()?.as_bytes(), malformed_end].concat())
    };

    let mut payloads = Vec::new();
    for list in with_fewer(&elements).into_iter().chain(with_a_shorter_value(&elements)) {
        payloads.extend(rebuild(sound.what(), list));
    }
    if sound.what() != What::CLIENT {
        payloads.extend(rebuild(What::CLIENT, elements));
    }
    payloads
}

fn sound_start(payload: &[u8]) -> Option<AddressRef<'_>> {
    match AddressRef::parse(payload) {
        Ok(address) => Some(address),
        Err(error) => AddressRef::before_error(payload, &error),
    }
}

/// Without all of them, without each half, without each quarter, and so on.
fn with_fewer<'a>(elements: &[Element<'a>]) -> Vec<Vec<Element<'a>>> {
    let mut lists = Vec::new();
    let mut width = elements.len();
    while width > 0 {
        for start in (0..elements.len()).step_by(width) {
            let mut list = elements.to_vec();
            list.drain(start..elements.len().min(start + width));
            lists.push(list);
        }
        width /= 2;
    }
    lists
}

fn with_a_shorter_value<'a>(elements: &[Element<'a>]) -> Vec<Vec<Element<'a>>> {
    let mut lists = Vec::new();
    // A language or a script has a form to keep.
    for (index, element) in elements.iter().enumerate().filter(|(_, element)| !element.catype.is_scope()) {
        for shorter in shorter_texts(element.text().unwrap_or_default()) {
            let mut list = elements.to_vec();
            list[index] = Element::new(element.catype, shorter);
            lists.push(list);
        }
    }
    lists
}

/// Each half, and all but the last character.
fn shorter_texts(text: &str) -> Vec<&str> {
    let cuts: Vec<usize> = text.char_indices().skip(1).map(|(at, _)| at).collect();
    let Some(&middle) = cuts.get(cuts.len() / 2) else { return Vec::new() };
    let mut texts = vec![&text[..middle], &text[middle..]];
    if let [_, .., last] = cuts[..] {
        texts.push(&text[..last]);
    }
    texts
}
