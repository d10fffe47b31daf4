//! Every CAtype.

use std::ops::RangeInclusive;

use super::lay_out::{before_a_room, case, free_text_types, letters, payload};
use crate::conform::Case;
use crate::conform::Demand::{Accept, Either};
use crate::conform::requirement::{ORDER, PROFILE, TYPES};
use crate::registry::{Definition, Form, Origin, Profile};
use crate::wire::CaType;

/// Each fits LLDP. A decoder may refuse a whole group for one type, so those that are used apart stand apart.
const UNASSIGNED: [RangeInclusive<u8>; 7] =
    [7..=15, 40..=44, 45..=110, 111..=127, 129..=199, 200..=225, 226..=254];

pub(super) fn cases(profile: &Profile) -> Vec<Case> {
    let mut assigned: Vec<(CaType, String)> =
        free_text_types().map(|catype| (catype, format!("t{}", catype.0))).collect();
    assigned.push((CaType::PLC, "office".into()));
    assigned.sort();
    let mut cases = vec![
        case(TYPES, "each-assigned", Accept, payload(assigned.clone())),
        case(ORDER, "descending", Accept, payload(assigned.into_iter().rev())),
        case(TYPES, "reserved-first", Either, before_a_room(CaType::RESERVED, "x")),
        case(TYPES, "reserved-last", Either, payload([(CaType::ROOM, "4"), (CaType::RESERVED, "")])),
    ];
    for range in UNASSIGNED {
        let name = format!("unassigned-{}-to-{}", range.start(), range.end());
        let types = range.map(CaType).filter(|&catype| profile.by_code(catype).is_none());
        cases.push(case(TYPES, name, Either, payload(types.map(|catype| (catype, "x")))));
    }
    cases.extend(beyond_rfc_4776(profile));
    let code_of = |form| profile.definitions().iter().find(|it| it.form == form).and_then(Definition::code);
    cases.extend(code_of(Form::Extension).map(extensions).unwrap_or_default());
    cases.extend(code_of(Form::Level).map(levels).unwrap_or_default());
    cases
}

/// Each with a value that would fit a rival for its number too, where there is such a value.
fn beyond_rfc_4776(profile: &Profile) -> Option<Case> {
    let mut elements = Vec::new();
    for (index, definition) in profile.definitions().iter().enumerate() {
        let value = match definition.form {
            _ if definition.origin() == Origin::Rfc4776 => continue,
            Form::Extension => continue,
            Form::Unit => "feet".into(),
            _ => index.to_string(),
        };
        elements.extend(profile.carry(definition, value.into_bytes().into()));
    }
    elements.sort_by_key(|(catype, _)| *catype);
    (!elements.is_empty()).then(|| case(PROFILE, "each-element", Accept, payload(elements)))
}

/// RFC 6848 §3.2.
fn extensions(catype: CaType) -> Vec<Case> {
    let with =
        |name, values: &[&str]| case(TYPES, name, Accept, payload(values.iter().map(|it| (catype, it))));
    let long = |len| String::from_utf8_lossy(&letters(len)).into_owned();
    vec![
        with("extensions", &["urn:example:site gate B 12", "http://example.com/A%20b?c=1#d Rack  7"]),
        with("long-namespace", &[&format!("http://example.com/{}/ns gate 12", long(220))]),
        with("long-name-of-an-extension", &[&format!("urn:example:site {} 12", long(200))]),
        with(
            "namespaces-that-differ-late",
            &[&format!("urn:example:{}:a gate 1", long(90)), &format!("urn:example:{}:b gate 2", long(90))],
        ),
        with("extension-with-a-standard-name", &["urn:example:site ROOM 12", "urn:example:site country XY"]),
        with("extension-with-marks", &["http://example.com/?a=1&b='2' lamp-post_2.b <4> & 5"]),
    ]
}

/// pidf-interior-01 §3, in this project's wire form.
fn levels(catype: CaType) -> Vec<Case> {
    let with =
        |name, values: &[&str]| case(ORDER, name, Accept, payload(values.iter().map(|it| (catype, it))));
    let numbered = |count| (0..count).rev().map(move |number| (catype, format!("L{number}|B|{number}")));
    vec![
        with("levels", &["Terminal|B|2", "Concourse|B|A", "Gate|B|12"]),
        with("levels-of-each-form", &["Suite|A|Presidential", "Food Court|B|", "Mezzanine", "|A|7"]),
        with("levels-that-repeat", &["Wing|B|A", "Room|B|1", "Wing|B|B", "Room|B|1", "Room|B|1"]),
        with("levels-with-bars", &["Room|B|4|5", "Gate|A|A|B|C", "|B|Seat|B|7", "East|West"]),
        with("levels-with-marks", &["\"R&D\" <wing>|B|it's <2>"]),
        case(ORDER, "20-levels", Accept, payload(numbered(20))),
        case(ORDER, "300-levels", Accept, payload(numbered(300))),
    ]
}
