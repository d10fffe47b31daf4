//! Reading a request, and adding the address to its reply.

use dhcp_civic::AddressRef;
use dhcp_civic::carrier::{Answer, FrameError, ReplyError, dhcpv4, dhcpv6};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::common::packets::{self, MAC, option, option6, relayed};
use crate::common::reference::{self, Facts};
use crate::common::{of_length, strategies, us};
use crate::facts_of;

const ASKS: &[u8] = &[55, 2, 1, 99];
const ASKS_V6: &[u8] = &[0, 6, 0, 4, 0, 23, 0, 36];

fn v4(kind: u8, options: &[&[u8]]) -> Vec<u8> {
    packets::dhcpv4(kind, MAC, &[&options.concat()[..], &[255]].concat())
}

fn v6(kind: u8, options: &[&[u8]]) -> Vec<u8> {
    [&[kind, 0, 0, 1], &options.concat()[..]].concat()
}

fn read_v4(message: &[u8]) -> Result<Facts, FrameError> {
    dhcpv4::Request::parse(message).map(|request| facts_of!(request))
}

fn read_v6(message: &[u8]) -> Result<Facts, FrameError> {
    dhcpv6::Request::parse(message).map(|request| facts_of!(request))
}

#[test]
#[cfg(feature = "capture")]
fn reads_what_dhclient_sent_through_dhcrelay() {
    let capture = std::fs::read(crate::common::in_repository("examples/data/relay.pcap")).unwrap();
    let mut reader = dhcp_civic::capture::Reader::new(&capture[..]).unwrap();
    let discover = &reader.next_frame().unwrap().unwrap().data[42..];
    // As tshark shows that frame.
    let expected = Facts {
        is_requested: true,
        circuit_id: Some(b"port1".into()),
        mac: Some([0x7e, 0xcd, 0xdb, 0x02, 0x50, 0x16]),
        max_reply_len: 548,
        ..Facts::default()
    };
    assert_eq!(read_v4(discover), Ok(expected));
}

#[test]
fn joins_a_port_that_is_split_across_options_fields_and_sub_options() {
    let agent = [option(1, b"ge-0/"), option(2, b"sw1"), option(1, b"0/1")].concat();
    let mut message = v4(1, &[&option(82, &agent[..3]), &option(52, &[3]), &option(82, &agent[3..8])]);
    let (file, sname) = (option(82, &agent[8..13]), [&option(82, &agent[13..])[..], ASKS].concat());
    message[108..][..file.len()].copy_from_slice(&file);
    message[44..][..sname.len()].copy_from_slice(&sname);
    let facts = read_v4(&message).unwrap();
    assert_eq!((facts.circuit_id.unwrap(), facts.remote_id.unwrap()), (b"ge-0/0/1".into(), b"sw1".into()));
    assert!(facts.is_requested);
}

#[test]
#[cfg(feature = "capture")]
fn a_scan_names_the_port_that_a_request_does() {
    use dhcp_civic::capture::{Frame, LinkType, Scanner};

    let agent = option(82, &[option(1, b"p"), option(1, b"1")].concat());
    let frame = packets::frame(&v4(5, &[&option(99, b"\x02US"), &agent]));
    let mut scanner = Scanner::new();
    let sightings = scanner.scan_all(&Frame::new(1, LinkType::ETHERNET, &frame));
    assert_eq!(sightings[0].circuit_id.as_deref(), Some(&b"p1"[..]));
}

#[test]
fn refuses_a_reply_and_a_port_that_is_in_doubt() {
    assert_eq!(read_v4(&v4(5, &[ASKS])), Err(FrameError::NotARequest));
    // A row for the circuit-id alone would match, and the one with the remote-id would not.
    assert_eq!(read_v4(&v4(1, &[&option(82, b"\x01\x02p1\x02\x09sw")])), Err(FrameError::BadRelayAgent));

    let solicit = v6(1, &[ASKS_V6]);
    for message in [v6(7, &[]), relayed(13, &[], &solicit), relayed(12, &[], &v6(2, &[])), vec![12; 34]] {
        assert_eq!(read_v6(&message), Err(FrameError::NotARequest));
    }
    let two_ports = [option6(18, b"p1"), option6(18, b"p2")].concat();
    assert_eq!(read_v6(&relayed(12, &two_ports, &solicit)), Err(FrameError::BadRelayAgent));
}

