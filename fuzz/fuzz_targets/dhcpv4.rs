//! The DHCPv4 reader agrees with dhcproto where the fragments are adjacent, and reads what the writer writes.
#![no_main]

use dhcp_civic::AddressRef;
use dhcp_civic::carrier::dhcpv4;
use dhcproto::Decodable;
use dhcproto::v4::{DhcpOption, Message};

/// The options field with every other option blanked to an unassigned code, since dhcproto gives up
/// at one whose value it dislikes. `None` if there is overload or the fragments are apart.
fn comparable(message: &[u8]) -> Option<Vec<u8>> {
    let (mut copy, mut at, mut codes) = (message.to_vec(), 240, Vec::new());
    while let Some(&code) = message.get(at).filter(|&&code| code != 255) {
        codes.push(code);
        if !matches!(code, 0 | 99) {
            copy[at] = 224;
        }
        at += if code == 0 { 1 } else { 2 + usize::from(message[at + 1]) };
    }
    codes.dedup();
    (!codes.contains(&52) && codes.iter().filter(|&&code| code == 99).count() <= 1).then_some(copy)
}

libfuzzer_sys::fuzz_target!(|message: &[u8]| {
    let is_requested = dhcpv4::is_requested(message);
    assert!(is_requested != Ok(true) || message[44..236].contains(&99) || message[240..].contains(&99));
    let Ok(found) = dhcpv4::find(message) else { return };
    if let Some(copy) = comparable(message) {
        let decoded = Message::from_bytes(&copy).unwrap();
        let theirs = decoded.opts().get(99.into()).map(|option| match option {
            DhcpOption::Unknown(option) => option.data(),
            other => panic!("{other:?}"),
        });
        assert_eq!(found.as_deref(), theirs);
    }
    if let Some(address) = found.as_deref().and_then(|payload| AddressRef::parse(payload).ok()) {
        let mut options = Vec::new();
        dhcpv4::write(address, &mut options).unwrap();
        assert_eq!(options.len(), dhcpv4::encoded_len(address));
        assert_eq!(dhcpv4::find_in_options(&options).unwrap(), found);
    }
});
