//! The hosts of an exchange, and the headers around their messages.

use std::io;
use std::net::{Ipv4Addr, Ipv6Addr};

use bytes::BufMut;
use etherparse::{
    EtherType, IpHeaders, IpNumber, Ipv4Extensions, Ipv4Header, Ipv6Extensions, Ipv6Header, Ipv6RawExtHeader,
    PacketBuilder,
};

use crate::carrier::code::port;
use crate::conform::habit::Habit;

/// The most that a frame holds after its Ethernet header.
pub(super) const MTU: u16 = 1500;
const HOP_LIMIT: u8 = 64;

/// One end of an exchange, with addresses that are set aside for documentation.
pub(super) struct Host {
    pub mac: [u8; 6],
    pub ipv4: Ipv4Addr,
    pub ipv6: Ipv6Addr,
    pub dhcpv4_port: u16,
    pub dhcpv6_port: u16,
}

pub(super) const SERVER: Host = Host {
    mac: [2, 0, 0x5e, 0, 0x53, 1],
    ipv4: Ipv4Addr::new(192, 0, 2, 1),
    ipv6: Ipv6Addr::new(0xfe80, 0, 0, 0, 0, 0, 0, 1),
    dhcpv4_port: port::DHCPV4_SERVER,
    dhcpv6_port: port::DHCPV6_SERVER,
};

pub(super) const CLIENT: Host = Host {
    mac: [2, 0, 0x5e, 0, 0x53, 2],
    ipv4: Ipv4Addr::new(192, 0, 2, 2),
    ipv6: Ipv6Addr::new(0xfe80, 0, 0, 0, 0, 0, 0, 2),
    dhcpv4_port: port::DHCPV4_CLIENT,
    dhcpv6_port: port::DHCPV6_CLIENT,
};

pub(super) const RELAY: Host = Host {
    mac: [2, 0, 0x5e, 0, 0x53, 3],
    ipv4: Ipv4Addr::new(192, 0, 2, 3),
    ipv6: Ipv6Addr::new(0xfe80, 0, 0, 0, 0, 0, 0, 3),
    ..SERVER
};

pub(super) fn over_ipv4(from: &Host, to: &Host, message: &[u8], habits: &[Habit]) -> io::Result<Vec<u8>> {
    const ROUTER_ALERT: [u8; 4] = [0x94, 4, 0, 0];
    let (source, destination) = (from.ipv4.octets(), to.ipv4.octets());
    let mut header = Ipv4Header { source, destination, time_to_live: HOP_LIMIT, ..Ipv4Header::default() };
    if habits.contains(&Habit::IpOptions) {
        header.options = ROUTER_ALERT.into();
    }
    let ip = IpHeaders::Ipv4(header, Ipv4Extensions::default());
    let packet = datagram(ip, from.dhcpv4_port, to.dhcpv4_port, message)?;
    ethernet(from.mac, to.mac, EtherType::IPV4, &packet, habits)
}

pub(super) fn over_ipv6(from: &Host, to: &Host, message: &[u8], habits: &[Habit]) -> io::Result<Vec<u8>> {
    const PADDING: [u8; 6] = [1, 4, 0, 0, 0, 0];
    let (source, destination) = (from.ipv6.octets(), to.ipv6.octets());
    let header = Ipv6Header { source, destination, hop_limit: HOP_LIMIT, ..Ipv6Header::default() };
    let mut extensions = Ipv6Extensions::default();
    if habits.contains(&Habit::IpOptions) {
        let options = Ipv6RawExtHeader::new_raw(IpNumber::UDP, &PADDING).map_err(io::Error::other)?;
        extensions.destination_options = Some(options);
    }
    let packet = datagram(IpHeaders::Ipv6(header, extensions), from.dhcpv6_port, to.dhcpv6_port, message)?;
    ethernet(from.mac, to.mac, EtherType::IPV6, &packet, habits)
}

fn datagram(ip: IpHeaders, from: u16, to: u16, message: &[u8]) -> io::Result<Vec<u8>> {
    let mut packet = Vec::new();
    PacketBuilder::ip(ip).udp(from, to).write(&mut packet, message).map_err(io::Error::other)?;
    Ok(packet)
}

pub(super) fn ethernet(
    from: [u8; 6],
    to: [u8; 6],
    ether_type: EtherType,
    packet: &[u8],
    habits: &[Habit],
) -> io::Result<Vec<u8>> {
    const PROVIDERS_VLAN: u16 = 2000;
    /// Priority 5 and VLAN 110, as a phone may have.
    const VOICE_VLAN: u16 = (5 << 13) + 110;
    /// It would pass for the start of an option 99.
    const TRAILER: [u8; 4] = [99, 2, 28, 0];

    if packet.len() > MTU.into() {
        return Err(io::Error::other("the message does not fit a frame"));
    }
    let mut frame = [to, from].concat();
    if habits.contains(&Habit::TwoVlans) {
        frame.put_u16(EtherType::PROVIDER_BRIDGING.0);
        frame.put_u16(PROVIDERS_VLAN);
    }
    if habits.contains(&Habit::TwoVlans) || habits.contains(&Habit::Vlan) {
        frame.put_u16(EtherType::VLAN_TAGGED_FRAME.0);
        frame.put_u16(VOICE_VLAN);
    }
    frame.put_u16(ether_type.0);
    frame.put_slice(packet);
    if habits.contains(&Habit::Trailer) {
        frame.put_slice(&TRAILER);
    }
    Ok(frame)
}
