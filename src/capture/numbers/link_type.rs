//! The link types that are read.

use crate::capture::LinkType;
use crate::capture::step::{Header, Step};

/// What Linux and OpenBSD once wrote for raw IP.
const OLD_RAW: LinkType = LinkType(12);
const OPENBSD_RAW: LinkType = LinkType(14);

#[inline]
pub(in crate::capture) const fn step(link_type: LinkType, frame: &[u8]) -> Step<'_> {
    let header = match link_type {
        LinkType::ETHERNET => Header::Ethernet,
        LinkType::LINUX_SLL => Header::Cooked1,
        LinkType::LINUX_SLL2 => Header::Cooked2,
        LinkType::RAW | LinkType::IPV4 | LinkType::IPV6 | OLD_RAW | OPENBSD_RAW => Header::Ip,
        LinkType::NULL | LinkType::LOOP => Header::Loopback,
        LinkType::IEEE_802_11 => Header::Wifi { is_padded: false },
        LinkType::RADIOTAP => Header::Radiotap,
        _ => return Step::UnsupportedLink,
    };
    Step::Into(header, frame)
}
