//! The link types that are read.

use crate::capture::frame::CheckSequence;
use crate::capture::path::Path;
use crate::capture::step::{Header, Radio, Step};
use crate::capture::{LinkType, Wrapper};

/// What Linux, macOS and OpenBSD have for raw IP.
const OLD_RAW: LinkType = LinkType(12);
const OPENBSD_RAW: LinkType = LinkType(14);
/// Elsewhere it is for private use.
pub(in crate::capture) const PKTAP_ON_MACOS: LinkType = LinkType(149);
const PPI: LinkType = LinkType(192);
const NFLOG: LinkType = LinkType(239);
const PKTAP: LinkType = LinkType(258);

/// Only 802.11's check sequence is verified. An Ethernet card drops what fails, and taps put the time there.
#[inline]
pub(in crate::capture) const fn step<'a>(
    link_type: LinkType,
    check_sequence: CheckSequence,
    frame: &'a [u8],
    path: &mut Path,
) -> Step<'a> {
    if matches!(check_sequence, CheckSequence::Failed) {
        return Step::Damaged;
    }
    path.wrapper = Some(Wrapper::Link(link_type));
    let header = match link_type {
        LinkType::ETHERNET => Header::Ethernet,
        LinkType::LINUX_SLL => Header::Cooked1,
        LinkType::LINUX_SLL2 => Header::Cooked2,
        LinkType::RAW | LinkType::IPV4 | LinkType::IPV6 | OLD_RAW | OPENBSD_RAW => Header::Ip,
        LinkType::NULL | LinkType::LOOP => Header::Loopback,
        LinkType::IEEE_802_11 => Header::Wifi(Radio { is_padded: false, check_sequence }),
        LinkType::RADIOTAP => Header::Radiotap,
        NFLOG => Header::Nflog,
        PKTAP => Header::Pktap,
        PKTAP_ON_MACOS => Header::MaybePktap,
        PPI => Header::Ppi,
        _ => return Step::UnsupportedLink(link_type),
    };
    Step::Into(header, frame)
}
