//! Languages, scripts and repeats.

use super::lay_out::{case, payload};
use crate::conform::Case;
use crate::conform::Demand::{Accept, Either};
use crate::conform::requirement::{REPEAT, SCOPE};
use crate::wire::CaType;

const LANGUAGE: CaType = CaType::LANGUAGE;
const SCRIPT: CaType = CaType::SCRIPT;
const CITY: CaType = CaType::A3;
const ROOM: CaType = CaType::ROOM;

#[rustfmt::skip]
const SOUND: &[(&str, &[(CaType, &str)])] = &[
    ("values-before-a-language", &[(ROOM, "4"), (LANGUAGE, "de"), (CITY, "Bonn")]),
    ("script-before-its-language", &[(SCRIPT, "Cyrl"), (LANGUAGE, "ru"), (CITY, "Бонн")]),
    ("script-alone", &[(CITY, "Bonn"), (SCRIPT, "Cyrl"), (CITY, "Бонн")]),
    ("script-outlasts-a-language", &[(LANGUAGE, "ru"), (SCRIPT, "Cyrl"), (CITY, "Бонн"), (LANGUAGE, "sr"), (CITY, "Бон")]),
    ("back-to-latin", &[(LANGUAGE, "sr"), (SCRIPT, "Cyrl"), (CITY, "Бон"), (SCRIPT, "Latn"), (CITY, "Bon")]),
    ("back-to-a-language", &[(LANGUAGE, "de"), (ROOM, "Saal"), (LANGUAGE, "en"), (ROOM, "Hall"), (LANGUAGE, "de"), (CITY, "Bonn")]),
    ("back-to-the-default", &[(LANGUAGE, "de"), (ROOM, "Saal"), (LANGUAGE, "i-default"), (ROOM, "Hall")]),
    ("long-tags", &[(LANGUAGE, "de-CH-1901"), (ROOM, "Saal"), (LANGUAGE, "EN-gb"), (ROOM, "Hall")]),
];

pub(super) fn cases() -> Vec<Case> {
    let mut cases = vec![
        case(SCOPE, "script-in-lower-case", Either, payload([(SCRIPT, "latn"), (CITY, "Bonn")])),
        case(SCOPE, "tag-with-an-underscore", Either, payload([(LANGUAGE, "de_DE"), (CITY, "Bonn")])),
        case(SCOPE, "language-at-the-end", Either, payload([(CITY, "Bonn"), (LANGUAGE, "de")])),
        case(
            REPEAT,
            "one-value-in-two-languages",
            Accept,
            payload([(LANGUAGE, "de"), (CITY, "Bonn"), (LANGUAGE, "en"), (CITY, "Bonn")]),
        ),
        case(REPEAT, "one-value-twice", Either, payload([(CITY, "Bonn"), (CITY, "Bonn")])),
    ];
    for (name, elements) in SOUND {
        cases.push(case(SCOPE, name, Accept, payload(elements.iter().copied())));
    }
    cases
}
