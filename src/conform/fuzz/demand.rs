//! What any payload demands. As among the fixed cases, it is a must only where its sender breaks no rule, and a
//! careful reader has no cause to refuse it.

use std::collections::BTreeSet;

use unicode_script::{Script, UnicodeScript};

use super::locales::LOCALES;
use crate::check::{self, Rule};
use crate::conform::Demand;
use crate::conform::cover::TAGS;
use crate::conform::parts::Parts;
use crate::quote::is_control;
use crate::registry::{Entry, Form, Profile};
use crate::wire::{AddressRef, CaType, HEADER_LEN};

/// Advice to a sender, which the fixed cases that must be accepted do not follow either.
const HARMLESS: [Rule; 9] = [
    Rule::WhatNotClient,
    Rule::EmptyValue,
    Rule::RepeatedValue,
    Rule::ElementOrder,
    Rule::StreetInA6,
    Rule::RenditionsDiffer,
    Rule::InteriorPreferred,
    Rule::AdminElement,
    Rule::LongForDhcpv4,
];

pub(super) fn of_payload(payload: &[u8], profile: &Profile) -> Demand {
    if payload.len() < HEADER_LEN || !Parts::of(payload).malformed_end.is_empty() {
        return Demand::Refuse;
    }
    let Ok(address) = AddressRef::parse(payload) else { return Demand::Either };
    let mut seen = BTreeSet::new();
    let mut is_said_once = |entry: &Entry<'_>| {
        let key = (entry.rendition.key().0, entry.element.catype, entry.element.value.to_vec());
        entry.element.catype.is_scope() || entry.form() == Some(Form::Level) || seen.insert(key)
    };
    let is_a_must = profile.entries(address).all(|entry| has_ordinary_value(&entry) && is_said_once(&entry))
        && check::address(address, profile).iter().all(|finding| HARMLESS.contains(&finding.rule));
    if is_a_must { Demand::Accept } else { Demand::Either }
}

fn has_ordinary_value(entry: &Entry<'_>) -> bool {
    let Some(text) = entry.text() else { return false };
    match entry.element.catype {
        // A reader may hold these to their registries, so only those that are known to be there are a must.
        CaType::LANGUAGE => {
            let is_for_private_use = text.len() == 3
                && ("qaa"..="qtz").contains(&text)
                && text.bytes().all(|it| it.is_ascii_lowercase());
            is_for_private_use
                || LOCALES.iter().any(|it| it.language == text)
                || TAGS.iter().any(|(_, tags)| tags.contains(&text))
        }
        CaType::SCRIPT => LOCALES.iter().any(|locale| locale.script == text),
        catype if text.is_empty() => {
            entry.form() == Some(Form::Text) && entry.extension.is_none() && catype != CaType::PLC
        }
        _ => !text.trim().is_empty() && text.chars().all(is_ordinary),
    }
}

/// Whether a person could have typed it. Unicode gives no script to what is unassigned or private.
pub(super) fn is_ordinary(c: char) -> bool {
    let is_invisible_or_a_stand_in = matches!(c, '\u{200b}' | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fff0}'..='\u{ffff}' | '\u{e0000}'..='\u{e007f}');
    !is_control(c) && !is_invisible_or_a_stand_in && (c.is_ascii() || c.script() != Script::Unknown)
}
