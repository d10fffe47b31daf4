//! IP's headers, and the extension headers that follow them.

use etherparse::{
    IpAuthHeaderSlice, Ipv4HeaderSlice, Ipv6FragmentHeaderSlice, Ipv6HeaderSlice, Ipv6RawExtHeaderSlice,
};

use crate::capture::Source;
use crate::capture::numbers::ip_protocol;
use crate::capture::path::Path;
use crate::capture::step::{Fragment, Step, Whole};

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
        return Some(ip_protocol::step(header.protocol(), payload, path));
    }
    let part = Fragment {
        identification: header.identification().into(),
        offset: header.fragments_offset(),
        has_more: header.more_fragments(),
        whole: Whole::Ipv4(header.protocol()),
        payload,
    };
    Some(ip_protocol::step_for_fragment(header.protocol(), part, path))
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
    Some(ip_protocol::step(header.next_header(), payload, path))
}

/// A link may pad a packet, or end it with a check sequence.
#[inline]
fn without_trailer<'a>(rest: &'a [u8], len: u16, path: &mut Path) -> &'a [u8] {
    let payload = rest.get(..len.into());
    path.is_short = payload.is_none();
    payload.unwrap_or(rest)
}

/// Hop-by-hop options, a routing header, or destination options.
pub(super) fn options<'a>(octets: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let header = Ipv6RawExtHeaderSlice::from_slice(octets).ok()?;
    Some(ip_protocol::step(header.next_header(), &octets[header.slice().len()..], path))
}

pub(super) fn authentication<'a>(octets: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let header = IpAuthHeaderSlice::from_slice(octets).ok()?;
    Some(ip_protocol::step(header.next_header(), &octets[header.slice().len()..], path))
}

pub(super) fn fragment<'a>(octets: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let header = Ipv6FragmentHeaderSlice::from_slice(octets).ok()?;
    let payload = &octets[header.slice().len()..];
    if !header.is_fragmenting_payload() {
        return Some(ip_protocol::step(header.next_header(), payload, path));
    }
    let part = Fragment {
        identification: header.identification(),
        offset: header.fragment_offset(),
        has_more: header.more_fragments(),
        whole: Whole::Ipv6(header.next_header()),
        payload,
    };
    Some(ip_protocol::step_for_fragment(header.next_header(), part, path))
}
