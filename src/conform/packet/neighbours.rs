//! The options and TLVs that stand around ours. Each is well-formed, so that a decoder that knows it has no complaint.

use std::net::Ipv6Addr;

use super::dhcpv6::any_option;
use super::{dhcpv4, dhcpv6, lldp};
use crate::carrier::Carrier;
use crate::carrier::lldp::{OUI as MED, tlv_type::ORGANIZATIONAL};
use crate::carrier::message::put_tlv;
use crate::conform::habit::{DECOY, Neighbour};

/// A point in RFC 6225's layout, which LLDP-MED shares.
const COORDINATES: [u8; 16] =
    [0x48, 0x65, 0x70, 0xa3, 0xd7, 0x48, 0x0e, 0x33, 0x33, 0x33, 0x14, 0, 0, 0x3c, 0, 1];

/// No two have one code, and the plainest is the first.
pub(in crate::conform) fn ordinary_neighbours(carrier: Carrier) -> Vec<Neighbour> {
    let all = match carrier {
        Carrier::Dhcpv4 => in_dhcpv4(),
        Carrier::Dhcpv6 => in_dhcpv6(),
        _ => in_lldp(),
    };
    all.into_iter().map(|(name, octets)| Neighbour { name, octets }).collect()
}

/// Any value of up to 255 octets, under one of the codes that are for private use or have no use.
pub(in crate::conform) fn unassigned_neighbour(carrier: Carrier, choice: u8, value: &[u8]) -> Neighbour {
    let octets = match carrier {
        Carrier::Dhcpv4 => option_v4(228 + choice % 16, value),
        Carrier::Dhcpv6 => any_option(u16::from_be_bytes([0x40 | choice, choice]), value),
        _ => tlv(64 + choice % 62, &[value]),
    };
    Neighbour { name: "an-unassigned-code", octets }
}

fn option_v4(code: u8, value: &[u8]) -> Vec<u8> {
    [&[code, u8::try_from(value.len()).unwrap_or(u8::MAX)], value].concat()
}

fn tlv(tlv_type: u8, fields: &[&[u8]]) -> Vec<u8> {
    let mut octets = Vec::new();
    put_tlv(&mut octets, tlv_type, fields);
    octets
}

fn in_dhcpv4() -> Vec<(&'static str, Vec<u8>)> {
    let routes = [24, 198, 51, 100, 192, 0, 2, 1].repeat(20);
    vec![
        ("a-router", option_v4(3, &[192, 0, 2, 1])),
        ("padding", vec![0; 3]),
        ("a-mask", option_v4(1, &[255, 255, 255, 0])),
        ("servers-with-99-in-them", option_v4(6, &[192, 0, 2, 99, 198, 51, 100, 99])),
        // RFC 2132 §8.13 lets the list of home agents be empty.
        ("an-empty-option", option_v4(68, &[])),
        ("an-option-of-160-octets", option_v4(121, &routes)),
        ("an-option-of-255-octets", option_v4(225, &[b'x'; 255])),
        ("another-option-in-fragments", [option_v4(226, &[b'x'; 40]), option_v4(226, b"y")].concat()),
        ("code-254", option_v4(254, b"x")),
        ("code-99-with-the-high-bit", option_v4(227, DECOY)),
        ("the-code-of-dhcpv6", option_v4(36, &[1])),
        ("a-time-zone", option_v4(100, b"CET-1CEST")),
        ("coordinates", option_v4(123, &COORDINATES)),
        ("a-sub-option-99", option_v4(224, &dhcpv4::option(DECOY))),
    ]
}

fn in_dhcpv6() -> Vec<(&'static str, Vec<u8>)> {
    let server = Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0x24, 0x53).octets();
    vec![
        ("a-name-server", any_option(23, &server)),
        ("a-status", any_option(13, b"\0\0fine")),
        ("an-empty-option", any_option(0x3000, &[])),
        ("an-option-of-320-octets", any_option(31, &server.repeat(20))),
        ("code-65535", any_option(u16::MAX, b"x")),
        ("code-36-with-the-high-bit", any_option(0x8024, DECOY)),
        ("code-36-in-the-other-order", any_option(0x2400, DECOY)),
        ("the-code-of-dhcpv4", any_option(99, &[0, 0, 5, 0])),
        ("coordinates", any_option(63, &COORDINATES)),
        ("a-sub-option-36", any_option(0x3001, &dhcpv6::option(DECOY))),
    ]
}

fn in_lldp() -> Vec<(&'static str, Vec<u8>)> {
    const IEEE_802_1: [u8; 3] = [0x00, 0x80, 0xc2];
    const IEEE_802_3: [u8; 3] = [0x00, 0x12, 0x0f];
    let location = lldp::tlv(DECOY);
    let its_value = &location[crate::carrier::lldp::TLV_HEADER_LEN..];
    vec![
        ("a-system-name", tlv(5, &[b"switch"])),
        ("an-empty-tlv", tlv(4, &[])),
        ("a-tlv-of-511-octets", tlv(ORGANIZATIONAL, &[&[2, 0, 0x5e, 1], &[b'x'; 507]])),
        ("a-management-address", tlv(8, &[&[5, 1, 192, 0, 2, 1, 2, 0, 0, 0, 1, 0]])),
        // These two have subtype 3 and then a 2, as ours has.
        ("the-name-of-vlan-515", tlv(ORGANIZATIONAL, &[&IEEE_802_1, &[3, 2, 3, 5], b"voice"])),
        ("link-aggregation", tlv(ORGANIZATIONAL, &[&IEEE_802_3, &[3, 2, 0, 0, 0, 7]])),
        // And this has our OUI, and a 2 where ours has its format.
        ("a-network-policy", tlv(ORGANIZATIONAL, &[&MED, &[2, 2, 0x40, 0xdd, 0x6e]])),
        ("an-empty-inventory", tlv(ORGANIZATIONAL, &[&MED, &[11]])),
        ("coordinates", tlv(ORGANIZATIONAL, &[&MED, &[3, 1], &COORDINATES])),
        ("an-emergency-number", tlv(ORGANIZATIONAL, &[&MED, &[3, 3], b"2125550100"])),
        ("our-value-under-type-126", tlv(126, &[its_value])),
        ("our-tlv-inside-another", tlv(125, &[&location])),
    ]
}
