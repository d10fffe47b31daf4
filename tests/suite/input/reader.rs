//! One way in, and serde's traits.

use dhcp_civic::capture::{Reader as Frames, Scanner};
use dhcp_civic::check;
use dhcp_civic::registry::{Profile, Profiles};
use dhcp_civic::text::json;
use dhcp_civic::{Address, AddressRef};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::command::{civic, file};
use crate::common::strategies::{any_payload, config};
use crate::common::{civic_address, in_repository, munich, of_length, us};

proptest! {
    #![proptest_config(config())]

    #[test]
    fn both_back_ends_give_the_same_json_and_it_reads_back((octets, _) in any_payload(), text in "\\PC{0,9}[\\x00-\\x1f\"\\\\\u{9b}\u{202e}]?") {
        let address = Address::parse([octets, us(&[(22, &text)]).split_off(3)].concat()).unwrap();
        let mut line = Vec::new();
        json::write(address.view(), &Profile::default(), &mut line);
        let is_raw = |c: char| c.is_control() || c == '\u{202e}';
        prop_assert!(!str::from_utf8(&line).unwrap().contains(is_raw));
        prop_assert_eq!(serde_json::from_slice::<Value>(&line).unwrap(), serde_json::to_value(&address).unwrap());
        prop_assert_eq!(&serde_json::from_slice::<Address>(&line).unwrap(), &address);
        prop_assert_eq!(&toml::from_str::<Address>(&toml::to_string(&address).unwrap()).unwrap(), &address);
    }
}

#[test]
fn a_flat_map_has_no_order_and_no_unknown_keys() {
    let flat = json!({"room": "450", "Country": "US", "A1": "NY", "floor": 4});
    assert_eq!(
        serde_json::from_value::<Address>(flat.clone()).unwrap().as_bytes(),
        us(&[(1, "NY"), (27, "4"), (28, "450")])
    );
    assert_eq!(civic(&["encode"], flat.to_string()).octets(), us(&[(1, "NY"), (27, "4"), (28, "450")]));
    for (map, message) in [
        (json!({"country": "US", "language": "de", "city": "x"}), "no order"),
        (json!({"country": "US", "city": "x", "A3": "y"}), "same element"),
        (json!({"country": "US", "rom": "1"}), "did you mean room?"),
        (json!({"country": "US", "mac": "1"}), "no field \"mac\""),
        (json!({"country": "US", "room": 4.10}), "text in quotes"),
        (json!({"room": "1"}), "country"),
    ] {
        let error = serde_json::from_value::<Address>(map.clone()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
        civic(&["encode"], map.to_string()).refuses(&[message]);
    }
    assert!(
        serde_json::from_value::<Address>(json!({"country": "US", "elements": [], "room": "1"})).is_err()
    );
}

#[test]
fn the_library_serializes_what_the_command_prints() {
    let (path, profiles) = (in_repository("tests/data/isc4-munich-clientsends.pcap"), Profiles::default());
    let (mut frames, mut scanner, mut reports) =
        (Frames::new(std::fs::File::open(&path).unwrap()).unwrap(), Scanner::new(), Vec::new());
    while let Some(frame) = frames.next_frame().unwrap() {
        reports.extend(
            scanner.scan_all(&frame).iter().map(|it| serde_json::to_value(it.report(&profiles)).unwrap()),
        );
    }
    assert_eq!(reports, civic(&["scan", "--to", "json", &path], "").json());
    assert!(!reports.is_empty());
    let findings = check::payload(&munich(), &Profile::default());
    assert_eq!(json!(findings), json!(civic(&["check", "--to", "json"], munich()).json()));
}

#[test]
fn an_address_displays_as_fields() {
    let shown = AddressRef::parse(b"\x01US\x1c\x024\x1b\x63\x01\xff").unwrap().to_string();
    assert_eq!(shown, r"what=network-element, country=US, ROOM=4\u{1b}, 99=(not text) ff");
}

#[test]
fn every_command_takes_every_form_and_index() {
    let two =
        format!("<r><a>{}</a><b>{}</b></r>", civic_address("<A1>x</A1>"), civic_address("<A3>Troy</A3>"));
    assert_eq!(civic(&["decode", "--to", "json"], &two).json().len(), 2);
    assert_eq!(civic(&["check", "--strict", "--index", "2"], &two).ok(), "");
    assert_eq!(civic(&["encode", "-", "room=4"], "0255531c0131").octets(), us(&[(28, "4")]));

    let directory = tempfile::tempdir().unwrap();
    let wiremap = |base: &str, more: &[&str]| {
        civic(
            &[&["wiremap", "-", "--to", "json", "--base", &file(&directory, "base", base)], more].concat(),
            "circuit-id,street\np1,Elm\n",
        )
    };
    wiremap(&two, &[]).refuses(&["--index 1 to 2"]);
    assert_eq!(
        wiremap(&two, &["--index", "2"]).json()[0]["payload"],
        hex::encode(us(&[(3, "Troy"), (34, "Elm")]))
    );
    let rewritten =
        wiremap(&hex::encode(us(&[(6, "Oak"), (201, "x")])), &["--strip-admin", "--a6-as-road", "--strict"]);
    assert_eq!(rewritten.json()[0]["payload"], hex::encode(us(&[(34, "Elm")])));
}

#[test]
fn a_check_knows_the_carrier() {
    for (to, is_too_long) in
        [("hex", true), ("dhcpv4", true), ("dhcpv6", false), ("lldp", false), ("dhcpd6", false)]
    {
        let encoded = civic(&["encode", "--to", to], of_length(230));
        assert_eq!(encoded.stderr.contains("220"), is_too_long, "{to}");
        assert_eq!(civic(&["check"], encoded.ok()).ok().contains("long-for-dhcpv4"), is_too_long, "{to}");
    }
}

#[test]
fn help_offers_auto_only_where_it_works() {
    for command in
        ["decode", "encode", "check", "scan", "registry", "wiremap", "probe", "generate", "conform"]
    {
        let works = ["decode", "encode", "check", "scan"].contains(&command);
        assert_eq!(civic(&[command, "--help"], "").ok().contains("FILE|auto"), works, "{command}");
    }
}

#[test]
fn a_probe_has_no_default_target() {
    for arguments in
        [&["probe"][..], &["probe", "--circuit-id", "p1"], &["probe", "-6", "--server", "127.0.0.1"]]
    {
        assert_eq!(civic(arguments, "").code, Some(2));
    }
}

#[test]
fn json_escapes_each_character_wherever_it_stands_in_a_string() {
    for (c, at) in ('\0'..='\u{a1}').chain(['\u{202e}', '大']).flat_map(|c| (0..18).map(move |at| (c, at))) {
        let (text, mut line) = (format!("{}{c}{}", "a".repeat(at), "b".repeat(17 - at)), Vec::new());
        json::write_line(&text, &mut line).unwrap();
        assert_eq!(serde_json::from_slice::<String>(&line).unwrap(), text);
        assert!(
            !str::from_utf8(&line).unwrap().trim_end().contains(|c: char| c.is_control() || c == '\u{202e}')
        );
    }
}
