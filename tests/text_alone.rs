//! A feature adds forms, and never changes a result. These hold with `text` alone, and with every feature.

use dhcp_civic::diagnostic::Diagnostic;
use dhcp_civic::input::{self, InputError};
use dhcp_civic::text::hex;

fn doubts(lease: &str) -> Vec<&'static str> {
    let read = input::payloads(lease.as_bytes(), None).unwrap();
    read.notes().iter().filter(|note| note.is_doubt()).map(Diagnostic::kind).collect()
}

#[test]
fn a_lease_that_has_ended_is_doubted() {
    let lease = |end: &str| format!("lease {{\n  option geoconf-civic 2:44:45;\n  expire {end};\n}}\n");
    assert_eq!(doubts(&lease("3 2020/01/01 00:00:00")), ["expired-lease"]);
    assert_eq!(doubts(&lease("epoch 1577836800")), ["expired-lease"]);
    assert_eq!(doubts(&lease("5 2999/01/01 00:00:00")), [""; 0]);
    assert_eq!(doubts(&lease("never")), [""; 0]);
}

#[test]
fn a_frame_whose_mac_spells_a_country_is_not_taken_for_a_payload() {
    // To 02:44:45:03:1a:01, with a chassis, a port, a time to live and a location in the US.
    let frame = "024445031a01 020000000001 88cc 0207 04020000000001 0403 057031 0602 0078 fe09 0012bb0302 03 025553 0000";
    let mut frame = hex::parse(frame).unwrap();
    // This length makes all the rest one element.
    frame[4] = u8::try_from(frame.len() - 5).unwrap();
    assert!(dhcp_civic::AddressRef::parse(&frame).is_ok());

    let read = input::payloads(&frame, None).map(|all| all.exact().unwrap());
    if cfg!(feature = "input") {
        assert_eq!(read, Ok(vec![b"\x02US".to_vec()]));
    } else {
        assert_eq!(read, Err(InputError::WholeFrame));
    }
}
