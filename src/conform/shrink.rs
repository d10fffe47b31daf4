//! Smaller payloads of the same kind.

use crate::wire::{AddressBuilder, AddressRef, Element, What};

/// Offers ever smaller payloads for as long as one `still_fails`, and tries are left. A malformed end stays as it is.
pub(super) fn shrink(payload: &[u8], tries: usize, mut still_fails: impl FnMut(&[u8]) -> bool) {
    let (mut smallest, mut tries) = (payload.to_vec(), 0..tries);
    while let Some(smaller) =
        simpler(&smallest).into_iter().zip(tries.by_ref()).map(|(it, _)| it).find(|it| still_fails(it))
    {
        smallest = smaller;
    }
}

/// The boldest steps first: without half the elements, without one, and with a shorter value.
fn simpler(payload: &[u8]) -> Vec<Vec<u8>> {
    let sound =
        AddressRef::parse(payload).map_or_else(|error| AddressRef::before_error(payload, &error), Some);
    let Some(sound) = sound else { return Vec::new() };
    let (elements, end) = (sound.elements().collect::<Vec<_>>(), &payload[sound.as_bytes().len()..]);
    let rebuilt = |what, parts: [&[Element<'_>]; 3]| {
        let mut builder = AddressBuilder::new(what, sound.country());
        builder.extend(parts.concat());
        builder.build().ok().map(|address| [address.as_bytes(), end].concat())
    };
    let mut steps = Vec::new();
    let widths =
        std::iter::successors(Some(elements.len()), |width| Some(width / 2)).take_while(|&width| width > 0);
    for (width, start) in
        widths.flat_map(|width| (0..elements.len()).step_by(width).map(move |start| (width, start)))
    {
        steps.extend(rebuilt(
            sound.what(),
            [&elements[..start], &[], elements.get(start + width..).unwrap_or_default()],
        ));
    }
    // A language or a script has a form to keep.
    for (index, element) in elements.iter().enumerate().filter(|(_, element)| !element.catype.is_scope()) {
        let text = element.text().unwrap_or_default();
        let cuts: Vec<usize> = text.char_indices().skip(1).map(|(at, _)| at).collect();
        let halves =
            cuts.get(cuts.len() / 2).into_iter().flat_map(|&middle| [&text[..middle], &text[middle..]]);
        for shorter in halves.chain(cuts.last().filter(|_| cuts.len() > 1).map(|&last| &text[..last])) {
            steps.extend(rebuilt(
                sound.what(),
                [&elements[..index], &[Element::new(element.catype, shorter)], &elements[index + 1..]],
            ));
        }
    }
    steps.extend(rebuilt(What::CLIENT, [&elements, &[], &[]]).filter(|_| sound.what() != What::CLIENT));
    steps
}