#[test]
fn only_an_unrelayed_request_for_a_held_address_is_a_renewal() {
    let is_renewal = |kind, ciaddr: u8, giaddr: u8| {
        let mut message = v4(kind, &[]);
        (message[12], message[24]) = (ciaddr, giaddr);
        read_v4(&message).unwrap().is_renewal
    };
    let cases = [is_renewal(3, 10, 0), is_renewal(3, 0, 0), is_renewal(3, 10, 10), is_renewal(8, 10, 0)];
    assert_eq!(cases, [true, false, false, false]);
}

#[test]
fn the_nearest_relay_names_the_port_and_the_mac() {
    let duid = option6(1, &[&[0, 1, 0, 1, 9, 9, 9, 9], &MAC[..]].concat());
    let renew = v6(5, &[&duid, ASKS_V6]);
    let far =
        [option6(18, b"uplink"), option6(37, b"\0\0\0\x09core"), option6(79, &[0, 1, 8, 8, 8, 8, 8, 8])]
            .concat();
    let read = |near: &[u8]| read_v6(&relayed(12, &far, &relayed(12, near, &renew))).unwrap();

    let silent = read(&[]);
    assert_eq!((silent.circuit_id, silent.remote_id, silent.mac), (None, None, Some(MAC)));
    assert!(silent.is_renewal && silent.is_requested);
    let near = read(
        &[option6(18, b"p1"), option6(37, b"\0\0\0\x09sw1"), option6(79, &[0, 1, 7, 7, 7, 7, 7, 7])].concat(),
    );
    assert_eq!(
        (near.circuit_id, near.remote_id, near.mac),
        (Some(b"p1".into()), Some(b"sw1".into()), Some([7; 6]))
    );
}

#[test]
#[cfg(feature = "wiremap")]
fn a_wiremap_looks_up_a_request_of_either_version() {
    use dhcp_civic::registry::Profile;
    use dhcp_civic::wiremap::Wiremap;

    let csv = "remote-id,circuit-id,country,room\nsw1,p1,US,101\nsw2,p1,US,201\n";
    let wiremap = Wiremap::load(csv, None, &Profile::default()).unwrap();
    let discover = v4(1, &[&option(82, b"\x01\x02p1\x02\x03sw2")]);
    let solicit = relayed(12, &[option6(18, b"p1"), option6(37, b"\0\0\0\0sw1")].concat(), &v6(1, &[]));
    let rows = [
        wiremap.lookup_request(&dhcpv4::Request::parse(&discover).unwrap()),
        wiremap.lookup_request(&dhcpv6::Request::parse(&solicit).unwrap()),
        wiremap.lookup_request(&dhcpv4::Request::parse(&v4(3, &[])).unwrap()),
    ];
    assert_eq!(rows.map(|row| row.map(|row| row.number)), [Some(3), Some(2), None]);
}

/// What answering says, and the reply afterwards.
fn answer_v4(
    request_options: &[&[u8]],
    reply: &[u8],
    payload: &[u8],
) -> (Result<Answer, ReplyError>, Vec<u8>) {
    let (request, mut reply) = (v4(3, request_options), reply.to_vec());
    let answer =
        dhcpv4::Request::parse(&request).unwrap().answer(&mut reply, AddressRef::parse(payload).unwrap());
    (answer, reply)
}

