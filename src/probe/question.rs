//! A DHCPINFORM or an Information-Request on behalf of a port.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::ProbeError;
use super::socket::Link;
use crate::carrier::{dhcpv4, dhcpv6};
use crate::server::wiremap::Selectors;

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

impl<'a> Question<'a> {
    /// For the address of a port.
    pub const fn new(selectors: Selectors<'a>) -> Self {
        Self { selectors, wants_address: true }
    }

    pub(super) fn message(self, transaction: u32, link: &Link) -> Result<Vec<u8>, ProbeError> {
        let message = match link.local {
            IpAddr::V4(local) => self.inform(transaction, local),
            IpAddr::V6(local) if link.is_relay => self.relay_forward(transaction, local),
            IpAddr::V6(_) => self.information_request(transaction),
        };
        message.ok_or(ProbeError::TooLong)
    }

    fn mac(self) -> [u8; 6] {
        self.selectors.mac.unwrap_or(DEFAULT_MAC)
    }

    fn inform(self, transaction: u32, local: Ipv4Addr) -> Option<Vec<u8>> {
        const INFORM: u8 = 8;
        const SUBNET_MASK: u8 = 1;
        let option = |code, value: &[u8]| Some([&[code, u8::try_from(value.len()).ok()?], value].concat());
        let mut message = dhcpv4::header(1, transaction, local.octets(), self.mac()).to_vec();
        message.extend(option(53, &[INFORM])?);
        message.extend(option(
            dhcpv4::REQUEST_LIST,
            &[SUBNET_MASK, dhcpv4::OPTION][..=self.wants_address.into()],
        )?);
        let mut relay_agent = Vec::new();
        for (code, id) in [(1, self.selectors.circuit_id), (2, self.selectors.remote_id)] {
            relay_agent.extend(id.map_or(Some(Vec::new()), |id| option(code, id))?);
        }
        if !relay_agent.is_empty() {
            message.extend(option(82, &relay_agent)?);
        }
        message.push(255);
        message.resize(message.len().max(MIN_BOOTP_LEN), 0);
        Some(message)
    }

    fn information_request(self, transaction: u32) -> Option<Vec<u8>> {
        const INFORMATION_REQUEST: u8 = 11;
        const DNS_SERVERS: u16 = 23;
        let [_, a, b, c] = transaction.to_be_bytes();
        let wanted = [DNS_SERVERS, dhcpv6::OPTION].map(u16::to_be_bytes);
        let client_id = option6(1, &[&[0, 3, 0, 1], &self.mac()[..]].concat())?;
        let (request_list, elapsed) =
            (option6(6, wanted[..=self.wants_address.into()].as_flattened())?, option6(8, &[0, 0])?);
        Some([vec![INFORMATION_REQUEST, a, b, c], client_id, request_list, elapsed].concat())
    }

    fn relay_forward(self, transaction: u32, local: Ipv6Addr) -> Option<Vec<u8>> {
        const RELAY_FORWARD: u8 = 12;
        // The link address chooses the subnet, and a link-local one names none.
        let link = if local.is_unicast_link_local() { Ipv6Addr::UNSPECIFIED } else { local };
        let mut message = [&[RELAY_FORWARD, 0][..], &link.octets(), &local.octets()].concat();
        // The interface ID; the remote ID behind an enterprise number; the MAC behind its hardware type.
        let Selectors { circuit_id, remote_id, mac, .. } = &self.selectors;
        for (code, prefix, id) in [
            (18, &[][..], *circuit_id),
            (37, &[0; 4], *remote_id),
            (79, &[0, 1], mac.as_ref().map(|mac| &mac[..])),
        ] {
            message.extend(id.map_or(Some(Vec::new()), |id| option6(code, &[prefix, id].concat()))?);
        }
        message.extend(option6(9, &self.information_request(transaction)?)?);
        Some(message)
    }
}

fn option6(code: u16, value: &[u8]) -> Option<Vec<u8>> {
    Some([&code.to_be_bytes(), &u16::try_from(value.len()).ok()?.to_be_bytes(), value].concat())
}
