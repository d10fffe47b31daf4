//! A case as an exchange of DHCPv4.

use std::io;
use std::net::Ipv4Addr;

use super::frame::{CLIENT, Host, MTU, RELAY, SERVER, over_ipv4};
use super::request::{Request, TRANSACTION};
use crate::carrier::code::message_v4::{ACK, DISCOVER, INFORM, OFFER, REQUEST};
use crate::carrier::code::{relay_agent, v4};
use crate::carrier::dhcpv4::{self, FILE, FLAGS, GIADDR, HOPS, OPTION, SNAME, YIADDR};
use crate::carrier::message::Dhcpv4Message;
use crate::conform::Case;
use crate::conform::habit::{DECOY, Habit, Side, neighbours};

const EVERYONE: Host = Host { mac: [0xff; 6], ipv4: Ipv4Addr::BROADCAST, ..CLIENT };
const EVERY_SERVER: Host = Host { dhcpv4_port: SERVER.dhcpv4_port, ..EVERYONE };
const NEW_CLIENT: Host = Host { ipv4: Ipv4Addr::UNSPECIFIED, ..CLIENT };

pub(super) fn option(payload: &[u8]) -> Vec<u8> {
    fragments(payload, u8::MAX).concat()
}

/// An empty value still has one.
fn fragments(payload: &[u8], len: u8) -> Vec<Vec<u8>> {
    if payload.is_empty() {
        return vec![vec![OPTION, 0]];
    }
    let fragment = |part| {
        let mut octets = Vec::new();
        dhcpv4::put_option(&mut octets, OPTION, part);
        octets
    };
    payload.chunks(len.max(1).into()).map(fragment).collect()
}

pub(super) fn exchange(case: &Case, request: Request) -> io::Result<Vec<Vec<u8>>> {
    let has = |habit| case.habits.contains(&habit);
    let rounds: &[(u8, u8)] = match (has(Habit::WholeLease), has(Habit::Offer)) {
        (true, _) => &[(DISCOVER, OFFER), (REQUEST, ACK)],
        (false, true) => &[(DISCOVER, OFFER)],
        (false, false) => &[(INFORM, ACK)],
    };
    let mut frames = Vec::new();
    for &(question, answer) in rounds {
        let round = Round { case, question };
        let (from, to) = round.ends_of_request();
        frames.push(over_ipv4(from, to, &round.request(request), &case.habits)?);
        frames.push(over_ipv4(&SERVER, round.receiver(), &round.reply(answer), &case.habits)?);
    }
    Ok(frames)
}

/// A request and its reply.
struct Round<'a> {
    case: &'a Case,
    /// The request's type.
    question: u8,
}

