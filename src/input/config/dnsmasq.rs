//! dnsmasq's `dhcp-option`.

use super::setting::{Sent, separated_hex};
use crate::carrier::{Carrier, dhcpv4, dhcpv6};
use crate::input::carried::Carried;
use crate::input::{InputError, spelling};
use crate::registry::{Doubt, Remarks};

const SETTINGS: [&str; 3] = ["dhcp-option", "dhcp-option-force", "dhcp-option-pxe"];
/// An option by its name, which ours has not, or a number that is inside another option.
const OTHER_OPTIONS: [&str; 4] = ["option:", "vendor:", "encap:", "vi-encap:"];

/// The address on a line, or `None` if the line does not set the option.
pub(super) fn read(line: &str, remarks: &mut Remarks) -> Result<Option<Vec<Carried>>, InputError> {
    let Some((carrier, value)) = option(line) else { return Ok(None) };
    if !value.contains(':') || value.contains(['"', ' ']) {
        let message =
            "dnsmasq sends this as text, not as octets; give hex with colons, and no quotes or spaces";
        remarks.doubt(Doubt::HexText, message.into());
        return spelling::read_option(value, Some(carrier), remarks).map(Some);
    }
    // Of other hex it sends the text, or only some of the octets.
    let unsure = Sent::Unsure("give hex with a colon between each two octets, and nothing else");
    let sent = separated_hex(value.split(':')).map_or(unsure, Sent::Octets);
    sent.payloads("dnsmasq", value, Some(carrier), remarks).map(Some)
}

/// Whatever stands before the option's number is a tag, with or without `tag:`.
fn option(line: &str) -> Option<(Carrier, &str)> {
    let (setting, mut rest) = line.trim().trim_start_matches("--").split_once('=')?;
    if !SETTINGS.contains(&setting.trim()) {
        return None;
    }
    loop {
        let (part, after) = rest.split_once(',')?;
        let (part, value) = (part.trim(), after.trim());
        if let Some(code) = part.strip_prefix("option6:") {
            return (code.parse() == Ok(dhcpv6::OPTION)).then_some((Carrier::Dhcpv6, value));
        }
        if part.bytes().all(|digit| digit.is_ascii_digit()) {
            return (part.parse() == Ok(dhcpv4::OPTION)).then_some((Carrier::Dhcpv4, value));
        }
        if OTHER_OPTIONS.iter().any(|prefix| part.starts_with(prefix)) {
            return None;
        }
        rest = after;
    }
}
