use dhcp_civic::AddressRef;
use dhcp_civic::carrier::dhcproto::{Answer, AnswerError, CivicOption, ReadError, answer_v4, answer_v6};
use dhcp_civic::carrier::{dhcpv4, dhcpv6};
use dhcproto::{Decodable, Encodable, v4, v6};

use crate::common::packets::{self, MAC, option, option6};
use crate::common::{munich, of_length};

fn v4_message(options: &[u8]) -> v4::Message {
    v4::Message::from_bytes(&packets::dhcpv4(3, MAC, options)).unwrap()
}

fn v6_message(options: &[u8]) -> v6::Message {
    v6::Message::from_bytes(&[&[3, 0, 0, 1], options].concat()).unwrap()
}

#[test]
fn a_long_address_survives_dhcprotos_encoder_and_decoder() {
    let (first, payload) = (munich(), of_length(600));
    let (mut old, mut new) = (v4_message(&option(99, &first)), v6_message(&option6(36, &first).repeat(2)));
    let address = AddressRef::parse(&payload).unwrap();
    old.set_civic_address(address);
    new.set_civic_address(address);
    let (old, new) = (old.to_vec().unwrap(), new.to_vec().unwrap());
    assert_eq!(
        (dhcpv4::find(&old).unwrap().as_deref(), dhcpv6::find(&new).unwrap()),
        (Some(&payload[..]), Some(&payload[..]))
    );
    assert_eq!(v4::Message::from_bytes(&old).unwrap().civic_address(), Ok(Some(address)));
    assert_eq!(v6::Message::from_bytes(&new).unwrap().opts().civic_address(), Ok(Some(address)));
}

#[test]
fn a_decoded_message_that_may_hold_only_part_is_an_error() {
    assert_eq!(
        v4_message(&[option(99, b"\x02US"), option(52, &[1])].concat()).civic_address(),
        Err(ReadError::Overloaded)
    );
    assert_eq!(v6_message(&option6(36, b"\x02US").repeat(2)).civic_address(), Err(ReadError::Repeated));
    assert!(matches!(v4_message(&option(99, b"\x02U")).civic_address(), Err(ReadError::Payload(_))));
    assert_eq!(v6_message(&option6(999, b"\x02US")).civic_address(), Ok(None));
}

#[test]
fn only_a_client_that_asks_is_answered() {
    let payload = munich();
    let address = AddressRef::parse(&payload).unwrap();
    let (mut old, mut new) = (v4_message(&[]), v6_message(&[]));
    for (asked_v4, asked_v6, answer, expected) in
        [(99, 36, Answer::Added, Some(address)), (6, 23, Answer::NotRequested, None)]
    {
        assert_eq!(answer_v4(&v4_message(&option(55, &[1, asked_v4])), &mut old, address).unwrap(), answer);
        assert_eq!(
            answer_v6(&v6_message(&option6(6, &[0, 24, 0, asked_v6])), &mut new, address).unwrap(),
            answer
        );
        assert_eq!((old.civic_address(), new.civic_address()), (Ok(expected), Ok(expected)));
    }
}

#[test]
fn an_address_that_exceeds_the_clients_size_is_left_out_and_reported() {
    // 240 fixed, 3 for the type, 1 for End, and 2 for each fragment: 300 octets fill the 548 that 576 leaves.
    let attempt = |len, size: &[u8]| {
        let (payload, mut reply) = (of_length(len), v4_message(&[]));
        let outcome = answer_v4(
            &v4_message(&[&option(55, &[99]), size].concat()),
            &mut reply,
            AddressRef::parse(&payload).unwrap(),
        );
        assert_eq!(reply.civic_address().unwrap().is_some(), outcome.is_ok());
        outcome
    };
    assert!(attempt(300, &[]).is_ok() && attempt(300, &option(57, &[0, 1])).is_ok());
    assert!(matches!(attempt(301, &[]), Err(AnswerError::DoesNotFit { needed: 549, limit: 548 })));
    assert!(attempt(301, &option(57, &577_u16.to_be_bytes())).is_ok());

    let outcome = answer_v6(
        &v6_message(&option6(6, &[0, 36])),
        &mut v6_message(&[]),
        AddressRef::parse(&of_length(65_520)).unwrap(),
    );
    assert!(matches!(outcome, Err(AnswerError::DoesNotFit { needed: 65_528, limit: 65_527 })));
}

#[test]
fn a_raw_request_is_answered_where_dhcproto_loses_its_list() {
    use dhcp_civic::carrier::dhcproto::{answer_raw_v4, answer_raw_v6};

    let address = dhcp_civic::Address::parse(crate::common::of_length(400)).unwrap();
    // Option 81 in ASCII, as dhclient sends it.
    let request = |more: &[u8]| {
        let options =
            [&packets::option(81, b"\x01\0\0phone.example")[..], &packets::option(55, &[99]), more, &[255]];
        packets::dhcpv4(1, packets::MAC, &options.concat())
    };
    let (large, mut reply) = (request(&packets::option(57, &[5, 220])), v4::Message::default());
    let decoded = v4::Message::from_bytes(&large).unwrap();
    assert_eq!(answer_v4(&decoded, &mut reply, address.view()).unwrap(), Answer::NotRequested);
    assert_eq!(answer_raw_v4(&large, &mut reply, address.view()).unwrap(), Answer::Added);
    for unanswerable in [request(&[]), large[..large.len() - 2].to_vec()] {
        assert!(answer_raw_v4(&unanswerable, &mut reply, address.view()).is_err());
        assert_eq!(reply.civic_address(), Ok(None));
    }

    let mut reply = v6::Message::new(v6::MessageType::Reply);
    let asks = packets::option6(6, &[0, 23, 0, 36]);
    for (relays, own, answer) in [(&[][..], &asks[..], Answer::Added), (&asks, &[], Answer::NotRequested)] {
        let request = packets::relayed(12, relays, &[&[11, 0, 0, 1], own].concat());
        assert_eq!(answer_raw_v6(&request, &mut reply, address.view()).unwrap(), answer);
    }
}

#[test]
fn a_reply_that_gives_no_options_gets_no_address() {
    use dhcp_civic::carrier::dhcproto::answer_raw_v4;

    let address = AddressRef::parse(b"\x02US").unwrap();
    let request = packets::dhcpv4(3, MAC, &option(55, &[99]));
    let mut nak = v4::Message::from_bytes(&packets::dhcpv4(6, MAC, &option(99, b"\x02DE"))).unwrap();
    assert!(matches!(answer_raw_v4(&request, &mut nak, address), Err(AnswerError::WrongType)));
    assert_eq!(nak.civic_address(), Ok(None));
    let decoded = v4::Message::from_bytes(&request).unwrap();
    assert!(matches!(answer_v4(&decoded, &mut nak, address), Err(AnswerError::WrongType)));
    assert_eq!(answer_v4(&v4_message(&[]), &mut nak, address).unwrap(), Answer::NotRequested);

    let mut reconfigure = v6::Message::new(v6::MessageType::Reconfigure);
    let outcome = answer_v6(&v6_message(&option6(6, &[0, 36])), &mut reconfigure, address);
    assert!(matches!(outcome, Err(AnswerError::WrongType)));
}
