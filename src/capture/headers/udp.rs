//! UDP, whose ports suggest what is inside.

use etherparse::{UdpHeader, UdpHeaderSlice};

use crate::capture::path::Path;
use crate::capture::step::{Header, Protocol, Step};
use crate::capture::{Wrapper, shape};
use crate::carrier::code::port::{DHCPV4_CLIENT, DHCPV4_SERVER, DHCPV6_CLIENT, DHCPV6_SERVER};
use crate::carrier::{dhcpv4, radius};

/// Authentication and accounting, their older ports, and changes of authorization.
const RADIUS_PORTS: [u16; 5] = [1812, 1813, 1645, 1646, 3799];

const GRE: u16 = 4754;
const VXLAN: u16 = 4789;
const CAPWAP_DATA: u16 = 5247;
const GENEVE: u16 = 6081;
const SFLOW: u16 = 6343;
const MPLS: u16 = 6635;
const LINUX_VXLAN: u16 = 8472;
const TZSP: u16 = 37008;

#[inline]
pub(super) fn read<'a>(datagram: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let header = UdpHeaderSlice::from_slice(datagram).ok()?;
    let whole = datagram.get(UdpHeader::LEN..header.length().into());
    let present = whole.unwrap_or(&datagram[UdpHeader::LEN..]);
    if let Some(protocol) = carrier(&header, present) {
        return Some(Step::Message(protocol, whole));
    }
    path.wrapper = Some(Wrapper::UdpPort(header.destination_port()));
    let tunnel = match header.destination_port() {
        VXLAN | LINUX_VXLAN => Header::Vxlan,
        GENEVE => Header::Geneve,
        TZSP => Header::Tzsp,
        GRE => Header::Gre,
        MPLS => Header::Mpls,
        SFLOW => Header::Sflow,
        // The controller answers to the port that the access point chose.
        port if port == CAPWAP_DATA || header.source_port() == CAPWAP_DATA => Header::Capwap,
        _ => return Some(on_any_port(present, whole.is_some())),
    };
    Some(Step::Into(tunnel, present))
}

/// With no port to go by, a message must be sound from end to end.
#[inline]
fn on_any_port(payload: &[u8], is_whole: bool) -> Step<'_> {
    if is_whole && shape::is_dhcpv6_message(payload) {
        Step::Message(Protocol::Dhcpv6, Some(payload))
    } else if is_whole && shape::is_radius_with_a_location(payload) {
        Step::Message(Protocol::Radius, Some(payload))
    } else {
        Step::Unknown(payload)
    }
}

#[inline]
fn carrier(header: &UdpHeaderSlice<'_>, payload: &[u8]) -> Option<Protocol> {
    let uses =
        |ports: &[u16]| ports.contains(&header.source_port()) || ports.contains(&header.destination_port());
    if uses(&[DHCPV4_SERVER, DHCPV4_CLIENT]) {
        Some(Protocol::Dhcpv4)
    } else if uses(&[DHCPV6_SERVER, DHCPV6_CLIENT]) {
        Some(Protocol::Dhcpv6)
    } else if dhcpv4::is_message(payload) {
        Some(Protocol::Dhcpv4)
    } else if uses(&RADIUS_PORTS) && has_radius_length(payload, header.length()) {
        Some(Protocol::Radius)
    } else {
        None
    }
}

/// RADIUS's ports are not reserved, so the packet's own length has to fit as well.
fn has_radius_length(packet: &[u8], udp_len: u16) -> bool {
    radius::stated_len(packet).is_some_and(|len| (radius::HEADER_LEN..udp_len.into()).contains(&len))
}
