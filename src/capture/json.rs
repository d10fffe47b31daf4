//! The one definition of what `civic scan --to json` prints. A key is left out where there is nothing to say.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::{Client, MessageType, PortId, Report, Seen, Sighting, SightingError, Source, Withheld};
use crate::carrier::radius;
use crate::check::Finding;
use crate::text::hex::Hex;
use crate::text::json;

/// A value as a string.
struct Shown<T>(T);

impl<T: Display> Serialize for Shown<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

fn each_shown<T>(set: &BTreeSet<T>) -> Vec<Shown<&T>> {
    set.iter().map(Shown).collect()
}

#[derive(Serialize)]
#[serde(rename = "Sighting", rename_all = "kebab-case", bound = "Time: Display, Address: Serialize")]
struct SightingJson<'a, Time, Address> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    frame: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<Shown<Time>>,
    carrier: &'static str,
    message: Shown<MessageType>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<Shown<Source>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    client: Option<Shown<&'a Client<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    circuit_id: Option<Shown<PortId<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remote_id: Option<Shown<PortId<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    interface_id: Option<Shown<PortId<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    port_id: Option<Shown<PortId<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bssid: Option<Shown<PortId<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    payload: Option<Hex<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    address: Option<Address>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Shown<SightingError>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    radius: Option<&'a radius::Metadata>,
    findings: &'a [Finding],
}

impl Serialize for Report<'_, Sighting<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let sighting = self.subject;
        let object = SightingJson {
            file: self.file,
            frame: sighting.frame,
            time: sighting.timestamp().map(Shown),
            carrier: sighting.carrier.name(),
            message: Shown(sighting.message),
            source: sighting.source.map(Shown),
            client: sighting.client.as_ref().map(Shown),
            circuit_id: sighting.circuit_id.as_deref().map(PortId::Name).map(Shown),
            remote_id: sighting.remote_id.as_deref().map(PortId::Name).map(Shown),
            interface_id: sighting.interface_id.map(PortId::Name).map(Shown),
            port_id: sighting.port_id.map(Shown),
            bssid: sighting.bssid.map(PortId::Mac).map(Shown),
            payload: self.payload.map(Hex::new),
            address: self.address.ok().map(|address| json::named(address, self.profile)),
            error: self.address.err().map(Shown),
            radius: sighting.radius.as_deref(),
            findings: &self.findings,
        };
        object.serialize(serializer)
    }
}

#[derive(Serialize)]
#[serde(rename = "Seen")]
struct SeenJson<'a, Address> {
    count: u64,
    carriers: Vec<&'static str>,
    clients: Vec<Shown<&'a Client<'static>>>,
    sources: Vec<Shown<&'a Source>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    files: Vec<Shown<&'a Arc<str>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    payload: Option<Hex<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    address: Option<Address>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Shown<SightingError>>,
    findings: &'a [Finding],
}

impl Serialize for Report<'_, Seen> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let seen = self.subject;
        let object = SeenJson {
            count: seen.count,
            carriers: seen.carriers.iter().map(|carrier| carrier.name()).collect(),
            clients: each_shown(&seen.clients),
            sources: each_shown(&seen.sources),
            files: each_shown(&seen.files),
            payload: self.payload.map(Hex::new),
            address: self.address.ok().map(|address| json::named(address, self.profile)),
            error: self.address.err().map(Shown),
            findings: &self.findings,
        };
        object.serialize(serializer)
    }
}

#[derive(Serialize)]
#[serde(rename = "Withheld")]
struct WithheldJson<'a> {
    withheld: bool,
    carrier: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    client: Option<Shown<&'a Client<'static>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<Shown<Source>>,
    count: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    frame: u64,
}

/// As `civic scan --summary --to json` prints it.
impl Serialize for Withheld {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let object = WithheldJson {
            withheld: true,
            carrier: self.carrier.name(),
            client: self.client.as_ref().map(Shown),
            source: self.source.map(Shown),
            count: self.count,
            file: self.file.as_deref(),
            frame: self.first_frame,
        };
        object.serialize(serializer)
    }
}
