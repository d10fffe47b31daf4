//! Cases as Ethernet frames, with right checksums. A payload need not be well-formed.

use std::io;
use std::net::{Ipv4Addr, Ipv6Addr};

use etherparse::PacketBuilder;

use crate::carrier::code::{message_v4, message_v6, port, v4, v6};
use crate::carrier::message::{self, Dhcpv4Message, Dhcpv6Message, TooLong};
use crate::carrier::{Carrier, dhcpv4, dhcpv6, lldp};

/// The transaction ID of every reply, also among the written vectors.
pub(super) const TRANSACTION: u32 = 1;
const HOP_LIMIT: u8 = 64;

/// One end of an exchange, with addresses that are set aside for documentation.
struct Host {
    mac: [u8; 6],
    ipv4: Ipv4Addr,
    ipv6: Ipv6Addr,
    dhcpv4_port: u16,
    dhcpv6_port: u16,
}

const SERVER: Host = Host {
    mac: [2, 0, 0x5e, 0, 0x53, 1],
    ipv4: Ipv4Addr::new(192, 0, 2, 1),
    ipv6: Ipv6Addr::new(0xfe80, 0, 0, 0, 0, 0, 0, 1),
    dhcpv4_port: port::DHCPV4_SERVER,
    dhcpv6_port: port::DHCPV6_SERVER,
};

const CLIENT: Host = Host {
    mac: [2, 0, 0x5e, 0, 0x53, 2],
    ipv4: Ipv4Addr::new(192, 0, 2, 2),
    ipv6: Ipv6Addr::new(0xfe80, 0, 0, 0, 0, 0, 0, 2),
    dhcpv4_port: port::DHCPV4_CLIENT,
    dhcpv6_port: port::DHCPV6_CLIENT,
};

const RELAY: Host = Host {
    mac: [2, 0, 0x5e, 0, 0x53, 3],
    ipv4: Ipv4Addr::new(192, 0, 2, 3),
    ipv6: Ipv6Addr::new(0xfe80, 0, 0, 0, 0, 0, 0, 3),
    ..SERVER
};

/// Whether a payload goes into one frame of 1,500 octets. Only DHCP and LLDP have frames here.
pub(super) fn fits(carrier: Option<Carrier>, payload: &[u8]) -> bool {
    const MOST_IN_DHCPV4: usize = 1200;
    const MOST_IN_DHCPV6: usize = 1400;
    match carrier {
        None => true,
        Some(Carrier::Dhcpv4) => payload.len() <= MOST_IN_DHCPV4,
        Some(Carrier::Dhcpv6) => payload.len() <= MOST_IN_DHCPV6,
        Some(Carrier::Lldp) => payload.len() <= lldp::MAX_PAYLOAD_LEN,
        Some(_) => false,
    }
}

pub(super) fn has_frames(carrier: Option<Carrier>) -> bool {
    fits(carrier, &[])
}

/// The option or the TLV of a payload that [`fits`].
pub(super) fn option(carrier: Carrier, payload: &[u8]) -> Vec<u8> {
    let mut octets = Vec::new();
    match carrier {
        // An empty value has no fragments to write.
        Carrier::Dhcpv4 if payload.is_empty() => octets.extend([dhcpv4::OPTION, 0]),
        Carrier::Dhcpv4 => dhcpv4::put_option(&mut octets, dhcpv4::OPTION, payload),
        Carrier::Dhcpv6 => dhcpv6::put_option(&mut octets, dhcpv6::OPTION, payload),
        _ => lldp::put_location(&mut octets, payload),
    }
    octets
}

