//! RADIUS attributes as text: radclient's input, and the `detail` log and debug output of its server.

use super::InputError;
use super::carried::Carried;
use super::escapes::split_outside_quotes;
use crate::carrier::{Carrier, Framing, radius};
use crate::text::hex;

const NAMES: [(&str, u8); 4] = [
    ("Location-Information", radius::INFORMATION),
    ("Location-Data", radius::DATA),
    ("Basic-Location-Policy-Rules", radius::BASIC_RULES),
    ("Extended-Location-Policy-Rules", radius::EXTENDED_RULES),
];

/// The address of each pair in each packet, or `None` if the text has none of the attributes.
pub(super) fn read(text: &str) -> Result<Option<Vec<Carried>>, InputError> {
    let packets = packets(text)?;
    if packets.is_empty() {
        return Ok(None);
    }
    let mut all = Vec::new();
    for attributes in packets {
        match Carried::inside(Framing::Framed(Carrier::Radius), &attributes) {
            Ok(found) => all.extend(found),
            // It has coordinates, or only a policy.
            Err(InputError::NoOption(_)) => {}
            Err(error) => return Err(error),
        }
    }
    if all.is_empty() {
        return Err(InputError::NoOption(Carrier::Radius));
    }
    Ok(Some(all))
}

/// The location attributes of each packet that has any, framed as on the wire.
fn packets(text: &str) -> Result<Vec<Vec<u8>>, InputError> {
    let mut packets = Vec::new();
    let mut attributes = Vec::new();
    for line in text.lines() {
        for (code, value) in split_outside_quotes(line, &[',']).filter_map(attribute) {
            radius::put_attribute(&mut attributes, code, &octets(code, value)?)
                .map_err(|error| InputError::Frame { carrier: Carrier::Radius, error })?;
        }
        if ends_a_packet(line) && !attributes.is_empty() {
            packets.push(std::mem::take(&mut attributes));
        }
    }
    if !attributes.is_empty() {
        packets.push(attributes);
    }
    Ok(packets)
}

/// An empty line does, and so does the heading of the next packet in debug output.
fn ends_a_packet(line: &str) -> bool {
    !line.contains('=') && !line.trim_start().starts_with('#')
}

/// `Name = value`, where the operator may also be `:=` or `+=`.
fn attribute(pair: &str) -> Option<(u8, &str)> {
    let (before, value) = pair.split_once('=')?;
    if before.contains('#') {
        return None;
    }
    let name = before.trim_end_matches([':', '+']).split_whitespace().next_back()?;
    let (_, code) = NAMES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    Some((code, value.trim().trim_matches(['"', '\''])))
}

/// The server's dictionary has one of them as a string, and the others as octets.
fn octets(code: u8, value: &str) -> Result<Vec<u8>, InputError> {
    if code == radius::EXTENDED_RULES { Ok(value.into()) } else { Ok(hex::parse(value)?) }
}
