//! The headers that mirrors and overlays put around a frame. Each function gives what is inside, or
//! `None` if the header is not one that it knows.

use etherparse::{EtherType, Ipv4HeaderSlice, Ipv6HeaderSlice};

use super::layer::{Layer, Path};
use super::link::LLDP;

pub(super) const BRIDGED_ETHERNET: EtherType = EtherType(0x6558);

#[inline]
pub(super) fn over_udp<'a>(port: u16, payload: &'a [u8], path: &mut Path) -> Option<Layer<'a>> {
    match port {
        // 8472 is Linux's default.
        4789 | 8472 => vxlan(payload, path),
        6081 => geneve(payload, path),
        37008 => tzsp(payload, path),
        4754 => gre(payload, path),
        6635 => mpls(payload, path),
        _ => None,
    }
}

/// A broadcast goes to other ends than its answer comes from, so only the VNI names the tunnel.
fn vxlan<'a>(payload: &'a [u8], path: &mut Path) -> Option<Layer<'a>> {
    let (&[flags, _, _, _, vni @ .., _], frame) = payload.split_first_chunk::<8>()?;
    (flags & 0x08 != 0).then(|| {
        path.enter(("vxlan", vni));
        Layer::Ethernet(frame)
    })
}

fn geneve<'a>(payload: &'a [u8], path: &mut Path) -> Option<Layer<'a>> {
    let (&[words @ 0..0x40, _, high, low, vni @ .., _], rest) = payload.split_first_chunk::<8>()? else {
        return None;
    };
    let inner = rest.get(4 * usize::from(words)..)?;
    path.enter(("geneve", vni));
    Some(Layer::Ether(EtherType(u16::from_be_bytes([high, low])), inner))
}

fn tzsp<'a>(payload: &'a [u8], path: &mut Path) -> Option<Layer<'a>> {
    let (&[1, 0 | 1, 0, encapsulation @ (1 | 18)], mut tags) = payload.split_first_chunk()? else {
        return None;
    };
    let frame = loop {
        tags = match tags {
            [0, rest @ ..] => rest,
            [1, frame @ ..] => break frame,
            [_, len, rest @ ..] => rest.get(usize::from(*len)..)?,
            _ => return None,
        };
    };
    path.enter_between_ends("tzsp");
    Some(if encapsulation == 1 { Layer::Ethernet(frame) } else { Layer::Wifi(frame, false) })
}

pub(super) fn gre<'a>(payload: &'a [u8], path: &mut Path) -> Option<Layer<'a>> {
    const CHECKSUM: u8 = 0x80;
    const ROUTING: u8 = 0x40;
    const KEY: u8 = 0x20;
    const SEQUENCE: u8 = 0x10;
    let (&[flags, version, high, low], mut rest) = payload.split_first_chunk()?;
    if version & 0x07 != 0 {
        return None;
    }
    let mut field = |flag: u8| rest.split_off(..if flags & flag == 0 { 0 } else { 4 });
    let [_, key, sequence] = [field(CHECKSUM | ROUTING)?, field(KEY)?, field(SEQUENCE)?];
    // A source route ends with an entry that has no length.
    let mut has_route = flags & ROUTING != 0;
    while has_route {
        let (&[_, _, _, len], entry) = rest.split_first_chunk()?;
        (rest, has_route) = (entry.get(len.into()..)?, len != 0);
    }
    let (session, inner) = match u16::from_be_bytes([high, low]) {
        // ERSPAN I has no header of its own, and shows that by having no sequence number.
        0x88be if sequence.is_empty() => (0, Layer::Ethernet(rest)),
        0x88be | 0x22eb => erspan(rest)?,
        other => (0, Layer::Ether(EtherType(other), rest)),
    };
    path.enter_between_ends(("gre", key, session));
    Some(inner)
}

/// The session ID of ERSPAN II or III, and the mirrored frame.
fn erspan(payload: &[u8]) -> Option<(u16, Layer<'_>)> {
    let (&[first, _, high, low, ..], rest) = payload.split_first_chunk::<8>()?;
    let inner = match first >> 4 {
        1 => Layer::Ethernet(rest),
        2 => {
            let (&[_, _, kind, flags], rest) = rest.split_first_chunk()?;
            let after_platform_header = rest.get(8 * usize::from(flags & 1)..)?;
            match kind >> 2 & 0x1f {
                0 => Layer::Ethernet(after_platform_header),
                2 => Layer::Ip(after_platform_header),
                _ => return None,
            }
        }
        _ => return None,
    };
    Some((u16::from_be_bytes([high, low]) & 0x03ff, inner))
}

/// MPLS does not say what it carries, so that is told from what fits. Its labels differ with the
/// direction, so they keep fragments apart, but not exchanges.
pub(super) fn mpls<'a>(mut payload: &'a [u8], path: &mut Path) -> Option<Layer<'a>> {
    let label = loop {
        let (&entry, rest) = payload.split_first_chunk()?;
        payload = rest;
        if entry[2] & 1 == 1 {
            break u32::from_be_bytes(entry) >> 12;
        }
    };
    path.lane = label;
    let is_ethernet = |frame: &&[u8]| {
        let ether_type =
            frame.get(12..).and_then(<[u8]>::first_chunk).map(|&it| EtherType(u16::from_be_bytes(it)));
        matches!(ether_type, Some(EtherType::IPV4 | EtherType::IPV6 | LLDP | EtherType(0x8100 | 0x88a8)))
    };
    let ip_len =
        Ipv4HeaderSlice::from_slice(payload).map(|it| usize::from(it.total_len())).ok().or_else(|| {
            Ipv6HeaderSlice::from_slice(payload)
                .map(|it| it.slice().len() + usize::from(it.payload_length()))
                .ok()
        });
    // Four octets more are a frame check sequence.
    if ip_len.is_some_and(|len| len == payload.len() || len + 4 == payload.len() || !is_ethernet(&payload)) {
        return Some(Layer::Ip(payload));
    }
    let after_control_word = payload.split_first_chunk::<4>().filter(|(word, _)| word[0] >> 4 == 0);
    after_control_word
        .map(|(_, frame)| frame)
        .into_iter()
        .chain([payload])
        .find(is_ethernet)
        .map(Layer::Ethernet)
}

pub(super) fn pppoe<'a>(payload: &'a [u8], path: &mut Path) -> Option<Layer<'a>> {
    // PPP may leave out the zero of its protocol number.
    let (&[0x11, 0, high, low, _, _], [0, 0x21 | 0x57, packet @ ..] | [0x21 | 0x57, packet @ ..]) =
        payload.split_first_chunk()?
    else {
        return None;
    };
    path.enter(("pppoe", high, low));
    Some(Layer::Ip(packet))
}
