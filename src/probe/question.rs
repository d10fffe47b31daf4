//! A DHCPINFORM or an Information-Request on behalf of a port.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::time::Duration;

use super::error::ProbeError;
use super::socket::Link;
use crate::carrier::code::{message_v4, message_v6, relay_agent, v4, v6};
use crate::carrier::message::{Dhcpv4Message, Dhcpv6Message, TooLong, duid, link_layer_address};
use crate::carrier::{dhcpv4, dhcpv6};
use crate::wiremap::Selectors;

/// Locally administered, so no phone's.
const DEFAULT_MAC: [u8; 6] = *b"\x02civic";
/// Some relays drop a shorter message, which BOOTP did not have.
const MIN_BOOTP_LEN: usize = 300;

/// What to ask.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Question<'a> {
    /// The port or phone to ask for.
    pub selectors: Selectors<'a>,
    /// Whether the request list has the option. A server should not send it otherwise.
    pub wants_address: bool,
}

/// Each server of a load-balancing pair answers half of the clients, by a hash of the client's identifier
/// (RFC 3074). There is an identity in each half, so that either server can be asked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Identity {
    First,
    Second,
}

impl Identity {
    /// The type 0 says that it is no hardware address. The two hashes differ in their lowest bit, by which
    /// Kea divides clients, and in their highest, by which an even split does.
    const fn client_id(self) -> &'static [u8] {
        match self {
            Self::First => b"\0civic-probe-1",
            Self::Second => b"\0civic-probe-8",
        }
    }
}

/// One sending of a question.
#[derive(Debug, Clone, Copy)]
pub(super) struct Attempt {
    pub transaction: u32,
    pub identity: Identity,
    /// Since the first message of this transaction.
    pub elapsed: Duration,
    pub subnet: Option<IpAddr>,
}

impl<'a> Question<'a> {
    /// For the address of a port.
    pub const fn new(selectors: Selectors<'a>) -> Self {
        Self { selectors, wants_address: true }
    }

    pub(super) fn message(self, attempt: Attempt, link: &Link) -> Result<Vec<u8>, ProbeError> {
        let message = match (link.local, attempt.subnet) {
            (IpAddr::V4(local), None) => self.inform(attempt, local, None),
            (IpAddr::V4(local), Some(IpAddr::V4(subnet))) => self.inform(attempt, local, Some(subnet)),
            (IpAddr::V6(_), None) if !link.is_relay => self.information_request(attempt),
            // The link address chooses the subnet, and a link-local one names none.
            (IpAddr::V6(local), None) if local.is_unicast_link_local() => {
                self.relay_forward(attempt, local, Ipv6Addr::UNSPECIFIED)
            }
            (IpAddr::V6(local), None) => self.relay_forward(attempt, local, local),
            (IpAddr::V6(local), Some(IpAddr::V6(subnet))) if link.is_relay => {
                self.relay_forward(attempt, local, subnet)
            }
            (_, Some(subnet)) => return Err(ProbeError::Subnet(subnet)),
        };
        message.map_err(|TooLong| ProbeError::TooLong)
    }

    fn mac(self) -> [u8; 6] {
        self.selectors.mac.unwrap_or(DEFAULT_MAC)
    }

    fn inform(self, attempt: Attempt, local: Ipv4Addr, subnet: Option<Ipv4Addr>) -> Result<Vec<u8>, TooLong> {
        let mut wanted = vec![v4::SUBNET_MASK];
        if self.wants_address {
            wanted.push(dhcpv4::OPTION);
        }
        let mut port = Vec::new();
        if let Some(id) = self.selectors.circuit_id {
            port.push((relay_agent::CIRCUIT_ID, id));
        }
        if let Some(id) = self.selectors.remote_id {
            port.push((relay_agent::REMOTE_ID, id));
        }

        let mut message = Dhcpv4Message::new(message_v4::INFORM, attempt.transaction, local, self.mac());
        message.option(v4::REQUEST_LIST, &wanted);
        message.option(v4::CLIENT_ID, attempt.identity.client_id());
        if let Some(subnet) = subnet {
            message.option(v4::SUBNET_SELECTION, &subnet.octets());
        }
        message.relay_agent(&port)?;

        let mut octets = message.finish();
        octets.resize(octets.len().max(MIN_BOOTP_LEN), v4::PAD);
        Ok(octets)
    }

    fn information_request(self, attempt: Attempt) -> Result<Vec<u8>, TooLong> {
        // RFC 8415 §18.2.6 requires the first two.
        let mut wanted = vec![v6::INF_MAX_RT, v6::INFORMATION_REFRESH_TIME, v6::DNS_SERVERS];
        if self.wants_address {
            wanted.push(dhcpv6::OPTION);
        }
        let wanted: Vec<u8> = wanted.into_iter().flat_map(u16::to_be_bytes).collect();
        // RFC 8415 §21.9: in hundredths of a second, where the largest value stands for any above it.
        let elapsed = u16::try_from(attempt.elapsed.as_millis() / 10).unwrap_or(u16::MAX);

        let mut message = Dhcpv6Message::new(message_v6::INFORMATION_REQUEST, attempt.transaction);
        message.option(v6::CLIENT_ID, &duid(self.mac()))?;
        message.option(v6::OPTION_REQUEST, &wanted)?;
        message.option(v6::ELAPSED_TIME, &elapsed.to_be_bytes())?;
        Ok(message.finish())
    }

    fn relay_forward(self, attempt: Attempt, local: Ipv6Addr, link: Ipv6Addr) -> Result<Vec<u8>, TooLong> {
        const NO_ENTERPRISE: [u8; v6::ENTERPRISE_NUMBER_LEN] = [0; v6::ENTERPRISE_NUMBER_LEN];
        let mut message = Dhcpv6Message::relayed(message_v6::RELAY_FORWARD, link, local);
        if let Some(id) = self.selectors.circuit_id {
            message.option(v6::INTERFACE_ID, id)?;
        }
        if let Some(id) = self.selectors.remote_id {
            message.option(v6::REMOTE_ID, &[&NO_ENTERPRISE, id].concat())?;
        }
        if let Some(mac) = self.selectors.mac {
            message.option(v6::CLIENT_LINK_LAYER_ADDRESS, &link_layer_address(mac))?;
        }
        message.option(v6::RELAY_MESSAGE, &self.information_request(attempt)?)?;
        Ok(message.finish())
    }
}
