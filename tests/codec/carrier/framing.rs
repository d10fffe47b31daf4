use std::borrow::Cow;

use dhcp_civic::AddressRef;
use dhcp_civic::carrier::{Carrier, FrameError, Framing, dhcpv4, dhcpv6, lldp};
use dhcp_civic::wire::WriteError;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::common::packets::{self, MAC, lldpdu, location_tlv, option, option6, relayed, reply};
use crate::common::strategies::{any_payload, config};
use crate::common::{munich, of_length};

fn overloaded(options: &[u8], file: &[u8], sname: &[u8]) -> Vec<u8> {
    let mut message = packets::dhcpv4(5, MAC, options);
    message[44..44 + sname.len()].copy_from_slice(sname);
    message[108..108 + file.len()].copy_from_slice(file);
    message
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_split_joins_again((payload, _) in any_payload(), cuts: [Index; 5], in_file in 0..=126_usize, in_sname in 0..=62_usize) {
        let (rest, sname) = payload.split_at(payload.len().saturating_sub(in_sname));
        let (rest, file) = rest.split_at(rest.len().saturating_sub(in_file));
        let mut cuts: Vec<usize> = cuts.iter().map(|cut| cut.index(rest.len() + 1)).chain([0, rest.len()]).collect();
        cuts.sort_unstable();
        let fragments = cuts.windows(2).flat_map(|cut| rest[cut[0]..cut[1]].chunks(255).chain([&[][..]]));
        let apart: Vec<u8> = fragments.flat_map(|fragment| [option(99, fragment), option(12, b"c"), vec![0]].concat()).collect();
        let message = overloaded(&[apart, option(52, &[3])].concat(), &option(99, file), &option(99, sname));
        prop_assert_eq!(dhcpv4::find(&message), Ok(Some(Cow::from(&payload))));
    }
}

#[test]
fn dhcpv4_splits_at_255_octets() {
    for (len, fragments) in [(3, 1), (255, 1), (256, 2), (510, 2), (511, 3)] {
        let (payload, mut written) = (of_length(len), Vec::new());
        let address = AddressRef::parse(&payload).unwrap();
        dhcpv4::write(address, &mut written).unwrap();
        assert_eq!(
            written,
            payload.chunks(255).flat_map(|fragment| option(99, fragment)).collect::<Vec<_>>()
        );
        assert_eq!(dhcpv4::encoded_len(address), len + 2 * fragments);
        assert_eq!(matches!(dhcpv4::find_in_options(&written), Ok(Some(Cow::Borrowed(_)))), fragments == 1);
    }
}

#[test]
fn dhcpv4_reads_only_the_fields_that_option_52_names() {
    let find = |options: &[u8]| {
        dhcpv4::find(&overloaded(options, &option(99, b"f"), &option(99, b"s")))
            .map(|found| found.map(Cow::into_owned))
    };
    assert_eq!(find(&[]), Ok(None));
    assert_eq!(find(&[255, 52, 1, 3]), Ok(None));
    for (value, joined) in [(1, "of"), (2, "os"), (3, "ofs")] {
        assert_eq!(find(&[option(99, b"o"), option(52, &[value])].concat()), Ok(Some(joined.into())));
    }
    for bad in [&[52, 1, 0][..], &[52, 1, 4], &[52, 0], &[52, 1, 1, 52, 1, 2]] {
        assert_eq!(find(bad), Err(FrameError::BadOverload));
    }
}

#[test]
fn dhcpv4_never_stops_quietly_at_a_malformed_option() {
    let truncated = |offset, needed, available| Err(FrameError::Truncated { offset, needed, available });
    assert_eq!(dhcpv4::find(&[2; 239]), truncated(0, 240, 239));
    assert_eq!(dhcpv4::find(&[2; 240]), Err(FrameError::NoMagicCookie));
    assert_eq!(dhcpv4::find(&packets::dhcpv4(5, MAC, b"\x63\x03\x02US\x00\x0c\x09a")), truncated(249, 11, 3));
    assert_eq!(dhcpv4::find_in_options(b"\x63\x03\x02US\x0c"), truncated(5, 2, 1));
    assert_eq!(dhcpv4::find(&overloaded(&[52, 1, 2], &[], &[99, 63])), truncated(44, 65, 64));
    assert!(truncated(44, 65, 64).unwrap_err().to_string().contains("offset 44: 65 octets"));
}

