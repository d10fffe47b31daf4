//! Link headers, and the tags that follow them.

use etherparse::{EtherType, Ethernet2Slice, SingleVlanSlice};

use super::ether_type as types;
use crate::capture::path::Path;
use crate::capture::step::{Header, Protocol, Step};
use crate::capture::{LinkType, Source, Wrapper};

/// What Linux and OpenBSD once wrote for raw IP.
const OLD_RAW: LinkType = LinkType(12);
const OPENBSD_RAW: LinkType = LinkType(14);

#[inline]
pub(super) fn first<'a>(link_type: LinkType, data: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const ADDRESS_FAMILY_LEN: usize = 4;
    match link_type {
        LinkType::ETHERNET => Some(Step::Into(Header::Ethernet, data)),
        LinkType::LINUX_SLL => cooked_1(data, path),
        LinkType::LINUX_SLL2 => cooked_2(data, path),
        LinkType::RAW | LinkType::IPV4 | LinkType::IPV6 | OLD_RAW | OPENBSD_RAW => {
            Some(Step::Into(Header::Ip, data))
        }
        // Each system numbers IPv6 differently, so the packet's own version decides.
        LinkType::NULL | LinkType::LOOP => Some(Step::Into(Header::Ip, data.get(ADDRESS_FAMILY_LEN..)?)),
        LinkType::IEEE_802_11 => Some(Step::Into(Header::Wifi { is_padded: false }, data)),
        LinkType::RADIOTAP => Some(Step::Into(Header::Radiotap, data)),
        _ => Some(Step::UnsupportedLink),
    }
}

/// etherparse refuses this header from loopback and tunnel devices.
fn cooked_1<'a>(data: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (_packet_and_device_types, rest) = data.split_first_chunk::<4>()?;
    let (&[_, address_len], rest) = rest.split_first_chunk()?;
    let (address, rest) = rest.split_first_chunk()?;
    path.source = cooked_source(address_len, *address);
    typed(rest)
}

fn cooked_2<'a>(data: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (&ether_type, rest) = data.split_first_chunk()?;
    let (_interface_and_types, rest) = rest.split_first_chunk::<9>()?;
    let (&address_len, rest) = rest.split_first()?;
    let (address, payload) = rest.split_first_chunk()?;
    path.source = cooked_source(address_len, *address);
    Some(Step::Into(Header::Ether(types::from_octets(ether_type)), payload))
}

fn cooked_source(len: u8, address: [u8; 8]) -> Option<Source> {
    let mac = address.get(..len.into())?.try_into().ok()?;
    Some(Source::Mac(mac))
}

#[inline]
pub(super) fn ethernet<'a>(frame: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let frame = Ethernet2Slice::from_slice_without_fcs(frame).ok()?;
    path.source = Some(Source::Mac(frame.source()));
    Some(Step::Into(Header::Ether(frame.ether_type()), frame.payload_slice()))
}

#[inline]
pub(super) fn ether<'a>(ether_type: EtherType, payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const VN_TAG_LEN: usize = 4;
    path.wrapper = Some(Wrapper::EtherType(ether_type.0));
    let header = match ether_type {
        types::IPV4 | types::IPV6 => Header::Ip,
        types::LLDP => return Some(Step::Message(Protocol::Lldp, Some(payload))),
        types::CUSTOMER_VLAN
        | types::SERVICE_VLAN
        | types::OLD_SERVICE_VLAN_1
        | types::OLD_SERVICE_VLAN_2 => {
            return vlan(payload, path);
        }
        types::VN_TAG => return typed(payload.get(VN_TAG_LEN..)?),
        types::MACSEC => return macsec(payload),
        types::MPLS_UNICAST | types::MPLS_MULTICAST => Header::Mpls,
        types::PPPOE_SESSION => Header::Pppoe,
        types::BRIDGED_ETHERNET => Header::Ethernet,
        EtherType(..=types::LONGEST_LENGTH) => Header::Snap,
        _ => return None,
    };
    Some(Step::Into(header, payload))
}

fn vlan<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let tag = SingleVlanSlice::from_slice(payload).ok()?;
    path.lane = tag.vlan_identifier().value().into();
    Some(Step::Into(Header::Ether(tag.ether_type()), tag.payload_slice()))
}

fn macsec(payload: &[u8]) -> Option<Step<'_>> {
    const HAS_CHANNEL_ID: u8 = 0x20;
    const IS_ENCRYPTED_OR_CHANGED: u8 = 0x0c;
    const TAG_LEN: usize = 6;
    const CHANNEL_ID_LEN: usize = 8;

    let flags = payload.first()?;
    if flags & IS_ENCRYPTED_OR_CHANGED != 0 {
        return Some(Step::Encrypted);
    }
    let len = if flags & HAS_CHANNEL_ID == 0 { TAG_LEN } else { TAG_LEN + CHANNEL_ID_LEN };
    typed(payload.get(len..)?)
}

/// IEEE 802.2 with SNAP, which an ether type follows.
pub(super) fn snap(payload: &[u8]) -> Option<Step<'_>> {
    const SNAP: [u8; 6] = [0xaa, 0xaa, 0x03, 0, 0, 0];
    typed(payload.strip_prefix(&SNAP)?)
}

/// Octets that start with their ether type.
fn typed(octets: &[u8]) -> Option<Step<'_>> {
    let (&ether_type, rest) = octets.split_first_chunk()?;
    Some(Step::Into(Header::Ether(types::from_octets(ether_type)), rest))
}
