//! A server's reply, and what it shows of the question that reached the server.

use std::net::IpAddr;
use std::time::SystemTime;

use super::error::ProbeError;
use crate::capture::{self, Sighting};
use crate::carrier::code::v4;
use crate::carrier::dhcpv4;
use crate::wiremap::Selectors;

/// One server's reply.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// Who sent it.
    pub server: IpAddr,
    /// Its place among the answers to one question, from 1.
    pub number: u64,
    /// When it came.
    pub time: SystemTime,
    /// The whole message.
    pub message: Vec<u8>,
}

impl Answer {
    /// Its addresses, read from the raw message as from a capture.
    pub fn sightings(&self) -> Vec<Sighting<'_>> {
        let time = self.time.duration_since(SystemTime::UNIX_EPOCH).ok();
        match capture::reply(&self.message, self.server, self.number, time) {
            Some((_, sightings)) => sightings,
            None => Vec::new(),
        }
    }

    /// The octets of each address, or `None` for one that is malformed.
    #[doc(hidden)] // For the command alone.
    pub fn payloads(&self) -> Vec<Option<Vec<u8>>> {
        self.sightings().into_iter().map(|sighting| sighting.payload.ok().map(Vec::from)).collect()
    }

    /// Whether the server shows that it has heeded [`Probe::subnet`](super::Probe::subnet), if that was set.
    pub fn confirms_subnet(&self) -> bool {
        let has = |code| self.option(code).is_some();
        // dnsmasq echoes option 118, but answers as for no subnet, and so with no mask. Kea sends no mask
        // either, and is told from it by returning the client's identifier.
        self.server.is_ipv6() || (has(v4::SUBNET_SELECTION) && (has(v4::SUBNET_MASK) || has(v4::CLIENT_ID)))
    }

    /// Whether it shows which port the server was asked for. In DHCPv6 no relay can change that.
    pub(super) fn confirms_port(&self) -> bool {
        self.server.is_ipv6() || self.option(v4::RELAY_AGENT).is_some()
    }

    /// Fails if the server echoes another port than the one that was asked for (RFC 3046 §2.2).
    pub(super) fn ensure_same_port(&self, asked: Selectors<'_>) -> Result<(), ProbeError> {
        if self.server.is_ipv6() {
            return Ok(());
        }
        let Ok(client_options) = dhcpv4::ClientOptions::of(&self.message) else { return Ok(()) };
        if client_options.relay_agent.is_none() {
            return Ok(());
        }
        let echo = client_options.port();
        let (circuit_id, remote_id) = (echo.circuit_id.as_deref(), echo.remote_id.as_deref());
        let differs =
            |asked: Option<&[u8]>, echoed| asked.is_some_and(|id| !id.is_empty()) && asked != echoed;
        if differs(asked.circuit_id, circuit_id) || differs(asked.remote_id, remote_id) {
            return Err(ProbeError::PortReplaced {
                circuit_id: circuit_id.map(Vec::from),
                remote_id: remote_id.map(Vec::from),
            });
        }
        Ok(())
    }

    /// The joined value of a DHCPv4 option.
    fn option(&self, code: u8) -> Option<Vec<u8>> {
        if self.server.is_ipv6() {
            return None;
        }
        let value = dhcpv4::find_option(&self.message, code).ok()??;
        Some(value.into_owned())
    }
}
