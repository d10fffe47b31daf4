//! Location-Information and Location-Data (RFC 5580 §4).

use dhcp_civic::AddressRef;
use dhcp_civic::carrier::radius::{self, NtpTime};
use dhcp_civic::carrier::{Body, FrameError};

use crate::common::munich;
use crate::common::packets::{attribute, radius_packet};
use crate::common::recorded::{INFORMATION, octets};

#[test]
fn reads_the_pair_of_attributes() {
    let packet = radius_packet(&[
        attribute(128, &octets("0001 B")),
        attribute(1, b"user"),
        attribute(127, &octets(INFORMATION)),
    ]);
    let [location] =
        radius::find(&packet).unwrap().map(Result::unwrap).collect::<Vec<_>>().try_into().unwrap();
    let it = location.information;
    assert_eq!(
        (it.index, it.sighted, it.expires, it.method),
        (1, NtpTime(0xeed2_41c0 << 32), NtpTime(0xeed3_9340 << 32), &b"Manual"[..])
    );
    assert_eq!(location.body().unwrap().to_address(location.what).unwrap().as_bytes(), octets("01 B"));
    assert!((0..packet.len()).all(|len| radius::find(&packet[..len]).is_err()));
}

#[test]
fn an_orphan_or_a_repeated_index_is_reported_and_costs_no_other_location() {
    let [information, data] = [attribute(127, &octets(INFORMATION)), attribute(128, &octets("0001 B"))];
    let found = |attributes: &[Vec<u8>]| {
        radius::find(&radius_packet(attributes)).unwrap().map(|it| it.map(drop)).collect::<Vec<_>>()
    };
    let orphan = attribute(128, &octets("0002 B"));
    assert_eq!(
        found(&[orphan.clone(), information.clone(), data.clone()]),
        [Err(FrameError::Unpaired { offset: 20 }), Ok(())]
    );
    assert_eq!(
        found(&[information.clone(), information, data]),
        [Err(FrameError::RepeatedIndex { offset: 48 })]
    );
}

#[test]
fn a_body_is_malformed_just_where_its_payload_is() {
    let payload = munich();
    for len in 1..=payload.len() {
        assert_eq!(Body::parse(&payload[1..len]).err(), AddressRef::parse(&payload[..len]).err());
    }
}
