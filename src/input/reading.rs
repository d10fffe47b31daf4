//! One address of an input, and all that can be said about it.

use super::InputError;
use crate::carrier::{Carrier, radius};
use crate::check::{self, Finding, Rule};
use crate::registry::{Converted, Profile};
use crate::wire::Address;
use crate::xml::LineMap;

/// One address of an input.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading<'p> {
    /// The address with its losses, notes and doubts, or what spoils it. The input's others are not affected.
    pub address: Result<Converted<Address>, InputError>,
    /// The profile that it was read under.
    pub profile: &'p Profile,
    /// Its carrier, if the input shows that.
    pub carrier: Option<Carrier>,
    /// Its times, method and policy, if it came by RADIUS.
    pub radius: Option<Box<radius::Metadata>>,
    pub(super) lines: LineMap,
}

impl<'p> Reading<'p> {
    pub(super) fn new(address: Result<Converted<Address>, InputError>, profile: &'p Profile) -> Self {
        Self { address, profile, carrier: None, radius: None, lines: LineMap::default() }
    }

    /// Everything that is wrong with it, as `civic check` reports it: its losses, what reading had to
    /// mend, and the rules that it breaks for its carrier.
    ///
    /// # Errors
    /// If the fault is not the address's own, as when no profile could be detected.
    pub fn findings(&self) -> Result<Vec<Finding>, &InputError> {
        match &self.address {
            Ok(converted) => Ok(self.findings_on(converted)),
            Err(InputError::Payload { payload, .. }) => Ok(check::payload(payload, self.profile)),
            Err(error) if error.is_bad_framing() => {
                Ok(vec![Finding::new(Rule::Malformed, error.to_string()).with_remedies(error.remedies())])
            }
            Err(InputError::Xml(error)) => {
                let mut finding = Finding::new(Rule::NotConverted, error.kind.to_string());
                finding.line = error.line;
                Ok(vec![finding])
            }
            Err(other) => Err(other),
        }
    }

    fn findings_on(&self, converted: &Converted<Address>) -> Vec<Finding> {
        let mut findings: Vec<Finding> = converted.losses().iter().map(Finding::from).collect();
        findings.extend(converted.notes().iter().filter_map(Finding::from_note));
        let carrier = self.carrier.unwrap_or(Carrier::Dhcpv4);
        for mut finding in check::carried(converted.value.view(), self.profile, carrier) {
            finding.line = finding.offset.and_then(|offset| self.lines.line_of(offset));
            findings.push(finding);
        }
        findings.sort_by_key(|finding| finding.line);
        findings
    }
}
