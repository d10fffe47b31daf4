//! Cases that a release failed right programs on. A list of known failures may still have them.

use super::packet::Request;
use super::role::{Implementation, Role};
use super::{Outcome, Trial, printed};

/// The cases that a release had as musts, though no specification says so.
const ONCE_A_MUST: [&str; 4] = [
    "types/unknown-is-kept",
    "overload/option-52-last-and-no-end",
    "lldp/zero-padding",
    "lldp/wrapped-length",
];

/// The cases for which a release had a reply that a careful client would not take for the answer to its request.
const ONCE_UNASKED: [&str; 13] = [
    "dhcpv4/in-a-message",
    "dhcpv4/among-pad-octets",
    "dhcpv4/nothing-after-end",
    "join/adjacent",
    "join/apart",
    "join/inside-a-character",
    "join/inside-the-header",
    "overload/file",
    "overload/sname",
    "overload/file-before-sname",
    "overload/not-without-option-52",
    "dhcpv6/behind-two-relays",
    "dhcpv6/behind-one-relay",
];

/// Whether a trial that passes would have failed in a release, through no fault of the implementation's.
pub(super) fn has_failed_unfairly(trial: &Trial, role: Role<'_>, implementation: Implementation<'_>) -> bool {
    if role.is_xml {
        return false;
    }
    let Trial { case, outcome, .. } = trial;
    let fails_after = |request| match role.ask(case, request, implementation) {
        Outcome::Printed(output)
            if !role.is_encoder && !output.is_empty() && !printed::is_in_full(&output) =>
        {
            true
        }
        answer => !role.has_met(case, &role.read(case, answer)),
    };
    let is_reordered_or_skips = matches!(outcome, Outcome::Accepted(octets) if *octets != case.payload);
    ONCE_A_MUST.contains(&case.id.as_str())
        || is_reordered_or_skips
        || fails_after(Request::WITHOUT_MAX_SIZE)
        || (ONCE_UNASKED.contains(&case.id.as_str()) && fails_after(Request::OF_ANOTHER_TRANSACTION))
}
