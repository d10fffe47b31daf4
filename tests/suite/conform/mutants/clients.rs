//! Decoders of a captured exchange, which are as careful as a client must be.

use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{Outcome, Suite};
use dhcp_civic::registry::Profile;

use super::{Mode, outcome, parse};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Habit {
    Plain,
    // Right, though strict.
    WantsAnEnd,
    WantsNoPadding,
    // Wrong.
    KeepsTheLastFragment,
    JoinsOnlyTwo,
    JoinsOnly64,
    CountsFragmentsInAnOctet,
    IgnoresOverload,
    ReadsSnameFirst,
    ReadsPastEnd,
    IgnoresPad,
    SearchesForTheOption,
    FollowsOneRelay,
    ComparesOneOctetOfTheCode,
    IgnoresTheOui,
    HasNoNinthBit,
    BelievesAWrappedLength,
    // Wrong only in ordinary traffic.
    KnowsNoVlan,
    KnowsOneVlan,
    KnowsNoIpOptions,
    ReadsTheTrailer,
    WantsUnicast,
    WantsAnAck,
    WantsTheClientsPort,
    TakesTheClientsOwn,
    JoinsOfferAndAck,
    StopsAtAnEmptyOption,
    StopsAtAHighCode,
    HasASignedLength,
    MasksTheCode,
    TakesTheOtherVersionsCode,
    IgnoresTheSubtype,
    IgnoresTheFormat,
    IgnoresTheTlvType,
    // Wrong only where two things meet.
    LosesSnameOnAVlan,
}

fn be(octets: &[u8]) -> usize {
    u16::from_be_bytes([octets[0], octets[1]]).into()
}

/// What follows each Ethernet header, and whether it was tagged.
fn packets(pcap: &[u8], habit: Habit) -> Vec<(&[u8], bool)> {
    let (mut rest, mut all) = (&pcap[24..], Vec::new());
    while let Some((header, tail)) = rest.split_first_chunk::<16>() {
        let (frame, tail) = tail.split_at(u16::from_le_bytes([header[8], header[9]]).into());
        let tags = frame[12..].chunks(4).take_while(|it| matches!(be(it), 0x8100 | 0x88a8)).count();
        let is_blind = match habit {
            Habit::KnowsNoVlan => tags > 0,
            Habit::KnowsOneVlan => tags > 1,
            Habit::WantsUnicast => frame[0] == 0xff,
            _ => false,
        };
        if !is_blind {
            all.push((&frame[14 + 4 * tags..], tags > 0));
        }
        rest = tail;
    }
    all
}

/// The destination port and the message of each.
fn datagrams(pcap: &[u8], habit: Habit) -> Option<Vec<(usize, &[u8])>> {
    let mut all = Vec::new();
    for (ip, _) in packets(pcap, habit) {
        let (least, header_len) = match ip[0] >> 4 {
            4 => (20, 4 * usize::from(ip[0] & 15)),
            _ => (40, if ip[6] == 60 { 48 + 8 * usize::from(ip[41]) } else { 40 }),
        };
        let udp = &ip[if habit == Habit::KnowsNoIpOptions { least } else { header_len }..];
        let len = if habit == Habit::ReadsTheTrailer { udp.len() } else { be(&udp[4..]) };
        all.push((be(&udp[2..]), udp.get(8..len)?));
    }
    Some(all)
}

fn options_v4(mut field: &[u8], habit: Habit) -> Option<Vec<(u8, &[u8])>> {
    let mut all = Vec::new();
    loop {
        match field {
            [] => return (habit != Habit::WantsAnEnd).then_some(all),
            [255, rest @ ..] if habit == Habit::ReadsPastEnd => field = rest,
            [255, ..] => return Some(all),
            [0, rest @ ..] if habit != Habit::IgnoresPad => field = rest,
            [128..=254, ..] if habit == Habit::StopsAtAHighCode => return Some(all),
            [code, 0, ..] if habit == Habit::StopsAtAnEmptyOption && *code != 99 => return Some(all),
            [code, 128..=255, ..] if habit == Habit::HasASignedLength && *code != 99 => return None,
            [code, len, rest @ ..] => {
                let (value, rest) = rest.split_at_checked((*len).into())?;
                all.push((*code, value));
                field = rest;
            }
            [_] => return None,
        }
    }
}

