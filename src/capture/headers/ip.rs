//! IP's headers, and the extension headers that follow them.

use etherparse::{
    IpAuthHeaderSlice, IpNumber, Ipv4HeaderSlice, Ipv6FragmentHeaderSlice, Ipv6HeaderSlice,
    Ipv6RawExtHeaderSlice,
};

use crate::capture::path::Path;
use crate::capture::step::{Fragment, Header, Step};
use crate::capture::{Source, Wrapper};

#[inline]
pub(super) fn packet<'a>(packet: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let version = packet.first()? >> 4;
    if version == 4 { version_4(packet, path) } else { version_6(packet, path) }
}

#[inline]
fn version_4<'a>(packet: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let header = Ipv4HeaderSlice::from_slice(packet).ok()?;
    let mut payload = &packet[header.slice().len()..];
    path.is_short = false;
    // Segmentation offload leaves a packet with no length.
    if header.total_len() != 0 {
        payload = without_trailer(payload, header.payload_len().ok()?, path);
    }
    path.source = Some(Source::Ip(header.source_addr().into()));
    path.destination = Some(header.destination_addr().into());
    if !header.is_fragmenting_payload() {
        return Some(Step::Into(Header::Transport(header.protocol()), payload));
    }
    let part = Fragment {
        identification: header.identification().into(),
        offset: header.fragments_offset(),
        has_more: header.more_fragments(),
        protocol: header.protocol(),
        payload,
    };
    Some(fragment(part, path))
}

fn version_6<'a>(packet: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let header = Ipv6HeaderSlice::from_slice(packet).ok()?;
    let mut payload = &packet[header.slice().len()..];
    path.is_short = false;
    if header.payload_length() != 0 {
        payload = without_trailer(payload, header.payload_length(), path);
    }
    path.source = Some(Source::Ip(header.source_addr().into()));
    path.destination = Some(header.destination_addr().into());
    Some(Step::Into(Header::Transport(header.next_header()), payload))
}

/// A link may pad a packet, or end it with a check sequence.
#[inline]
fn without_trailer<'a>(rest: &'a [u8], len: u16, path: &mut Path) -> &'a [u8] {
    let payload = rest.get(..len.into());
    path.is_short = payload.is_none();
    payload.unwrap_or(rest)
}

#[inline]
pub(super) fn transport<'a>(protocol: IpNumber, payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    path.wrapper = Some(Wrapper::IpProtocol(protocol.0));
    let header = match protocol {
        IpNumber::UDP => Header::Udp,
        _ if has_no_address(protocol) => return Some(Step::Nothing),
        IpNumber::GRE => Header::Gre,
        IpNumber::MPLS_IN_IP => Header::Mpls,
        IpNumber::IPV4 | IpNumber::IPV6 => {
            path.enter_between_ends("ip");
            Header::Ip
        }
        _ => return extension(protocol, payload, path),
    };
    Some(Step::Into(header, payload))
}

/// An ICMP error quotes a message that was not delivered.
#[inline]
const fn has_no_address(protocol: IpNumber) -> bool {
    matches!(protocol, IpNumber::TCP | IpNumber::ICMP | IpNumber::IPV6_ICMP)
}

fn extension<'a>(protocol: IpNumber, octets: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (next, len) = match protocol {
        IpNumber::IPV6_HEADER_HOP_BY_HOP
        | IpNumber::IPV6_ROUTE_HEADER
        | IpNumber::IPV6_DESTINATION_OPTIONS => {
            let header = Ipv6RawExtHeaderSlice::from_slice(octets).ok()?;
            (header.next_header(), header.slice().len())
        }
        IpNumber::AUTHENTICATION_HEADER => {
            let header = IpAuthHeaderSlice::from_slice(octets).ok()?;
            (header.next_header(), header.slice().len())
        }
        IpNumber::IPV6_FRAGMENTATION_HEADER => return fragment_header(octets, path),
        _ => return None,
    };
    Some(Step::Into(Header::Transport(next), &octets[len..]))
}

fn fragment_header<'a>(octets: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let header = Ipv6FragmentHeaderSlice::from_slice(octets).ok()?;
    let payload = &octets[header.slice().len()..];
    if !header.is_fragmenting_payload() {
        return Some(Step::Into(Header::Transport(header.next_header()), payload));
    }
    let part = Fragment {
        identification: header.identification(),
        offset: header.fragment_offset(),
        has_more: header.more_fragments(),
        protocol: header.next_header(),
        payload,
    };
    Some(fragment(part, path))
}

/// Only what could be followed any further is worth joining.
fn fragment<'a>(fragment: Fragment<'a>, path: &mut Path) -> Step<'a> {
    const FOLLOWED: [IpNumber; 7] = [
        IpNumber::UDP,
        IpNumber::GRE,
        IpNumber::IPV4,
        IpNumber::IPV6,
        IpNumber::MPLS_IN_IP,
        IpNumber::AUTHENTICATION_HEADER,
        IpNumber::IPV6_DESTINATION_OPTIONS,
    ];
    path.wrapper = Some(Wrapper::IpProtocol(fragment.protocol.0));
    if has_no_address(fragment.protocol) {
        Step::Nothing
    } else if !FOLLOWED.contains(&fragment.protocol) {
        Step::Unknown(fragment.payload)
    } else if path.is_short {
        Step::Nothing
    } else {
        Step::Fragment(fragment)
    }
}
