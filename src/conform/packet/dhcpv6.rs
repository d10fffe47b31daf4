//! A case as an exchange of DHCPv6.

use std::io;
use std::net::Ipv6Addr;

use bytes::BufMut;

use super::frame::{CLIENT, RELAY, SERVER, over_ipv6};
use super::request::{Request, TRANSACTION};
use crate::carrier::code::message_v6::{
    ADVERTISE, INFORMATION_REQUEST, RELAY_FORWARD, RELAY_REPLY, REPLY, REQUEST, SOLICIT,
};
use crate::carrier::code::v6;
use crate::carrier::dhcpv6::{self, OPTION};
use crate::carrier::message::{Dhcpv6Message, duid};
use crate::conform::Case;
use crate::conform::habit::{DECOY, Habit, Side, neighbours};

const LINK: Ipv6Addr = Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0, 3);
const LEASED: Ipv6Addr = Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0, 2);

pub(super) fn option(payload: &[u8]) -> Vec<u8> {
    any_option(OPTION, payload)
}

/// No value here is longer than a frame.
pub(super) fn any_option(code: u16, value: &[u8]) -> Vec<u8> {
    let mut octets = Vec::new();
    dhcpv6::put_option(&mut octets, code, value);
    octets
}

pub(super) fn exchange(case: &Case, request: Request) -> io::Result<Vec<Vec<u8>>> {
    let has = |habit| case.habits.contains(&habit);
    let rounds: &[(u8, u8)] = match (has(Habit::WholeLease), has(Habit::Offer)) {
        (true, _) => &[(SOLICIT, ADVERTISE), (REQUEST, REPLY)],
        (false, true) => &[(SOLICIT, ADVERTISE)],
        (false, false) => &[(INFORMATION_REQUEST, REPLY)],
    };
    let mut frames = Vec::new();
    for &(question, answer) in rounds {
        let (mut asked, mut answered) =
            (self::request(case, question, request), reply(case, question, answer));
        if has(Habit::Relayed) {
            (asked, answered) = (relayed(RELAY_FORWARD, &asked), relayed(RELAY_REPLY, &answered));
        }
        let sender = if has(Habit::Relayed) { &RELAY } else { &CLIENT };
        let receiver = if answered.starts_with(&[RELAY_REPLY]) { &RELAY } else { &CLIENT };
        frames.push(over_ipv6(sender, &SERVER, &asked, &case.habits)?);
        frames.push(over_ipv6(&SERVER, receiver, &answered, &case.habits)?);
    }
    Ok(frames)
}

fn request(case: &Case, kind: u8, request: Request) -> Vec<u8> {
    let mut options =
        [any_option(v6::CLIENT_ID, &duid(CLIENT.mac)), any_option(v6::OPTION_REQUEST, &OPTION.to_be_bytes())]
            .concat();
    if kind != INFORMATION_REQUEST {
        options.extend(lease());
    }
    if kind == REQUEST {
        options.extend(any_option(v6::SERVER_ID, &duid(SERVER.mac)));
    }
    if case.habits.contains(&Habit::ClientSends) {
        options.extend(option(DECOY));
    }
    finished(Dhcpv6Message::new(kind, request.transaction), &options)
}

fn reply(case: &Case, question: u8, kind: u8) -> Vec<u8> {
    let mut options =
        [any_option(v6::CLIENT_ID, &duid(CLIENT.mac)), any_option(v6::SERVER_ID, &duid(SERVER.mac))].concat();
    if question != INFORMATION_REQUEST {
        options.extend(lease());
    }
    options.extend(neighbours(&case.habits, Side::Before));
    match &case.framed {
        Some(whole) if !dhcpv6::starts_as_an_option(whole) => return whole.clone(),
        Some(framed) => options.extend(framed),
        None => options.extend(option(&case.payload)),
    }
    if case.habits.contains(&Habit::CutOff) {
        options.pop();
    } else {
        options.extend(neighbours(&case.habits, Side::After));
    }
    finished(Dhcpv6Message::new(kind, TRANSACTION), &options)
}

/// An address inside its identity association (RFC 8415 §21.4 and §21.6).
fn lease() -> Vec<u8> {
    const AN_HOUR: u32 = 3600;
    let mut address = Vec::from(LEASED.octets());
    address.put_u32(AN_HOUR); // preferred
    address.put_u32(AN_HOUR); // valid
    let mut association = Vec::new();
    association.put_u32(1); // IAID
    association.put_u64(0); // T1 and T2
    association.extend(any_option(v6::IA_ADDRESS, &address));
    any_option(v6::IA_NA, &association)
}

fn relayed(kind: u8, message: &[u8]) -> Vec<u8> {
    let options = [any_option(v6::INTERFACE_ID, b"p1"), any_option(v6::RELAY_MESSAGE, message)].concat();
    finished(Dhcpv6Message::relayed(kind, LINK, CLIENT.ipv6), &options)
}

fn finished(mut message: Dhcpv6Message, options: &[u8]) -> Vec<u8> {
    message.framed_options(options);
    message.finish()
}