/// RFC 2131 §2 and RFC 2132 §9.10 say how long a reply may be.
fn dhcpv4(pcap: &[u8], habit: Habit) -> Option<Vec<u8>> {
    let all = datagrams(pcap, habit)?;
    let [.., (_, request), (port, reply)] = all[..] else { return None };
    let (asked, mut options) =
        (options_v4(&request[240..], Habit::Plain)?, options_v4(&reply[240..], habit)?);
    let max_len = asked.iter().find(|it| it.0 == 57).map_or(576, |it| be(it.1));
    let is_answer =
        request[4..8] == reply[4..8] && request[28..34] == reply[28..34] && 28 + reply.len() <= max_len;
    options.iter().find(|it| it.0 == 54 && is_answer)?;
    let find = |options: &[(u8, &[u8])], code| options.iter().find(|it| it.0 == code).map(|it| it.1.to_vec());
    match habit {
        Habit::SearchesForTheOption if find(&options, 43).is_some() => {
            return Some(find(&options, 43)?[2..].into());
        }
        Habit::TakesTheClientsOwn if find(&asked, 99).is_some() => return find(&asked, 99),
        Habit::JoinsOfferAndAck if all.len() > 2 => return Some(find(&options, 99)?.repeat(2)),
        Habit::WantsAnAck if find(&options, 53)? != [5] => return None,
        Habit::WantsTheClientsPort if port != 68 => return None,
        _ => {}
    }
    let mut overload = find(&options, 52).filter(|_| habit != Habit::IgnoresOverload).map_or(0, |it| it[0]);
    if habit == Habit::LosesSnameOnAVlan && packets(pcap, habit)[0].1 {
        overload &= 1;
    }
    let mut fields = [(1, &reply[108..236]), (2, &reply[44..108])];
    if habit == Habit::ReadsSnameFirst {
        fields.reverse();
    }
    for (_, field) in fields.into_iter().filter(|(bit, _)| overload & bit != 0) {
        options.extend(options_v4(field, habit)?);
    }
    let is_ours = |code: u8| match habit {
        Habit::MasksTheCode => code & 0x7f == 99,
        Habit::TakesTheOtherVersionsCode => code == 99 || code == 36,
        _ => code == 99,
    };
    let mut fragments: Vec<&[u8]> = options.iter().filter(|it| is_ours(it.0)).map(|it| it.1).collect();
    match habit {
        Habit::KeepsTheLastFragment => fragments = vec![fragments.pop()?],
        Habit::JoinsOnlyTwo => fragments.truncate(2),
        Habit::JoinsOnly64 => fragments.truncate(64),
        Habit::CountsFragmentsInAnOctet => fragments.truncate(fragments.len() % 256),
        _ => {}
    }
    Some(fragments.concat())
}

fn option_v6(mut options: &[u8], code: usize, habit: Habit) -> Option<&[u8]> {
    let mut found = None;
    while let Some((header, rest)) = options.split_first_chunk::<4>() {
        let (value, rest) = rest.split_at_checked(be(&header[2..]))?;
        let own = match (habit, be(header)) {
            (Habit::ComparesOneOctetOfTheCode, own) => own % 256,
            (Habit::TakesTheOtherVersionsCode, 99) => 36,
            (Habit::StopsAtAHighCode, 256..) => break,
            (Habit::StopsAtAnEmptyOption, _) if value.is_empty() => break,
            (_, own) => own,
        };
        if own == code {
            found = Some(value);
        }
        options = rest;
    }
    found
}

fn innermost(mut message: &[u8], habit: Habit) -> Option<&[u8]> {
    let mut relays_left = if habit == Habit::FollowsOneRelay { 1 } else { 32 };
    while matches!(message[0], 12 | 13) && relays_left > 0 {
        message = option_v6(&message[34..], 9, habit)?;
        relays_left -= 1;
    }
    Some(message)
}

/// RFC 8415 §16.10 says which replies a client discards.
fn dhcpv6(pcap: &[u8], habit: Habit) -> Option<Vec<u8>> {
    let [.., (_, request), (port, reply)] = datagrams(pcap, habit)?[..] else { return None };
    let right_port = if reply[0] == 13 { 547 } else { 546 };
    let (request, reply) = (innermost(request, habit)?, innermost(reply, habit)?);
    let option = |code| option_v6(&reply[4..], code, habit);
    let is_answer = request[1..4] == reply[1..4]
        && option(1) == option_v6(&request[4..], 1, habit)
        && option(2).is_some()
        && (habit != Habit::WantsAnAck || reply[0] == 7);
    let clients_own = option_v6(&request[4..], 36, habit).filter(|_| habit == Habit::TakesTheClientsOwn);
    clients_own.or(option(36)).filter(|_| is_answer && port == right_port).map(Vec::from)
}

fn lldp(pcap: &[u8], habit: Habit) -> Option<Vec<u8>> {
    let (mut tlvs, mut found) = (packets(pcap, habit).first()?.0, None);
    while let Some((&[high, low], rest)) = tlvs.split_first_chunk() {
        let ninth_bit = if habit == Habit::HasNoNinthBit { 0 } else { high & 1 };
        let (value, rest) = rest.split_at_checked(be(&[ninth_bit, low]))?;
        if (high == 0 && habit != Habit::ReadsPastEnd)
            || (value.is_empty() && habit == Habit::StopsAtAnEmptyOption)
        {
            break;
        }
        if let [a, b, c, subtype, format, len, lci @ ..] = value
            && (high >> 1 == 127 || habit == Habit::IgnoresTheTlvType)
            && ([*a, *b, *c] == [0, 0x12, 0xbb] || habit == Habit::IgnoresTheOui)
            && (*subtype == 3 || habit == Habit::IgnoresTheSubtype)
            && (*format == 2 || (habit == Habit::IgnoresTheFormat && *format == 1))
        {
            let (payload, padding) = lci.split_at_checked((*len).into())?;
            let is_sound = match habit {
                Habit::WantsNoPadding => padding.is_empty(),
                Habit::BelievesAWrappedLength => true,
                _ => padding.iter().all(|&octet| octet == 0),
            };
            found = Some(is_sound.then(|| payload.into())?);
        }
        tlvs = rest;
    }
    found
}

