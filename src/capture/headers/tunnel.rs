//! The short headers that overlays and mirrors put around a frame.

use crate::capture::numbers::ether_type;
use crate::capture::path::Path;
use crate::capture::step::{Header, Radio, Step};

/// A broadcast goes to other ends than its answer comes from, so only the VNI names the tunnel.
pub(super) fn vxlan<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const HAS_VNI: u8 = 0x08;
    let (&[flags, _, _, _], rest) = payload.split_first_chunk()?;
    let (&[vni @ .., _reserved], frame) = rest.split_first_chunk::<4>()?;
    if flags & HAS_VNI == 0 {
        return None;
    }
    path.enter(("vxlan", vni));
    Some(Step::Into(Header::Ethernet, frame))
}

pub(super) fn geneve<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const VERSION_BITS: u8 = 0xc0;
    const WORD_LEN: usize = 4;
    let (&[version_and_option_words, _flags], rest) = payload.split_first_chunk()?;
    let (&protocol, rest) = rest.split_first_chunk()?;
    let (&[vni @ .., _reserved], options) = rest.split_first_chunk::<4>()?;
    if version_and_option_words & VERSION_BITS != 0 {
        return None;
    }
    let inner = options.get(WORD_LEN * usize::from(version_and_option_words)..)?;
    path.enter(("geneve", vni));
    Some(ether_type::step(ether_type::from_octets(protocol), inner, path))
}

pub(super) fn tzsp<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const VERSION: u8 = 1;
    const RECEIVED: u8 = 0;
    const TO_TRANSMIT: u8 = 1;
    const ETHERNET: u16 = 1;
    const IP: u16 = 7;
    const IEEE_802_11: u16 = 18;
    const RADIOTAP: u16 = 126;

    let [VERSION, RECEIVED | TO_TRANSMIT, rest @ ..] = payload else { return None };
    let (&encapsulation, tags) = rest.split_first_chunk()?;
    let header = match u16::from_be_bytes(encapsulation) {
        ETHERNET => Header::Ethernet,
        IEEE_802_11 => Header::Wifi(Radio::PLAIN),
        RADIOTAP => Header::Radiotap,
        IP => Header::Ip,
        _ => return None,
    };
    let step = after_tzsp_tags(tags, header, path)?;
    path.enter_between_ends("tzsp");
    Some(step)
}

fn after_tzsp_tags<'a>(mut tags: &'a [u8], header: Header, path: &mut Path) -> Option<Step<'a>> {
    const PADDING: u8 = 0;
    const END: u8 = 1;
    const CHECK_SEQUENCE_ERROR: u8 = 17;
    const ORIGINAL_LEN: u8 = 41;
    let mut original_len = 0;
    loop {
        if let [ORIGINAL_LEN, 2, high, low, ..] = *tags {
            original_len = u16::from_be_bytes([high, low]).into();
        }
        match tags {
            [PADDING, rest @ ..] => tags = rest,
            [END, frame @ ..] => {
                path.is_cut |= frame.len() < original_len;
                return Some(Step::Into(header, frame));
            }
            [CHECK_SEQUENCE_ERROR, 1, 1..=u8::MAX, ..] => return Some(Step::Damaged),
            [_tag, len, rest @ ..] => tags = rest.get(usize::from(*len)..)?,
            _ => return None,
        }
    }
}

pub(super) fn pppoe<'a>(payload: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    const VERSION_AND_TYPE: u8 = 0x11;
    const SESSION_DATA: u8 = 0;
    const IPV4: u8 = 0x21;
    const IPV6: u8 = 0x57;

    let [VERSION_AND_TYPE, SESSION_DATA, rest @ ..] = payload else { return None };
    let (session, rest) = rest.split_first_chunk::<2>()?;
    let (_length, ppp) = rest.split_first_chunk::<2>()?;
    // PPP may leave out the zero of its protocol number.
    let [IPV4 | IPV6, packet @ ..] = ppp.strip_prefix(&[0]).unwrap_or(ppp) else { return None };
    path.enter(("pppoe", session));
    Some(Step::Into(Header::Ip, packet))
}
