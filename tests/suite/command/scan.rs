//! `civic scan`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use serde_json::{Value, json};

use crate::common::command::{CIVIC, civic};
use crate::common::packets::{self, MAC, dhcpv4, frame, option, option6, pcap, relayed};
use crate::common::{in_repository, munich, us};

fn rules(sighting: &Value) -> Vec<&str> {
    sighting["findings"].as_array().unwrap().iter().map(|finding| finding["rule"].as_str().unwrap()).collect()
}

#[test]
fn a_sighting_says_who_what_when_and_where() {
    let relay = option(82, &[option(1, b"port1"), option(2, &[0, 6])].concat());
    let capture =
        pcap(1, &[frame(&[]), frame(&dhcpv4(2, MAC, &[option(99, &us(&[(43, "A1")])), relay].concat()))]);
    let expected = json!({
        "frame": 2, "time": "2023-11-14T22:13:20Z", "carrier": "dhcpv4", "message": "offer", "source": "192.0.2.1",
        "client": "02:00:5e:00:53:01", "circuit-id": "port1", "remote-id": "0x0006", "payload": "0255532b024131",
        "address": {"what": "client", "country": "US", "elements": [{"type": 43, "name": "PN", "value": "A1"}]}, "findings": [],
    });
    for profile in ["lamp-post", "auto"] {
        assert_eq!(
            civic(&["scan", "--to", "json", "--profile", profile], &capture).json(),
            std::slice::from_ref(&expected)
        );
    }
    assert_eq!(rules(&civic(&["scan", "--to", "json"], &capture).json()[0]), ["contested-number"]);
}

#[test]
fn a_relayed_dhcpv6_sighting_has_the_nearest_relays_identifiers() {
    let reply = packets::reply(&[option6(1, &[0, 3]), option6(36, &munich())].concat());
    let nearest = relayed(13, &[option6(18, b"near"), option6(37, b"\0\0\0\x09switch")].concat(), &reply);
    let capture = pcap(
        101,
        &[packets::ipv6(17, &packets::udp(547, 547, &relayed(13, &option6(18, b"far"), &nearest)))],
    );
    let sighting = &civic(&["scan", "--to", "json"], capture).json()[0];
    let keys = ["message", "source", "client", "interface-id", "remote-id"].map(|key| &sighting[key]);
    assert_eq!(json!(keys), json!(["reply", "2001:db8::1", "00:03", "near", "switch"]));
}

#[test]
fn a_malformed_address_fails_only_a_strict_scan() {
    let path = in_repository("tests/data/dnsmasq4-nosep.pcap");
    let run = civic(&["scan", "--to", "json", &path], "");
    assert_eq!((run.code, run.json().len(), rules(&run.json()[0])), (Some(0), 2, vec!["hex-text"]));
    assert!(run.json()[0]["error"].is_string() && run.json()[0]["address"].is_null());
    assert_eq!(civic(&["scan", "--strict", &path], "").code, Some(1));
    civic(&["scan", "--strict", &in_repository("tests/data/kea6-munich-relay.pcap")], "").ok();
}

#[test]
fn an_address_from_a_client_is_flagged() {
    let sightings =
        civic(&["scan", "--to", "json", &in_repository("tests/data/isc4-munich-clientsends.pcap")], "")
            .json();
    assert_eq!(
        sightings.iter().map(|it| rules(it).contains(&"sent-by-client")).collect::<Vec<_>>(),
        [true, false, true, false]
    );
}

#[test]
fn a_cut_off_capture_prints_what_it_had_and_fails() {
    let capture = pcap(1, &vec![frame(&packets::ack(MAC, &munich())); 2]);
    let run = civic(&["scan", "--to", "json"], &capture[..capture.len() - 1]);
    assert_eq!((run.says(&["cut off"]).code, run.json().len()), (Some(1), 1));
    civic(&["scan"], pcap(147, &[vec![0]])).says(&["unsupported link type 147 (USER0): 1"]).ok();
}

#[test]
fn the_summary_lists_addresses_and_the_clients_that_went_without() {
    let client = |last| [2, 0, 0, 0, 0, last];
    let (asks, address) = (option(55, &[1, 99]), option(99, &munich()));
    let messages = [
        (3, 1, &asks[..]),
        (5, 1, &address),
        (3, 2, &asks),
        (5, 2, &address),
        (3, 3, &asks),
        (5, 3, &[]),
        (3, 4, &[]),
        (5, 4, &[]),
        (3, 5, &asks),
        (6, 5, &[]),
        (1, 6, &asks),
    ];
    let capture = pcap(1, &messages.map(|(kind, last, options)| frame(&dhcpv4(kind, client(last), options))));
    let lines = civic(&["scan", "--summary", "--to", "json"], capture).json();
    let [seen, withheld] = &lines[..] else { panic!("{lines:?}") };
    assert_eq!(
        json!([seen["count"], seen["carriers"], seen["clients"]]),
        json!([2, ["dhcpv4"], ["02:00:00:00:00:01", "02:00:00:00:00:02"]])
    );
    let expected = json!({"withheld": true, "carrier": "dhcpv4", "client": "02:00:00:00:00:03", "source": "192.0.2.1", "count": 1, "frame": 6});
    assert_eq!(withheld, &expected);
}

/// One line of the JSON for a capture, taken before its pipe is closed.
pub fn line_while_the_pipe_is_open(capture: &[u8], index: usize) -> String {
    let mut child = Command::new(CIVIC)
        .args(["scan", "--to", "json", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(BufReader::new(stdout).lines().nth(index)));
    stdin.write_all(capture).unwrap();
    let line = receiver.recv_timeout(Duration::from_secs(60));
    drop(stdin);
    child.wait().unwrap();
    line.unwrap().unwrap().unwrap()
}

#[test]
fn results_appear_while_the_pipe_is_still_open() {
    // One whole record, and the start of the next.
    let capture = [pcap(1, &[frame(&packets::ack(MAC, &munich()))]), vec![0; 5]].concat();
    assert!(line_while_the_pipe_is_open(&capture, 0).contains("München"));
}
