//! What radclient sent and hostapd delivered.

pub const BODY: &str = "555301024e5903084e657720596f726b1b01341c03343530";
pub const INFORMATION: &str = "00010001eed241c000000000eed39340000000004d616e75616c";

/// Hex with spaces, in which `B` stands for [`BODY`].
pub fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "").replace('B', BODY)).unwrap()
}
