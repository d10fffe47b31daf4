//! Frames inside the headers of mirrors and overlays, laid out by hand from their specifications.

use super::packets::{MAC, ethernet, ipv4, ipv6, udp};

pub fn over_ipv4(protocol: u8, data: &[u8]) -> Vec<u8> {
    ethernet(0x0800, &ipv4(protocol, 0, data))
}

pub fn over_udp(port: u16, header: &[u8], inner: &[u8]) -> Vec<u8> {
    over_ipv4(17, &udp(50_000, port, &[header, inner].concat()))
}

pub fn vxlan(vni: u8, frame: &[u8]) -> Vec<u8> {
    over_udp(4789, &[8, 0, 0, 0, 0, 0, vni, 0], frame)
}

/// A packet in two IPv4 fragments, the last first.
pub fn fragments(protocol: u8, data: &[u8]) -> Vec<Vec<u8>> {
    [(8, &data[64..]), (0x2000, &data[..64])]
        .map(|(field, part)| ethernet(0x0800, &ipv4(protocol, field, part)))
        .into()
}

/// An 802.11 frame from an access point. `extra` is what follows the sequence control.
pub fn wifi(control: [u8; 2], extra: &[u8], body: &[u8]) -> Vec<u8> {
    [&control[..], &[0, 0], &[2, 0, 0, 0, 0, 9], &MAC, &MAC, &[0, 0], extra, body].concat()
}

/// An A-MSDU of Ethernet frames.
pub fn aggregate(frames: &[&[u8]]) -> Vec<u8> {
    let mut body = Vec::new();
    for frame in frames {
        body.resize(body.len().next_multiple_of(4), 0);
        let len = u16::try_from(frame.len() - 6).unwrap().to_be_bytes();
        body.extend([&frame[..12], &len, &[0xaa, 0xaa, 3, 0, 0, 0], &frame[12..]].concat());
    }
    wifi([0x88, 0x02], &[0x80, 0], &body)
}

/// A frame with its CRC-32, worked out bit by bit.
pub fn with_check_sequence(frame: &[u8]) -> Vec<u8> {
    let mut crc = u32::MAX;
    for &octet in frame {
        crc ^= u32::from(octet);
        for _ in 0..8 {
            crc = if crc & 1 == 0 { crc >> 1 } else { (crc >> 1) ^ 0xedb8_8320 };
        }
    }
    [frame, &(!crc).to_le_bytes()].concat()
}

/// Octets behind a header that is given in hex.
pub fn with(header: &str, inner: &[u8]) -> Vec<u8> {
    [&hex::decode(header.replace(' ', "")).unwrap(), inner].concat()
}

pub fn radiotap(flags: u8, frame: &[u8]) -> Vec<u8> {
    with(&format!("0000 0900 02000000 {flags:02x}"), frame)
}

/// With the 802.11-Common field.
pub fn ppi(flags: u8, frame: &[u8]) -> Vec<u8> {
    with(
        &format!("0000 2000 69000000 0200 1400 0000000000000000 {flags:02x}00 0200 6c09 a000 0000 c4a0"),
        frame,
    )
}

/// From the controller's port. `header` is all that follows the preamble.
pub fn capwap(header: &str, inner: &[u8]) -> Vec<u8> {
    over_ipv4(17, &udp(5247, 50_000, &with(&format!("00 {header}"), inner)))
}

/// With a packet header, a prefix that needs padding, and the payload.
pub fn nflog(family: u8, frame: &[u8], number: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let attribute = |kind, value: &[u8]| {
        let mut all = [&number(u16::try_from(4 + value.len()).unwrap()), &number(kind), value].concat();
        all.resize(all.len().next_multiple_of(4), 0);
        all
    };
    let packet_header = attribute(1, &[frame[12], frame[13], 1, 0]);
    [vec![family, 0, 0, 5], packet_header, attribute(10, b"dhcp\0"), attribute(9, &frame[14..])].concat()
}

