//! What other tools print, and what looks like an accident.

use std::fmt::Write;
use std::time::SystemTime;

use base64::Engine as _;
use dhcp_civic::AddressRef;
use dhcp_civic::carrier::wifi::Dialect;
use dhcp_civic::input::Reader;
use dhcp_civic::registry::{Profile, Profiles};
use dhcp_civic::server::{self, Server};
use proptest::prelude::*;

use crate::common::command::{Run, civic};
use crate::common::strategies::{any_payload, config};
use crate::common::{in_repository, munich, packets, payload, us};

fn encode(input: impl AsRef<[u8]>) -> Run {
    civic(&["encode"], input)
}

fn joined(octets: &[u8], spell: impl Fn(u8) -> String, separator: &str) -> String {
    octets.iter().map(|&octet| spell(octet)).collect::<Vec<_>>().join(separator)
}

/// As `hexdump -C` prints it, `*` and all.
fn dump(octets: &[u8], start: usize) -> String {
    let (mut text, mut above, mut is_repeating) = (String::new(), &[][..], false);
    for (line, offset) in octets.chunks(16).zip((start..).step_by(16)) {
        let shown =
            joined(line, |c| if (32..127).contains(&c) { char::from(c).into() } else { ".".into() }, "");
        match (line == above, is_repeating) {
            (false, _) => {
                writeln!(text, "{offset:08x}  {:49} |{shown}|", joined(line, |c| format!("{c:02x}"), " "))
                    .unwrap();
            }
            (true, false) => text.push_str("*\n"),
            (true, true) => {}
        }
        (is_repeating, above) = (line == above, line);
    }
    format!("{text}{:08x}\n", start + octets.len())
}

fn forms(octets: &[u8], start: usize) -> Vec<String> {
    let (address, colons) = (AddressRef::parse(octets).unwrap(), joined(octets, |c| format!("{c:x}"), ":"));
    let mut forms = vec![
        format!("'{}'", hex::encode(octets)),
        joined(octets, |c| c.to_string(), "."),
        format!("\"{}\"", joined(octets, |c| format!("\\x{c:02x}"), "")),
        format!("b'{}'", octets.escape_ascii()),
        base64::engine::general_purpose::STANDARD.encode(octets),
        dump(octets, start),
        serde_json::to_string(octets).unwrap(),
        joined(octets, |c| c.to_string(), "\r\n"),
        format!(
            "static const uint8_t a[{}] = {{\n{},\n}};",
            octets.len(),
            joined(octets, |c| format!("{c:#04x}"), ", ")
        ),
        format!("{octets:02x?}"),
        format!("A=1\nDHCP6_DHCP6_GEOCONF_CIVIC={colons}\n"),
        format!("lease {{\n  option geoconf-civic {colons};\n  expire 4 2999/01/01 00:00:00;\n}}\n"),
        serde_json::to_string(&address).unwrap(),
    ];
    let frame = packets::frame(&packets::ack(packets::MAC, octets));
    forms.extend([hex::encode(&frame), hex::encode(&frame[14..]), dump(&frame, 0)]);
    let servers = [
        Server::Kea4,
        Server::Kea6,
        Server::Dhcpd4,
        Server::Dhcpd6,
        Server::Dnsmasq4,
        Server::Dnsmasq6,
        Server::Lldpd,
    ];
    forms.extend(servers.into_iter().filter_map(|server| server.configuration(address).ok()));
    forms.extend(server::radius(address, SystemTime::now()).ok().and_then(|lines| lines.exact().ok()));
    for dialect in [Dialect::Ieee, Dialect::Android].into_iter().filter(|_| octets[0] == 1) {
        forms.extend(
            server::hostapd(address, dialect, &Profile::default()).ok().and_then(|lines| lines.exact().ok()),
        );
    }
    forms
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn each_form_reads_back_any_address((mut octets, _) in any_payload(), start in 0..0x1_0000_usize, run in 0..80_usize) {
        // Decimal and base64 are told by a header as RFC 4776 has it.
        octets[0] %= 3;
        octets[1..3].make_ascii_uppercase();
        octets.extend(us(&[(22, &"a".repeat(run))]).split_off(3));
        let profiles = Profiles::default();
        for form in forms(&octets, start) {
            let read = Reader::new(&profiles).read_one(&form).and_then(|reading| reading.address);
            prop_assert!(read.as_ref().is_ok_and(|it| !it.notes().iter().any(dhcp_civic::registry::Note::is_doubt)), "{form}\n{read:?}");
            prop_assert_eq!(read.unwrap().exact().unwrap().as_bytes().to_vec(), octets.clone(), "{}", form);
        }
    }
}

