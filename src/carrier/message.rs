//! Writing whole DHCP messages and LLDPDUs. Nothing here checks what an option holds.
#![allow(dead_code, reason = "each feature uses some of this")]

use alloc::vec::Vec;
use core::net::{Ipv4Addr, Ipv6Addr};
use core::ops::Range;

use bytes::BufMut;

use super::code::{message_v4, op, v4};
use super::lldp::tlv_type;
use super::{dhcpv4, dhcpv6, lldp};

/// ARP's hardware type, which DHCP borrows.
const ETHERNET: u8 = 1;

/// A value is too long for the length field before it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TooLong;

/// A DHCPv4 message from or to a client on Ethernet that has an address (RFC 2131 §2).
#[derive(Debug)]
pub(crate) struct Dhcpv4Message(Vec<u8>);

impl Dhcpv4Message {
    /// The fixed fields, the cookie, and the message's type.
    pub(crate) fn new(kind: u8, transaction: u32, client: Ipv4Addr, mac: [u8; 6]) -> Self {
        const MAC_LEN: u8 = 6;
        let is_reply = matches!(kind, message_v4::OFFER | message_v4::ACK);
        let mut octets = Vec::new();
        octets.put_u8(if is_reply { op::REPLY } else { op::REQUEST });
        octets.put_slice(&[ETHERNET, MAC_LEN]);
        octets.put_u8(0); // hops
        octets.put_u32(transaction);
        octets.put_u32(0); // secs and flags
        octets.put_slice(&client.octets());
        octets.put_slice(&[0; 12]); // yiaddr, siaddr and giaddr
        octets.put_slice(&mac);
        octets.resize(dhcpv4::COOKIE_OFFSET, 0);
        octets.put_slice(&dhcpv4::MAGIC_COOKIE);
        dhcpv4::put_option(&mut octets, v4::MESSAGE_TYPE, &[kind]);
        Self(octets)
    }

    /// Fills the start of one of the fixed fields, with as much as it holds.
    pub(crate) fn field(&mut self, field: Range<usize>, value: &[u8]) {
        for (octet, new) in self.0[field].iter_mut().zip(value) {
            *octet = *new;
        }
    }

    pub(crate) fn option(&mut self, code: u8, value: &[u8]) {
        dhcpv4::put_option(&mut self.0, code, value);
    }

    /// Appends options that have their codes and lengths, right or wrong.
    pub(crate) fn framed_options(&mut self, options: &[u8]) {
        self.0.put_slice(options);
    }

    /// Appends option 82, unless it would be empty. Servers do not join it, so it is never split.
    pub(crate) fn relay_agent(&mut self, sub_options: &[(u8, &[u8])]) -> Result<(), TooLong> {
        let mut information = Vec::new();
        for &(code, value) in sub_options {
            information.put_u8(code);
            information.put_u8(u8::try_from(value.len()).map_err(|_| TooLong)?);
            information.put_slice(value);
        }
        if information.len() > dhcpv4::MAX_FRAGMENT_LEN {
            return Err(TooLong);
        }
        self.option(v4::RELAY_AGENT, &information);
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Vec<u8> {
        self.0.put_u8(v4::END);
        self.0
    }
}

/// A DHCPv6 message (RFC 8415 §8), or a relay's envelope around one (§9).
#[derive(Debug)]
pub(crate) struct Dhcpv6Message(Vec<u8>);

impl Dhcpv6Message {
    /// Only the low 24 bits of `transaction` are written.
    pub(crate) fn new(kind: u8, transaction: u32) -> Self {
        let mut octets = Vec::from(transaction.to_be_bytes());
        octets[0] = kind;
        Self(octets)
    }

    /// From or to the relay nearest the client.
    pub(crate) fn relayed(kind: u8, link: Ipv6Addr, peer: Ipv6Addr) -> Self {
        const HOP_COUNT: u8 = 0;
        let mut octets = Vec::from([kind, HOP_COUNT]);
        octets.put_slice(&link.octets());
        octets.put_slice(&peer.octets());
        Self(octets)
    }

    pub(crate) fn option(&mut self, code: u16, value: &[u8]) -> Result<(), TooLong> {
        if value.len() > usize::from(u16::MAX) {
            return Err(TooLong);
        }
        dhcpv6::put_option(&mut self.0, code, value);
        Ok(())
    }

    /// Appends options that have their codes and lengths, right or wrong.
    pub(crate) fn framed_options(&mut self, options: &[u8]) {
        self.0.put_slice(options);
    }

    pub(crate) fn finish(self) -> Vec<u8> {
        self.0
    }
}

/// What a switch that gives a location sends from its port `p1`, around TLVs that are framed, right or wrong.
pub(crate) fn lldpdu(chassis: [u8; 6], tlvs: &[u8]) -> Vec<u8> {
    const CHASSIS_MAC: u8 = 4;
    const INTERFACE_NAME: u8 = 5;
    const SECONDS_TO_LIVE: u16 = 120;
    const MED_CAPABILITIES: u8 = 1;
    const CAPABILITIES_AND_LOCATION: [u8; 2] = [0, 0b101];
    const NETWORK_DEVICE: u8 = 4;

    let mut octets = Vec::new();
    put_tlv(&mut octets, tlv_type::CHASSIS_ID, &[&[CHASSIS_MAC], &chassis]);
    put_tlv(&mut octets, tlv_type::PORT_ID, &[&[INTERFACE_NAME], b"p1"]);
    put_tlv(&mut octets, tlv_type::TIME_TO_LIVE, &[&SECONDS_TO_LIVE.to_be_bytes()]);
    let capabilities: [&[u8]; 4] =
        [&lldp::OUI, &[MED_CAPABILITIES], &CAPABILITIES_AND_LOCATION, &[NETWORK_DEVICE]];
    put_tlv(&mut octets, tlv_type::ORGANIZATIONAL, &capabilities);
    octets.put_slice(tlvs);
    put_tlv(&mut octets, tlv_type::END, &[]);
    octets
}

/// For values that are known to be short.
pub(crate) fn put_tlv(octets: &mut Vec<u8>, tlv_type: u8, fields: &[&[u8]]) {
    let value = fields.concat();
    lldp::put_header(octets, tlv_type, u16::try_from(value.len()).unwrap_or_default());
    octets.put_slice(&value);
}

/// A MAC behind its hardware type, as DHCPv6 writes it.
pub(crate) fn link_layer_address(mac: [u8; 6]) -> Vec<u8> {
    let mut octets = Vec::new();
    octets.put_u16(ETHERNET.into());
    octets.put_slice(&mac);
    octets
}

/// The DUID that is made of a MAC alone (RFC 8415 §11.4).
pub(crate) fn duid(mac: [u8; 6]) -> Vec<u8> {
    const DUID_LL: u16 = 3;
    let mut octets = Vec::from(DUID_LL.to_be_bytes());
    octets.extend(link_layer_address(mac));
    octets
}
