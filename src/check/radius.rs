//! Rules on what RADIUS says about a location.

use alloc::{format, vec::Vec};
use core::time::Duration;

use super::{Finding, Rule};
use crate::carrier::radius::{Breach, Metadata};

/// `now` is the time since 1970 at which the location is received, if that is known.
pub(crate) fn metadata(metadata: &Metadata, now: Option<Duration>) -> Vec<Finding> {
    let mut findings = Vec::new();
    if now.is_some_and(|now| metadata.expires.is_before(now)) {
        let message =
            format!("the location expired at {}, so the device may have moved since", metadata.expires);
        findings.push(Finding::new(Rule::ExpiredLocation, message));
    }
    for breach in &metadata.breaches {
        let message = match breach {
            Breach::Length { attribute, len } => {
                format!("attribute {attribute} has the length {len}, which is out of its range")
            }
            Breach::Conflict { attribute } => {
                format!("attribute {attribute} has two values, so the policy is unknown")
            }
        };
        findings.push(Finding::new(Rule::RadiusAttribute, message));
    }
    findings
}
