//! lldpcli's `custom-tlv` command.

use crate::carrier::{Carrier, lldp};
use crate::input::InputError;
use crate::input::carried::Carried;
use crate::text::hex;

/// The address of each command that sets one.
pub(super) fn read(text: &str) -> Result<Vec<Carried>, InputError> {
    let mut all = Vec::new();
    for value in text.split("custom-tlv").skip(1).filter_map(location) {
        all.extend(payload(value)?);
    }
    Ok(all)
}

/// A command in which lldpd makes the payload itself, in an order of its own.
pub(super) fn own_address_command(text: &str) -> Option<&str> {
    text.lines().find(|line| line.contains("med location address"))
}

/// What follows `oui-info`, if a `custom-tlv` command sets LLDP-MED's location.
fn location(command: &str) -> Option<&str> {
    let (head, rest) = command.split_once("oui-info")?;
    let head: String = head.split_whitespace().collect();
    if !head.to_ascii_lowercase().ends_with("oui00,12,bbsubtype3") {
        return None;
    }
    // The value may be wrapped.
    let mut lines = rest.split_inclusive('\n');
    let first_len = lines.next().map_or(0, str::len);
    let wrapped_len: usize = lines.take_while(|line| is_only_octets(line)).map(str::len).sum();
    Some(rest[..first_len + wrapped_len].trim().trim_matches(['"', '\'']))
}

fn is_only_octets(line: &str) -> bool {
    line.chars().all(|c| c.is_ascii_hexdigit() || c.is_whitespace() || matches!(c, ',' | '"' | '\''))
}

fn payload(value: &str) -> Result<Option<Carried>, InputError> {
    let carrier = Carrier::Lldp;
    let location = hex::parse(value)?;
    let payload = lldp::find_in_location(&location).map_err(|error| InputError::Frame { carrier, error })?;
    Ok(payload.map(|payload| Carried::new(payload, Some(carrier))))
}
