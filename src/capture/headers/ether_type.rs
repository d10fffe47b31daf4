//! The ether types that are followed.

use etherparse::EtherType;

use crate::carrier::lldp;

pub(super) const IPV4: EtherType = EtherType::IPV4;
pub(super) const IPV6: EtherType = EtherType::IPV6;
pub(super) const LLDP: EtherType = EtherType(lldp::ETHER_TYPE);
pub(super) const MACSEC: EtherType = EtherType::MACSEC;

pub(super) const CUSTOMER_VLAN: EtherType = EtherType(0x8100);
pub(super) const SERVICE_VLAN: EtherType = EtherType(0x88a8);
/// What vendors used for an outer tag before 802.1ad.
pub(super) const OLD_SERVICE_VLAN_1: EtherType = EtherType(0x9100);
pub(super) const OLD_SERVICE_VLAN_2: EtherType = EtherType(0x9200);
pub(super) const VN_TAG: EtherType = EtherType(0x8926);

pub(super) const MPLS_UNICAST: EtherType = EtherType(0x8847);
pub(super) const MPLS_MULTICAST: EtherType = EtherType(0x8848);
pub(super) const PPPOE_SESSION: EtherType = EtherType(0x8864);
pub(super) const BRIDGED_ETHERNET: EtherType = EtherType(0x6558);
pub(super) const ERSPAN_1_OR_2: EtherType = EtherType(0x88be);
pub(super) const ERSPAN_3: EtherType = EtherType(0x22eb);

/// Up to here, the type field of an Ethernet frame is a length.
pub(super) const LONGEST_LENGTH: u16 = 1500;

pub(super) const fn from_octets(octets: [u8; 2]) -> EtherType {
    EtherType(u16::from_be_bytes(octets))
}
