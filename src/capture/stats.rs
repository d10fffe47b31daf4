//! What a scan could not read.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::{LinkType, Wrapper};
use crate::carrier::{dhcpv4, lldp};

/// How far into something unknown an address is looked for.
const SEARCHED_LEN: usize = 512;

/// What a [`Scanner`](super::Scanner) has been given, and how much of it could have hidden an address.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// All frames.
    pub frames: u64,
    /// Frames that the snap length cut short.
    pub cut_frames: u64,
    /// Frames of each link type that is not supported.
    pub unsupported: BTreeMap<LinkType, u64>,
    /// Datagrams whose fragments are incomplete or contradict each other.
    pub unfinished_datagrams: u64,
    /// Messages that are malformed before any address in them.
    pub malformed_messages: u64,
    /// Frames that seem to have DHCPv4 or an LLDP-MED location inside something unknown.
    pub wrapped: BTreeMap<Wrapper, u64>,
    /// Protected 802.11 frames, and encrypted MACsec frames.
    pub encrypted_frames: u64,
    /// Fragments of 802.11 GAS responses, which are not joined.
    pub gas_fragments: u64,
    /// DHCPv6 messages with an address among a relay's options, where no client gets it.
    pub relay_addresses: u64,
}

impl Stats {
    /// Each way in which an address could have gone unseen, for people, with how often it happened.
    pub fn gaps(&self) -> impl Iterator<Item = (String, u64)> {
        let plain = [
            ("frames cut by the snap length (capture with -s 0)", self.cut_frames),
            ("datagrams with unfinished or conflicting IP fragments", self.unfinished_datagrams),
            ("DHCP, LLDP, RADIUS or 802.11 messages too malformed to search", self.malformed_messages),
            ("encrypted link frames, which cannot be searched", self.encrypted_frames),
            ("fragments of GAS responses, which are not joined", self.gas_fragments),
            ("messages with option 36 in a relay's envelope, where no client gets it", self.relay_addresses),
        ];
        let links = self
            .unsupported
            .iter()
            .map(|(link, &count)| (format!("frames of the unsupported link type {link}"), count));
        let wrapped = self.wrapped.iter().map(|(wrapper, &count)| {
            (format!("frames that seem to have DHCP or an LLDP-MED location inside {wrapper}, which is not understood"), count)
        });
        plain
            .into_iter()
            .filter(|(_, count)| *count > 0)
            .map(|(what, count)| (what.into(), count))
            .chain(links)
            .chain(wrapped)
    }

    /// Counts something unknown, if it has a BOOTP header with its cookie, or LLDP-MED's location header.
    #[inline]
    pub(super) fn search(&mut self, wrapper: Wrapper, octets: &[u8]) {
        static COOKIE: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new(&dhcpv4::MAGIC_COOKIE));
        static LOCATION: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new(&lldp::CIVIC_LOCATION));
        let octets = &octets[..octets.len().min(SEARCHED_LEN)];
        // A cookie's place behind the fixed fields is then the place of the header in the whole.
        let behind_header = octets.get(dhcpv4::COOKIE_OFFSET..).unwrap_or_default();
        // Five octets alone would turn up in a few hundred gigabytes of ciphertext, so the TLV's type counts too.
        let is_in_tlv = |at: usize| at >= 2 && octets[at - 2] >= 0xfe;
        if places(&COOKIE, behind_header).any(|at| dhcpv4::is_message(&octets[at..]))
            || places(&LOCATION, octets).any(is_in_tlv)
        {
            *self.wrapped.entry(wrapper).or_default() += 1;
        }
    }
}

/// `Finder::find_iter` copies the finder, which takes longer than searching a frame.
#[inline]
fn places(finder: &Finder<'_>, octets: &[u8]) -> impl Iterator<Item = usize> {
    std::iter::successors(finder.find(octets), |at| Some(at + 1 + finder.find(&octets[at + 1..])?))
}
