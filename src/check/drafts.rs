//! Rules on everything beyond RFC 4776's own numbers.

use alloc::{format, vec::Vec};

use super::{Finding, Rule, levels};
use crate::diagnostic::Remedy;
use crate::quote::Joined;
use crate::registry::interior::{Level, fixed_name};
use crate::registry::lamp_post::PoleNumber;
use crate::registry::relative::{Offset, Unit};
use crate::registry::{Detection, Entry, Evidence, Form, Layer, Measures, Origin, Profile, admin, namespace};
use crate::wire::{AddressRef, CaType};

/// Whether an element gives these rules anything to do.
#[inline]
pub(super) fn concerns(entry: &Entry<'_>) -> bool {
    entry.definition.is_none_or(|definition| definition.origin() != Origin::Rfc4776)
}

pub(super) fn check(address: AddressRef<'_>, profile: &Profile, findings: &mut Vec<Finding>) {
    let disputes = profile.disputes(address);
    check_disputes(address, profile, &disputes, findings);
    let has_int = profile.is_built_on(Layer::Interior);
    for entry in profile.entries(address) {
        let is_disputed = disputes.binary_search_by_key(&entry.offset, |dispute| dispute.offset).is_ok();
        if let Some((rule, fault)) = fault(&entry, has_int, is_disputed) {
            findings.push(Finding::at(entry.offset, rule, format!("{} {fault}", entry.describe())));
        }
    }
    check_reference_point(address, profile, findings);
    if let Some((offset, message)) = Measures::of(profile.values(address)).disagreement() {
        findings.push(Finding::at(offset, Rule::PositionsDiffer, message));
    }
    levels::check(address, profile, findings);
    check_admin(address, profile, findings);
}

fn check_disputes(
    address: AddressRef<'_>,
    profile: &Profile,
    disputes: &[Evidence],
    findings: &mut Vec<Finding>,
) {
    if disputes.is_empty() {
        return;
    }
    let detection = Detection::of(address);
    let advice = match detection.readings() {
        [] => "no built-in profile fits the whole payload".into(),
        _ => format!("try the profile {}", Joined(detection.profile_names(), " or ")),
    };
    let remedies: Vec<Remedy> = detection.profile_names().map(Remedy::Profile).collect();
    for dispute in disputes {
        let reading = profile.by_code(dispute.code).map_or("unassigned", |definition| definition.name());
        let message = format!("{dispute}, but in this profile it is {reading}; {advice}");
        findings.push(
            Finding::at(dispute.offset, Rule::ContestedNumber, message).with_remedies(remedies.clone()),
        );
    }
}

fn fault(entry: &Entry<'_>, has_int: bool, is_disputed: bool) -> Option<(Rule, &'static str)> {
    let catype = entry.element.catype;
    let Some(form) = entry.form() else {
        if is_disputed || entry.is_admin() || catype == CaType::RESERVED {
            // Another rule says more.
            return None;
        }
        return Some((Rule::UnassignedType, unassigned_fault(catype)));
    };
    let text = entry.text().unwrap_or_default();
    match form {
        Form::Extension => extension_fault(entry),
        Form::Level => level_fault(text),
        Form::Offset if Offset::parse(text, Unit::Meters).is_none() => {
            Some((Rule::RelativeOffset, "is not a finite number"))
        }
        Form::Unit if Unit::parse(text).is_none() => {
            Some((Rule::RelativeUnit, "is an unknown unit: neither meters nor feet"))
        }
        Form::PoleNumber if PoleNumber::new(text).significant().next().is_none() => {
            Some((Rule::PoleNumber, "has no letter or digit"))
        }
        Form::Text if has_int && fixed_name(catype).is_some() => {
            Some((Rule::InteriorPreferred, "could be an INT"))
        }
        _ => None,
    }
}

fn unassigned_fault(CaType(code): CaType) -> &'static str {
    let is_from_rfc_7035 = matches!(code, 111 | 113..=127 | 129..=131);
    if is_from_rfc_7035 {
        "is part of RFC 7035's relative location, which is not decoded"
    } else {
        "has a type that this profile does not assign"
    }
}

fn extension_fault(entry: &Entry<'_>) -> Option<(Rule, &'static str)> {
    let fault = match entry.extension {
        None => "is a malformed extension: not a namespace, a name and text",
        Some(extension) if namespace::is_reserved(extension.namespace()) => {
            "is an extension in a standard namespace, where it would pose as a standard element"
        }
        Some(_) => return None,
    };
    Some((Rule::ExtensionForm, fault))
}

fn level_fault(text: &str) -> Option<(Rule, &'static str)> {
    match Level::from_long_form(text) {
        Some(level) if level.is_empty() => Some((Rule::EmptyValue, "is empty")),
        None if text.matches('|').count() > 1 => {
            Some((Rule::InteriorForm, "has bars, but no A or B between the first two"))
        }
        _ => None,
    }
}

fn check_reference_point(address: AddressRef<'_>, profile: &Profile, findings: &mut Vec<Finding>) {
    let with_form = |form| profile.entries(address).filter(move |entry| entry.form() == Some(form));
    if let Some(offset) = with_form(Form::Offset).next()
        && with_form(Form::ReferencePoint).all(|point| point.value().is_empty())
    {
        let message = format!("{} has no reference point (REFPT) to be measured from", offset.describe());
        findings.push(Finding::at(offset.offset, Rule::RelativeReference, message));
    }
}

fn check_admin(address: AddressRef<'_>, profile: &Profile, findings: &mut Vec<Finding>) {
    let mut elements = profile.entries(address).filter(Entry::is_admin);
    let Some(first) = elements.next() else { return };
    let what = match elements.count() {
        0 => format!("{} is an administrative element", first.describe()),
        more => format!("{} and {more} more are administrative elements", first.describe()),
    };
    let message = format!("{what}, which should not leave the domain");
    findings.push(Finding::at(first.offset, Rule::AdminElement, message).with_remedies([Remedy::StripAdmin]));

    // A local element may borrow one of the numbers without being the draft's.
    let is_value = match first.definition {
        Some(definition) => definition.is_from(Layer::Admin) && definition.name() != admin::DOMAIN,
        None => first.element.catype != admin::DOMAIN_CODE,
    };
    if is_value {
        let message = format!("{} has no ADMIN before it", first.describe());
        findings.push(Finding::at(first.offset, Rule::AdminDomain, message));
    }
}
