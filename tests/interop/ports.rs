//! A wiremap behind a relay: as generated configuration, and through the Kea hook.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::common::command::{civic, example};
use crate::common::packets::{dhcpv4, option};
use crate::common::us;
use crate::lab::Lab;
use crate::programs::{
    dhclient, kea, kea_hook, received, sightings, start_capture, start_relay, start_server,
};

/// dhcrelay sends the interface's name in DHCPv4, and its index in the host's byte order in DHCPv6.
fn two_rooms() -> String {
    let [first, second] = [1_u32, 2].map(|index| hex::encode(index.to_ne_bytes()));
    format!("circuit-id,country,room\nport1,US,101\nport2,US,102\n0x{first},US,101\n0x{second},US,102\n")
}

/// Starts a server with a wiremap. `hook4` and `hook6` are Kea with the hook.
fn serve(lab: &Lab, target: &str, csv: &str) {
    let path = lab.write("ports.csv", csv);
    if let Some(version) = target.strip_prefix("hook") {
        let mut extra = kea_hook(&json!({"wiremap": path}));
        // The hook must also take away an address that is not this port's.
        extra["option-data"] =
            civic(&["encode", "country=US", "room=wrong", "--to", "kea4"], "").json().into();
        return lab.start("server", "server", &kea(lab, &format!("kea{version}"), true, extra), "_STARTED");
    }
    let text = civic(&["wiremap", &path, "--to", target], "").ok().to_owned();
    start_server(
        lab,
        target,
        true,
        &if target.starts_with("kea") { format!(r#""client-classes": {text}"#) } else { text },
    );
}

fn assert_each_port_gets_its_room(target: &str) {
    let (lab, version) = (Lab::behind_relay(), target.chars().last().unwrap());
    serve(&lab, target, &two_rooms());
    start_relay(&lab, version);
    let rooms = ["client1", "client2", "client3"].map(|host| received(&dhclient(&lab, host, version, true)));
    assert_eq!(rooms, [Some(us(&[(28, "101")])), Some(us(&[(28, "102")])), None]);
}

/// Each sheet has its port in row 2, and they are joined as the manual says.
fn assert_two_exports_keep_their_rooms(target: &str) {
    let lab = Lab::behind_relay();
    let export = |row| {
        civic(&["wiremap", "-", "--to", target], format!("circuit-id,country,room\n{row}\n")).ok().to_owned()
    };
    let (north, south) = (export("port1,US,101"), export("port2,US,102"));
    let joined = if target == "kea4" {
        let [north, south]: [Vec<Value>; 2] = [north, south].map(|text| serde_json::from_str(&text).unwrap());
        format!(r#""client-classes": {}"#, json!([&north[..], &south[1..]].concat()))
    } else {
        north + &south
    };
    start_server(&lab, target, true, &joined);
    start_relay(&lab, '4');
    let rooms = ["client1", "client2"].map(|host| received(&dhclient(&lab, host, '4', true)));
    assert_eq!(rooms, [Some(us(&[(28, "101")])), Some(us(&[(28, "102")]))]);
}

/// dhcrelay sends no remote ID, so this test plays the relay itself.
fn assert_precedence(target: &str) {
    const HOSTILE: &[u8] = b"a\"b'c\\,;#}\0\n";
    let csv = format!(
        "remote-id,circuit-id,mac,country,room\n\
         sw1,,,US,remote\n,p1,,US,circuit\nsw1,p1,,US,both\n,,02:00:00:00:00:01,US,mac\n,p2,02:00:00:00:00:02,US,mac on port\n\
         ,0x{},,US,hostile\n,0x07,,US,one octet\n,ab:cd,,US,like hex\n",
        hex::encode(HOSTILE)
    );
    let cases: [(&[u8], &[u8], Option<&str>); 11] = [
        (b"sw1", b"p1", Some("mac")),
        (b"sw1", b"p1", Some("both")),
        (b"sw1", b"p10", Some("remote")),
        (b"sw2", b"p1", Some("circuit")),
        (b"sw2", b"p2", None),
        (b"sw10", b"p", None),
        (b"sw2", b"\xab\xcd", None),
        (b"sw1", HOSTILE, Some("hostile")),
        (b"sw1", b"\x07", Some("one octet")),
        (b"sw1", b"ab:cd", Some("like hex")),
        (b"", b"p1", Some("circuit")),
    ];
    let lab = Lab::behind_relay();
    serve(&lab, target, &csv);
    start_capture(&lab, "relay", "up0");
    let mut expected = BTreeMap::new();
    for (number, (remote_id, circuit_id, room)) in (1..).zip(cases) {
        let remote_id = if remote_id.is_empty() { Vec::new() } else { option(2, remote_id) };
        let options =
            [option(55, &[99]), option(82, &[option(1, circuit_id), remote_id].concat()), vec![255; 64]]
                .concat();
        let mut discover = dhcpv4(1, [2, 0, 0, 0, 0, number], &options);
        discover[24..28].copy_from_slice(&[198, 51, 100, 1]);
        lab.write("discover", discover);
        lab.run("relay", "cat discover > /dev/udp/192.0.2.1/67");
        expected
            .insert(format!("02:00:00:00:00:{number:02x}"), room.map(|room| hex::encode(us(&[(28, room)]))));
    }
    let text = |value: &Value| value.as_str().map(String::from);
    let mut answers = BTreeMap::new();
    lab.wait_until("every offer", || {
        let withheld = civic(&["scan", "--summary", "--to", "json", &lab.path("lab.pcap")], "").json();
        let all =
            sightings(&lab).into_iter().chain(withheld.into_iter().filter(|line| line["withheld"] == true));
        answers = all.map(|line| (text(&line["client"]).unwrap(), text(&line["payload"]))).collect();
        answers.len() == cases.len()
    });
    assert_eq!(answers, expected);
}

macro_rules! on_each {
    ($($name:ident: $check:ident($target:literal);)*) => {$(
        #[test]
        #[ignore = "needs root"]
        fn $name() {
            $check($target);
        }
    )*};
}

on_each! {
    kea_classes_follow_the_port: assert_each_port_gets_its_room("kea4");
    kea_classes_follow_the_port_in_dhcpv6: assert_each_port_gets_its_room("kea6");
    dhcpd_follows_the_port: assert_each_port_gets_its_room("dhcpd4");
    dnsmasq_follows_the_port: assert_each_port_gets_its_room("dnsmasq4");
    the_hook_follows_the_port_in_dhcpv4: assert_each_port_gets_its_room("hook4");
    the_hook_follows_the_port_in_dhcpv6: assert_each_port_gets_its_room("hook6");
    kea_classes_of_two_exports_keep_their_rooms: assert_two_exports_keep_their_rooms("kea4");
    dhcpd_keeps_the_rooms_of_two_exports: assert_two_exports_keep_their_rooms("dhcpd4");
    dnsmasq_keeps_the_rooms_of_two_exports: assert_two_exports_keep_their_rooms("dnsmasq4");
    kea_classes_keep_the_precedence: assert_precedence("kea4");
    dhcpd_keeps_the_precedence: assert_precedence("dhcpd4");
    dnsmasq_keeps_the_precedence: assert_precedence("dnsmasq4");
    the_hook_keeps_the_precedence: assert_precedence("hook4");
}

#[test]
#[ignore = "needs root"]
fn the_hook_answers_only_a_client_that_asks_and_can_send_a_long_address() {
    let long = "x".repeat(200);
    for version in ['4', '6'] {
        let lab = Lab::behind_relay();
        let csv = two_rooms()
            .replace("room", "loc,nam")
            .replace("101", &format!("{long},{long}"))
            .replace("102", "a,b");
        serve(&lab, &format!("hook{version}"), &csv);
        start_relay(&lab, version);
        assert_eq!(
            received(&dhclient(&lab, "client1", version, true)),
            Some(us(&[(22, &long), (23, &long)]))
        );
        assert_eq!(received(&dhclient(&lab, "client2", version, false)), None);
    }
}

#[test]
#[ignore = "needs root"]
fn a_bad_wiremap_fails_keas_configuration_with_the_row_named() {
    let lab = Lab::pair();
    let path = lab.write("ports.csv", "circuit-id,country\nport1,US\nport2,USA\n");
    for target in ["kea4", "kea6"] {
        let run = lab.attempt(
            "server",
            &format!("{} 2>&1", kea(&lab, target, false, kea_hook(&json!({"wiremap": path})))),
        );
        assert_eq!(run.code, Some(1), "{}", run.text());
        assert!(run.text().contains("row 3, column country"), "{}", run.text());
    }
}

#[test]
#[ignore = "needs root"]
fn the_example_plugin_gives_dhclient_its_ports_room() {
    let (plugin, lab) = (example("plugin"), Lab::behind_relay());
    lab.write("ports.csv", "circuit-id,room\nport1,101\nport2,102\n");
    lab.write("building.json", r#"{"country": "US", "city": "Boston"}"#);
    lab.start("server", "server", &format!("{plugin} 192.0.2.1:67 ports.csv building.json"), "listening on");
    start_relay(&lab, '4');

    let room = |number| Some(us(&[(3, "Boston"), (28, number)]));
    let rooms = ["client1", "client2", "client3"].map(|host| received(&dhclient(&lab, host, '4', true)));
    assert_eq!(rooms, [room("101"), room("102"), None]);
}
