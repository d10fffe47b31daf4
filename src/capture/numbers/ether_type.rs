//! The ether types that are followed.

use etherparse::EtherType;

use crate::capture::Wrapper;
use crate::capture::path::Path;
use crate::capture::step::{Header, Protocol, Step};
use crate::carrier::lldp;

pub(crate) const IPV4: EtherType = EtherType::IPV4;
pub(crate) const IPV6: EtherType = EtherType::IPV6;
pub(crate) const LLDP: EtherType = EtherType(lldp::ETHER_TYPE);
const MACSEC: EtherType = EtherType::MACSEC;

pub(crate) const CUSTOMER_VLAN: EtherType = EtherType(0x8100);
pub(crate) const SERVICE_VLAN: EtherType = EtherType(0x88a8);
/// What vendors used for an outer tag before 802.1ad.
const OLD_SERVICE_VLAN_1: EtherType = EtherType(0x9100);
const OLD_SERVICE_VLAN_2: EtherType = EtherType(0x9200);
const TRUSTSEC: EtherType = EtherType(0x8909);
const VN_TAG: EtherType = EtherType(0x8926);

const MPLS_UNICAST: EtherType = EtherType(0x8847);
const MPLS_MULTICAST: EtherType = EtherType(0x8848);
const PPPOE_SESSION: EtherType = EtherType(0x8864);
const BRIDGED_ETHERNET: EtherType = EtherType(0x6558);
pub(crate) const ERSPAN_1_OR_2: EtherType = EtherType(0x88be);
pub(crate) const ERSPAN_3: EtherType = EtherType(0x22eb);

/// Up to here, the type field of an Ethernet frame is a length.
const LONGEST_LENGTH: u16 = 1500;

pub(crate) const fn from_octets(octets: [u8; 2]) -> EtherType {
    EtherType(u16::from_be_bytes(octets))
}

#[inline]
pub(in crate::capture) fn step<'a>(ether_type: EtherType, payload: &'a [u8], path: &mut Path) -> Step<'a> {
    path.wrapper = Some(Wrapper::EtherType(ether_type.0));
    let header = match ether_type {
        IPV4 | IPV6 => Header::Ip,
        LLDP => return Step::Message(Protocol::Lldp, Some(payload)),
        CUSTOMER_VLAN | SERVICE_VLAN | OLD_SERVICE_VLAN_1 | OLD_SERVICE_VLAN_2 => Header::Vlan,
        TRUSTSEC => Header::TrustSec,
        VN_TAG => Header::VnTag,
        MACSEC => Header::Macsec,
        MPLS_UNICAST | MPLS_MULTICAST => Header::Mpls,
        PPPOE_SESSION => Header::Pppoe,
        BRIDGED_ETHERNET => Header::Ethernet,
        EtherType(..=LONGEST_LENGTH) => Header::Snap,
        _ => return Step::Unknown(payload),
    };
    Step::Into(header, payload)
}
