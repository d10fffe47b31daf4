//! 802.11 Action frames with a location, and damaged frames.

use super::packets::option;
use super::tunnels::{ppi, radiotap, wifi, with, with_check_sequence};

/// A Neighbor Report element for 02:00:00:00:00:07.
pub fn neighbour(payload: &[u8]) -> Vec<u8> {
    let report = with("01000b 00", &option(0, &payload[1..]));
    option(0x34, &with("020000000007 00000000 000000", &option(0x27, &report)))
}

pub fn action(fixed: &str, elements: &[u8]) -> Vec<u8> {
    wifi([0xd0, 0], &[], &with(fixed, elements))
}

/// The fixed fields of each form of BSS transition management, and its name.
pub const TRANSITIONS: [(&str, &str); 6] = [
    ("0a06 01 10", "bss-transition-query"),
    ("0a07 01 01 0000 ff", "bss-transition-request"),
    ("0a07 01 09 0000 ff 040a 0000000000000000 3400", "bss-transition-request"),
    ("0a07 01 19 0000 ff 040a 0000000000000000 3400 03 343434", "bss-transition-request"),
    ("0a08 01 06 00", "bss-transition-response"),
    ("0a08 01 00 00 343434343434", "bss-transition-response"),
];

/// A frame with its right check sequence under each radio header, with the link type.
pub fn checked(frame: &[u8]) -> [(u32, Vec<u8>); 2] {
    let whole = with_check_sequence(frame);
    [(127, radiotap(0x10, &whole)), (192, ppi(0x01, &whole))]
}

/// A data frame whose driver has put two octets behind its header of 26.
pub fn padded(ethernet: &[u8]) -> Vec<u8> {
    let whole = with_check_sequence(&wifi([0x88, 0x02], &[0; 2], &with("aaaa03000000", &ethernet[12..])));
    radiotap(0x30, &[&whole[..26], &[0x55; 2], &whole[26..]].concat())
}
