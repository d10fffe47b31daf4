use std::fmt;
use std::time::Duration;

/// A link-layer header type, numbered as in pcap.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LinkType(pub u16);

impl LinkType {
    /// BSD loopback, with the address family in the capturing host's byte order.
    pub const NULL: Self = Self(0);
    /// Ethernet, with any VLAN tags.
    pub const ETHERNET: Self = Self(1);
    /// Raw IP of either version.
    pub const RAW: Self = Self(101);
    /// IEEE 802.11.
    pub const IEEE_802_11: Self = Self(105);
    /// IEEE 802.11 behind a radiotap header.
    pub const RADIOTAP: Self = Self(127);
    /// OpenBSD loopback.
    pub const LOOP: Self = Self(108);
    /// Linux cooked capture, version 1.
    pub const LINUX_SLL: Self = Self(113);
    /// Raw IPv4.
    pub const IPV4: Self = Self(228);
    /// Raw IPv6.
    pub const IPV6: Self = Self(229);
    /// Linux cooked capture, version 2.
    pub const LINUX_SLL2: Self = Self(276);

    /// Its name in the registry of link types, without `LINKTYPE_`.
    pub(super) fn name(self) -> Option<&'static str> {
        let number = self.0.to_string();
        let mut rows = include_str!("link_names.txt").lines().filter_map(|row| row.split_once(' '));
        rows.find_map(|(key, name)| (key == number).then_some(name))
    }

    /// pcap keeps the length of the frame check sequence in the upper bits.
    pub(super) const fn from_pcap(pcap_parser::Linktype(field): pcap_parser::Linktype) -> Self {
        let [.., high, low] = field.to_be_bytes();
        Self(u16::from_be_bytes([high, low]))
    }
}

impl fmt::Display for LinkType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What a file or a radio says of the check sequence of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum CheckSequence {
    /// There may be one all the same.
    Unannounced,
    /// It is the last four octets.
    Announced,
    /// The receiver found the frame damaged.
    Failed,
}

/// One captured packet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// Its number, from 1, as Wireshark counts.
    pub number: u64,
    /// When it was captured, since the Unix epoch.
    pub time: Option<Duration>,
    /// What its first header is.
    pub link_type: LinkType,
    /// What was captured of it.
    pub data: &'a [u8],
    /// Whether the snap length cut it short.
    pub is_cut: bool,
    pub(super) check_sequence: CheckSequence,
}

impl<'a> Frame<'a> {
    /// A whole frame with no time. Set the other fields if you know them.
    pub const fn new(number: u64, link_type: LinkType, data: &'a [u8]) -> Self {
        Self {
            number,
            time: None,
            link_type,
            data,
            is_cut: false,
            check_sequence: CheckSequence::Unannounced,
        }
    }
}
