//! The one definition of a location's metadata in JSON. A key is left out where there is nothing to say.

use alloc::string::{String, ToString};

use serde::{Serialize, Serializer};

use super::metadata::Metadata;
use super::time::NtpTime;
use crate::quote::Printable;

#[derive(Serialize)]
#[serde(rename = "Metadata", rename_all = "kebab-case")]
struct Keys {
    #[serde(skip_serializing_if = "Option::is_none")]
    sighted: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expires: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    retransmission_allowed: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    retention_expires: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note_well: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ruleset: Option<String>,
}

impl Serialize for Metadata {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rules = self.rules.as_ref();
        let keys = Keys {
            sighted: time(self.sighted),
            expires: time(self.expires),
            method: text(&self.method),
            retransmission_allowed: rules.map(|rules| rules.retransmission_allowed),
            retention_expires: rules.and_then(|rules| time(rules.retention_expires)),
            note_well: rules.and_then(|rules| text(&rules.note_well)),
            ruleset: self.ruleset.as_deref().and_then(text),
        };
        keys.serialize(serializer)
    }
}

fn time(time: NtpTime) -> Option<String> {
    time.to_unix().is_some().then(|| time.to_string())
}

fn text(octets: &[u8]) -> Option<String> {
    (!octets.is_empty()).then(|| Printable(octets).to_string())
}
