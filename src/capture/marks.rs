//! The marks by which a carrier shows inside a header that is not understood.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use crate::carrier::{dhcpv4, lldp};

/// How far into something unknown they are looked for.
const SEARCHED_LEN: usize = 512;

#[inline]
pub(super) fn seems_to_have_a_carrier(octets: &[u8]) -> bool {
    let start = &octets[..octets.len().min(SEARCHED_LEN)];
    has_dhcpv4_message(start) || has_lldp_location(start)
}

#[inline]
fn has_dhcpv4_message(octets: &[u8]) -> bool {
    static COOKIE: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new(&dhcpv4::MAGIC_COOKIE));
    // A cookie's place behind the fixed fields is then the place of the header in the whole.
    let behind_header = octets.get(dhcpv4::COOKIE_OFFSET..).unwrap_or_default();
    places(&COOKIE, behind_header).any(|at| dhcpv4::is_message(&octets[at..]))
}

#[inline]
fn has_lldp_location(octets: &[u8]) -> bool {
    static LOCATION: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new(&lldp::CIVIC_LOCATION));
    // Five octets alone would turn up in a few hundred gigabytes of ciphertext, so the TLV's type counts too.
    let behind_header = octets.get(lldp::TLV_HEADER_LEN..).unwrap_or_default();
    places(&LOCATION, behind_header).any(|at| lldp::starts_with_organizational_tlv(&octets[at..]))
}

/// `Finder::find_iter` copies the finder, which takes longer than searching a frame.
#[inline]
fn places(finder: &Finder<'_>, octets: &[u8]) -> impl Iterator<Item = usize> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let at = from + finder.find(&octets[from..])?;
        from = at + 1;
        Some(at)
    })
}
