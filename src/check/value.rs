//! Rules on one element, whatever stands around it.

use alloc::{format, string::String, vec::Vec};

use super::{Finding, Rule};
use crate::quote::is_control;
use crate::registry::Entry;
use crate::wire::{CaType, language};

#[inline]
pub(super) fn check(entry: &Entry<'_>, findings: &mut Vec<Finding>) {
    let catype = entry.element.catype;
    let value = entry.value();
    // Nearly every value passes here, and is spared the rules.
    let is_ordinary_type = !catype.is_scope() && catype != CaType::RESERVED;
    let is_ordinary_value = value.first().is_some_and(|&first| first != b' ') && is_printable_ascii(value);
    if !is_ordinary_type || !is_ordinary_value {
        examine(entry, findings);
    }
}

fn examine(entry: &Entry<'_>, findings: &mut Vec<Finding>) {
    let mut report = |rule, fault: &str| {
        findings.push(Finding::at(entry.offset, rule, format!("{} {fault}", entry.describe())));
    };
    let value = entry.value();
    match entry.element.catype {
        CaType::RESERVED => return report(Rule::ReservedType, "has the reserved type"),
        CaType::SCRIPT => match language::canonical_script(value) {
            Some(letters) if letters == value => {}
            Some(letters) => report(Rule::ScriptForm, &format!("must be written {}", letters.escape_ascii())),
            None => report(Rule::ScriptForm, "is not four letters, like Latn"),
        },
        CaType::LANGUAGE if !value.is_empty() => {
            if let Some(fault) = language_fault(value) {
                report(Rule::LanguageTag, &fault);
            }
        }
        _ => {}
    }
    if value.iter().all(|&octet| octet == b' ') {
        report(Rule::EmptyValue, "is empty");
    } else if !is_printable_ascii(value) && entry.is_meant_as_text() {
        let Some(text) = entry.text() else { return report(Rule::NotUtf8, "is not UTF-8") };
        if text.ends_with('\0') {
            report(Rule::TrailingNul, "ends in NUL");
        }
        if text.trim_end_matches('\0').contains(is_control) {
            report(Rule::ControlCharacter, "has a control character");
        }
    }
}

/// The value as text, unless the rules above already have something to say about that.
pub(super) fn checkable_text<'a>(entry: &Entry<'a>) -> Option<&'a str> {
    entry.text().map(|text| text.trim_end_matches('\0')).filter(|text| !text.trim().is_empty())
}

fn is_printable_ascii(value: &[u8]) -> bool {
    value.iter().all(|octet| (b' '..=b'~').contains(octet))
}

fn language_fault(tag: &[u8]) -> Option<String> {
    if language::is_language_tag(tag) {
        return (!language::is_language_code(tag)).then(|| "is not an ISO 639 code".into());
    }
    // A POSIX locale, such as en_US.UTF-8, is the usual mistake.
    let locale = tag.iter().take_while(|&&octet| !matches!(octet, b'.' | b'@' | b'\0'));
    let mended: Vec<u8> =
        locale.map(|&octet| if matches!(octet, b'_' | b' ') { b'-' } else { octet }).collect();
    Some(if language::is_language_tag(&mended) {
        format!("is not a language tag; did you mean {}?", mended.escape_ascii())
    } else {
        "is not a language tag".into()
    })
}
