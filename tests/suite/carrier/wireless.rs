//! RADIUS and Wi-Fi. The expected octets are those that radclient sent and hostapd delivered.

use std::time::{Duration, SystemTime};

use dhcp_civic::{AddressRef, server};
use serde_json::{Value, json};

use crate::common::command::civic;
use crate::common::packets::{attribute, option, pcap, radius_packet};
use crate::common::recorded::{BODY, INFORMATION, octets};
use crate::common::tunnels::{over_udp, wifi};
use crate::common::{of_length, us};

#[test]
fn writes_the_pair_of_attributes_for_a_server() {
    let (payload, noon) = (octets("01 B"), SystemTime::UNIX_EPOCH + Duration::from_secs(1_797_768_000));
    let lines = server::radius(AddressRef::parse(&payload).unwrap(), noon).unwrap().exact().unwrap();
    assert_eq!(lines, format!("Location-Information = 0x{INFORMATION}\nLocation-Data = 0x0001{BODY}"));
}

#[test]
fn scan_shows_an_orphan_as_a_result_with_no_address() {
    let orphan = attribute(128, &octets("0002 B"));
    let run = civic(
        &["scan", "--strict", "--to", "json"],
        pcap(1, &[over_udp(1645, &[], &radius_packet(&[orphan]))]),
    );
    assert_eq!(
        (run.code, &run.json()[0]["carrier"], run.json()[0].get("address")),
        (Some(1), &json!("radius"), None)
    );
}

#[test]
fn prints_hostapds_lines_in_both_dialects() {
    let lines = |to| {
        civic(&["encode", "--strict", "--to", to], octets("02 B"))
            .says(&["ftm_responder=1"])
            .ok()
            .replace(BODY, "B")
    };
    assert_eq!(lines("hostapd"), "civic=01000b000018B\nanqp_elem=266:000018B\n");
    assert_eq!(lines("hostapd-android"), "civic=01000b0018B\n");
}

#[test]
fn refuses_what_the_real_programs_would_cut_or_drop() {
    for (to, limit) in [("radius", 251), ("hostapd", 229), ("hostapd-android", 127)] {
        civic(&["encode", "--to", to], of_length(limit + 1)).ok();
        civic(&["encode", "--lossy", "--to", to], of_length(limit + 2))
            .refuses(&[&format!("limit of {limit}")]);
    }
    civic(&["encode", "--what", "server", "--to", "radius"], us(&[])).refuses(&["server", "--lossy"]);
    let two_languages = us(&[(0, "en"), (3, "Troy"), (0, "de"), (3, "Troja")]);
    civic(&["encode", "--to", "hostapd-android"], &two_languages).refuses(&["Android keeps one language"]);
    let first_only = civic(&["encode", "--to", "hostapd-android", "--lossy"], &two_languages);
    assert_eq!(
        civic(&["encode", "--what", "client"], first_only.ok()).octets(),
        us(&[(0, "en"), (3, "Troy")])
    );
}

#[test]
fn bare_hex_needs_from_and_is_told_so() {
    let pair = format!("7f1c{} 801c0001 B", INFORMATION.replace("eed39340", "70000000"));
    for (from, text) in [
        ("radius", pair.as_str()),
        ("radius", "0001 B"),
        ("wifi", "01000b000018 B"),
        ("wifi", "01000b0018 B"),
        ("anqp", "000018 B"),
        ("anqp", "0a011b00 000018 B"),
    ] {
        let text = hex::encode(octets(text));
        civic(&["decode", &text], "").refuses(&[&format!("--from {from}")]);
        assert_eq!(civic(&["encode", &text, "--from", from], "").octets(), octets("01 B"), "{text}");
        let checked = civic(&["check", &text, "--from", from, "--strict"], "");
        let is_unpaired = text.starts_with("0001");
        assert_eq!((checked.text(), checked.code), ("", Some(is_unpaired.into())), "{text}");
    }
}

#[test]
fn scan_gives_each_neighbour_its_own_bssid_and_counts_gas_fragments() {
    let action = |body: &[u8]| wifi([0xd0, 0], &[], body);
    let neighbour = |last: u8, report: &str| {
        option(0x34, &[&[2, 0, 0, 0, 0, last][..], &[0; 7], &option(0x27, &octets(report))].concat())
    };
    let frames = [
        action(
            &[
                &[5, 5, 1][..],
                &neighbour(7, "01000b000018 B"),
                &neighbour(8, "01000b000000"),
                &neighbour(9, "01000b0002 4445"),
            ]
            .concat(),
        ),
        action(&octets("040b 01 0000 0000 6c027f00 1f00 0a011b00 000018 B")),
        action(&octets("040d 01 0000 80 0000 6c027f00 0400 0a011b00")),
    ];
    let run = civic(&["scan", "--to", "json"], pcap(105, &frames));
    let seen: Value = run
        .json()
        .iter()
        .map(|it| json!([it["frame"], it["bssid"], it["payload"], it["findings"]]))
        .collect();
    let payload = format!("01{BODY}");
    assert_eq!(
        seen,
        json!([
            [1, "02:00:00:00:00:07", payload, []],
            [1, "02:00:00:00:00:09", "014445", []],
            [2, "02:00:5e:00:53:01", payload, []]
        ])
    );
    run.says(&["fragments of GAS responses, which are not joined: 1"]);
}