impl Round<'_> {
    fn has(&self, habit: &Habit) -> bool {
        self.case.habits.contains(habit)
    }

    const fn is_for_a_lease(&self) -> bool {
        self.question != INFORM
    }

    fn ends_of_request(&self) -> (&'static Host, &'static Host) {
        if self.has(&Habit::Relayed) {
            (&RELAY, &SERVER)
        } else if self.is_for_a_lease() {
            (&NEW_CLIENT, &EVERY_SERVER)
        } else {
            (&CLIENT, &SERVER)
        }
    }

    fn receiver(&self) -> &'static Host {
        if self.has(&Habit::Relayed) {
            &RELAY
        } else if self.has(&Habit::Broadcast) {
            &EVERYONE
        } else {
            &CLIENT
        }
    }

    fn start(&self, kind: u8, transaction: u32) -> Dhcpv4Message {
        const BROADCAST_FLAG: u8 = 0x80;
        let client = if self.is_for_a_lease() { NEW_CLIENT } else { CLIENT };
        let mut message = Dhcpv4Message::new(kind, transaction, client.ipv4, client.mac);
        if self.has(&Habit::Broadcast) {
            message.field(FLAGS, &[BROADCAST_FLAG]);
        }
        if self.has(&Habit::Relayed) {
            message.field(HOPS, &[1]);
            message.field(GIADDR, &RELAY.ipv4.octets());
        }
        message
    }

    /// A relay's option goes last, and a server echoes it there.
    fn finish(&self, mut message: Dhcpv4Message) -> Vec<u8> {
        if self.has(&Habit::Relayed) {
            message.option(v4::RELAY_AGENT, &[relay_agent::CIRCUIT_ID, 2, b'p', b'1']);
        }
        message.finish()
    }

    fn request(&self, request: Request) -> Vec<u8> {
        let mut message = self.start(self.question, request.transaction);
        message.option(v4::REQUEST_LIST, &[OPTION]);
        if request.has_max_size {
            message.option(v4::MAX_MESSAGE_SIZE, &MTU.to_be_bytes());
        }
        if self.question == REQUEST {
            message.option(v4::REQUESTED_ADDRESS, &CLIENT.ipv4.octets());
            message.option(v4::SERVER_ID, &SERVER.ipv4.octets());
        }
        if self.has(&Habit::ClientSends) {
            message.option(OPTION, DECOY);
        }
        self.finish(message)
    }

    fn reply(&self, kind: u8) -> Vec<u8> {
        const AN_HOUR: u32 = 3600;
        let mut message = self.start(kind, TRANSACTION);
        message.option(v4::SERVER_ID, &SERVER.ipv4.octets());
        if self.is_for_a_lease() {
            message.field(YIADDR, &CLIENT.ipv4.octets());
            message.option(v4::LEASE_TIME, &AN_HOUR.to_be_bytes());
        }
        match &self.case.framed {
            Some(whole) if dhcpv4::is_message(whole) => return whole.clone(),
            Some(options) => message.framed_options(options),
            None => self.put_address(&mut message),
        }
        if self.has(&Habit::CutOff) {
            const LAST_OCTET_AND_END: usize = 2;
            let mut octets = message.finish();
            octets.truncate(octets.len() - LAST_OCTET_AND_END);
            return octets;
        }
        message.framed_options(&neighbours(&self.case.habits, Side::After));
        let mut octets = self.finish(message);
        if self.has(&Habit::AfterEnd) {
            octets.extend(option(DECOY));
        }
        octets
    }

    fn put_address(&self, message: &mut Dhcpv4Message) {
        let (mut in_options, mut fragment_len) = (Some(&self.case.payload[..]), u8::MAX);
        for habit in &self.case.habits {
            match *habit {
                Habit::Split(len) => fragment_len = len,
                Habit::Overload(fields) => in_options = overload(message, fields, &self.case.payload),
                _ => {}
            }
        }
        let mut fragments = in_options.into_iter().flat_map(|rest| fragments(rest, fragment_len));
        message.framed_options(&neighbours(&self.case.habits, Side::Before));
        message.framed_options(&fragments.next().unwrap_or_default());
        message.framed_options(&neighbours(&self.case.habits, Side::Between));
        fragments.for_each(|fragment| message.framed_options(&fragment));
    }
}

/// Puts the end of a payload into `file` and `sname` (RFC 3396 §5), and returns any start that is left.
fn overload<'a>(message: &mut Dhcpv4Message, fields: u8, payload: &'a [u8]) -> Option<&'a [u8]> {
    const CODE_LENGTH_AND_END: usize = 3;
    message.option(v4::OVERLOAD, &[fields]);
    let mut rest = payload;
    for (bit, field, share) in [(2, SNAME, payload.len() / 2), (1, FILE, payload.len())] {
        if fields & bit != 0 {
            let len = share.min(rest.len()).min(field.len() - CODE_LENGTH_AND_END);
            let (start, end) = rest.split_at(rest.len() - len);
            message.field(field, &[&option(end)[..], &[v4::END]].concat());
            rest = start;
        }
    }
    Some(rest).filter(|rest| !rest.is_empty())
}