pub fn client(carrier: Carrier, habit: Habit) -> impl Fn(&[u8]) -> Outcome + Sync {
    let find = match carrier {
        Carrier::Dhcpv4 => dhcpv4,
        Carrier::Dhcpv6 => dhcpv6,
        _ => lldp,
    };
    move |pcap| outcome(find(pcap, habit).and_then(|payload| parse(&payload)))
}

#[test]
fn each_carriers_faults_fail_and_careful_clients_pass() {
    use Habit::*;
    let in_dhcpv4 = [
        KeepsTheLastFragment,
        JoinsOnlyTwo,
        JoinsOnly64,
        CountsFragmentsInAnOctet,
        IgnoresOverload,
        ReadsSnameFirst,
        ReadsPastEnd,
        IgnoresPad,
        SearchesForTheOption,
    ];
    let carriers: [(Carrier, &[Habit], &[Habit]); 3] = [
        (Carrier::Dhcpv4, &[Plain, WantsAnEnd], &in_dhcpv4),
        (Carrier::Dhcpv6, &[Plain], &[FollowsOneRelay, ComparesOneOctetOfTheCode]),
        (Carrier::Lldp, &[Plain, WantsNoPadding], &[IgnoresTheOui, HasNoNinthBit, BelievesAWrappedLength]),
    ];
    for (carrier, right, wrong) in carriers {
        let mode = Mode { carrier: Some(carrier), ..Mode::DECODER };
        for &habit in right {
            mode.passes(&format!("{carrier} {habit:?}"), client(carrier, habit));
        }
        for &habit in wrong {
            mode.fails(&format!("{carrier} {habit:?}"), client(carrier, habit));
        }
    }
}

#[test]
fn one_that_is_blind_to_ordinary_traffic_fails_only_in_that_family() {
    use Habit::*;
    let in_dhcp = [
        KnowsNoVlan,
        KnowsOneVlan,
        KnowsNoIpOptions,
        WantsAnAck,
        TakesTheClientsOwn,
        StopsAtAnEmptyOption,
        TakesTheOtherVersionsCode,
        StopsAtAHighCode,
    ];
    let carriers: [(Carrier, &[Habit]); 5] = [
        (Carrier::Dhcpv4, &in_dhcp),
        (
            Carrier::Dhcpv4,
            &[WantsUnicast, WantsTheClientsPort, JoinsOfferAndAck, HasASignedLength, MasksTheCode],
        ),
        (Carrier::Dhcpv6, &in_dhcp),
        (Carrier::Dhcpv6, &[ReadsTheTrailer]),
        (
            Carrier::Lldp,
            &[ReadsPastEnd, StopsAtAnEmptyOption, IgnoresTheSubtype, IgnoresTheFormat, IgnoresTheTlvType],
        ),
    ];
    let profile = Profile::default();
    for (carrier, habits) in carriers {
        for &habit in habits {
            let mut suite = Suite::new(&profile);
            (suite.carrier, suite.count) = (Some(carrier), 0);
            let report = suite.run(client(carrier, habit), || ());
            let broken: Vec<_> = report.faults.iter().map(|fault| fault.requirement.name).collect();
            assert_eq!(broken, ["traffic"], "{carrier} {habit:?}");
            suite.skip = vec!["traffic/".into()];
            assert!(suite.run(client(carrier, habit), || ()).has_passed(), "{carrier} {habit:?}");
        }
    }
}

#[test]
fn a_known_failure_that_was_the_suites_own_fault_is_only_noted() {
    let profile = Profile::default();
    let mut suite = Suite::new(&profile);
    (suite.carrier, suite.count) = (Some(Carrier::Dhcpv4), 0);
    suite.known =
        ["join/apart", "overload/option-52-last-and-no-end", "size/1200-octets"].map(String::from).into();
    let report = suite.run(client(Carrier::Dhcpv4, Habit::WantsAnEnd), || ());
    assert!(report.has_passed() && report.relaxed.len() == 3, "{report}");

    // One that never looked at the request has been mended, so its list is stale.
    let heedless = |pcap: &[u8]| {
        let mut pcap = pcap.to_vec();
        pcap[24 + 16 + 14 + 28 + 7] = 1;
        client(Carrier::Dhcpv4, Habit::Plain)(&pcap)
    };
    suite.only = Some("join/apart".into());
    assert!(
        suite
            .run(heedless, || ())
            .to_string()
            .contains("join/apart: it is listed as a known failure, but passes")
    );
}