/// The frame in which a server or a switch sends options, or a message that is already whole.
pub(super) fn reply(carrier: Carrier, framed: &[u8]) -> io::Result<Vec<u8>> {
    match carrier {
        Carrier::Dhcpv4 if dhcpv4::is_message(framed) => over_ipv4(&SERVER, &CLIENT, framed),
        Carrier::Dhcpv4 => over_ipv4(&SERVER, &CLIENT, &ack(framed)),
        Carrier::Dhcpv6 if dhcpv6::starts_as_an_option(framed) => {
            over_ipv6(&SERVER, &CLIENT, &dhcpv6_reply(framed).map_err(too_long)?)
        }
        Carrier::Dhcpv6 if framed.starts_with(&[message_v6::RELAY_REPLY]) => {
            over_ipv6(&SERVER, &RELAY, framed)
        }
        Carrier::Dhcpv6 => over_ipv6(&SERVER, &CLIENT, framed),
        _ if lldp::starts_with_organizational_tlv(framed) => {
            Ok(to_neighbours(&message::lldpdu(SERVER.mac, framed)))
        }
        _ => Ok(to_neighbours(framed)),
    }
}

/// The frame in which a client asks for the address, where the carrier has requests.
pub(super) fn request(carrier: Carrier, transaction: u32) -> io::Result<Option<Vec<u8>>> {
    match carrier {
        Carrier::Dhcpv4 => over_ipv4(&CLIENT, &SERVER, &inform(transaction)).map(Some),
        Carrier::Dhcpv6 => {
            over_ipv6(&CLIENT, &SERVER, &information_request(transaction).map_err(too_long)?).map(Some)
        }
        _ => Ok(None),
    }
}

fn inform(transaction: u32) -> Vec<u8> {
    let mut message = Dhcpv4Message::new(message_v4::INFORM, transaction, CLIENT.ipv4, CLIENT.mac);
    message.option(v4::REQUEST_LIST, &[dhcpv4::OPTION]);
    message.finish()
}

fn ack(options: &[u8]) -> Vec<u8> {
    let mut message = Dhcpv4Message::new(message_v4::ACK, TRANSACTION, CLIENT.ipv4, CLIENT.mac);
    message.option(v4::SERVER_ID, &SERVER.ipv4.octets());
    message.framed_options(options);
    message.finish()
}

fn information_request(transaction: u32) -> Result<Vec<u8>, TooLong> {
    let mut message = Dhcpv6Message::new(message_v6::INFORMATION_REQUEST, transaction);
    message.option(v6::CLIENT_ID, &message::duid(CLIENT.mac))?;
    message.option(v6::OPTION_REQUEST, &dhcpv6::OPTION.to_be_bytes())?;
    Ok(message.finish())
}

fn dhcpv6_reply(options: &[u8]) -> Result<Vec<u8>, TooLong> {
    let mut message = Dhcpv6Message::new(message_v6::REPLY, TRANSACTION);
    message.option(v6::CLIENT_ID, &message::duid(CLIENT.mac))?;
    message.option(v6::SERVER_ID, &message::duid(SERVER.mac))?;
    message.framed_options(options);
    Ok(message.finish())
}

fn over_ipv4(from: &Host, to: &Host, message: &[u8]) -> io::Result<Vec<u8>> {
    let ip = PacketBuilder::ethernet2(from.mac, to.mac).ipv4(from.ipv4.octets(), to.ipv4.octets(), HOP_LIMIT);
    let mut frame = Vec::new();
    ip.udp(from.dhcpv4_port, to.dhcpv4_port).write(&mut frame, message).map_err(io::Error::other)?;
    Ok(frame)
}

fn over_ipv6(from: &Host, to: &Host, message: &[u8]) -> io::Result<Vec<u8>> {
    let ip = PacketBuilder::ethernet2(from.mac, to.mac).ipv6(from.ipv6.octets(), to.ipv6.octets(), HOP_LIMIT);
    let mut frame = Vec::new();
    ip.udp(from.dhcpv6_port, to.dhcpv6_port).write(&mut frame, message).map_err(io::Error::other)?;
    Ok(frame)
}

fn to_neighbours(lldpdu: &[u8]) -> Vec<u8> {
    const NEAREST_BRIDGE: [u8; 6] = [1, 0x80, 0xc2, 0, 0, 0x0e];
    [&NEAREST_BRIDGE[..], &SERVER.mac, &lldp::ETHER_TYPE.to_be_bytes(), lldpdu].concat()
}

fn too_long(_: TooLong) -> io::Error {
    io::Error::other("an option is too long")
}
