//! The length of a value, and elements that are cut off.

use super::lay_out::{before_a_room, case, distinct_slots, free_text_types, in_each_type, letters, payload};
use crate::conform::Case;
use crate::conform::Demand::{Accept, Either, Refuse};
use crate::conform::requirement::{ELEMENTS, EMPTY, LENGTH, OVERRUN};
use crate::wire::{CaType, MAX_VALUE_LEN};

/// Around the usual sizes of a buffer, and where a length with its header no longer fits an octet.
const EDGES: [usize; 12] = [1, 2, 32, 33, 64, 65, 129, 247, 252, 253, 254, 255];

pub(super) fn cases() -> Vec<Case> {
    let mut cases = vec![
        case(LENGTH, "each", Accept, each_length()),
        case(LENGTH, "longest-in-each-type", Accept, in_each_type(letters(MAX_VALUE_LEN))),
        case(
            LENGTH,
            "longest-in-wide-characters",
            Accept,
            before_a_room(CaType::LOC, "東".repeat(MAX_VALUE_LEN / 3)),
        ),
        case(LENGTH, "one-octet-at-the-end", Accept, payload([(CaType::ROOM, "4")])),
        case(EMPTY, "alone", Accept, payload([(CaType::ROOM, "")])),
        case(EMPTY, "at-the-end", Accept, payload([(CaType::A3, "Bonn"), (CaType::ROOM, "")])),
        case(EMPTY, "in-each-type", Accept, in_each_type("")),
        // These look like padding, and like the end of a string in C.
        case(
            ELEMENTS,
            "empty-language-at-the-end",
            Either,
            payload([(CaType::ROOM, "4"), (CaType::LANGUAGE, "")]),
        ),
        case(ELEMENTS, "trailing-nul", Either, payload([(CaType::A3, "Bonn\0"), (CaType::ROOM, "4\0")])),
    ];
    for len in EDGES {
        cases.push(case(
            LENGTH,
            format_args!("edge-{len}"),
            Accept,
            before_a_room(CaType::LOC, letters(len)),
        ));
    }
    cases.extend(cut_off());
    cases
}

fn each_length() -> Vec<u8> {
    let mut lens = 0..=MAX_VALUE_LEN;
    payload(distinct_slots().map_while(|(catype, tag)| match tag {
        Some(tag) => Some((catype, tag.into_bytes())),
        None => Some((catype, letters(lens.next()?))),
    }))
}

fn cut_off() -> Vec<Case> {
    let sound = payload([(CaType::A3, "Bonn")]);
    let long = payload(free_text_types().map(|catype| (catype, letters(200))));
    let cut_by_one = |mut octets: Vec<u8>| {
        octets.pop();
        octets
    };
    let all = [
        // In DHCP's own options, 0 and 255 have no length.
        ("zero-alone", [&sound[..], &[0]].concat()),
        ("255-alone", [&sound[..], &[u8::MAX]].concat()),
        ("line-feed-alone", [&sound[..], b"\n"].concat()),
        ("first-type-alone", cut_by_one(payload([(CaType::A3, "")]))),
        ("unassigned-type", cut_by_one(payload([(CaType::A3, "Bonn"), (CaType(99), "xy")]))),
        ("script", cut_by_one(payload([(CaType::A3, "Bonn"), (CaType::SCRIPT, "Latn")]))),
        ("128-octets", cut_by_one(payload([(CaType::LOC, letters(128))]))),
        ("255-octets", cut_by_one(payload([(CaType::LOC, letters(MAX_VALUE_LEN))]))),
        ("after-kilobytes", cut_by_one(long)),
    ];
    all.map(|(name, octets)| case(OVERRUN, name, Refuse, octets)).into()
}