type Wrapping = (&'static str, u32, Vec<Vec<u8>>);

/// The same as [`all`], for those that tshark reads only with other settings, or not at all.
pub fn beyond_tshark(frame: &[u8]) -> Vec<Wrapping> {
    let snap = with("aaaa03000000", &frame[12..]);
    let pktap_2 = format!("28 0000000000 0100 {} 00000800", "00".repeat(28));
    vec![
        ("capwap-wifi", 1, vec![capwap("10 03 00 00000000", &wifi([0x08, 0x02], &[], &snap))]),
        ("nflog-big-endian", 239, vec![nflog(2, frame, u16::to_be_bytes)]),
        ("pktap-2", 258, vec![with(&pktap_2, frame)]),
        (
            "pktap-on-macos",
            149,
            vec![with(&format!("6c000000 01000000 01000000 {}", "00".repeat(96)), frame)],
        ),
        (
            "tzsp-radiotap",
            1,
            vec![over_udp(37008, &with("0100007e 01", &[]), &radiotap(0, &wifi([0x08, 0x02], &[], &snap)))],
        ),
        ("trustsec-two-words", 1, vec![ethernet(0x8909, &with("0102 0001000a 00020000", &frame[12..]))]),
    ]
}

/// Each way of wrapping an Ethernet frame that has IPv4 in it, with its link type and its frames.
pub fn all(frame: &[u8]) -> Vec<Wrapping> {
    let packet = &frame[14..];
    let gre = |header, inner| over_ipv4(47, &with(header, inner));
    let snap = with("aaaa03000000 0800", packet);
    let erspan = with("1000 88be 00000001 10010001 00000000", frame);
    let on_ethernet = [
        ("erspan1", gre("0000 88be", frame)),
        ("erspan2", over_ipv4(47, &erspan)),
        ("erspan2-ipv6", ethernet(0x86dd, &ipv6(47, &erspan))),
        ("erspan3", gre("1000 22eb 00000001 20010001 00000000 00000000", frame)),
        ("erspan3-platform", gre("1000 22eb 00000001 20010001 00000000 00000001 0c00000000000000", frame)),
        ("gre", gre("0000 0800", packet)),
        ("gre-options", gre("b000 0800 00000000 00000005 00000001", packet)),
        ("gretap", gre("2000 6558 00000005", frame)),
        ("vxlan", vxlan(1, frame)),
        ("vxlan-ipv6", ethernet(0x86dd, &ipv6(17, &vxlan(1, frame)[34..]))),
        ("vxlan-in-erspan", gre("0000 88be", &vxlan(1, frame))),
        ("geneve", over_udp(6081, &with("0200 6558 00000100 01020301 00000000", &[]), frame)),
        ("tzsp", over_udp(37008, &with("01000001 00 0a01ff 01", &[]), frame)),
        ("ip-in-ip", over_ipv4(4, packet)),
        ("ip-in-ipv6", ethernet(0x86dd, &ipv6(4, packet))),
        (
            "authentication-header",
            ethernet(
                0x86dd,
                &ipv6(51, &with("0404 0000 00000001 00000001 000000000000000000000000", packet)),
            ),
        ),
        ("mpls", ethernet(0x8847, &with("00010040 00020140", packet))),
        ("mpls-pseudowire", ethernet(0x8847, &with("00020140 00000000", frame))),
        ("pppoe", ethernet(0x8864, &with(&format!("1100 0001 {:04x} 0021", packet.len() + 2), packet))),
        ("trustsec", ethernet(0x8909, &with("0101 0001000a 0800", packet))),
        ("capwap", capwap("10 02 00 00000000", frame)),
        (
            "capwap-to-the-controller",
            over_udp(5247, &with("00 20 02 10 00000000 06 020000000009 00", &[]), frame),
        ),
        ("capwap-cisco", capwap("10 03 00 00000000", &wifi([0x02, 0x08], &[], &snap))),
        ("vn-tag", ethernet(0x8926, &with("00000000 0800", packet))),
    ];
    let mut all: Vec<_> = on_ethernet.into_iter().map(|(name, frame)| (name, 1, vec![frame])).collect();
    all.push(("erspan2-fragments", 1, fragments(47, &erspan)));
    all.push(("vxlan-fragments", 1, fragments(17, &vxlan(1, frame)[34..])));
    let halves = [capwap("10 02 80 0007 0000", &frame[..64]), capwap("10 02 c0 0007 0040", &frame[64..])];
    all.push(("capwap-fragments", 1, halves.into()));
    all.push(("nflog", 239, vec![nflog(2, frame, u16::to_le_bytes)]));
    all.push(("nflog-bridge", 239, vec![nflog(7, frame, u16::to_le_bytes)]));
    all.push(("pktap", 258, vec![with(&format!("6c000000 01000000 01000000 {}", "00".repeat(96)), frame)]));
    all.push(("ppi-ethernet", 192, vec![with("0000 0800 01000000", frame)]));
    all.push(("ppi", 192, vec![ppi(0x01, &with_check_sequence(&wifi([0x08, 0x02], &[], &snap)))]));
    all.push(("a-msdu", 105, vec![aggregate(&[&over_udp(5000, &[], b"hello"), frame])]));
    all.push(("wifi", 105, vec![wifi([0x08, 0x02], &[], &snap)]));
    all.push((
        "wifi-qos-four-addresses",
        105,
        vec![wifi([0x88, 0x03], &[&MAC[..], &[0, 0]].concat(), &snap)],
    ));
    // A timer, and the flag for padding after the header.
    all.push((
        "radiotap",
        127,
        vec![with("0000 1100 03000000 0000000000000000 20", &wifi([0x88, 0x02], &[0; 4], &snap))],
    ));
    all
}
