//! A reader for each header. It says what is inside that header, and calls no other reader.

mod capwap;
mod gre;
mod ip;
mod link;
mod mpls;
mod nflog;
mod pktap;
mod ppi;
mod radiotap;
mod sflow;
mod tunnel;
mod udp;
mod wifi;

use super::numbers::link_type::PKTAP_ON_MACOS;
use super::path::Path;
use super::step::{Header, Step};

/// Takes one header off.
#[inline]
pub(super) fn read<'a>(header: Header, octets: &'a [u8], path: &mut Path) -> Step<'a> {
    let step = match header {
        Header::Cooked1 => link::cooked_1(octets, path),
        Header::Cooked2 => link::cooked_2(octets, path),
        Header::Ethernet => link::ethernet(octets, path),
        Header::Loopback => link::loopback(octets),
        Header::Nflog => nflog::read(octets, path),
        Header::Pktap => pktap::read(octets, path),
        Header::MaybePktap => pktap::read(octets, path).or(Some(Step::UnsupportedLink(PKTAP_ON_MACOS))),
        Header::Ppi => ppi::read(octets, path),
        Header::Radiotap => radiotap::read(octets),
        Header::Wifi(radio) => wifi::from_the_air(octets, radio, path),
        Header::TunnelledWifi => wifi::from_capwap(octets, path),
        Header::Subframe => wifi::subframe(octets, path),
        Header::Macsec => link::macsec(octets, path),
        Header::Snap => link::snap(octets, path),
        Header::TrustSec => link::trustsec(octets, path),
        Header::Vlan => link::vlan(octets, path),
        Header::VnTag => link::vn_tag(octets, path),
        Header::Ip => ip::packet(octets, path),
        Header::Authentication => ip::authentication(octets, path),
        Header::Ipv6Fragment => ip::fragment(octets, path),
        Header::Ipv6Options => ip::options(octets, path),
        Header::Udp => udp::read(octets, path),
        Header::Capwap => capwap::read(octets, path),
        Header::Erspan => gre::erspan(octets, path),
        Header::Geneve => tunnel::geneve(octets, path),
        Header::Gre => gre::read(octets, path),
        Header::Mpls => mpls::read(octets, path),
        Header::Pppoe => tunnel::pppoe(octets, path),
        Header::Sflow => sflow::read(octets),
        Header::Tzsp => tunnel::tzsp(octets, path),
        Header::Vxlan => tunnel::vxlan(octets, path),
    };
    match step {
        Some(step) => step,
        None if is_fully_known(header) => Step::Nothing,
        None => Step::Unknown(octets),
    }
}

/// Octets that do not fit one of these are broken. The others have variants, which may hide an address.
const fn is_fully_known(header: Header) -> bool {
    use Header::{Cooked1, Cooked2, Ethernet, Ip, Loopback, Udp, Wifi};

    matches!(header, Cooked1 | Cooked2 | Ethernet | Loopback | Wifi(_) | Ip | Udp)
}
