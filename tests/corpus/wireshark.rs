//! The Lua plugin in tshark, held to `civic scan` and `civic conform`.

use std::process::Command;

use tempfile::TempDir;

use crate::common::command::{self, civic, file};
use crate::common::packets::{self, attribute};
use crate::common::{air, in_repository, munich, payload, tunnels, us};
use crate::corpus;

/// A RADIUS packet with the body of a payload, as the user's.
fn accounting_request(payload: &[u8]) -> Vec<u8> {
    let pair = [attribute(127, &[0; 20]), attribute(128, &[&[0, 0], &payload[1..]].concat())].concat();
    [&[4, 1, 0, u8::try_from(20 + pair.len()).unwrap()][..], &[0; 16], &pair].concat()
}

struct Plugin(TempDir, String);

impl Plugin {
    fn new(profile: &str) -> Self {
        let directory = tempfile::tempdir().unwrap();
        let profile = file(&directory, "profile.toml", profile);
        let path = file(
            &directory,
            "civic.lua",
            civic(&["registry", "--to", "wireshark", "--profile", &profile], "").ok(),
        );
        Self(directory, format!("lua_script:{path}"))
    }

    /// The fields of each frame that passes a filter.
    fn fields(&self, capture: &str, filter: &str, fields: &[&str]) -> Vec<String> {
        let mut tshark = Command::new("tshark");
        tshark
            .args(["-n", "-r", capture, "-X", &self.1, "-Y", filter, "-T", "fields"])
            .args(fields.iter().flat_map(|field| ["-e", field]));
        let run = command::run(&mut tshark, b"");
        assert!(!run.stderr.contains("Lua"), "{}", run.stderr);
        run.ok().lines().map(String::from).collect()
    }

