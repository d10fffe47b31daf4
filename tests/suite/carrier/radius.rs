//! What RADIUS says about a location: its times, its method and its policy (RFC 5580 §4).

use dhcp_civic::AddressRef;
use dhcp_civic::carrier::radius::{self, Information, NtpTime};
use dhcp_civic::carrier::{BodyError, FrameError};
use serde_json::{Value, json};

use crate::common::command::civic;
use crate::common::packets::{attribute, pcap, radius_packet};
use crate::common::tunnels::over_udp;
use crate::common::us;

/// NTP's seconds at the start of 2021 and of 2022, and in its next era, of 2100.
const YEAR_2021: u32 = 3_818_448_000;
const YEAR_2022: u32 = 3_849_984_000;
const YEAR_2100: u32 = 2_016_466_304;

fn time(seconds: u32) -> Vec<u8> {
    [seconds.to_be_bytes(), [0; 4]].concat()
}

fn pair(expires: u32, method: &str) -> Vec<u8> {
    let information = [&[0, 1, 0, 0], &time(YEAR_2021)[..], &time(expires), method.as_bytes()].concat();
    [attribute(127, &information), attribute(128, b"\0\x01US\x1c\x014")].concat()
}

fn basic_rules(flags: u8) -> Vec<u8> {
    attribute(129, &[&[flags, 0], &time(YEAR_2100)[..], b"https://example.com/a,b"].concat())
}

/// A capture with one frame, from a second since 1970.
fn capture(attributes: &[u8], second: u32) -> Vec<u8> {
    let mut file = pcap(1, &[over_udp(1813, &[], &radius_packet(&[attributes.to_vec()]))]);
    file[24..28].copy_from_slice(&second.to_le_bytes());
    file
}

fn rules_broken(arguments: &[&str], capture: &[u8]) -> Vec<Value> {
    let run = civic(&[&["scan", "--strict", "--to", "json"], arguments].concat(), capture);
    assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""));
    run.json()[0]["findings"].as_array().unwrap().iter().map(|finding| finding["rule"].clone()).collect()
}

#[test]
fn the_times_the_method_and_the_policy_are_in_the_result() {
    let attributes =
        [pair(YEAR_2100, "Wiremap"), basic_rules(0x80), attribute(130, b"https://example.com/r,s")].concat();
    let expected = json!({
        "sighted": "2021-01-01T00:00:00Z", "expires": "2100-01-01T00:00:00Z", "method": "Wiremap",
        "retransmission-allowed": true, "retention-expires": "2100-01-01T00:00:00Z",
        "note-well": "https://example.com/a,b", "ruleset": "https://example.com/r,s",
    });
    let log = format!(
        "Location-Information = 0x{}, Location-Data = 0x000155531c0134\n\tBasic-Location-Policy-Rules = 0x{}\n\
         \tExtended-Location-Policy-Rules = \"https://example.com/r,s\"\n",
        hex::encode(&attributes[2..29]),
        hex::encode(&basic_rules(0x80)[2..])
    );
    let file = capture(&attributes, 0);
    for (arguments, input) in [
        (&["scan"][..], &file[..]),
        (&["decode"], &file[40..]),
        (&["decode"], log.as_bytes()),
        (&["decode", "--from", "radius"], &attributes),
    ] {
        let run = civic(&[arguments, &["--to", "json"]].concat(), input);
        assert_eq!((&run.json()[0]["radius"], run.stderr.as_str()), (&expected, ""));
        let again = civic(&["encode"], run.ok());
        assert_eq!((again.octets(), again.stderr), (us(&[(28, "4")]), String::new()));

        let table = civic(arguments, input);
        for (key, value) in expected.as_object().unwrap() {
            assert!(table.ok().contains(&format!("{key} {value}").replace('"', "")), "{}", table.text());
        }
    }
    civic(&["decode", "--to", "pidf"], &log).says(&["note", "not carried over"]).ok();
    civic(&["encode"], &log).says(&["note", "not carried over"]).ok();
}

#[test]
fn scan_judges_a_location_by_its_frame_and_decode_by_the_clock() {
    const UNIX_2022: u32 = 1_640_995_200;
    let old = pair(YEAR_2022, "Manual");
    for summary in [&[][..], &["--summary"]] {
        assert!(rules_broken(summary, &capture(&old, UNIX_2022)).is_empty());
        assert_eq!(rules_broken(summary, &capture(&old, UNIX_2022 + 1)), ["expired-location"]);
    }
    for command in ["decode", "encode", "check"] {
        civic(&[command, "--from", "radius"], &old).says(&["expired at 2022-01-01T00:00:00Z"]).ok();
        civic(&[command, "--from", "radius", "--strict"], &old).refuses(&["[expired-location]"]);
        for current in [YEAR_2100, 0] {
            civic(&[command, "--from", "radius", "--strict"], pair(current, "Manual")).ok();
        }
    }
}

#[test]
fn lines_for_a_server_say_that_they_go_stale() {
    let written = civic(&["encode", "--strict", "--to", "radius"], us(&[]));
    let read = civic(&["decode", "--strict", "--to", "json"], written.ok());
    written.says(&["note", "stale", read.json()[0]["radius"]["expires"].as_str().unwrap()]);
}

#[test]
fn each_attribute_is_held_to_its_lengths() {
    let with = |more: Vec<u8>| [pair(0, "GPS"), more].concat();
    for sound in
        [pair(0, "A"), pair(0, &"A".repeat(231)), with(attribute(129, &[0; 10])), with(attribute(130, b"a"))]
    {
        assert!(rules_broken(&[], &capture(&sound, 0)).is_empty());
    }
    for odd in [
        pair(0, ""),
        pair(0, &"A".repeat(232)),
        with(attribute(129, &[0; 9])),
        with(attribute(130, b"")),
        with([basic_rules(0), basic_rules(0x80)].concat()),
    ] {
        assert_eq!(rules_broken(&[], &capture(&odd, 0)), ["radius-attribute"]);
    }
    let only_an_index = [&pair(0, "GPS")[..25], &attribute(128, &[0, 1])].concat();
    let found = radius::find_in_attributes(&only_an_index).unwrap().next();
    assert_eq!(found, Some(Err(FrameError::BadLength { offset: 25 })));

    let address = AddressRef::parse(b"\x02US").unwrap();
    for (len, expected) in
        [(0, Err(BodyError::NoMethod)), (231, Ok(())), (232, Err(BodyError::MethodTooLong))]
    {
        let mut information = Information::new(1, NtpTime(0), NtpTime(0));
        information.method = &[b'A'; 232][..len];
        assert_eq!(radius::write(address, &information, &mut Vec::new()), expected);
    }
}

#[test]
fn ascends_integers_are_no_location() {
    let ascends = [attribute(127, &[0, 0, 0, 1]), attribute(128, &[0, 0, 0, 1])].concat();
    assert_eq!(civic(&["scan", "--strict"], capture(&ascends, 0)).ok(), "");

    let only_a_country = [&ascends, &pair(0, "GPS")[..25], &attribute(128, b"\0\x01US")].concat();
    assert_eq!(civic(&["encode", "--from", "radius", &hex::encode(only_a_country)], "").octets(), us(&[]));
}
