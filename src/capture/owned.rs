//! A sighting that outlives its frame.

use std::borrow::Cow;
use std::time::Duration;

use super::{Client, MessageType, PortId, Sighting, SightingError, Source};
use crate::carrier::{Carrier, FrameError, radius};
use crate::wire::AddressRef;

/// A [`Sighting`] that owns its octets, and so can be kept or sent to another thread.
///
/// Its fields are a sighting's. [`view`](Self::view) gives the rest, such as the port and the findings.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct OwnedSighting {
    /// The number of its frame, or of the fragment that completed it.
    pub frame: u64,
    /// When that frame was captured, since the Unix epoch.
    pub time: Option<Duration>,
    /// The protocol.
    pub carrier: Carrier,
    /// The type of the message.
    pub message: MessageType,
    /// Who sent the frame.
    pub source: Option<Source>,
    /// The DHCP client.
    pub client: Option<Client<'static>>,
    /// The circuit ID in DHCPv4 option 82.
    pub circuit_id: Option<Vec<u8>>,
    /// The remote ID, in either version of DHCP.
    pub remote_id: Option<Vec<u8>>,
    /// DHCPv6 option 18.
    pub interface_id: Option<Vec<u8>>,
    /// The access point whose address it is.
    pub bssid: Option<[u8; 6]>,
    /// The payload, or why it cannot be had.
    pub payload: Result<Vec<u8>, FrameError>,
    /// The times, the method and the policy, in RADIUS.
    pub radius: Option<Box<radius::Metadata>>,
    port_id: Option<OwnedPortId>,
    has_conflict: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum OwnedPortId {
    Mac([u8; 6]),
    Name(Vec<u8>),
}

impl Sighting<'_> {
    /// A copy that outlives the frame and the scanner.
    pub fn into_owned(self) -> OwnedSighting {
        OwnedSighting {
            frame: self.frame,
            time: self.time,
            carrier: self.carrier,
            message: self.message,
            source: self.source,
            client: self.client.as_ref().map(Client::to_static),
            circuit_id: self.circuit_id.map(Cow::into_owned),
            remote_id: self.remote_id.map(Cow::into_owned),
            interface_id: self.interface_id.map(<[u8]>::to_vec),
            bssid: self.bssid,
            payload: self.payload.map(Cow::into_owned),
            radius: self.radius,
            port_id: self.port_id.map(|id| match id {
                PortId::Mac(mac) => OwnedPortId::Mac(mac),
                PortId::Name(name) => OwnedPortId::Name(name.to_vec()),
            }),
            has_conflict: self.has_conflict,
        }
    }
}

impl OwnedSighting {
    /// The address.
    ///
    /// # Errors
    /// If its framing or its payload is malformed.
    pub fn address(&self) -> Result<AddressRef<'_>, SightingError> {
        Ok(AddressRef::parse(self.octets()?)?)
    }

    /// Lends the sighting that it was made of.
    pub fn view(&self) -> Sighting<'_> {
        Sighting {
            frame: self.frame,
            time: self.time,
            carrier: self.carrier,
            message: self.message,
            source: self.source,
            client: self.client.as_ref().map(|client| Client(client.as_bytes().into())),
            circuit_id: self.circuit_id.as_deref().map(Cow::Borrowed),
            remote_id: self.remote_id.as_deref().map(Cow::Borrowed),
            interface_id: self.interface_id.as_deref(),
            port_id: self.port_id.as_ref().map(|id| match id {
                OwnedPortId::Mac(mac) => PortId::Mac(*mac),
                OwnedPortId::Name(name) => PortId::Name(name),
            }),
            bssid: self.bssid,
            payload: self.octets().map(Cow::Borrowed),
            radius: self.radius.clone(),
            has_conflict: self.has_conflict,
        }
    }

    fn octets(&self) -> Result<&[u8], FrameError> {
        self.payload.as_deref().map_err(|&error| error)
    }
}

impl From<Sighting<'_>> for OwnedSighting {
    fn from(sighting: Sighting<'_>) -> Self {
        sighting.into_owned()
    }
}
