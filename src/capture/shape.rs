//! Telling a whole message by its shape, on a port that does not announce it.

use crate::carrier::code::{message_v6, v6};
use crate::carrier::{FrameError, dhcpv6, radius};

/// Whether options fill the message, and one of them names a party or has to do with an address.
#[inline]
pub(super) fn is_dhcpv6_message(octets: &[u8]) -> bool {
    use message_v6::{DHCPV4_QUERY, DHCPV4_RESPONSE, RELAY_REPLY, SOLICIT};
    const RESERVED: u16 = 0;
    const TELLING: [u16; 5] =
        [v6::CLIENT_ID, v6::SERVER_ID, v6::OPTION_REQUEST, dhcpv6::OPTION, v6::DHCPV4_MESSAGE];

    if !matches!(octets, [SOLICIT..=RELAY_REPLY | DHCPV4_QUERY | DHCPV4_RESPONSE, ..]) {
        return false;
    }
    let mut is_told = false;
    let outcome = dhcpv6::visit_message(octets, |_, option| {
        // A run of zeros would pass for empty options.
        if option.code == RESERVED {
            return Err(FrameError::BadLength { offset: option.offset });
        }
        is_told |= TELLING.contains(&option.code);
        Ok(())
    });
    outcome.is_ok() && is_told
}

/// Many protocols start with a type and a length, so only a pair of location attributes convinces.
#[inline]
pub(super) fn is_radius_with_a_location(octets: &[u8]) -> bool {
    radius::find(octets).is_ok_and(|mut locations| locations.any(|location| location.is_ok()))
}