#[test]
fn reads_the_dumps_of_the_real_programs_or_refuses_them() {
    let expected = us(&[(1, "NY"), (3, "New York"), (22, &("a".repeat(70) + " | 12 ab")), (28, "12")]);
    let files: Vec<_> = std::fs::read_dir(in_repository("tests/data/dumps"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert_eq!(files.len(), 15);
    for path in files {
        let run = civic(&["encode", "--strict", path.to_str().unwrap()], "");
        if path.file_name().unwrap().to_str().unwrap().starts_with("refused") {
            run.refuses(&["hexdump -C"]);
        } else {
            assert_eq!(run.octets(), expected, "{}", path.display());
        }
    }
}

#[test]
fn a_dump_that_has_lost_or_changed_a_line_is_never_read_silently() {
    let text = dump(&munich(), 0x120);
    let lines: Vec<&str> = text.lines().collect();
    for missing in 1..lines.len() - 1 {
        encode([&lines[..missing], &lines[missing + 1..]].concat().join("\n")).refuses(&["offset"]);
    }
    encode(text.replace("4c 61 74", "4d 61 74")).refuses(&["line 1", "not those of its text"]);
    let two_lines = dump(&us(&[(22, "abcdefghijk"), (28, "4")]), 0);
    encode(two_lines.lines().next().unwrap()).says(&["warning", "cut off"]).ok();
    encode("00000000  02 55 53 00 00 00 00 00  00 00 00 00 00 00 00 00\n*\nfffffff0\n").refuses(&["offset"]);
    // A header that is set apart is no offset.
    assert_eq!(encode("025553  1c 01 34").octets(), us(&[(28, "4")]));
}

#[test]
fn numbers_are_hex_or_decimal_as_the_country_shows() {
    // As tcpdump 4.99 prints an option of 7, 6 and 8 octets.
    for (room, numbers) in
        [("12", "7: 2.67.65.28.2.49.50"), ("1", "6: 579,16668,305"), ("123", "8: 37962012,53555763")]
    {
        let line = format!("\t    Unknown (99), length {numbers}\n");
        for text in [&line, &numbers[3..]] {
            assert_eq!(encode(text).octets(), payload("CA", &[(28, room)]), "{text}");
        }
    }
    encode("Unknown (99), length 7: 2.67.65").refuses(&["cut off", "civic scan"]);
    assert_eq!(encode("2.44.45.13.1.38").octets(), payload("DE", &[(19, "8")]));
    encode("2.61.62").refuses(&["neither"]);
    assert_eq!(encode("02.61.62").octets(), b"\x02ab");
}

#[test]
fn reads_configuration_that_a_person_has_reformatted() {
    for text in [
        "# room 4\ndhcp-range=192.0.2.9,192.0.2.99\ndhcp-option-force = tag:phones, 99, 02:55:53:1C:01:34 # here\n",
        "--dhcp-option=option6:36,02:55:53:1c:01:34",
        "subnet 192.0.2.0 netmask 255.255.255.0 {\n  # option geoconf-civic 2:44:45;\n  option\tgeoconf-civic\n    2:55:53:\n    1c:01:34 ;\n}\n",
        "option unknown-99 \"\\002US\\034\\0014\";",
        "configure lldp custom-tlv add oui 00,12,BB \\\n  subtype 3 oui-info 02,06,02,55,53,\\\n1c,01,34\nconfigure system hostname a\n",
        "\"option-data\": [\n  // the room\n  {\"data\": \"02 55 53 1C 01 34\", \"code\": 99},\n  {\"name\": \"routers\", \"data\": \"192.0.2.1\"}\n],",
        "# Kea\n{\"Dhcp6\": {\"option-data\": [{\"code\": 99, \"data\": \"00\"}, {\"code\": 36, \"csv-format\": false, \"data\": \"0x0255531c0134\"}]}}",
        "DHCP4.OPTION[3]:  expiry = 1\nDHCP4.OPTION[4]:  geoconf_civic = 2:55:53:1c:1:34\nDHCP4.OPTION[5]:  requested_geoconf_civic = 1\n",
        "Sun Dec 20 12:00:00 2026\n\tlocation-data := 0x000155531c0134\n\tLocation-Information += 0x00010000eed241c0000000007000000000000000475053\n\tTimestamp = 1\n",
    ] {
        assert_eq!(civic(&["encode", "--strict"], text).octets(), us(&[(28, "4")]), "{text}");
    }
    encode("dhcp-option=99,0255531c0134").says(&["warning", "dnsmasq sends this as text"]).ok();
    encode("lldpcli configure lldp custom-tlv oui 00,12,bb subtype 3 oui-info 02,03,02,55,53,1c,01,34")
        .refuses(&["LCI length"]);
}

#[test]
fn doubts_an_address_that_may_be_from_another_place_or_cut() {
    let lease6 = |more: &str| {
        format!(
            "lease6 {{\n  iaaddr 2001:db8::9 {{\n    starts 1600000000;\n{more}  }}\n  option dhcp6.geoconf-civic 2:55:53;\n}}\n"
        )
    };
    for (text, cause) in [
        ("lease {\n  option geoconf-civic 2:55:53;\n  expire 1 2021/03/01 12:00:00;\n}\n", "expired"),
        ("lease {\n  option geoconf-civic 2:55:53;\n  expire epoch 1600000000; # Sun Sep 13\n}\n", "expired"),
        (&lease6("    max-life 60;\n"), "expired"),
        (&lease6("    max-life 4294967295;\n    released;\n"), "released"),
        ("old_geoconf_civic=2:55:53", "previous lease"),
        ("reason=TIMEOUT\nnew_geoconf_civic=2:55:53", "no server vouches"),
        ("02:55:53:", "cut off"),
    ] {
        civic(&["decode"], text).says(&["warning", cause]).ok();
        civic(&["decode", "--strict"], text).refuses(&[cause]);
        civic(&["check"], text).says(&["warning", cause]).ok();
        civic(&["check", "--strict"], text).refuses(&[cause]);
    }
    for honest in [&lease6("    max-life 4294967295;\n"), "0x02, 0x55, 0x53,"] {
        civic(&["decode", "--strict"], honest).ok();
        civic(&["check", "--strict"], honest).ok();
    }
}

#[test]
fn a_control_character_inside_a_value_is_doubted_and_a_terminator_is_not() {
    for room in ["4\x1b[2J", "4\x0010", "4\x0010\0", "\u{202e}104"] {
        let octets = us(&[(28, room)]);
        civic(&["decode"], &octets).says(&["[control-character]"]).ok();
        civic(&["decode", "--strict"], &octets).refuses(&["control character"]);
        assert!(dhcp_civic::input::read(&octets).unwrap().strict().is_err());
        let capture = packets::pcap(1, &[packets::frame(&packets::ack(packets::MAC, &octets))]);
        civic(&["scan", "--strict"], capture).ok();
    }
    for honest in [us(&[(28, "410\0")]), us(&[(201, "\x01\x02")])] {
        let run = civic(&["decode", "--strict"], honest);
        assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""));
    }
}

