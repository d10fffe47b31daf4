//! The option in Kea's configuration: one `option-data` entry, a list of them, or a whole file.

use std::io::Read;

use json_comments::StripComments;
use serde_json::Value;

use super::carried::Carried;
use super::{InputError, spelling};
use crate::carrier::{Carrier, dhcpv4, dhcpv6};
use crate::registry::Remarks;

/// A tree of JSON values can take eighty times the room of its text.
const MAX_LEN: usize = 4 << 20;
/// What an address in JSON has no reason to have.
const KEYS: [&str; 2] = ["\"csv-format\"", "\"option-data\""];

/// Every address that is configured, or `None` if the text is not Kea's JSON.
pub(super) fn read(text: &str, remarks: &mut Remarks) -> Result<Option<Vec<Carried>>, InputError> {
    if !text.contains("\"data\"") || text.len() > MAX_LEN {
        return Ok(None);
    }
    let mut bare = String::new();
    if StripComments::new(text.as_bytes()).read_to_string(&mut bare).is_err() {
        return Ok(None);
    }
    let Some(tree) = parse_piece(&bare) else { return Ok(None) };
    let mut entries = Vec::new();
    collect(&tree, None, &mut entries);

    let mut all = Vec::new();
    for Entry { carrier, data } in entries {
        all.extend(spelling::read_option(data, carrier, remarks)?);
    }
    if !all.is_empty() {
        return Ok(Some(all));
    }
    let is_an_address = bare.to_ascii_lowercase().contains("\"country\"");
    if !is_an_address && KEYS.iter().any(|key| bare.contains(key)) {
        return Err(InputError::NotInKea);
    }
    Ok(None)
}

/// A piece that was copied out of a file may be some members, or some items, with a comma after them.
fn parse_piece(text: &str) -> Option<Value> {
    let piece = text.trim().trim_end_matches(',');
    let whole = if piece.starts_with('"') { format!("{{{piece}}}") } else { format!("[{piece}]") };
    serde_json::from_str(&whole).ok()
}

/// An item of `option-data` that sets the option.
struct Entry<'v> {
    carrier: Option<Carrier>,
    data: &'v str,
}

/// `server` is the one whose part of the file this is. Each has the other's code for something else.
fn collect<'v>(value: &'v Value, server: Option<Carrier>, entries: &mut Vec<Entry<'v>>) {
    match value {
        Value::Array(items) => {
            for item in items {
                collect(item, server, entries);
            }
        }
        Value::Object(members) => {
            entries.extend(entry(value, server));
            for (key, member) in members {
                collect(member, version(key).or(server), entries);
            }
        }
        _ => {}
    }
}

fn version(name: &str) -> Option<Carrier> {
    match name {
        "Dhcp4" | "dhcp4" => Some(Carrier::Dhcpv4),
        "Dhcp6" | "dhcp6" => Some(Carrier::Dhcpv6),
        _ => None,
    }
}

fn entry(object: &Value, server: Option<Carrier>) -> Option<Entry<'_>> {
    let data = object["data"].as_str()?;
    let space = match object["space"].as_str() {
        Some(name) => Some(version(name)?),
        None => server,
    };
    let Some(code) = object["code"].as_u64() else {
        return (object["name"] == "geoconf-civic").then_some(Entry { carrier: space, data });
    };
    let carrier = if code == u64::from(dhcpv4::OPTION) {
        Carrier::Dhcpv4
    } else if code == u64::from(dhcpv6::OPTION) {
        Carrier::Dhcpv6
    } else {
        return None;
    };
    space.is_none_or(|space| space == carrier).then_some(Entry { carrier: Some(carrier), data })
}
