//! MPLS, which does not say what it carries. That is told from what fits.

use etherparse::{Ethernet2Slice, Ipv4HeaderSlice, Ipv6HeaderSlice};

use crate::capture::numbers::ether_type::{CUSTOMER_VLAN, IPV4, IPV6, LLDP, SERVICE_VLAN};
use crate::capture::path::Path;
use crate::capture::step::{Header, Step};

/// Labels differ with the direction, so they keep fragments apart, but not exchanges.
pub(super) fn read<'a>(stack: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (label, payload) = bottom_label(stack)?;
    path.lane = label;
    if is_ip(payload) {
        return Some(Step::Into(Header::Ip, payload));
    }
    if let Some(frame) = after_control_word(payload)
        && is_ethernet(frame)
    {
        return Some(Step::Into(Header::Ethernet, frame));
    }
    is_ethernet(payload).then_some(Step::Into(Header::Ethernet, payload))
}

fn bottom_label(mut stack: &[u8]) -> Option<(u32, &[u8])> {
    const IS_BOTTOM: u32 = 1 << 8;
    const LABEL_SHIFT: u32 = 12;
    loop {
        let (&entry, rest) = stack.split_first_chunk()?;
        let entry = u32::from_be_bytes(entry);
        if entry & IS_BOTTOM != 0 {
            return Some((entry >> LABEL_SHIFT, rest));
        }
        stack = rest;
    }
}

/// A MAC can start as an IP header does. Then the packet's own length decides.
fn is_ip(payload: &[u8]) -> bool {
    const CHECK_SEQUENCE_LEN: usize = 4;
    let Some(len) = ip_len(payload) else { return false };
    len == payload.len() || len + CHECK_SEQUENCE_LEN == payload.len() || !is_ethernet(payload)
}

fn ip_len(packet: &[u8]) -> Option<usize> {
    if let Ok(header) = Ipv4HeaderSlice::from_slice(packet) {
        return Some(header.total_len().into());
    }
    let header = Ipv6HeaderSlice::from_slice(packet).ok()?;
    Some(header.slice().len() + usize::from(header.payload_length()))
}

/// A pseudowire's control word has a zero where IP has its version.
fn after_control_word(payload: &[u8]) -> Option<&[u8]> {
    let ([first, _, _, _], frame) = payload.split_first_chunk()?;
    (first >> 4 == 0).then_some(frame)
}

fn is_ethernet(octets: &[u8]) -> bool {
    Ethernet2Slice::from_slice_without_fcs(octets)
        .is_ok_and(|frame| matches!(frame.ether_type(), IPV4 | IPV6 | LLDP | CUSTOMER_VLAN | SERVICE_VLAN))
}