#[test]
fn fields_that_have_run_together_are_refused_or_doubted() {
    for field in ["3=Bonn,19=51", "floor=4 room=1", "city=Bonn; room=1", "room=1,gate=2"] {
        civic(&["encode", "country=DE", field], "").refuses(&["an argument of its own"]);
    }
    civic(&["encode", "country=DE", "floor=4,", "room=1"], "").says(&["warning", "comma"]).ok();
    for honest in
        ["loc=Hall, West", "loc=Gate 3=B", "loc=a=b, c=d", "{urn:x:y}u=https://example.com/?room=1&floor=2"]
    {
        civic(&["encode", "--strict", "country=DE", honest], "").ok();
    }
}

#[test]
fn encode_warns_of_every_finding_and_decode_of_errors() {
    civic(&["encode", "country=UK", "255=x"], "").says(&["country-unknown", "reserved-type"]).ok();
    let decoded = civic(&["decode"], payload("UK", &[(255, "x")]));
    assert!(!decoded.says(&["warning", "reserved-type"]).stderr.contains("country-unknown"));
    civic(&["decode", "--lang", "english"], munich()).says(&["warning", "not a language tag"]).ok();
    civic(&["decode", "--lang", "fr", "--strict"], munich()).says(&["note: nothing is in \"fr\""]).ok();
    assert_eq!(civic(&["decode", "--lang", "fr,en-GB"], munich()).stderr, "");
}

#[test]
fn names_what_it_cannot_read() {
    let request = packets::frame(&packets::dhcpv4(1, packets::MAC, &[255]));
    for (text, message) in [
        ("reason=BOUND\nnew_geoconf_civic_what=2\nnew_geoconf_civic_country_code=21843\n", "dhcpcd"),
        ("lldp.eth0.via=LLDP\nlldp.eth0.rid=1\n", "lldpcli"),
        ("1214 Amsterdam Avenue, New York", "none of the known forms"),
        ("Springfield", "none of the known forms"),
        ("country=US room=4", "none of the known forms"),
        ("option 99 hex 0255.531c.0334.3530.1b01.34", "none of the known forms"),
        ("new_geoconf_civic=2:55:53:1c:1:3O", "is not a hex digit"),
        ("\"\\x02\\x55\\x5\"", "escape"),
        (&hex::encode(request), "no civic address"),
    ] {
        civic(&["decode"], text).refuses(&[message]);
    }
    civic(&["decode", "cafe"], "").refuses(&["there is no file cafe"]);
    assert_eq!(civic(&["encode", "02", "55", "53", "room=4"], "").octets(), us(&[(28, "4")]));
    assert_eq!(civic(&["encode", "AlVTHAE0"], "").octets(), us(&[(28, "4")]));
}