#[test]
fn the_address_goes_before_a_closing_option_82_and_into_the_padding() {
    let (room, echo, lease) = (us(&[(28, "4")]), option(82, b"\x01\x02p1"), option(51, &[0, 0, 1, 0]));
    let expected = v4(5, &[&lease, &option(99, &room), &echo]);
    let reply = v4(5, &[&lease, &echo]);
    assert_eq!(answer_v4(&[ASKS], &reply, &room), (Ok(Answer::Added), expected.clone()));
    assert_eq!(answer_v4(&[ASKS], &reply[..reply.len() - 1], &room).1, expected);

    let padded = |mut message: Vec<u8>| {
        message.resize(300, 0);
        message
    };
    assert_eq!(answer_v4(&[ASKS], &padded(reply), &room).1, padded(expected));
}

#[test]
fn the_address_goes_before_an_option_82_that_is_not_last() {
    let (room, echo, lease) = (us(&[(28, "4")]), option(82, b"\x01\x02p1"), option(51, &[0, 0, 1, 0]));
    let expected = v4(5, &[&option(99, &room), &echo, &lease]);
    assert_eq!(answer_v4(&[ASKS], &v4(5, &[&echo, &lease]), &room), (Ok(Answer::Added), expected));
}

#[test]
fn a_reply_may_have_548_octets_or_what_option_57_leaves() {
    // The reply has 244 octets, and two fragments need four more than their payload.
    let ack = v4(5, &[]);
    assert_eq!(answer_v4(&[ASKS], &ack, &of_length(300)).1.len(), 548);
    let too_long = Err(ReplyError::DoesNotFit { needed: 549, limit: 548 });
    assert_eq!(answer_v4(&[ASKS], &ack, &of_length(301)), (too_long, ack.clone()));
    for (size, expected) in [(300_u16, too_long), (576, too_long), (577, Ok(Answer::Added))] {
        assert_eq!(answer_v4(&[ASKS, &option(57, &size.to_be_bytes())], &ack, &of_length(301)).0, expected);
    }
}

#[test]
fn a_reply_that_gets_no_address_is_unchanged() {
    let (room, ack) = (us(&[(28, "4")]), v4(5, &[]));
    assert_eq!(answer_v4(&[&option(55, &[1])], &ack, &room), (Ok(Answer::NotRequested), ack.clone()));
    let cut_off = ReplyError::Malformed(FrameError::Truncated { offset: 240, needed: 3, available: 2 });
    for (reply, error) in [
        (v4(5, &[&option(99, b"\x02DE")]), ReplyError::HasAddress),
        (v4(6, &[]), ReplyError::WrongType),
        (v4(3, &[]), ReplyError::WrongType),
        (ack[..242].to_vec(), cut_off),
    ] {
        assert_eq!(answer_v4(&[ASKS], &reply, &room), (Err(error), reply));
    }
}

#[test]
fn a_dhcpv6_reply_gets_the_address_inside_its_envelopes() {
    let request = relayed(12, &[], &v6(11, &[ASKS_V6]));
    let answer = |reply: &[u8], payload: &[u8]| {
        let mut reply = reply.to_vec();
        let request = dhcpv6::Request::parse(&request).unwrap();
        request.answer(&mut reply, AddressRef::parse(payload).unwrap()).map(|_| reply)
    };
    let port = option6(18, b"p1");
    let wrapped = |own: &[u8]| relayed(13, &[], &[relayed(13, &[], own), port.clone()].concat());
    let (bare, room) = (v6(7, &[&option6(2, b"id")]), us(&[(28, "4")]));
    let with_room = [bare.clone(), option6(36, &room)].concat();

    assert_eq!(answer(&bare, &room), Ok(with_room.clone()));
    assert_eq!(answer(&wrapped(&bare), &room), Ok(wrapped(&with_room)));
    assert_eq!(answer(&with_room, &room), Err(ReplyError::HasAddress));
    assert_eq!(answer(&v6(1, &[]), &room), Err(ReplyError::WrongType));
    // A datagram holds 65,527 octets, of which one envelope takes 38, and the reply and the option's header 14.
    assert!(answer(&bare, &of_length(65_475)).is_ok());
    assert_eq!(
        answer(&bare, &of_length(65_476)),
        Err(ReplyError::DoesNotFit { needed: 65_490, limit: 65_489 })
    );
}