#[test]
fn dhcpv6_finds_the_option_behind_any_number_of_relays() {
    let mut message = reply(&[option6(1, b"id"), option6(36, &munich())].concat());
    for depth in 0..40 {
        assert_eq!(dhcpv6::find(&message), Ok(Some(&munich()[..])));
        message = relayed(12 + depth % 2, &option6(18, b"port"), &message);
    }
    assert_eq!(
        dhcpv6::find(&reply(&option6(9, &reply(&option6(36, &munich()))))),
        Ok(None),
        "only a relay relays"
    );
}

#[test]
fn dhcpv6_refuses_two_addresses_and_overruns() {
    let address = option6(36, b"\x02US");
    assert_eq!(dhcpv6::find_in_options(&address.repeat(2)), Err(FrameError::Repeated { offset: 7 }));
    assert_eq!(
        dhcpv6::find(&relayed(13, &address, &reply(&address))),
        Err(FrameError::Repeated { offset: 49 })
    );
    assert_eq!(
        dhcpv6::find(&relayed(13, &option6(9, &reply(&[])), &reply(&address))),
        Err(FrameError::Repeated { offset: 42 })
    );
    assert_eq!(
        dhcpv6::find(&relayed(13, &[], &reply(&address[..6]))),
        Err(FrameError::Truncated { offset: 42, needed: 7, available: 6 })
    );
}

#[test]
fn dhcpv6_and_lldp_write_their_headers() {
    let (longest, short) = (of_length(65_535), of_length(255));
    let (mut option, mut tlv) = (Vec::new(), Vec::new());
    dhcpv6::write(AddressRef::parse(&longest).unwrap(), &mut option).unwrap();
    lldp::write(AddressRef::parse(&short).unwrap(), &mut tlv).unwrap();
    assert_eq!(
        (option, dhcpv6::encoded_len(AddressRef::parse(&longest).unwrap())),
        (option6(36, &longest), 65_539)
    );
    assert_eq!((&tlv[..8], &tlv[8..]), (&[0xff, 0x05, 0x00, 0x12, 0xbb, 3, 2, 255][..], &short[..]));
    assert_eq!(
        (lldp::encoded_len(AddressRef::parse(&short).unwrap()), lldp::find(&tlv)),
        (263, Ok(Some(&short[..])))
    );
}

#[test]
fn a_writer_that_fails_writes_nothing() {
    let (payload, mut buffer) = (of_length(256), [0; 259]);
    let address = AddressRef::parse(&payload).unwrap();
    let too_small = |needed, available| Err(WriteError::BufferTooSmall { needed, available });
    assert_eq!(dhcpv4::write(address, &mut &mut buffer[..]), too_small(260, 259));
    assert_eq!(dhcpv6::write(address, &mut &mut buffer[..]), too_small(260, 259));
    assert_eq!(
        lldp::write(address, &mut &mut buffer[..]),
        Err(WriteError::PayloadTooLong { len: 256, limit: 255 })
    );
    assert_eq!(lldp::write(AddressRef::parse(b"\x02US").unwrap(), &mut &mut buffer[..10]), too_small(11, 10));
    assert_eq!(buffer, [0; 259]);
}

#[test]
fn lldp_takes_zeros_after_the_payload_and_nothing_else() {
    let padded = |padding: &[u8]| {
        let mut tlv = location_tlv(&[b"\x02US", padding].concat());
        tlv[7] = 3;
        lldpdu(&tlv)
    };
    assert_eq!(lldp::find(&padded(&[0; 216])), Ok(Some(&b"\x02US"[..])));
    assert_eq!(lldp::find(&padded(&[0, 1])), Err(FrameError::DataAfterPayload { stated: 3, present: 5 }));
}

