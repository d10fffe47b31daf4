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

/// Each way of wrapping an Ethernet frame that has IPv4 in it, with its link type and its frames.
pub fn all(frame: &[u8]) -> Vec<(&'static str, u32, Vec<Vec<u8>>)> {
    let packet = &frame[14..];
    let with = |header: &str, inner: &[u8]| [&hex::decode(header.replace(' ', "")).unwrap(), inner].concat();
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
        ("vn-tag", ethernet(0x8926, &with("00000000 0800", packet))),
    ];
    let mut all: Vec<_> = on_ethernet.into_iter().map(|(name, frame)| (name, 1, vec![frame])).collect();
    all.push(("erspan2-fragments", 1, fragments(47, &erspan)));
    all.push(("vxlan-fragments", 1, fragments(17, &vxlan(1, frame)[34..])));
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