    fn assert_agrees_with_scan(&self, capture: &str) {
        let understood = self.fields(
            capture,
            "dhcp || dhcpv6 || lldp || radius",
            &["frame.number", "civic.payload", "civic.expert.malformed", "_ws.lua.error"],
        );
        let sightings = civic(&["scan", "--to", "json", capture], "").json();
        for line in understood {
            let [frame, payloads, malformed, error] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let own = || sightings.iter().filter(|it| it["frame"] == frame.parse::<u64>().unwrap());
            let ours = (
                own().filter_map(|it| it["payload"].as_str()).collect::<Vec<_>>().join(","),
                own().any(|it| it["error"].is_string()),
            );
            assert_eq!(
                ((payloads.to_owned(), !malformed.is_empty()), error),
                (ours, ""),
                "{capture}, frame {frame}"
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus and tshark"]
fn a_filter_finds_munich_over_each_carrier() {
    let plugin = Plugin::new("");
    let request = accounting_request(&munich());
    let radius = file(&plugin.0, "radius.pcap", packets::pcap(1, &[tunnels::over_udp(1813, &[], &request)]));
    let recorded = ["kea4-munich-dhclient", "kea6-munich-relay", "lldp-munich-customtlv"]
        .map(|name| corpus(&format!("captures/{name}.pcap")));
    for capture in recorded.iter().chain([&radius]) {
        let seen = civic(&["scan", "--to", "json", capture], "").json();
        let expected: Vec<_> =
            seen.iter().map(|it| format!("{}\t2\tDE\tMünchen,Munich,Monaco", it["frame"])).collect();
        assert_eq!(
            plugin.fields(
                capture,
                r#"civic.a3 == "München""#,
                &["frame.number", "civic.what", "civic.country", "civic.a3"]
            ),
            expected
        );
        assert!(!expected.is_empty());
    }
}

#[test]
#[ignore = "needs the corpus and tshark"]
fn gives_the_payloads_that_scan_does() {
    let plugin = Plugin::new("");
    let files = ["captures", "../cases/captures", "../cases/carriers", "../cases/frames"]
        .into_iter()
        .flat_map(|folder| std::fs::read_dir(corpus(folder)).unwrap());
    for path in files.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() != "tsv") {
        plugin.assert_agrees_with_scan(path.to_str().unwrap());
    }
    for carrier in ["dhcpv4", "dhcpv6", "lldp"] {
        for kind in [&[][..], &["--malformed"]] {
            let capture =
                civic(&[&["generate", "--carrier", carrier, "--to", "pcap"], kind].concat(), "").stdout;
            plugin.assert_agrees_with_scan(&file(&plugin.0, carrier, capture));
        }
    }
}

#[test]
#[ignore = "needs tshark"]
fn reads_every_datagram_of_a_frame_and_every_tunnel() {
    use packets::{MAC, ack, frame};

    let plugin = Plugin::new("");
    let [first, second] = ["1", "2"].map(|room| frame(&ack(MAC, &us(&[(28, room)]))));
    let radius = tunnels::over_udp(1813, &[], &accounting_request(&us(&[(28, "3")])));
    let quoted = tunnels::over_ipv4(1, &tunnels::with("0303 0000 00000000", &first[14..]));
    let last = tunnels::over_udp(5000, &[], b"hello");
    let aggregate = tunnels::aggregate(&[&first, &quoted, &tunnels::vxlan(1, &second), &radius, &last]);
    let capture = file(&plugin.0, "aggregate.pcap", packets::pcap(105, &[aggregate]));
    assert_eq!(plugin.fields(&capture, "civic", &["civic.room"]), ["1,2,3"]);

    for (name, link_type, frames) in tunnels::all(&first) {
        let capture = file(&plugin.0, name, packets::pcap(link_type, &frames));
        assert_eq!(plugin.fields(&capture, "civic", &["civic.room"]), ["1"], "{name}");
    }
}

#[test]
#[ignore = "needs tshark"]
fn every_item_has_a_field_and_a_damaged_frame_has_no_address() {
    let plugin = Plugin::new("");
    let address = payload("DE", &[(0, &b"de"[..]), (128, b"Latn"), (3, b"K\xf6ln"), (0, b"en"), (99, b"x")]);
    let sound = air::padded(&packets::frame(&packets::ack(packets::MAC, &address)));
    let damaged = tunnels::radiotap(0x70, &sound[9..]);
    let capture = file(&plugin.0, "air.pcap", packets::pcap(127, &[sound, damaged]));
    let fields = ["civic.element.rendition", "civic.element.other", "civic.expert.damaged", "_ws.lua.text"];
    assert_eq!(plugin.fields(&capture, "civic", &fields), ["de in Latn,en in Latn\t?,x\t\t", "\t\t1\t"]);
}

#[test]
#[ignore = "needs tshark"]
fn a_profiles_elements_are_fields_and_its_text_is_data() {
    let namespace = "urn:x:');os.exit(3)--";
    let plugin = Plugin::new(&format!(
        "[[element]]\nname = 'Payload'\ncode = 230\nnamespace = \"{namespace}\"\n[[element]]\nname = 'RACK'\ncode = 231"
    ));
    let extension = format!("{} PN A12", crate::common::EXT_NAMESPACE);
    let addresses = [us(&[(40, &extension), (230, "own"), (231, "r7")]), payload("DE", &[(3, b"K\xf6ln")])];
    let capture = file(
        &plugin.0,
        "own.pcap",
        packets::pcap(1, &addresses.map(|it| packets::frame(&packets::ack(packets::MAC, &it)))),
    );
    assert_eq!(
        plugin.fields(&capture, "civic.pn", &["civic.pn", "civic.element.payload", "civic.rack"]),
        ["A12\town\tr7"]
    );
    assert_eq!(plugin.fields(&capture, "civic.expert.not_utf8", &["frame.number"]), ["2"]);
}

#[test]
#[ignore = "needs tshark and python3"]
fn the_plugin_passes_conform_and_tshark_alone_fails_as_is_known() {
    let (plugin, adapter) = (Plugin::new(""), in_repository("examples/adapters/tshark_adapter.py"));
    for carrier in ["dhcpv4", "dhcpv6", "lldp"] {
        let run = civic(
            &[
                "conform",
                "--carrier",
                carrier,
                "--count",
                "16",
                "--timeout",
                "60",
                "--",
                &adapter,
                "-X",
                &plugin.1,
            ],
            "",
        );
        assert_eq!(run.code, Some(0), "{}", run.text());
    }
    let known = in_repository("examples/adapters/tshark-dhcpv4.known");
    let run = civic(
        &[
            "conform",
            "--carrier",
            "dhcpv4",
            "--count",
            "16",
            "--timeout",
            "60",
            "--known",
            &known,
            "--",
            &adapter,
        ],
        "",
    );
    assert_eq!(run.code, Some(0), "{}", run.text());
}

#[test]
#[ignore = "needs Lua 5.2, 5.3 and 5.4"]
fn the_plugin_runs_on_each_version_of_lua() {
    use packets::{MAC, ack, lldpdu, location_tlv, option6, relayed, reply};

    let directory = tempfile::tempdir().unwrap();
    let plugin = file(&directory, "civic.lua", civic(&["registry", "--to", "wireshark"], "").ok());
    let (long, payload) = ("x".repeat(255), us(&[(3, "München")]));
    let expected = "civic.country=US\ncivic.element.rendition=no language\ncivic.a3=München\n";
    let messages = [
        ("dhcp", ack(MAC, &us(&[(3, "München"), (22, &long)])), format!("{expected}civic.loc={long}\n")),
        ("dhcp", ack(MAC, &payload[..6]), "civic.expert.malformed\n".into()),
        (
            "dhcp",
            ack(MAC, b"\x02US\x03\x01\xfc"),
            expected.replace("a3=München", "element.other=?\ncivic.expert.not_utf8"),
        ),
        ("dhcpv6", relayed(13, &[], &reply(&option6(36, &payload))), expected.into()),
        ("lldp", lldpdu(&location_tlv(&payload)), expected.into()),
        ("radius", accounting_request(&payload), expected.into()),
    ];
    for lua in ["lua5.2", "lua5.3", "lua5.4"] {
        for (protocol, message, expected) in &messages {
            let arguments = [&in_repository("tests/corpus/wireshark.lua"), &plugin, *protocol];
            assert_eq!(
                command::run(Command::new(lua).args(arguments), message).ok(),
                expected,
                "{lua} {protocol}"
            );
        }
    }
}
