//! Rules on how elements stand to each other: scope, order, and the street's place.

use alloc::{format, vec::Vec};

use super::{Finding, Rule};
use crate::diagnostic::Remedy;
use crate::quote::Quoted;
use crate::registry::{Entry, Layer, Profile, has_blocks};
use crate::wire::{AddressRef, CaType};

/// What has to be remembered during one pass over the elements.
#[derive(Default)]
pub(super) struct Walk<'a> {
    /// A language, and a script, that have governed nothing so far.
    unused_language: Option<Scope<'a>>,
    unused_script: Option<Scope<'a>>,
    /// The last type since a language or script.
    previous: Option<CaType>,
    /// Whether order has been reported since then.
    order_reported: bool,
    has_road: bool,
    first_a6: Option<usize>,
}

/// A language or a script.
#[derive(Clone, Copy)]
struct Scope<'a> {
    kind: &'static str,
    offset: usize,
    value: &'a [u8],
}

impl<'a> Walk<'a> {
    #[inline]
    pub(super) fn step(&mut self, entry: &Entry<'a>, findings: &mut Vec<Finding>) {
        let catype = entry.element.catype;
        if catype.is_scope() {
            self.open_scope(entry, findings);
            return;
        }
        // PLC has no language.
        if catype != CaType::PLC {
            self.unused_language = None;
            self.unused_script = None;
        }
        self.check_order(entry, findings);
        match catype {
            CaType::RD => self.has_road = true,
            CaType::A6 if self.first_a6.is_none() => self.first_a6 = Some(entry.offset),
            _ => {}
        }
    }

    fn open_scope(&mut self, entry: &Entry<'a>, findings: &mut Vec<Finding>) {
        let scope = |kind| Scope { kind, offset: entry.offset, value: entry.element.value };
        let replaced = if entry.element.catype == CaType::LANGUAGE {
            self.unused_language.replace(scope("language"))
        } else {
            self.unused_script.replace(scope("script"))
        };
        findings.extend(replaced.map(governs_nothing));
        self.previous = None;
        self.order_reported = false;
    }

    #[inline]
    fn check_order(&mut self, entry: &Entry<'a>, findings: &mut Vec<Finding>) {
        let catype = entry.element.catype;
        if let Some(previous) = self.previous
            && previous > catype
            && !self.order_reported
        {
            self.order_reported = true;
            let message = format!("{} has CAtype {catype}, but follows CAtype {previous}", entry.describe());
            findings.push(Finding::at(entry.offset, Rule::ElementOrder, message));
        }
        self.previous = Some(catype);
    }

    /// After the last step.
    pub(super) fn report_unused_scopes(&self, findings: &mut Vec<Finding>) {
        findings.extend(self.unused_language.map(governs_nothing));
        findings.extend(self.unused_script.map(governs_nothing));
    }

    /// After the last step.
    pub(super) fn report_street(
        &self,
        address: AddressRef<'_>,
        profile: &Profile,
        findings: &mut Vec<Finding>,
    ) {
        // The revised-civic draft has no RD: there, the street belongs in A6.
        if let Some(offset) = self.first_a6
            && !self.has_road
            && !has_blocks(address)
            && !profile.is_built_on(Layer::RevisedCivic)
        {
            let message = "there is an A6 but no RD, where newer readers look for the street";
            findings.push(
                Finding::at(offset, Rule::StreetInA6, message.into()).with_remedies([Remedy::A6AsRoad]),
            );
        }
    }
}

fn governs_nothing(Scope { kind, offset, value }: Scope<'_>) -> Finding {
    Finding::at(
        offset,
        Rule::UnusedScope,
        format!("the {kind} {} governs no element after it", Quoted(value)),
    )
}
