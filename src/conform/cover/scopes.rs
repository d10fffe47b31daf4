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

/// Each form of RFC 5646 §2.1, and then the tags for which Java, .NET or ICU gives back another.
#[rustfmt::skip]
pub(in crate::conform) const TAGS: &[(&str, &[&str])] = &[
    ("three-letters", &["gsw", "mul", "zxx"]),
    ("regions", &["pt-BR", "es-419"]),
    ("scripts", &["sr-Latn", "uz-Latn-UZ"]),
    ("extended", &["zh-yue-Latn-HK", "ms-min"]),
    ("variants", &["de-1996", "sl-IT-rozaj-biske", "ca-ES-valencia"]),
    ("extensions", &["de-DE-u-co-phonebk", "en-a-bbb-t-de"]),
    ("private", &["x-campus", "en-x-Wing-B", "qaa-QM"]),
    ("irregular", &["i-klingon", "en-GB-oed", "sgn-BE-FR", "art-lojban"]),
    ("many-subtags", &["de-Latn-CH-1901-u-ca-gregory-co-phonebk-nu-latn-x-campus-northern-building"]),
    ("current-codes", &["he", "id", "yi", "nb", "fil", "jv"]),
    ("older-codes", &["iw", "in", "ji", "no", "tl", "mo", "sh"]),
    ("platform-names", &["en-US-POSIX", "zh-CN", "zh-TW", "nn-NO", "en-001"]),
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
    for (name, tags) in TAGS {
        let elements = tags.iter().flat_map(|tag| [(LANGUAGE, *tag), (CITY, "Bonn")]);
        cases.push(case(SCOPE, format_args!("tags-with-{name}"), Accept, payload(elements)));
    }
    cases
}