#[test]
fn keas_configuration_without_the_option_is_named() {
    let routers = r#"{"Dhcp4": {"option-data": [{"name": "routers", "data": "192.0.2.1"}]}}"#;
    civic(&["decode"], routers).refuses(&["Kea's configuration", "geoconf-civic"]);
    let address = r#"{"country": "US", "elements": [], "csv-format": false, "data": "x"}"#;
    assert_eq!(civic(&["encode"], address).octets(), b"\x02US");
}

#[test]
fn an_array_is_read_as_its_compiler_reads_it() {
    let room = us(&[(28, "ü")]);
    for text in [
        "{0x02, 0x55, 0x53, 28, 2, 0xC3, 188}",
        "/* Frame \"1\" */\nunsigned char a_bin[] = {\n  0x02, 0x55, 0x53, /* .US */\n 0x1c, 0x02, 0xc3, 0xbc // {x}\n};\nunsigned int a_bin_len = 7;\n",
        "let a: [u8; 7] = [2, 85, 83, 28, 2, 195, 188];",
        "a = bytes([2, 85, 83, 28, 2, 195, 188])  # it's a room",
        "[]byte{0x2, 0x55, 0x53, 0x1c, 0x2, 0xc3, 0xbc}",
        "[2 85 83 28 2 195 188]",
        "[2, 85, 83, 28, 2, -61, -68]",
        "[\n  2,\n  85,\n  83,\n  28,\n  2,\n  195,\n  188\n]",
        "   2  85  83  28\n   2 195 188\n",
        "A=[1,2,3]\nnew_geoconf_civic=2:55:53:1c:2:c3:bc",
    ] {
        assert_eq!(civic(&["encode", "--strict"], text).octets(), room, "{text}");
    }
    assert_eq!(encode("[[2, 85, 83], [2, 68, 69]]").ok(), "025553\n024445\n");
    // These lines, joined, are also hex with a country.
    assert_eq!(encode("2\n65\n85\n28\n1\n52\n").octets(), payload("AU", &[(28, "4")]));
    for text in
        ["{0x02, 0x55, 0x53, 28, 1, 0x134}", "{0x02, 0x55, 0x53, 034, 1, 0x34}", "[2, 85, 83, 28, 1, 308]"]
    {
        encode(text).refuses(&["not an octet"]);
    }
    for cut_or_mixed in ["a[] = {2, 85, 83}; b[] = {2, 85, 83, 28,", "a[] = {2, 85, 83}; b[] = {2, U, S};"] {
        encode(cut_or_mixed).refuses(&[]);
    }
}

#[test]
fn a_walk_gives_each_civic_location_and_no_other_value() {
    let row = |index: &str, value: &str| format!("iso.0.8802.1.1.2.1.5.4795.1.2.9.1.2.{index} = {value}\n");
    let civic_row = row("7.3", "Hex-STRING: 06 02 55 53 \n1C 01 34 ");
    let walk = [
        row("7.2", "Hex-STRING: 88 4D 00 00 00 88 F0 00 00 00 15 00 00 00 00 01 "),
        civic_row.clone(),
        row("7.4", "STRING: \"2125550100\""),
        row("8.3", "\"\""),
        "LLDP-EXT-MED-MIB::lldpXMedRemLocationInfo.0.9.1.civicAddress = Hex-STRING: 03 02 44 45 00 00\n"
            .into(),
    ];
    assert_eq!(encode(walk.concat()).says(&["passed over: 3"]).ok(), "0255531c0134\n024445\n");
    for only_the_value in ["Hex-STRING: 06 02 55 53 1C 01 34 \n", "\"06 02 55 53 1C 01 34 \"\n"] {
        assert_eq!(encode(only_the_value).octets(), us(&[(28, "4")]));
    }
    encode(civic_row.clone() + &row("8.3", "Hex-STRING: 06 02 55 53")).refuses(&["cut off"]);
    encode(civic_row + &row("8.3", "STRING: \"..US..4\"")).refuses(&["-Ox"]);
    encode("06 02 55 53").refuses(&["malformed"]);
    for empty in ["\"\"", "STRING: ", "No Such Instance currently exists at this OID"] {
        let run = encode(row("7.3", empty) + &row("8.3", empty));
        run.refuses(&["no civic address"]);
        assert!(!run.stderr.contains("lease"), "{}", run.stderr);
    }
}

#[test]
fn names_the_command_for_a_workbook_or_a_capture() {
    for (file, command) in
        [("jacks.xlsx", "civic wiremap"), ("ports.csv", "civic wiremap"), ("relay.pcap", "civic scan")]
    {
        for reader in ["decode", "encode", "check"] {
            civic(&[reader, &in_repository(&format!("examples/data/{file}"))], "").refuses(&[command]);
        }
    }
}
