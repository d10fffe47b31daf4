//! Every CAtype.

use std::ops::RangeInclusive;

use super::lay_out::{before_a_room, case, free_text_types, payload};
use crate::conform::Case;
use crate::conform::Demand::{Accept, Either};
use crate::conform::requirement::{ORDER, TYPES};
use crate::registry::{Definition, Form, Profile};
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
    // RFC 6848 §3.2
    let extension = profile.definitions().iter().find(|definition| definition.form == Form::Extension);
    if let Some(catype) = extension.and_then(Definition::code) {
        let values = ["urn:example:site gate B 12", "http://example.com/A%20b?c=1#d Rack  7"];
        cases.push(case(TYPES, "extensions", Accept, payload(values.map(|value| (catype, value)))));
    }
    // pidf-interior-01 §3
    let level = profile.definitions().iter().find(|definition| definition.form == Form::Level);
    if let Some(catype) = level.and_then(Definition::code) {
        let values = ["Terminal|B|2", "Concourse|B|A", "Gate|B|12"];
        cases.push(case(ORDER, "levels", Accept, payload(values.map(|value| (catype, value)))));
    }
    cases
}
