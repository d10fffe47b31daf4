//! The option in Kea's configuration: one `option-data` entry, a list of them, or a whole file.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use json_comments::StripComments;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::setting::Sent;
use super::{kea_data, mention};
use crate::carrier::{Carrier, dhcpv4, dhcpv6};
use crate::encoding::MAX_DEPTH;
use crate::input::InputError;
use crate::input::carried::Carried;
use crate::registry::Remarks;

const NAME: &str = "geoconf-civic";
/// What an address in JSON has no reason to have.
const KEYS: [&str; 2] = ["\"csv-format\"", "\"option-data\""];

/// Every address that is configured, or `None` if the text is not Kea's JSON.
pub(in crate::input) fn read(text: &str, remarks: &mut Remarks) -> Result<Option<Vec<Carried>>, InputError> {
    if !text.contains("\"data\"") {
        return Ok(None);
    }
    let mut bare = String::new();
    if StripComments::new(text.as_bytes()).read_to_string(&mut bare).is_err() {
        return Ok(None);
    }
    let whole = complete(&bare);
    let mut settings = Settings::default();
    if serde_json::from_str(&whole).ok().and_then(|root| settings.collect(root, None, 0)).is_none() {
        return Ok(None);
    }

    let (mut all, mut meant) = (Vec::new(), Vec::new());
    for (carrier, data, sent) in settings.data {
        if !matches!(sent, Sent::Octets(_)) {
            meant.extend(mention::addresses(&data).map(|(_, payload)| payload));
        }
        all.extend(sent.payloads("Kea", &data, carrier, remarks)?);
    }
    if !all.is_empty() {
        let unread = if settings.computed.is_empty() {
            other_addresses(&bare, &all, &meant)
        } else {
            settings.computed
        };
        mention::doubt(&unread, remarks);
        return Ok(Some(all));
    }
    let is_an_address = bare.to_ascii_lowercase().contains("\"country\"");
    if !is_an_address && KEYS.iter().any(|key| bare.contains(key)) {
        return Err(InputError::NotInKea);
    }
    Ok(None)
}

/// A piece that was copied out of a file may be some members, or some items, with a comma after them.
fn complete(text: &str) -> String {
    let piece = text.trim().trim_end_matches(',');
    if piece.starts_with('"') { format!("{{{piece}}}") } else { format!("[{piece}]") }
}

/// `meant` has those in the entries that are doubted already.
fn other_addresses<'t>(text: &'t str, read: &[Carried], meant: &[Vec<u8>]) -> Vec<&'t str> {
    let read: BTreeSet<&Vec<u8>> = read.iter().map(|carried| &carried.payload).chain(meant).collect();
    let others = mention::addresses(text).filter(|(_, payload)| !read.contains(payload));
    others.map(|(written, _)| written).collect()
}

/// An object whose members are not yet parsed. A whole tree of values can take eighty times the room of its text.
struct Object<'t>(BTreeMap<String, &'t RawValue>);

/// The entries for the option.
#[derive(Default)]
struct Settings<'t> {
    data: Vec<(Option<Carrier>, String, Sent)>,
    /// The entries of the flex-option hook, which have an expression.
    computed: Vec<&'t str>,
}

impl<'t> Settings<'t> {
    /// `server` is the one whose part of the file this is. Each has the other's code for something else.
    ///
    /// `None` if the JSON is too deep to be Kea's.
    fn collect(&mut self, value: &'t RawValue, server: Option<Carrier>, depth: usize) -> Option<()> {
        let text = value.get();
        if depth > MAX_DEPTH {
            return None;
        }
        if text.starts_with('[') {
            for item in serde_json::from_str::<Vec<&RawValue>>(text).ok()? {
                self.collect(item, server, depth + 1)?;
            }
        } else if text.starts_with('{') {
            let object = Object(serde_json::from_str(text).ok()?);
            self.add(&object, text, server);
            for (key, member) in object.0 {
                self.collect(member, version(&key).or(server), depth + 1)?;
            }
        }
        Some(())
    }

    fn add(&mut self, object: &Object<'_>, text: &'t str, server: Option<Carrier>) {
        let Some(CivicEntry { carrier }) = object.as_ours(server) else { return };
        if let Some(data) = object.get::<String>("data") {
            let is_csv =
                if object.0.contains_key("csv-format") { object.get("csv-format") } else { Some(true) };
            let sent = match is_csv {
                _ if object.get("never-send") == Some(true) => {
                    Sent::Unsure(r#"take "never-send" out of its entry"#)
                }
                Some(is_csv) => kea_data::sent(&data, is_csv, carrier),
                None => Sent::Unsure(r#"give "csv-format" true or false, with no quotes"#),
            };
            self.data.push((carrier, data, sent));
        } else if object.0.contains_key("add") || object.0.contains_key("supersede") {
            self.computed.push(text);
        }
    }
}

/// An entry is for the option.
struct CivicEntry {
    carrier: Option<Carrier>,
}

impl Object<'_> {
    fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        serde_json::from_str(self.0.get(key)?.get()).ok()
    }

    fn as_ours(&self, server: Option<Carrier>) -> Option<CivicEntry> {
        let space = match self.get::<String>("space") {
            Some(name) => Some(version(&name)?),
            None => server,
        };
        let carrier = match self.get::<u64>("code") {
            None => return (self.get::<String>("name")? == NAME).then_some(CivicEntry { carrier: space }),
            Some(code) if code == u64::from(dhcpv4::OPTION) => Carrier::Dhcpv4,
            Some(code) if code == u64::from(dhcpv6::OPTION) => Carrier::Dhcpv6,
            Some(_) => return None,
        };
        space.is_none_or(|space| space == carrier).then_some(CivicEntry { carrier: Some(carrier) })
    }
}

fn version(name: &str) -> Option<Carrier> {
    match name {
        "Dhcp4" | "dhcp4" => Some(Carrier::Dhcpv4),
        "Dhcp6" | "dhcp6" => Some(Carrier::Dhcpv6),
        _ => None,
    }
}
