//! One address of an input, and all that can be said about it.

use super::InputError;
use crate::carrier::Carrier;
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
    pub(super) lines: LineMap,
}

impl Reading<'_> {
    /// Everything that is wrong with it, as `civic check` reports it: its losses, what reading had to
    /// mend, and the rules that it breaks for its carrier.
    ///
    /// # Errors
    /// If the fault is not the address's own, as when no profile could be detected.
    pub fn findings(&self) -> Result<Vec<Finding>, &InputError> {
        let converted = match &self.address {
            Ok(converted) => converted,
            Err(InputError::Payload { payload, .. }) => return Ok(check::payload(payload, self.profile)),
            Err(error @ (InputError::Frame { .. } | InputError::NeedsFrom(_))) => {
                return Ok(vec![Finding::new(Rule::Malformed, error.to_string())]);
            }
            Err(InputError::Xml(error)) => {
                return Ok(vec![Finding {
                    line: error.line,
                    ..Finding::new(Rule::NotConverted, error.kind.to_string())
                }]);
            }
            Err(other) => return Err(other),
        };
        let broken =
            check::carried(converted.value.view(), self.profile, self.carrier.unwrap_or(Carrier::Dhcpv4));
        let placed = |finding: Finding| Finding {
            line: finding.offset.and_then(|at| self.lines.line_of(at)),
            ..finding
        };
        let mut findings: Vec<Finding> = converted.losses().iter().map(Finding::from).collect();
        findings.extend(converted.notes().iter().filter_map(Finding::from_note));
        findings.extend(broken.into_iter().map(placed));
        findings.sort_by_key(|finding| finding.line);
        Ok(findings)
    }
}
