//! Link headers, and the tags that follow them.

use etherparse::{Ethernet2Slice, SingleVlanSlice};

use crate::capture::Source;
use crate::capture::numbers::ether_type;
use crate::capture::path::Path;
use crate::capture::step::{Header, Step};

/// BSD's. Each system numbers IPv6 differently, so the packet's own version decides.
pub(super) fn loopback(data: &[u8]) -> Option<Step<'_>> {
    let (_address_family, packet) = data.split_first_chunk::<4>()?;
    Some(Step::Into(Header::Ip, packet))
}

/// etherparse refuses this header from loopback and tunnel devices.
pub(super) fn cooked_1<'a>(data: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (_packet_and_device_types, rest) = data.split_first_chunk::<4>()?;
    let (&[_, address_len], rest) = rest.split_first_chunk()?;
    let (address, rest) = rest.split_first_chunk()?;
    path.source = cooked_source(address_len, *address);
    typed(rest, path)
}

pub(super) fn cooked_2<'a>(data: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (&protocol, rest) = data.split_first_chunk()?;
    let (_interface_and_types, rest) = rest.split_first_chunk::<9>()?;
    let (&address_len, rest) = rest.split_first()?;
    let (address, payload) = rest.split_first_chunk()?;
    path.source = cooked_source(address_len, *address);
    Some(ether_type::step(ether_type::from_octets(protocol), payload, path))
}

fn cooked_source(len: u8, address: [u8; 8]) -> Option<Source> {
    let mac = address.get(..len.into())?.try_into().ok()?;
    Some(Source::Mac(mac))
}

#[inline]
pub(super) fn ethernet<'a>(frame: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let frame = Ethernet2Slice::from_slice_without_fcs(frame).ok()?;
    path.source = Some(Source::Mac(frame.source()));
    Some(ether_type::step(frame.ether_type(), frame.payload_slice(), path))
}

pub(super) fn vn_tag<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (_interfaces, rest) = payload.split_first_chunk::<4>()?;
    typed(rest, path)
}

/// Cisco's metadata, whose options have the security group tag.
pub(super) fn trustsec<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const VERSION: u8 = 1;
    const WORD_LEN: usize = 4;
    let [VERSION, option_words, options @ ..] = payload else { return None };
    typed(options.get(WORD_LEN * usize::from(*option_words)..)?, path)
}

pub(super) fn vlan<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let tag = SingleVlanSlice::from_slice(payload).ok()?;
    path.lane = tag.vlan_identifier().value().into();
    Some(ether_type::step(tag.ether_type(), tag.payload_slice(), path))
}

pub(super) fn macsec<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const HAS_CHANNEL_ID: u8 = 0x20;
    const IS_ENCRYPTED_OR_CHANGED: u8 = 0x0c;
    const TAG_LEN: usize = 6;
    const CHANNEL_ID_LEN: usize = 8;

    let flags = payload.first()?;
    if flags & IS_ENCRYPTED_OR_CHANGED != 0 {
        return Some(Step::Encrypted);
    }
    let len = if flags & HAS_CHANNEL_ID == 0 { TAG_LEN } else { TAG_LEN + CHANNEL_ID_LEN };
    typed(payload.get(len..)?, path)
}

/// IEEE 802.2 with SNAP, which an ether type follows.
pub(super) fn snap<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const SNAP: [u8; 6] = [0xaa, 0xaa, 0x03, 0, 0, 0];
    typed(payload.strip_prefix(&SNAP)?, path)
}

/// Octets that start with their ether type.
fn typed<'a>(octets: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (&protocol, rest) = octets.split_first_chunk()?;
    Some(ether_type::step(ether_type::from_octets(protocol), rest, path))
}
