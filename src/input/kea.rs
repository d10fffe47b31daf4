//! The option in Kea's configuration: one `option-data` entry, a list of them, or a whole file.

use std::io::Read;

use json_comments::StripComments;
use serde_json::Value;

use super::unframe::Carried;
use super::{InputError, spelling};
use crate::carrier::{Carrier, Framing};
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
    // A piece that was copied out of a file may be some members, or some items, with a comma after them.
    let bare = bare.trim().trim_end_matches(',');
    let whole = if bare.starts_with('"') { format!("{{{bare}}}") } else { format!("[{bare}]") };
    let mut entries = Vec::new();
    let tree = serde_json::from_str(&whole).unwrap_or(Value::Null);
    collect(&tree, None, &mut entries);
    let mut all = Vec::new();
    for (carrier, data) in entries {
        all.extend(
            spelling::read(data, Some(Framing::Bare), remarks)?
                .into_iter()
                .map(|it| Carried { carrier, ..it }),
        );
    }
    if !all.is_empty() {
        return Ok(Some(all));
    }
    let is_keas = !tree.is_null()
        && KEYS.iter().any(|key| bare.contains(key))
        && !bare.to_ascii_lowercase().contains("\"country\"");
    if is_keas { Err(InputError::NotInKea) } else { Ok(None) }
}

/// `server` is the one whose part of the file this is. Each has the other's code for something else.
fn collect<'v>(value: &'v Value, server: Option<Carrier>, entries: &mut Vec<(Option<Carrier>, &'v str)>) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| collect(item, server, entries)),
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

fn entry(object: &Value, server: Option<Carrier>) -> Option<(Option<Carrier>, &str)> {
    let carrier = object["space"].as_str().map_or(Some(server), |space| version(space).map(Some))?;
    let carrier = match (object["code"].as_u64(), carrier) {
        (Some(99), None | Some(Carrier::Dhcpv4)) => Some(Carrier::Dhcpv4),
        (Some(36), None | Some(Carrier::Dhcpv6)) => Some(Carrier::Dhcpv6),
        (None, _) if object["name"] == "geoconf-civic" => carrier,
        _ => return None,
    };
    Some((carrier, object["data"].as_str()?))
}
