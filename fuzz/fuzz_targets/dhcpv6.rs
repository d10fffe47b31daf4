//! The DHCPv6 reader agrees with a recursive reference reader, and reads what the writer writes.
#![no_main]

use dhcp_civic::AddressRef;
use dhcp_civic::carrier::dhcpv6;

/// Every option 36 at any depth, and whether it reaches the client, if the message is well-formed
/// (RFC 8415 §8, §9 and §21).
fn reference(message: &[u8]) -> Option<Vec<(&[u8], bool)>> {
    let is_relay = matches!(message.first()?, 12 | 13);
    let mut options = message.get(if is_relay { 34 } else { 4 }..)?;
    let (mut found, mut inner) = (Vec::new(), Vec::new());
    while !options.is_empty() {
        let end = 4 + usize::from(u16::from_be_bytes([*options.get(2)?, *options.get(3)?]));
        match options.get(..end)? {
            [0, 36, _, _, value @ ..] => found.push((value, !is_relay)),
            [0, 9, _, _, value @ ..] if is_relay => inner.push(reference(value)?),
            _ => {}
        }
        options = &options[end..];
    }
    (inner.len() <= 1).then(|| [found, inner.concat()].concat())
}

libfuzzer_sys::fuzz_target!(|message: &[u8]| {
    let (found, all) = (dhcpv6::find(message).ok(), reference(message));
    let delivered: Option<Vec<&[u8]>> =
        all.as_ref().map(|all| all.iter().filter(|it| it.1).map(|it| it.0).collect());
    assert_eq!(dhcpv6::find_all(message).ok(), delivered);
    assert_eq!(dhcpv6::is_requested(message).is_ok(), all.is_some());
    let only = delivered.filter(|_| all.is_some_and(|all| all.len() <= 1));
    assert_eq!(found, only.map(|only| only.first().copied()));
    if let Some(address) = found.flatten().and_then(|payload| AddressRef::parse(payload).ok()) {
        let mut option = Vec::new();
        dhcpv6::write(address, &mut option).unwrap();
        assert_eq!(dhcpv6::find_in_options(&option).ok(), found);
    }
});
