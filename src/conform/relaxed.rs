//! Cases that a release failed right programs on. A list of known failures may still have them.

use super::Case;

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

pub(super) fn was_a_must(case: &Case) -> bool {
    ONCE_A_MUST.contains(&case.id.as_str())
}

pub(super) fn was_unasked(case: &Case) -> bool {
    ONCE_UNASKED.contains(&case.id.as_str())
}
