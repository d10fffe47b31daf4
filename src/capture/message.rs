//! What one message says about its addresses, its client and its relay.

use std::borrow::Cow;

use super::{Client, MessageType, PortId};
use crate::carrier::code::{relay_agent, v4, v6};
use crate::carrier::dhcpv6::Envelope;
use crate::carrier::{FrameError, body, dhcpv4, dhcpv6, lldp, radius};

const CHADDR: std::ops::Range<usize> = 28..44;

/// One address of a message, or why it cannot be had.
pub(crate) struct Location<'a> {
    /// Where it is in the message. DHCPv4 never has a second, so there it is 0.
    pub offset: usize,
    pub payload: Result<Cow<'a, [u8]>, FrameError>,
    pub bssid: Option<[u8; 6]>,
}

impl<'a> Location<'a> {
    const fn new(offset: usize, payload: Result<Cow<'a, [u8]>, FrameError>) -> Self {
        Self { offset, payload, bssid: None }
    }
}

#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub(super) struct Message<'a> {
    pub kind: MessageType,
    pub transaction: u32,
    pub client: Option<Client<'a>>,
    pub asks_for_address: bool,
    pub circuit_id: Option<Cow<'a, [u8]>>,
    pub remote_id: Option<Cow<'a, [u8]>>,
    pub interface_id: Option<&'a [u8]>,
    pub port_id: Option<PortId<'a>>,
    pub locations: Vec<Location<'a>>,
    pub has_relay_address: bool,
    pub is_gas_fragment: bool,
    /// Whether it could not be read to its end, so that an address may have gone unseen.
    pub is_malformed: bool,
}

impl<'a> Message<'a> {
    pub(super) const fn new(kind: MessageType) -> Self {
        Self {
            kind,
            transaction: 0,
            client: None,
            asks_for_address: false,
            circuit_id: None,
            remote_id: None,
            interface_id: None,
            port_id: None,
            locations: Vec::new(),
            has_relay_address: false,
            is_gas_fragment: false,
            is_malformed: false,
        }
    }

    pub(super) fn dhcpv4(octets: &'a [u8]) -> Self {
        let mut message = Self::new(MessageType::Bootp(octets.first().copied().unwrap_or_default()));
        let (mut payload, mut relay_agent, mut client_id) = (None, None, None);
        let outcome = dhcpv4::visit_message(octets, |code, value| match (code, value) {
            (dhcpv4::OPTION, _) => dhcpv4::join(&mut payload, value),
            (v4::MESSAGE_TYPE, &[number]) => message.kind = MessageType::Dhcpv4(number),
            (v4::REQUEST_LIST, _) => message.asks_for_address |= value.contains(&dhcpv4::OPTION),
            (v4::CLIENT_ID, _) => dhcpv4::join(&mut client_id, value),
            (v4::RELAY_AGENT, _) => dhcpv4::join(&mut relay_agent, value),
            _ => {}
        });
        if let [_, _, len, _, a, b, c, d, ..] = *octets {
            message.transaction = u32::from_be_bytes([a, b, c, d]);
            let hardware = octets
                .get(CHADDR)
                .and_then(|field| field.get(..len.into()))
                .filter(|address| !address.is_empty());
            message.client = hardware.map(Cow::Borrowed).or(client_id).map(Client);
        }
        let sub_option = |code| match relay_agent.as_ref()? {
            Cow::Borrowed(information) => dhcpv4::sub_option(information, code).map(Cow::Borrowed),
            Cow::Owned(information) => {
                dhcpv4::sub_option(information, code).map(|value| value.to_vec().into())
            }
        };
        (message.circuit_id, message.remote_id) =
            (sub_option(relay_agent::CIRCUIT_ID), sub_option(relay_agent::REMOTE_ID));
        message.locations.extend(payload.map(|payload| Location::new(0, Ok(payload))));
        match outcome {
            // Plain BOOTP has no options to miss.
            Err(FrameError::NoMagicCookie) => message,
            _ => {
                message.conclude(outcome, |offset| offset > 0 && octets.get(offset) == Some(&dhcpv4::OPTION))
            }
        }
    }

    pub(super) fn dhcpv6(octets: &'a [u8]) -> Self {
        let mut message = Self::new(MessageType::Dhcpv6(octets.first().copied().unwrap_or_default()));
        let mut depth = 0;
        let outcome = dhcpv6::visit_message(octets, |envelope, option| {
            match envelope {
                Envelope::Message([kind, a, b, c]) => {
                    (message.kind, message.transaction) =
                        (MessageType::Dhcpv6(kind), u32::from_be_bytes([0, a, b, c]));
                    message.asks_for_address |= dhcpv6::asks_for_address(option);
                }
                // Only the relay nearest the client knows its port.
                Envelope::Relay(nearer) if nearer > depth => {
                    (depth, message.interface_id, message.remote_id) = (nearer, None, None);
                }
                Envelope::Relay(_) => {}
            }
            match (envelope, option.code) {
                (Envelope::Relay(_), v6::INTERFACE_ID) => message.interface_id = Some(option.value),
                (Envelope::Relay(_), v6::REMOTE_ID) => {
                    message.remote_id = option.value.get(v6::ENTERPRISE_NUMBER_LEN..).map(Cow::Borrowed);
                }
                (Envelope::Relay(_), dhcpv6::OPTION) => message.has_relay_address = true,
                (_, dhcpv6::OPTION) => {
                    message.locations.push(Location::new(option.offset, Ok(option.value.into())));
                }
                (Envelope::Message(_), v6::CLIENT_ID) => message.client = Some(Client(option.value.into())),
                _ => {}
            }
            Ok(())
        });
        message.conclude(outcome, |offset| {
            octets.get(offset..).is_some_and(|rest| rest.starts_with(&dhcpv6::OPTION.to_be_bytes()))
        })
    }

    pub(super) fn lldp(tlvs: &'a [u8]) -> Self {
        const MAC_ADDRESS: u8 = 3;
        let mut locations = Vec::new();
        // Each TLV stands alone, so a fault in another takes nothing from the address.
        let outcome = lldp::visit_locations(tlvs, |offset, payload| {
            locations.push(Location::new(offset, payload.map(Cow::Borrowed)));
            Ok(())
        });
        let port_id = lldp::port_id(tlvs).map(|(&subtype, value)| match value.try_into() {
            Ok(mac) if subtype == MAC_ADDRESS => PortId::Mac(mac),
            _ => PortId::Name(value),
        });
        Self { port_id, locations, is_malformed: outcome.is_err(), ..Self::new(MessageType::Lldpdu) }
    }

    pub(super) fn radius(packet: &'a [u8]) -> Self {
        let message = Self::new(MessageType::Radius(packet.first().copied().unwrap_or_default()));
        let Ok(found) = radius::find(packet) else { return Self { is_malformed: true, ..message } };
        let location = |found: Result<radius::Location<'_>, _>| {
            Location::new(
                found.map_or(0, |it| it.offset),
                found.map(|it| body::payload(it.what, it.octets).into()),
            )
        };
        Self { locations: found.map(location).collect(), ..message }
    }

    /// A fault spoils the addresses that were begun before it, or the one in which it lies.
    fn conclude(self, outcome: Result<(), FrameError>, is_address_at: impl Fn(usize) -> bool) -> Self {
        let Err(error) = outcome else { return self };
        let is_in_address = matches!(error, FrameError::Truncated { offset, .. } if is_address_at(offset));
        let spoiled = (is_in_address || !self.locations.is_empty()).then(|| Location::new(0, Err(error)));
        Self { locations: spoiled.into_iter().collect(), is_malformed: true, ..self }
    }
}
