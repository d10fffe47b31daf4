//! Decoders of a captured exchange, which are as careful as a client must be.

use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{Outcome, Suite};
use dhcp_civic::registry::Profile;

use super::{Mode, outcome, parse};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Habit {
    Plain,
    // Right, though strict.
    WantsAnEnd,
    WantsNoPadding,
    // Wrong.
    KeepsTheLastFragment,
    JoinsOnlyTwo,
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
}

/// What follows each Ethernet header.
fn packets(pcap: &[u8]) -> Vec<&[u8]> {
    let (mut rest, mut all) = (&pcap[24..], Vec::new());
    while let Some((header, tail)) = rest.split_first_chunk::<16>() {
        let (frame, tail) = tail.split_at(u16::from_le_bytes([header[8], header[9]]).into());
        all.push(&frame[14..]);
        rest = tail;
    }
    all
}

fn options_v4(mut field: &[u8], habit: Habit) -> Option<Vec<(u8, &[u8])>> {
    let mut all = Vec::new();
    loop {
        match field {
            [] => return (habit != Habit::WantsAnEnd).then_some(all),
            [255, rest @ ..] if habit == Habit::ReadsPastEnd => field = rest,
            [255, ..] => return Some(all),
            [0, rest @ ..] if habit != Habit::IgnoresPad => field = rest,
            [code, len, rest @ ..] => {
                let (value, rest) = rest.split_at_checked((*len).into())?;
                all.push((*code, value));
                field = rest;
            }
            [_] => return None,
        }
    }
}

fn dhcpv4(pcap: &[u8], habit: Habit) -> Option<Vec<u8>> {
    let [request, reply] = [0, 1].map(|index| &packets(pcap)[index][28..]);
    let mut options = options_v4(&reply[240..], habit)?;
    let is_answer = request[4..8] == reply[4..8] && request[28..34] == reply[28..34];
    options.iter().find(|it| it.0 == 54 && is_answer)?;
    if habit == Habit::SearchesForTheOption
        && let Some(vendor) = options.iter().find(|it| it.0 == 43)
    {
        return Some(vendor.1[2..].into());
    }
    let overload =
        options.iter().find(|it| it.0 == 52 && habit != Habit::IgnoresOverload).map_or(0, |it| it.1[0]);
    let mut fields = [(1, &reply[108..236]), (2, &reply[44..108])];
    if habit == Habit::ReadsSnameFirst {
        fields.reverse();
    }
    for (_, field) in fields.into_iter().filter(|(bit, _)| overload & bit != 0) {
        options.extend(options_v4(field, habit)?);
    }
    let mut fragments: Vec<&[u8]> = options.iter().filter(|it| it.0 == 99).map(|it| it.1).collect();
    match habit {
        Habit::KeepsTheLastFragment => fragments = vec![fragments.pop()?],
        Habit::JoinsOnlyTwo => fragments.truncate(2),
        _ => {}
    }
    Some(fragments.concat())
}

fn option_v6(mut options: &[u8], code: u16, habit: Habit) -> Option<&[u8]> {
    let mut found = None;
    while let Some((&[a, b, c, d], rest)) = options.split_first_chunk() {
        let (value, rest) = rest.split_at_checked(u16::from_be_bytes([c, d]).into())?;
        let high = if habit == Habit::ComparesOneOctetOfTheCode { 0 } else { a };
        if u16::from_be_bytes([high, b]) == code {
            found = Some(value);
        }
        options = rest;
    }
    found
}

/// RFC 8415 §16.10 says which replies a client discards.
fn dhcpv6(pcap: &[u8], habit: Habit) -> Option<Vec<u8>> {
    let [request, udp] = [0, 1].map(|index| &packets(pcap)[index][40..]);
    let (request, mut reply) = (&request[8..], &udp[8..]);
    let port = if reply[0] == 13 { 547_u16 } else { 546 };
    let mut relays_left = if habit == Habit::FollowsOneRelay { 1 } else { 32 };
    while reply[0] == 13 && relays_left > 0 {
        reply = option_v6(&reply[34..], 9, habit)?;
        relays_left -= 1;
    }
    let option = |code| option_v6(&reply[4..], code, habit);
    let is_answer = request[1..4] == reply[1..4]
        && option(1) == option_v6(&request[4..], 1, habit)
        && option(2).is_some();
    option(36).filter(|_| is_answer && udp[2..4] == port.to_be_bytes()).map(Vec::from)
}

fn lldp(pcap: &[u8], habit: Habit) -> Option<Vec<u8>> {
    let mut tlvs = packets(pcap)[0];
    loop {
        let (&[high, low], rest) = tlvs.split_first_chunk()?;
        let ninth_bit = if habit == Habit::HasNoNinthBit { 0 } else { high & 1 };
        let (value, rest) = rest.split_at_checked(u16::from_be_bytes([ninth_bit, low]).into())?;
        if let [a, b, c, 3, 2, len, lci @ ..] = value
            && high >> 1 == 127
            && ([*a, *b, *c] == [0, 0x12, 0xbb] || habit == Habit::IgnoresTheOui)
        {
            let (payload, padding) = lci.split_at_checked((*len).into())?;
            let is_sound = match habit {
                Habit::WantsNoPadding => padding.is_empty(),
                Habit::BelievesAWrappedLength => true,
                _ => padding.iter().all(|&octet| octet == 0),
            };
            return is_sound.then(|| payload.into());
        }
        tlvs = rest;
    }
}

fn client(carrier: Carrier, habit: Habit) -> impl Fn(&[u8]) -> Outcome + Sync {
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
        let mode = Mode { carrier: Some(carrier), is_encoder: false };
        for &habit in right {
            mode.passes(&format!("{carrier} {habit:?}"), client(carrier, habit));
        }
        for &habit in wrong {
            mode.fails(&format!("{carrier} {habit:?}"), client(carrier, habit));
        }
    }
}

#[test]
fn a_known_failure_that_was_the_suites_own_fault_is_only_noted() {
    let profile = Profile::default();
    let mut suite = Suite::new(&profile);
    (suite.carrier, suite.count) = (Some(Carrier::Dhcpv4), 0);
    suite.known = ["join/apart", "overload/option-52-last-and-no-end"].map(String::from).into();
    let report = suite.run(client(Carrier::Dhcpv4, Habit::WantsAnEnd), || ());
    assert!(report.has_passed() && report.relaxed.len() == 2, "{report}");

    // One that never looked at the request has been mended, so its list is stale.
    let heedless = |pcap: &[u8]| {
        let mut pcap = pcap.to_vec();
        pcap[24 + 16 + 14 + 28 + 7] = 1;
        client(Carrier::Dhcpv4, Habit::Plain)(&pcap)
    };
    assert!(
        suite
            .run(heedless, || ())
            .to_string()
            .contains("join/apart: it is listed as a known failure, but passes")
    );
}
