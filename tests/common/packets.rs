//! Messages, frames and captures, laid out by hand from their specifications.

pub const MAC: [u8; 6] = [2, 0, 0x5e, 0, 0x53, 1];

pub fn option(code: u8, value: &[u8]) -> Vec<u8> {
    [&[code, value.len().try_into().unwrap()], value].concat()
}

/// RFC 2865 §5: the length counts the type and itself.
pub fn attribute(kind: u8, value: &[u8]) -> Vec<u8> {
    [&[kind, (2 + value.len()).try_into().unwrap()], value].concat()
}

pub fn option6(code: u16, value: &[u8]) -> Vec<u8> {
    [&code.to_be_bytes(), &u16::try_from(value.len()).unwrap().to_be_bytes(), value].concat()
}

/// RFC 2131 §2, with option 53 first and no End.
pub fn dhcpv4(kind: u8, mac: [u8; 6], options: &[u8]) -> Vec<u8> {
    let mut message = vec![0; 236];
    message[..3].copy_from_slice(&[if matches!(kind, 2 | 5 | 6) { 2 } else { 1 }, 1, 6]);
    message[4..8].copy_from_slice(&mac[2..]);
    message[28..34].copy_from_slice(&mac);
    [&message, &[99, 130, 83, 99, 53, 1, kind][..], options].concat()
}

/// A DHCPACK with the options that a phone usually gets, and an address.
pub fn ack(mac: [u8; 6], payload: &[u8]) -> Vec<u8> {
    let usual = [
        option(1, &[255, 255, 255, 0]),
        option(3, &[192, 0, 2, 1]),
        option(6, &[192, 0, 2, 53, 192, 0, 2, 54]),
        option(15, b"example.com"),
        option(51, &3600_u32.to_be_bytes()),
        option(54, &[192, 0, 2, 1]),
    ];
    let address = payload.chunks(255).flat_map(|fragment| option(99, fragment)).collect();
    dhcpv4(5, mac, &[usual.concat(), address, vec![255]].concat())
}

/// A DHCPv6 Reply (RFC 8415 §8).
pub fn reply(options: &[u8]) -> Vec<u8> {
    [&[7, 0, 0, 1], options].concat()
}

/// RFC 8415 §9.
pub fn relayed(kind: u8, options: &[u8], inner: &[u8]) -> Vec<u8> {
    [&[kind][..], &[0; 33], options, &option6(9, inner)].concat()
}

pub fn udp(source: u16, destination: u16, data: &[u8]) -> Vec<u8> {
    let len = u16::try_from(8 + data.len()).unwrap();
    [[source, destination, len, 0].map(u16::to_be_bytes).as_flattened(), data].concat()
}

/// From 192.0.2.1. `fragment` is the flags and offset field.
pub fn ipv4(protocol: u8, fragment: u16, data: &[u8]) -> Vec<u8> {
    let header =
        [0x4500, u16::try_from(20 + data.len()).unwrap(), 7, fragment, 0x4000 | u16::from(protocol), 0];
    [header.map(u16::to_be_bytes).as_flattened(), &[192, 0, 2, 1, 192, 0, 2, 9], data].concat()
}

/// From `2001:db8::1`.
pub fn ipv6(next_header: u8, data: &[u8]) -> Vec<u8> {
    let host = |last: u16| std::net::Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0, last).octets();
    [
        &[0x60, 0, 0, 0][..],
        &u16::try_from(data.len()).unwrap().to_be_bytes(),
        &[next_header, 64],
        &host(1),
        &host(9),
        data,
    ]
    .concat()
}

pub fn ethernet(ether_type: u16, data: &[u8]) -> Vec<u8> {
    [&[0xff; 6][..], &MAC, &ether_type.to_be_bytes(), data].concat()
}

/// A DHCPv4 message in an Ethernet frame.
pub fn frame(message: &[u8]) -> Vec<u8> {
    ethernet(0x0800, &ipv4(17, 0, &udp(67, 68, message)))
}

pub fn location_tlv(payload: &[u8]) -> Vec<u8> {
    let header = 0xfe00 + u16::try_from(6 + payload.len()).unwrap();
    [&header.to_be_bytes()[..], &[0x00, 0x12, 0xbb, 3, 2, payload.len().try_into().unwrap()], payload]
        .concat()
}

/// Chassis ID, port ID, time to live, these TLVs and End.
pub fn lldpdu(tlvs: &[u8]) -> Vec<u8> {
    [&[2, 7, 4][..], &MAC, &[4, 3, 5, b'p', b'1', 6, 2, 0, 120], tlvs, &[0, 0]].concat()
}

/// Little-endian, with microseconds.
pub fn pcap_header(link_type: u32) -> Vec<u8> {
    [0xa1b2_c3d4, 0x0004_0002, 0, 0, 0x40000, link_type].map(u32::to_le_bytes).concat()
}

pub fn pcap_record(seconds: u32, data: &[u8], original_len: usize) -> Vec<u8> {
    let header = [seconds, 0, data.len().try_into().unwrap(), original_len.try_into().unwrap()];
    [header.map(u32::to_le_bytes).as_flattened(), data].concat()
}

pub fn pcap(link_type: u32, frames: &[Vec<u8>]) -> Vec<u8> {
    [
        pcap_header(link_type),
        frames.iter().flat_map(|frame| pcap_record(1_700_000_000, frame, frame.len())).collect(),
    ]
    .concat()
}

/// The blocks of a pcapng section.
#[derive(Clone, Copy)]
pub struct Pcapng {
    pub is_big_endian: bool,
}

impl Pcapng {
    /// The low `N` octets of a number, in the section's byte order.
    pub fn number<const N: usize>(self, value: u64) -> Vec<u8> {
        if self.is_big_endian {
            value.to_be_bytes()[8 - N..].to_vec()
        } else {
            value.to_le_bytes()[..N].to_vec()
        }
    }

    pub fn block(self, kind: u64, body: &[u8]) -> Vec<u8> {
        let padded = body.len().next_multiple_of(4);
        let len = self.number::<4>(padded as u64 + 12);
        [&self.number::<4>(kind), &len, body, &vec![0; padded - body.len()], &len].concat()
    }

    pub fn section(self) -> Vec<u8> {
        self.block(
            0x0a0d_0d0a,
            &[self.number::<4>(0x1a2b_3c4d), self.number::<2>(1), vec![0, 0], vec![0xff; 8]].concat(),
        )
    }

    pub fn interface(self, link_type: u64, options: &[(u64, Vec<u8>)]) -> Vec<u8> {
        let mut body = [self.number::<2>(link_type), vec![0; 6]].concat();
        for (code, value) in options {
            body.extend(
                [self.number::<2>(*code), self.number::<2>(value.len() as u64), value.clone()].concat(),
            );
            body.resize(body.len().next_multiple_of(4), 0);
        }
        self.block(1, &body)
    }

    pub fn packet(self, interface: u64, ticks: u64, data: &[u8]) -> Vec<u8> {
        let header = [interface, ticks >> 32, ticks, data.len() as u64, data.len() as u64]
            .map(|word| self.number::<4>(word));
        self.block(6, &[&header.concat(), data].concat())
    }
}

/// An Accounting-Request.
pub fn radius_packet(attributes: &[Vec<u8>]) -> Vec<u8> {
    let len = u16::try_from(20 + attributes.concat().len()).unwrap();
    [&[4, 1][..], &len.to_be_bytes(), &[0; 16], &attributes.concat()].concat()
}
