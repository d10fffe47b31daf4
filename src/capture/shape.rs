//! Telling a whole message by its shape, on a port that does not announce it.

use super::marks;
use crate::carrier::code::{message_v6, v6};
use crate::carrier::tlv::Record;
use crate::carrier::{dhcpv4, dhcpv6, radius};

/// Whether options fill the message, and one of them is unmistakable.
#[inline]
pub(super) fn is_dhcpv6_message(octets: &[u8]) -> bool {
    use message_v6::{DHCPV4_QUERY, DHCPV4_RESPONSE, RELAY_REPLY, SOLICIT};

    if !matches!(octets, [SOLICIT..=RELAY_REPLY | DHCPV4_QUERY | DHCPV4_RESPONSE, ..]) {
        return false;
    }
    let (mut is_told, mut has_zeros) = (false, false);
    let outcome = dhcpv6::visit_message(octets, |_, option| {
        is_told |= is_unmistakable(option);
        // A run of zeros would pass for empty options.
        has_zeros |= option.code == 0;
        Ok(())
    });
    outcome.is_ok() && is_told && !has_zeros
}

fn is_unmistakable(Record { code, value, .. }: Record<'_>) -> bool {
    match code {
        v6::CLIENT_ID | v6::SERVER_ID => is_duid(value),
        v6::OPTION_REQUEST => dhcpv6::lists_the_option(value),
        v6::DHCPV4_MESSAGE => dhcpv4::is_message(value),
        dhcpv6::OPTION => marks::starts_as_an_address(value),
        _ => false,
    }
}

/// One of the four kinds in RFC 8415 §11.
const fn is_duid(value: &[u8]) -> bool {
    const MAX_LEN: usize = 130;
    matches!(value, [0, 1..=4, _, _, _, ..]) && value.len() <= MAX_LEN
}

/// Many protocols start with a type and a length, so only a pair of location attributes convinces.
#[inline]
pub(super) fn is_radius_with_a_location(octets: &[u8]) -> bool {
    radius::stated_len(octets).is_some_and(|len| len <= octets.len())
        && radius::find(octets).is_ok_and(|mut locations| locations.any(|location| location.is_ok()))
}
