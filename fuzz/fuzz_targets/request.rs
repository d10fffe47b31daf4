//! A request is read as a reference reader reads it, and answering adds the address and changes nothing else.
#![no_main]

#[path = "../../tests/common/reference.rs"]
mod reference;

use dhcp_civic::AddressRef;
use dhcp_civic::carrier::{Answer, dhcpv4, dhcpv6};

use crate::reference::Facts;

const PAYLOAD: &[u8] = b"\x02US\x1c\x03450";

/// The request itself serves as the reply, so that replies are as odd as requests.
fn check_v4(message: &[u8], address: AddressRef<'_>) {
    let request = dhcpv4::Request::parse(message).ok();
    assert_eq!(request.as_ref().map(|request| facts_of!(request)), reference::request_v4(message));
    let Some(request) = request else { return };

    let before = [&[2], &message[1..]].concat();
    let mut reply = before.clone();
    if request.answer(&mut reply, address) != Ok(Answer::Added) {
        assert_eq!(reply, before);
        return;
    }
    let mut options = reference::options_v4(&reply).unwrap();
    assert_eq!(options.remove(&99), Some(vec![PAYLOAD.to_vec()]));
    assert_eq!((Some(options), &reply[..240]), (reference::options_v4(&before), &before[..240]));
    assert!(request.is_requested() && reply.len() <= request.max_reply_len());
}

fn check_v6(message: &[u8], address: AddressRef<'_>) {
    let request = dhcpv6::Request::parse(message).ok();
    assert_eq!(request.as_ref().map(|request| facts_of!(request)), reference::request_v6(message));

    let asking = dhcpv6::Request::parse(b"\x0b\0\0\0\0\x06\0\x02\0\x24").unwrap();
    let mut reply = message.to_vec();
    if asking.answer(&mut reply, address).is_ok() {
        assert_eq!(dhcpv6::find_all(&reply), Ok(vec![PAYLOAD]));
        assert_eq!(reply.len(), message.len() + 4 + PAYLOAD.len());
    } else {
        assert_eq!(reply, message);
    }
}

libfuzzer_sys::fuzz_target!(|message: &[u8]| {
    let address = AddressRef::parse(PAYLOAD).unwrap();
    check_v4(message, address);
    check_v6(message, address);
});
