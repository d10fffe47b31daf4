//! A reader for each header. It says what is inside that header, and calls no other reader.

mod ether_type;
mod gre;
mod ip;
mod link;
mod mpls;
mod radiotap;
mod tunnel;
mod udp;
mod wifi;

use super::path::Path;
use super::step::{Header, Step};

/// Takes one header off.
#[inline]
pub(super) fn read<'a>(header: Header, octets: &'a [u8], path: &mut Path) -> Step<'a> {
    // Where a number only suggests a header, octets that do not fit it may still hide an address.
    let unknown = Step::Unknown(octets);
    match header {
        Header::Link(link_type) => link::first(link_type, octets, path).unwrap_or(Step::Nothing),
        Header::Ethernet => link::ethernet(octets, path).unwrap_or(Step::Nothing),
        Header::Radiotap => radiotap::read(octets).unwrap_or(Step::Nothing),
        Header::Wifi { is_padded } => wifi::read(octets, is_padded, path).unwrap_or(Step::Nothing),
        Header::Ip => ip::packet(octets, path).unwrap_or(Step::Nothing),
        Header::Udp => udp::read(octets, path).unwrap_or(Step::Nothing),
        Header::Ether(ether_type) => link::ether(ether_type, octets, path).unwrap_or(unknown),
        Header::Transport(protocol) => ip::transport(protocol, octets, path).unwrap_or(unknown),
        Header::Snap => link::snap(octets).unwrap_or(unknown),
        Header::Erspan => gre::erspan(octets, path).unwrap_or(unknown),
        Header::Geneve => tunnel::geneve(octets, path).unwrap_or(unknown),
        Header::Gre => gre::read(octets, path).unwrap_or(unknown),
        Header::Mpls => mpls::read(octets, path).unwrap_or(unknown),
        Header::Pppoe => tunnel::pppoe(octets, path).unwrap_or(unknown),
        Header::Tzsp => tunnel::tzsp(octets, path).unwrap_or(unknown),
        Header::Vxlan => tunnel::vxlan(octets, path).unwrap_or(unknown),
    }
}
