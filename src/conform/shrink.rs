//! Smaller payloads of the same kind.

use std::iter;

use crate::wire::{AddressBuilder, AddressRef, Element, What};

/// The boldest steps first: without some elements, with a shorter value, and for the client. A malformed
/// end stays as it is. Each is made only when it is wanted, since a long payload has very many.
pub(super) fn simpler(payload: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    sound_start(payload).into_iter().flat_map(move |sound| {
        let malformed_end = &payload[sound.as_bytes().len()..];
        let rebuild = move |what: What, elements: Vec<Element<'_>>| {
            let mut builder = AddressBuilder::new(what, sound.country());
            builder.extend(elements);
            Some([builder.build().ok()?.as_bytes(), malformed_end].concat())
        };
        let lists = with_fewer(sound).chain(with_a_shorter_value(sound));
        let for_client = if sound.what() == What::CLIENT {
            None
        } else {
            rebuild(What::CLIENT, sound.elements().collect())
        };
        lists.filter_map(move |list| rebuild(sound.what(), list)).chain(for_client)
    })
}

fn sound_start(payload: &[u8]) -> Option<AddressRef<'_>> {
    match AddressRef::parse(payload) {
        Ok(address) => Some(address),
        Err(error) => AddressRef::before_error(payload, &error),
    }
}

/// Without all of them, without each half, without each quarter, and so on.
fn with_fewer(address: AddressRef<'_>) -> impl Iterator<Item = Vec<Element<'_>>> {
    let count = address.elements().count();
    let widths = iter::successors(Some(count), |width| Some(width / 2)).take_while(|&width| width > 0);
    let gaps = widths
        .flat_map(move |width| (0..count).step_by(width).map(move |start| start..count.min(start + width)));
    gaps.map(move |gap| {
        let mut list: Vec<_> = address.elements().collect();
        list.drain(gap);
        list
    })
}

fn with_a_shorter_value(address: AddressRef<'_>) -> impl Iterator<Item = Vec<Element<'_>>> {
    // A language or a script has a form to keep.
    let values = address.elements().enumerate().filter(|(_, element)| !element.catype.is_scope());
    values.flat_map(move |(index, element)| {
        shorter_texts(element.text().unwrap_or_default()).into_iter().map(move |shorter| {
            let mut list: Vec<_> = address.elements().collect();
            list[index] = Element::new(element.catype, shorter);
            list
        })
    })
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
