//! Cases as Ethernet frames in a capture, with right checksums. A payload need not be well-formed.

use std::io::{self, Write};
use std::net::Ipv6Addr;

use etherparse::PacketBuilder;

use super::Case;
use crate::carrier::code::{message_v4, v4};
use crate::carrier::message::Dhcpv4Message;
use crate::carrier::{Carrier, dhcpv4, dhcpv6, lldp};

const SERVER: [u8; 6] = [2, 0, 0x5e, 0, 0x53, 1];
const CLIENT: [u8; 6] = [2, 0, 0x5e, 0, 0x53, 2];
const LLDP_NEIGHBOURS: [u8; 6] = [1, 0x80, 0xc2, 0, 0, 0x0e];
const SERVER_V4: [u8; 4] = [192, 0, 2, 1];
const CLIENT_V4: [u8; 4] = [192, 0, 2, 2];
const SERVER_V6: [u8; 16] = Ipv6Addr::new(0xfe80, 0, 0, 0, 0, 0, 0, 1).octets();
const CLIENT_V6: [u8; 16] = Ipv6Addr::new(0xfe80, 0, 0, 0, 0, 0, 0, 2).octets();

/// Whether a payload goes into one frame of 1,500 octets. Only DHCP and LLDP have frames here.
pub(super) fn fits(carrier: Option<Carrier>, payload: &[u8]) -> bool {
    match carrier {
        None => true,
        Some(Carrier::Dhcpv4) => payload.len() <= 1200,
        Some(Carrier::Dhcpv6) => payload.len() <= 1400,
        Some(Carrier::Lldp) => payload.len() <= lldp::MAX_PAYLOAD_LEN,
        Some(_) => false,
    }
}

/// Writes cases as a pcap file.
#[derive(Debug)]
pub struct Pcap<W> {
    out: W,
    carrier: Carrier,
    count: u32,
}

impl<W: Write> Pcap<W> {
    /// Writes the file's header.
    ///
    /// # Errors
    /// If writing fails.
    pub fn new(mut out: W, carrier: Carrier) -> io::Result<Self> {
        const ETHERNET: u32 = 1;
        out.write_all(
            [0xa1b2_c3d4, 0x0004_0002, 0, 0, 0x0004_0000, ETHERNET].map(u32::to_le_bytes).as_flattened(),
        )?;
        Ok(Self { out, carrier, count: 0 })
    }

    /// Writes the frame in which a server or a switch sends a case.
    ///
    /// # Errors
    /// If writing fails, or the case does not fit the carrier.
    pub fn write(&mut self, case: &Case) -> io::Result<()> {
        let Case { payload, framed, .. } = case;
        if !fits(Some(self.carrier), payload) {
            return Err(io::Error::other(format!("{} does not fit a frame of {}", case.id, self.carrier)));
        }
        let framed = framed.clone().unwrap_or_else(|| frame(self.carrier, payload));
        let message = match (self.carrier, framed.as_slice()) {
            (Carrier::Dhcpv4, whole) if dhcpv4::is_message(whole) => framed,
            (Carrier::Dhcpv4, options) => bootp(true, &[&[54, 4], &SERVER_V4[..], options].concat()),
            (Carrier::Dhcpv6, options @ [0, ..]) => {
                [&[7, 0, 0, 1], &duid(1, CLIENT)[..], &duid(2, SERVER), options].concat()
            }
            (Carrier::Lldp, tlvs @ [0xfe | 0xff, ..]) => {
                // The chassis, the port, the time to live, and the capabilities of a switch that gives a location.
                let head = [
                    &[2, 7, 4],
                    &SERVER[..],
                    b"\x04\x03\x05p1\x06\x02\x00\x78\xfe\x07\x00\x12\xbb\x01\x00\x05\x04",
                ];
                [&head.concat(), tlvs, &[0, 0]].concat()
            }
            _ => framed,
        };
        self.write_message(&message, true)
    }

    /// Writes the request that asks for the address, where the carrier has requests.
    pub(super) fn write_request(&mut self) -> io::Result<()> {
        match self.carrier {
            Carrier::Dhcpv4 => {
                self.write_message(&bootp(false, &[v4::REQUEST_LIST, 1, dhcpv4::OPTION]), false)
            }
            Carrier::Dhcpv6 => self
                .write_message(&[&[11, 0, 0, 1], &duid(1, CLIENT)[..], &[0, 6, 0, 2, 0, 36]].concat(), false),
            _ => Ok(()),
        }
    }

    fn write_message(&mut self, message: &[u8], is_from_server: bool) -> io::Result<()> {
        fn turn<T>(is_from_server: bool, server: T, client: T) -> (T, T) {
            if is_from_server { (server, client) } else { (client, server) }
        }
        let (from, to) = turn(is_from_server, SERVER, CLIENT);
        let (ethernet, mut frame) = (PacketBuilder::ethernet2(from, to), Vec::new());
        let (ip, (source, destination)) = match self.carrier {
            Carrier::Dhcpv4 => {
                let (from, to) = turn(is_from_server, SERVER_V4, CLIENT_V4);
                (ethernet.ipv4(from, to, 64), turn(is_from_server, 67, 68))
            }
            Carrier::Dhcpv6 => {
                let (from, to) = turn(is_from_server, SERVER_V6, CLIENT_V6);
                (ethernet.ipv6(from, to, 64), turn(is_from_server, 547, 546))
            }
            _ => return self.write_frame(&[&LLDP_NEIGHBOURS[..], &SERVER, &[0x88, 0xcc], message].concat()),
        };
        ip.udp(source, destination).write(&mut frame, message).map_err(io::Error::other)?;
        self.write_frame(&frame)
    }

    fn write_frame(&mut self, frame: &[u8]) -> io::Result<()> {
        let len = u32::try_from(frame.len()).map_err(io::Error::other)?;
        self.count = self.count.wrapping_add(1);
        self.out.write_all([self.count, 0, len, len].map(u32::to_le_bytes).as_flattened())?;
        self.out.write_all(frame)
    }
}

/// The carriers' own writers take only a well-formed payload.
fn frame(carrier: Carrier, payload: &[u8]) -> Vec<u8> {
    let len = |extra: usize| u16::try_from(extra + payload.len()).unwrap_or(u16::MAX);
    match carrier {
        Carrier::Dhcpv4 => {
            let option =
                |part: &[u8]| [&[dhcpv4::OPTION, u8::try_from(part.len()).unwrap_or(u8::MAX)], part].concat();
            payload.chunks(u8::MAX.into()).flat_map(option).collect()
        }
        Carrier::Dhcpv6 => [&dhcpv6::OPTION.to_be_bytes(), &len(0).to_be_bytes(), payload].concat(),
        _ => {
            [&(0xfe00 + len(6)).to_be_bytes()[..], &lldp::CIVIC_LOCATION, &len(0).to_be_bytes()[1..], payload]
                .concat()
        }
    }
}

/// A DHCPINFORM, or its DHCPACK.
fn bootp(is_reply: bool, options: &[u8]) -> Vec<u8> {
    let kind = if is_reply { message_v4::ACK } else { message_v4::INFORM };
    let mut message = Dhcpv4Message::new(kind, 1, CLIENT_V4.into(), CLIENT);
    message.framed_options(options);
    message.finish()
}

/// The client's or the server's identifier, made of its MAC.
fn duid(code: u8, mac: [u8; 6]) -> Vec<u8> {
    [&[0, code, 0, 10, 0, 3, 0, 1], &mac[..]].concat()
}
