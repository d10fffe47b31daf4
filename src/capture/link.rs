//! From a frame to its network layer.

use etherparse::{EtherType, Ethernet2Slice, SingleVlanSlice};

use super::layer::{Layer, Path, Protocol, Step, Wrapper};
use super::{LinkType, Source, ip, tunnel, wifi};

pub(super) const LLDP: EtherType = EtherType(0x88cc);
/// IEEE 802.2 with SNAP, which an ether type follows.
const SNAP: [u8; 6] = [0xaa, 0xaa, 0x03, 0, 0, 0];
/// Up to here, the type field of an Ethernet frame is a length.
const LONGEST_IEEE_802_3: u16 = 1500;

#[inline]
pub(super) fn first<'a>(link_type: LinkType, data: &'a [u8], path: &mut Path) -> Step<'a> {
    let mut cooked = |ether_type, len, address: [u8; 8], rest| {
        path.source = address.first_chunk().copied().filter(|_| len == 6).map(Source::Mac);
        Layer::Ether(EtherType(u16::from_be_bytes(ether_type)), rest)
    };
    let layer = match link_type {
        // Nearly every frame is IP in Ethernet, so those two go straight on, and not round the loop.
        LinkType::ETHERNET => return ethernet(data, path),
        // etherparse has no version 2, and refuses version 1 from loopback and tunnel devices.
        LinkType::LINUX_SLL => data.split_first_chunk::<16>().map(|(header, rest)| {
            let [_, _, _, _, _, len, address @ .., high, low] = *header;
            cooked([high, low], len, address, rest)
        }),
        LinkType::LINUX_SLL2 => data.split_first_chunk::<20>().map(|(header, rest)| {
            let [high, low, _, _, _, _, _, _, _, _, _, len, address @ ..] = *header;
            cooked([high, low], len, address, rest)
        }),
        // 12 and 14 are what Linux and OpenBSD once wrote for raw IP.
        LinkType::RAW | LinkType::IPV4 | LinkType::IPV6 | LinkType(12 | 14) => Some(Layer::Ip(data)),
        // Each system numbers IPv6 differently, so the packet's own version decides.
        LinkType::NULL | LinkType::LOOP => data.get(4..).map(Layer::Ip),
        LinkType::IEEE_802_11 => Some(Layer::Wifi(data, false)),
        LinkType::RADIOTAP => wifi::radiotap(data),
        _ => return Step::UnsupportedLink,
    };
    layer.map_or(Step::Nothing, Step::Into)
}

#[inline]
pub(super) fn ethernet<'a>(frame: &'a [u8], path: &mut Path) -> Step<'a> {
    let Ok(frame) = Ethernet2Slice::from_slice_without_fcs(frame) else { return Step::Nothing };
    path.source = Some(Source::Mac(frame.source()));
    ether(frame.ether_type(), frame.payload_slice(), path)
}

#[inline]
pub(super) fn ether<'a>(ether_type: EtherType, payload: &'a [u8], path: &mut Path) -> Step<'a> {
    let inner = match ether_type {
        EtherType::IPV4 | EtherType::IPV6 => return ip::packet(payload, path),
        LLDP => return Step::Message(Protocol::Lldp, Some(payload)),
        EtherType(0x8100 | 0x88a8 | 0x9100 | 0x9200) => {
            SingleVlanSlice::from_slice(payload).ok().map(|tag| {
                path.lane = tag.vlan_identifier().value().into();
                Layer::Ether(tag.ether_type(), tag.payload_slice())
            })
        }
        EtherType(..=LONGEST_IEEE_802_3) => snap(payload),
        // VN-Tag.
        EtherType(0x8926) => payload.get(4..).and_then(typed),
        EtherType::MACSEC => match payload {
            [flags, ..] if flags & 0x0c != 0 => return Step::Encrypted,
            [flags, ..] => payload.get(if flags & 0x20 == 0 { 6.. } else { 14.. }).and_then(typed),
            [] => None,
        },
        EtherType(0x8847 | 0x8848) => tunnel::mpls(payload, path),
        EtherType(0x8864) => tunnel::pppoe(payload, path),
        tunnel::BRIDGED_ETHERNET => Some(Layer::Ethernet(payload)),
        _ => None,
    };
    inner.map_or(Step::Unknown(Wrapper::EtherType(ether_type.0), payload), Step::Into)
}

pub(super) fn snap(payload: &[u8]) -> Option<Layer<'_>> {
    typed(payload.strip_prefix(&SNAP)?)
}

/// Octets that start with their ether type.
fn typed(octets: &[u8]) -> Option<Layer<'_>> {
    let (&ether_type, rest) = octets.split_first_chunk()?;
    Some(Layer::Ether(EtherType(u16::from_be_bytes(ether_type)), rest))
}