fn short_value() -> impl Strategy<Value = Vec<u8>> {
    vec(select(&[0_u8, 1, 2, 3, 5, 36, 99, 255][..]), 0..9)
}

/// The options that matter, with any values, split anywhere and spread over the three fields.
fn any_v4() -> impl Strategy<Value = Vec<u8>> {
    let agent = vec((1..4_u8, short_value()), 0..4)
        .prop_map(|all| all.iter().flat_map(|(code, id)| option(*code, id)).collect());
    let options = (short_value(), vec(any::<u8>(), 1..3), agent, short_value());
    let places = vec((any::<Index>(), 0..3_usize, 0..3_usize), 4);
    (select(&[1_u8, 3, 8][..]), any::<[bool; 3]>(), options, places).prop_map(
        |(kind, flags, options, places)| {
            let (list, size, agent, other): (_, _, Vec<u8>, _) = options;
            let mut fields = [Vec::new(), Vec::new(), Vec::new()];
            for ((code, value), (cut, one, another)) in
                [(55, list), (57, size), (82, agent), (12, other)].into_iter().zip(places)
            {
                let (head, tail) = value.split_at(cut.index(value.len() + 1));
                fields[one.min(another)].extend(option(code, head));
                fields[one.max(another)].extend(option(code, tail));
            }
            let [options, file, mut sname] = fields;
            sname.truncate(64);
            let mut message = v4(kind, &[&options, &[0], &option(52, &[3])]);
            message[108..][..file.len()].copy_from_slice(&file);
            message[44..][..sname.len()].copy_from_slice(&sname);
            (message[2], message[12], message[24]) =
                (6 + u8::from(flags[0]), flags[1].into(), flags[2].into());
            message
        },
    )
}

fn any_v6() -> impl Strategy<Value = Vec<u8>> {
    let options = |codes: &'static [u16]| {
        let duid = select(&[1_u8, 2, 3][..]).prop_map(|kind| [&[0, kind, 0, 1], &MAC[..]].concat());
        let value =
            prop_oneof![short_value(), duid, Just(vec![0, 23, 0, 36]), Just([&[0, 1], &MAC[..]].concat())];
        vec((select(codes), value), 0..3)
            .prop_map(|all| all.iter().flat_map(|(code, value)| option6(*code, value)).collect::<Vec<u8>>())
    };
    (select(&[1_u8, 3, 5, 7, 11][..]), options(&[1, 6, 18]), vec(options(&[18, 37, 79, 6]), 0..4)).prop_map(
        |(kind, own, relays)| {
            relays.iter().fold(v6(kind, &[&own]), |inner, relay| relayed(12, relay, &inner))
        },
    )
}

/// Whole, cut short, and with one octet changed.
fn with_damage(message: &[u8], at: Index, octet: u8) -> [Vec<u8>; 3] {
    let at = at.index(message.len());
    let mut changed = message.to_vec();
    changed[at] = octet;
    [message.to_vec(), message[..at].to_vec(), changed]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1024, ..strategies::config() })]

    #[test]
    fn a_dhcpv4_request_is_read_as_the_reference_reads_it(message in any_v4(), at: Index, octet: u8) {
        for message in with_damage(&message, at, octet) {
            prop_assert_eq!(read_v4(&message).ok(), reference::request_v4(&message));
        }
    }

    #[test]
    fn a_dhcpv6_request_is_read_as_the_reference_reads_it(message in any_v6(), at: Index, octet: u8) {
        for message in with_damage(&message, at, octet) {
            prop_assert_eq!(read_v6(&message).ok(), reference::request_v6(&message));
        }
    }
}
