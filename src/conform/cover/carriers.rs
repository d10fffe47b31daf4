//! An address among its carrier's other options. The written vectors have the traps that need a whole message.

use std::net::Ipv6Addr;

use super::lay_out::{case, payload};
use super::sizes::of_len;
use crate::carrier::code::{v4, v6};
use crate::carrier::{Carrier, dhcpv4, dhcpv6, lldp};
use crate::conform::habit::{DECOY, Habit};
use crate::conform::requirement::{DHCPV4, DHCPV6, JOIN, LLDP, OVERLOAD};
use crate::conform::{Case, Demand, Requirement, packet};
use crate::wire::CaType;

/// Opaque to everyone but its vendor.
const VENDOR_OPTION_V4: u8 = 43;
const VENDOR_OPTION_V6: u16 = 17;
/// The one for documentation.
const ENTERPRISE: u32 = 32_473;

pub(super) fn cases(carrier: Option<Carrier>) -> Vec<Case> {
    match carrier {
        Some(Carrier::Dhcpv4) => in_dhcpv4(),
        Some(Carrier::Dhcpv6) => in_dhcpv6(),
        Some(Carrier::Lldp) => in_lldp(),
        _ => Vec::new(),
    }
}

fn address() -> Vec<u8> {
    payload([(CaType::A3, "Bonn"), (CaType::ROOM, "4")])
}

/// What a decoder finds if it searches for the option, and does not walk to it.
fn decoy(carrier: Carrier) -> Vec<u8> {
    packet::option(carrier, DECOY)
}

fn framed(requirement: &'static Requirement, name: &str, parts: &[&[u8]]) -> Case {
    Case { framed: Some(parts.concat()), ..case(requirement, name, Demand::Accept, address()) }
}

fn in_dhcpv4() -> Vec<Case> {
    let option = |code: u8, value: &[u8]| {
        let mut octets = Vec::new();
        dhcpv4::put_option(&mut octets, code, value);
        octets
    };
    let own = option(dhcpv4::OPTION, &address());
    let vendor = option(VENDOR_OPTION_V4, &decoy(Carrier::Dhcpv4));
    let mask = option(v4::SUBNET_MASK, &[v4::END, v4::END, v4::END, v4::PAD]);
    let one_by_one: Vec<u8> = address().chunks(1).flat_map(|octet| option(dhcpv4::OPTION, octet)).collect();
    vec![
        framed(DHCPV4, "after-a-decoy", &[&vendor, &own]),
        framed(DHCPV4, "after-255-in-a-value", &[&mask, &own]),
        framed(DHCPV4, "before-other-options", &[&own, &mask, &vendor]),
        framed(JOIN, "an-octet-at-a-time", &[&one_by_one]),
        in_fragments(1, 300),
        in_fragments(8, 120),
        Case {
            habits: vec![Habit::Overload(3)],
            ..case(OVERLOAD, "both-fields-full", Demand::Accept, of_len(460))
        },
    ]
}

/// More than a small table holds, or than an octet counts.
fn in_fragments(len: u8, count: usize) -> Case {
    let whole =
        case(JOIN, format_args!("{count}-fragments"), Demand::Accept, of_len(usize::from(len) * count));
    Case { habits: vec![Habit::Split(len)], ..whole }
}

fn in_dhcpv6() -> Vec<Case> {
    let option = |code: u16, value: &[u8]| {
        let mut octets = Vec::new();
        dhcpv6::put_option(&mut octets, code, value);
        octets
    };
    let own = option(dhcpv6::OPTION, &address());
    let vendor = option(VENDOR_OPTION_V6, &[&ENTERPRISE.to_be_bytes(), &decoy(Carrier::Dhcpv6)[..]].concat());
    let long = option(v6::DNS_SERVERS, &Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0, 53).octets().repeat(17));
    let same_low_octet = option(0xff00 | dhcpv6::OPTION, b"odd");
    vec![
        framed(DHCPV6, "after-a-decoy", &[&vendor, &own]),
        framed(DHCPV6, "after-a-long-option", &[&long, &own]),
        framed(DHCPV6, "before-other-options", &[&own, &same_low_octet, &vendor]),
    ]
}

fn in_lldp() -> Vec<Case> {
    const OUI_OFFSET: usize = lldp::TLV_HEADER_LEN;
    let own = packet::option(Carrier::Lldp, &address());
    let mut of_another_body = decoy(Carrier::Lldp);
    of_another_body[OUI_OFFSET] = 0x02; // A prefix for local use.
    vec![
        framed(LLDP, "after-a-decoy", &[&of_another_body, &own]),
        framed(LLDP, "before-a-decoy", &[&own, &of_another_body]),
    ]
}