#[test]
fn lldp_reads_only_civic_location_tlvs_before_the_end() {
    let tlv = location_tlv(b"\x02US");
    let changed = |index: usize, octet| [&tlv[..index], &[octet], &tlv[index + 1..]].concat();
    for other in
        [changed(0, 0x0c), changed(4, 0x0f), changed(5, 2), changed(6, 1), [vec![0, 0], tlv.clone()].concat()]
    {
        assert_eq!(lldp::find(&lldpdu(&other)), Ok(None));
    }
    assert_eq!(lldp::find(&tlv.repeat(2)), Err(FrameError::Repeated { offset: 11 }));
    assert_eq!(
        lldp::find(&lldpdu(&changed(7, 4))),
        Err(FrameError::Truncated { offset: 25, needed: 5, available: 4 })
    );
    assert_eq!(
        lldp::find(&[&tlv[..], &[6, 2, 0]].concat()),
        Err(FrameError::Truncated { offset: 11, needed: 4, available: 3 })
    );
}

#[test]
fn the_first_octets_tell_the_framing() {
    let payload = munich();
    let reply_with_letters = [&b"\x07abc"[..], &option6(36, &payload)].concat();
    let framed = [
        (Carrier::Dhcpv4, vec![option(99, &payload), packets::ack(MAC, &payload)]),
        (Carrier::Dhcpv6, vec![option6(36, &payload), reply(&option6(36, &payload)), reply_with_letters]),
        (Carrier::Lldp, vec![location_tlv(&payload), lldpdu(&location_tlv(&payload))]),
    ];
    for (carrier, inputs) in framed {
        for octets in inputs {
            assert_eq!(Framing::of(&octets), Some(Framing::Framed(carrier)));
            assert_eq!(Framing::Framed(carrier).payload(&octets).unwrap().unwrap(), payload);
        }
    }
    assert_eq!(
        [Carrier::Dhcpv4, Carrier::Dhcpv6, Carrier::Lldp].map(|carrier| carrier.to_string()),
        ["dhcpv4", "dhcpv6", "lldp"]
    );

    let with_option_99_as_what = b"\x63US\x01\x01a".to_vec();
    let broken_with_an_option_36_by_chance = [&b"\x02USx"[..], &option6(36, b"?")].concat();
    for bare in [
        payload.clone(),
        payload[..9].to_vec(),
        with_option_99_as_what,
        broken_with_an_option_36_by_chance,
        vec![0xfe, 1, 2],
        vec![],
    ] {
        assert_eq!(Framing::of(&bare), Some(Framing::Bare));
    }
    // A malformed payload in a message is still found there, so that its fault can be shown.
    assert_eq!(Framing::of(&reply(&option6(36, b"?"))), Some(Framing::Framed(Carrier::Dhcpv6)));
    let options_that_start_as_a_message_does = [option(1, &[255; 4]), option(99, &payload)].concat();
    assert_eq!(
        Framing::Framed(Carrier::Dhcpv4).payload(&options_that_start_as_a_message_does).unwrap().unwrap(),
        payload
    );
}

#[test]
fn octets_that_are_both_a_payload_and_a_message_are_not_guessed_at() {
    // As a payload: an empty A1, an empty CAtype 36, an A5 of "US" and another empty A1.
    let both = [&b"\x02DE\x01"[..], &option6(36, b"\x02US\x01\x00")].concat();
    assert!(AddressRef::parse(&both).is_ok() && dhcpv6::find(&both).unwrap().is_some());
    assert_eq!(Framing::of(&both), None);
}

#[test]
fn carriers_and_framings_are_read_back_from_their_names() {
    assert_eq!("dhcpv6".parse(), Ok(Carrier::Dhcpv6));
    assert!(Carrier::ALL.iter().all(|carrier| carrier.name().parse() == Ok(*carrier)));
    assert!(Framing::ALL.iter().all(|framing| framing.name().parse() == Ok(*framing)));
    assert!("dhcp".parse::<Carrier>().unwrap_err().to_string().contains("dhcpv4"));
}
