//! A sheet's `relay` table.

use std::collections::BTreeSet;
use std::fmt;

use serde::Deserialize;
use toml::Spanned;

use crate::quote::Quoted;
use crate::wiremap::{Relay, Spelling, VLANS};

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    rename_all = "kebab-case",
    expecting = "a table of remote-id, circuit-id and vlans"
)]
pub(super) struct RelayTable {
    remote_id: Option<Spanned<Name>>,
    #[serde(alias = "interface-id")]
    circuit_id: Option<Spanned<Name>>,
    vlans: Option<Spanned<Vec<Spanned<Vlan>>>>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Name {
    Text,
    TypedText,
    TypedMac,
    VlanModPort,
    #[serde(rename = "port:vlan")]
    PortVlan,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a VLAN is a number, or a name in quotes")]
enum Vlan {
    Number(i64),
    Name(String),
}

impl fmt::Display for Vlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// Why a table names no relay.
#[derive(Debug, thiserror::Error)]
pub(super) enum RelayError {
    #[error("only a circuit-id has a VLAN in it; a remote-id is text, typed-text or typed-mac")]
    VlanInRemoteId,
    #[error(
        "this spelling has the VLAN in it, so list every VLAN that a phone can be in, as vlans = [10, 20]"
    )]
    NoVlans,
    #[error("vlans has no effect unless the circuit-id is vlan-mod-port or port:vlan")]
    UnusedVlans,
    #[error("{} is not the number of a VLAN, from 1 to 4094", Quoted(.0))]
    NotANumber(String),
    #[error("{} is not the name of one VLAN; give each its own quotes", Quoted(.0))]
    NotAName(String),
    #[error("the VLAN {} is listed twice", Quoted(.0))]
    Repeated(String),
}

impl RelayTable {
    pub(super) fn relay(self) -> Result<Relay, Spanned<RelayError>> {
        let remote_id = match &self.remote_id {
            Some(name) => without_vlans(name).ok_or_else(|| at(name, RelayError::VlanInRemoteId))?,
            None => Spelling::Text,
        };
        let vlans = self.vlans.as_ref().filter(|vlans| !vlans.get_ref().is_empty());
        let circuit_id = match (&self.circuit_id, vlans) {
            (None, None) => Spelling::Text,
            (Some(name), None) => without_vlans(name).ok_or_else(|| at(name, RelayError::NoVlans))?,
            (name, Some(vlans)) => match name.as_ref().map(Spanned::get_ref) {
                Some(Name::VlanModPort) => Spelling::VlanModPort(each_once(vlans.get_ref(), number)?),
                Some(Name::PortVlan) => Spelling::PortVlan(each_once(vlans.get_ref(), name_or_number)?),
                _ => return Err(at(vlans, RelayError::UnusedVlans)),
            },
        };
        Ok(Relay { remote_id, circuit_id })
    }
}

fn without_vlans(name: &Spanned<Name>) -> Option<Spelling> {
    match name.get_ref() {
        Name::Text => Some(Spelling::Text),
        Name::TypedText => Some(Spelling::TypedText),
        Name::TypedMac => Some(Spelling::TypedMac),
        Name::VlanModPort | Name::PortVlan => None,
    }
}

fn each_once<T: Clone + Ord>(
    vlans: &[Spanned<Vlan>],
    read: fn(&Vlan) -> Result<T, RelayError>,
) -> Result<Vec<T>, Spanned<RelayError>> {
    let (mut all, mut seen) = (Vec::new(), BTreeSet::new());
    for vlan in vlans {
        let value = read(vlan.get_ref()).map_err(|error| at(vlan, error))?;
        if !seen.insert(value.clone()) {
            return Err(at(vlan, RelayError::Repeated(vlan.get_ref().to_string())));
        }
        all.push(value);
    }
    Ok(all)
}

fn number(vlan: &Vlan) -> Result<u16, RelayError> {
    let text = vlan.to_string();
    text.parse().ok().filter(|number| VLANS.contains(number)).ok_or(RelayError::NotANumber(text))
}

fn name_or_number(vlan: &Vlan) -> Result<String, RelayError> {
    match vlan {
        Vlan::Number(_) => Ok(number(vlan)?.to_string()),
        Vlan::Name(name) if name.is_empty() || name.trim() != name || name.contains(',') => {
            Err(RelayError::NotAName(name.clone()))
        }
        Vlan::Name(name) => Ok(name.clone()),
    }
}

fn at<T>(place: &Spanned<T>, error: RelayError) -> Spanned<RelayError> {
    Spanned::new(place.span(), error)
}
