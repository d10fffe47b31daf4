//! The option in ISC's syntax, which dhcpd's configuration and dhclient's leases share.

use crate::carrier::Carrier;

/// The value of each statement that sets the option.
pub(super) fn options(text: &str) -> impl Iterator<Item = (Carrier, &str)> {
    text.split([';', '{', '}']).filter_map(option)
}

fn option(statement: &str) -> Option<(Carrier, &str)> {
    let ("option", rest) = first_word(statement)? else { return None };
    let (name, value) = first_word(rest)?;
    let carrier = match name {
        "geoconf-civic" | "unknown-99" => Carrier::Dhcpv4,
        "dhcp6.geoconf-civic" | "dhcp6.unknown-36" => Carrier::Dhcpv6,
        _ => return None,
    };
    // `option NAME code 99 = string` only declares it.
    if value.trim_start().starts_with("code") {
        return None;
    }
    Some((carrier, value))
}

fn first_word(text: &str) -> Option<(&str, &str)> {
    text.trim().split_once(char::is_whitespace)
}
