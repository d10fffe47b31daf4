//! From an IP packet to a message, a tunnel's contents, or a fragment of either.

use etherparse::{
    IpAuthHeaderSlice, IpNumber, Ipv4HeaderSlice, Ipv6FragmentHeaderSlice, Ipv6HeaderSlice,
    Ipv6RawExtHeaderSlice, UdpHeaderSlice,
};

use super::layer::{Fragment, Layer, Path, Protocol, Step, Wrapper};
use super::{Source, tunnel};
use crate::carrier::dhcpv4;

const UDP_HEADER_LEN: usize = 8;

#[inline]
pub(super) fn packet<'a>(packet: &'a [u8], path: &mut Path) -> Step<'a> {
    if packet.first().is_some_and(|first| first >> 4 == 4) {
        version_4(packet, path)
    } else {
        version_6(packet, path)
    }
}

#[inline]
fn version_4<'a>(packet: &'a [u8], path: &mut Path) -> Step<'a> {
    let Ok(header) = Ipv4HeaderSlice::from_slice(packet) else { return Step::Nothing };
    let len = match header.payload_len() {
        _ if header.total_len() == 0 => None,
        Ok(len) => Some(len),
        Err(_) => return Step::Nothing,
    };
    let (protocol, payload) = (header.protocol(), bounded(&packet[header.slice().len()..], len, path));
    path.source = Some(Source::Ip(header.source_addr().into()));
    path.destination = Some(header.destination_addr().into());
    if !header.is_fragmenting_payload() {
        return transport(protocol, payload, path);
    }
    let (identification, offset) = (header.identification().into(), header.fragments_offset());
    fragment(Fragment { identification, offset, has_more: header.more_fragments(), protocol, payload }, path)
}

fn version_6<'a>(packet: &'a [u8], path: &mut Path) -> Step<'a> {
    let Ok(header) = Ipv6HeaderSlice::from_slice(packet) else { return Step::Nothing };
    let len = Some(header.payload_length()).filter(|&len| len != 0);
    let payload = bounded(&packet[header.slice().len()..], len, path);
    path.source = Some(Source::Ip(header.source_addr().into()));
    path.destination = Some(header.destination_addr().into());
    transport(header.next_header(), payload, path)
}

/// Without link-layer padding or trailers. Segmentation offload leaves a packet with no length.
#[inline]
fn bounded<'a>(rest: &'a [u8], len: Option<u16>, path: &mut Path) -> &'a [u8] {
    let payload = rest.get(..len.map_or(rest.len(), usize::from));
    path.is_short = payload.is_none();
    payload.unwrap_or(rest)
}

#[inline]
pub(super) fn transport<'a>(protocol: IpNumber, payload: &'a [u8], path: &mut Path) -> Step<'a> {
    match protocol {
        IpNumber::UDP => udp(payload, path),
        // An ICMP error quotes a message that was not delivered.
        IpNumber::TCP | IpNumber::ICMP | IpNumber::IPV6_ICMP => Step::Nothing,
        _ => extension_or_tunnel(protocol, payload, path),
    }
}

#[cold]
fn extension_or_tunnel<'a>(protocol: IpNumber, payload: &'a [u8], path: &mut Path) -> Step<'a> {
    let after = |next, header: &[u8]| Layer::Transport(next, &payload[header.len()..]);
    let inner = match protocol {
        IpNumber::IPV6_HEADER_HOP_BY_HOP
        | IpNumber::IPV6_ROUTE_HEADER
        | IpNumber::IPV6_DESTINATION_OPTIONS => {
            Ipv6RawExtHeaderSlice::from_slice(payload).ok().map(|it| after(it.next_header(), it.slice()))
        }
        IpNumber::AUTHENTICATION_HEADER => {
            IpAuthHeaderSlice::from_slice(payload).ok().map(|it| after(it.next_header(), it.slice()))
        }
        IpNumber::IPV6_FRAGMENTATION_HEADER => match Ipv6FragmentHeaderSlice::from_slice(payload) {
            Ok(it) if it.is_fragmenting_payload() => {
                let (identification, offset, has_more) =
                    (it.identification(), it.fragment_offset(), it.more_fragments());
                let (protocol, payload) = (it.next_header(), &payload[it.slice().len()..]);
                return fragment(Fragment { identification, offset, has_more, protocol, payload }, path);
            }
            whole => whole.ok().map(|it| after(it.next_header(), it.slice())),
        },
        IpNumber::IPV4 | IpNumber::IPV6 => {
            path.enter_between_ends(());
            Some(Layer::Ip(payload))
        }
        IpNumber::GRE => tunnel::gre(payload, path),
        IpNumber::MPLS_IN_IP => tunnel::mpls(payload, path),
        _ => None,
    };
    inner.map_or(Step::Unknown(Wrapper::IpProtocol(protocol.0), payload), Step::Into)
}

/// Only what could be followed any further is worth joining.
fn fragment<'a>(fragment: Fragment<'a>, path: &mut Path) -> Step<'a> {
    match fragment.protocol {
        IpNumber::UDP
        | IpNumber::GRE
        | IpNumber::IPV4
        | IpNumber::IPV6
        | IpNumber::MPLS_IN_IP
        | IpNumber::AUTHENTICATION_HEADER
        | IpNumber::IPV6_DESTINATION_OPTIONS => {
            if path.is_short {
                Step::Nothing
            } else {
                Step::Fragment(fragment)
            }
        }
        IpNumber::TCP | IpNumber::ICMP | IpNumber::IPV6_ICMP => Step::Nothing,
        other => Step::Unknown(Wrapper::IpProtocol(other.0), fragment.payload),
    }
}

fn udp<'a>(datagram: &'a [u8], path: &mut Path) -> Step<'a> {
    let Ok(header) = UdpHeaderSlice::from_slice(datagram) else { return Step::Nothing };
    let message = datagram.get(UDP_HEADER_LEN..header.length().into());
    let present = message.unwrap_or(&datagram[UDP_HEADER_LEN..]);
    let protocol = match (header.source_port(), header.destination_port()) {
        (67 | 68, _) | (_, 67 | 68) => Protocol::Dhcpv4,
        (546 | 547, _) | (_, 546 | 547) => Protocol::Dhcpv6,
        _ if dhcpv4::is_message(present) => Protocol::Dhcpv4,
        (source, destination) => match tunnel::over_udp(destination, present, path) {
            Some(inner) => return Step::Into(inner),
            None if [source, destination].into_iter().any(is_radius_port)
                && is_radius(present, header.length()) =>
            {
                Protocol::Radius
            }
            None => return Step::Unknown(Wrapper::UdpPort(destination), present),
        },
    };
    Step::Message(protocol, message)
}

/// Authentication and accounting, their older ports, and changes of authorization.
const fn is_radius_port(port: u16) -> bool {
    matches!(port, 1812 | 1813 | 1645 | 1646 | 3799)
}

/// These ports are not reserved, so the packet's own length has to fit as well.
fn is_radius(packet: &[u8], udp_len: u16) -> bool {
    matches!(*packet, [_, _, high, low, ..] if (20..udp_len).contains(&u16::from_be_bytes([high, low])))
}
