//! The conveniences that every user of the library meets.

use std::collections::{BTreeSet, HashSet};
use std::io::{self, Read};

use dhcp_civic::capture::{self, CaptureError, OwnedSighting, Reader, Scanner};
use dhcp_civic::diagnostic::Diagnostic;
use dhcp_civic::registry::Profile;
use dhcp_civic::wiremap::Wiremap;
use dhcp_civic::{Address, AddressRef, CaType, Element, input};
use proptest::prelude::*;

use crate::common::command::civic;
use crate::common::packets::{self, MAC};
use crate::common::strategies;
use crate::common::{EXT_NAMESPACE, civic_address, in_repository, munich, us};

#[test]
fn get_gives_the_first_element_of_a_type() {
    let address = Address::try_from(munich()).unwrap();
    assert_eq!(address.get(CaType::A3), Some(Element::new(CaType::A3, "München")));
    assert_eq!(address.view().get(CaType::PC).unwrap().text(), Ok("80331"));
    assert_eq!(address.get(CaType::ROOM), None);
}

#[test]
fn addresses_sort_convert_and_iterate() {
    let payloads = [us(&[(28, "2")]), munich(), us(&[(28, "1")]), munich()];
    let sorted: BTreeSet<Address> = payloads.iter().map(|payload| payload[..].try_into().unwrap()).collect();
    let octets: Vec<Vec<u8>> = sorted.iter().cloned().map(Vec::from).collect();
    assert_eq!(octets, [munich(), us(&[(28, "1")]), us(&[(28, "2")])]);

    let first = sorted.first().unwrap();
    assert_eq!((first.into_iter().count(), AddressRef::from(first).into_iter().count()), (17, 17));
    assert!(Address::try_from(b"\x02U".to_vec()).is_err());
}

#[test]
fn values_and_errors_can_go_to_another_thread() {
    // The compiler judges these.
    const fn is_shared<T: Send + Sync + 'static>() {}
    const fn is_error<T: std::error::Error + Send + Sync + 'static>() {}
    is_shared::<(
        Address,
        Profile,
        Wiremap,
        Scanner,
        capture::Sightings<std::fs::File>,
        dhcp_civic::conform::Report,
    )>();
    is_error::<input::InputError>();
    is_error::<dhcp_civic::registry::StrictError>();
    is_error::<dhcp_civic::carrier::ReplyError>();
    is_error::<CaptureError>();

    let file = std::fs::File::open(in_repository("examples/data/relay.pcap")).unwrap();
    let kept: HashSet<OwnedSighting> = capture::sightings(file).unwrap().map(Result::unwrap).collect();
    let frames =
        std::thread::spawn(move || kept.iter().map(|sighting| sighting.frame).collect::<BTreeSet<_>>());
    assert_eq!(frames.join().unwrap(), [2, 4].into());
}

fn two_frames_with_three_addresses() -> Vec<u8> {
    let tlvs = [us(&[(28, "1")]), us(&[(28, "2")])].map(|payload| packets::location_tlv(&payload));
    let lldp = packets::ethernet(0x88cc, &packets::lldpdu(&tlvs.concat()));
    packets::pcap(1, &[lldp, packets::frame(&packets::ack(MAC, &munich()))])
}

#[test]
fn an_owned_sighting_has_all_that_the_borrowed_one_had() {
    let file = two_frames_with_three_addresses();
    let owned: Vec<OwnedSighting> = capture::sightings(&file[..]).unwrap().map(Result::unwrap).collect();
    let payloads: Vec<&[u8]> = owned.iter().map(|sighting| sighting.address().unwrap().as_bytes()).collect();
    assert_eq!(payloads, [us(&[(28, "1")]), us(&[(28, "2")]), munich()]);

    let (mut reader, mut scanner, mut views) =
        (Reader::new(&file[..]).unwrap(), Scanner::new(), owned.iter());
    while let Some(frame) = reader.next_frame().unwrap() {
        for sighting in scanner.scan_all(&frame) {
            assert_eq!(views.next().unwrap().view(), sighting);
        }
    }
}

#[test]
fn the_iterator_gives_what_it_has_before_it_reads_on_and_ends_at_an_error() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    let file = two_frames_with_three_addresses();
    let items: Vec<_> = capture::sightings(file.chain(Broken)).unwrap().collect();
    assert!(matches!(items[..], [Ok(_), Ok(_), Ok(_), Err(CaptureError::Io(_))]));

    let mut cut = capture::sightings(&file[..file.len() - 1]).unwrap();
    assert!(matches!(cut.nth(2), Some(Err(CaptureError::Truncated { .. }))));
    assert!(cut.next().is_none() && cut.stats().frames == 1);
}

#[test]
fn strict_refuses_what_the_command_does() {
    let cases = [
        ("0255531c0134".to_string(), None),
        // These get a note, or a finding that does not concern a reader.
        (civic_address("<A1/>"), None),
        (hex::encode(munich()), None),
        ("02:55:53:".into(), Some("cut-off")),
        (civic_address("<INT>1</INT>"), Some("lost-without-layer")),
        (hex::encode(us(&[(40, "Gate|B|37")])), Some("contested-number")),
        ("0255531c0134\n0255531c01ff".into(), Some("not-utf8")),
    ];
    for (text, kind) in cases {
        let refusal = input::read(&text).unwrap().strict().err();
        let kinds = refusal.iter().flat_map(|it| {
            it.losses.iter().map(Diagnostic::kind).chain(it.doubts.iter().map(Diagnostic::kind))
        });
        assert_eq!(kinds.take(1).next(), kind, "{text}");
        assert_eq!(civic(&["decode", "--strict"], &text).code, Some(kind.is_some().into()), "{text}");
    }
}

#[test]
fn one_call_gives_every_address_or_says_that_one_is_spoiled() {
    let both = input::read(r#"[{"country": "US", "room": "1"}, {"country": "US", "room": "2"}]"#).unwrap();
    let payloads: Vec<Vec<u8>> = both.strict().unwrap().into_iter().map(Vec::from).collect();
    assert_eq!(payloads, [us(&[(28, "1")]), us(&[(28, "2")])]);

    let second_lacks_a_country =
        format!("<a><b>{}</b><civicAddress><A1>x</A1></civicAddress></a>", civic_address(""));
    assert!(matches!(input::read(second_lacks_a_country), Err(input::InputError::Xml(_))));
}

#[test]
fn a_strict_wiremap_has_no_warnings() {
    let load = |room: &str| {
        Wiremap::load(format!("circuit-id,country,room\np1,US,{room}\n"), None, &Profile::default())
    };
    assert_eq!(load("410").unwrap().strict().unwrap().rows().len(), 1);
    assert_eq!(load("10-Apr").unwrap().strict().unwrap_err().problems()[0].kind(), "date-like");
}

proptest! {
    #![proptest_config(strategies::config())]

    #[test]
    fn an_address_displays_as_under_the_default_profile(
        (payload, _) in strategies::any_payload(),
        uri in prop::sample::select(&[EXT_NAMESPACE, "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr", "urn:x:y", ""][..]),
        name in "PN|pn|Mp|STP|EXT|A3|rack",
    ) {
        let with_extension = [payload, packets::option(40, format!("{uri} {name} 7").as_bytes())].concat();
        let address = AddressRef::parse(&with_extension).unwrap();
        prop_assert_eq!(address.to_string(), Profile::default().display(address).to_string());
    }
}
