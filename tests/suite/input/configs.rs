//! Whole files of a server's configuration, with several addresses.

use std::fmt::Write;

use crate::common::command::{Run, civic};
use crate::common::{munich, us};

/// `ONE` and `TWO` stand for two rooms' addresses, and `<one>` and `<two>` for the same with no colons.
fn read(text: &str) -> Run {
    let text = text.replace("ONE", "02:55:53:1c:03:31:30:31").replace("TWO", "02:55:53:1c:03:31:30:32");
    civic(&["encode"], text.replace("<one>", "0255531c03313031").replace("<two>", "0x0255531C03313032"))
}

fn rooms(numbers: &[&str]) -> String {
    numbers.iter().map(|number| hex::encode(us(&[(28, number)])) + "\n").collect()
}

#[test]
fn each_way_to_set_the_option_is_read() {
    for text in [
        "dhcp-option=99,ONE\ndhcp-option=annex,99,TWO\n",
        "dhcp-option=net:a, 2nd-floor ,tag:!b,099,ONE\ndhcp-option-force=annex,option6:36,TWO\n",
        "option civic code 99 = string;\noption geoconf-civic ONE;\nsubnet 192.0.2.0 netmask 255.255.255.0 { option civic TWO; }",
        "OPTION Dhcp6.Place CODE 36=string;\noption dhcp6.place ONE;\nhost a { option dhcp.geoconf-civic = TWO; }",
        "option domain-name \"a;\\\"#{\"; supersede geoconf-civic ONE;\noption c code 99 = array of unsigned integer 8;\noption c 2,85,83,28,3,49,48,50;",
    ] {
        let run = read(text);
        assert_eq!(run.ok(), rooms(&["101", "102"]), "{text}");
        assert!(!run.stderr.contains("warning"), "{text}{}", run.stderr);
    }
    assert_eq!(read(r#"option geoconf-civic "\002US\034\003;{#";"#).ok(), rooms(&[";{#"]));
}

#[test]
fn a_way_that_is_not_read_gets_a_warning() {
    let kea =
        |more: &str| format!(r#"{{"Dhcp4": {{"option-data": [{{"code": 99, "data": "<one>"}}], {more}}}}}"#);
    for text in [
        "dhcp-option=99,ONE\ntag:annex,99,TWO\n",
        "dhcp-option=99,ONE\ndhcp-option=option:geoconf-civic,TWO\n",
        "dhcp-option=99,ONE\ndhcp-option=encap:43,99,TWO\n",
        "option geoconf-civic ONE;\ninclude \"names.conf\";\noption civic TWO;",
        "option geoconf-civic ONE;\nhost a { option geoconf-civic = concat(2:55:53, host-decl-name); }",
        "option geoconf-civic ONE;\nhost a { append geoconf-civic 1b:01:34; }",
        "option geoconf-civic ONE;\noption c code 99 = { unsigned integer 8, text };\noption c 2 \"US\";",
        "option geoconf-civic ONE;\noption geoconf-civic code 200 = string;\noption geoconf-civic TWO;",
        "configure lldp custom-tlv oui 00,12,bb subtype 3 oui-info 02,08,02,55,53,1c,03,31,30,31\nconfigure ports a med location address country US\n",
        &kea(r#""subnet4": [{"option-data": [{"name": "civic", "data": "<two>"}]}]"#),
        &kea(r#""hooks-libraries": [{"parameters": {"options": [{"code": 99, "add": "relay4[1].hex"}]}}]"#),
    ] {
        assert_eq!(read(text).says(&["[unread-setting]"]).ok(), rooms(&["101"]), "{text}");
    }
}

#[test]
fn other_uses_of_the_name_or_the_number_stay_quiet() {
    for text in [
        "dhcp-option=99,ONE\ndhcp-option=vendor:MSFT,99,1i\ndhcp-option=26,99,1\ndhcp-option=option:mtu,99,1\ndhcp-option=guests,99\ndhcp-option=option6:99,1\n",
        "dhcp-option=99,ONE\ndhcp-host=02:55:53:1c:01:34,192.0.2.99\n# dhcp-option=99,TWO\n",
        "option geoconf-civic code 99 = string;\noption geoconf-civic 02:55:53:\n  1c:03:31:30:31;\nif exists geoconf-civic { }\nalso request geoconf-civic;",
        "option space v;\noption v.room code 99 = text;\noption v.room \"4\";\noption n code 36 = text;\noption n \"x\";\noption geoconf-civic ONE;",
        r#"[{"code": 99, "data": "<one>"}, {"code": 99, "never-send": true}, {"code": 99, "space": "v", "data": "01"}]"#,
    ] {
        let run = read(text);
        assert_eq!((run.ok(), run.stderr.as_str()), (rooms(&["101"]).as_str(), ""), "{text}");
    }
}

#[test]
fn a_kea_export_of_40_000_rows_reads_back() {
    const ROWS: usize = 40_000;
    let mut sheet = String::from("remote-id,circuit-id,room\n");
    for row in 0..ROWS {
        writeln!(sheet, "switch-{},GigabitEthernet1/0/{},R{row}", row / 48, row % 48).unwrap();
    }
    let export = civic(&["wiremap", "-", "--base", &hex::encode(munich()), "--to", "kea4"], sheet);
    assert!(export.ok().len() > 16 << 20);
    let read = civic(&["encode"], export.ok());
    assert_eq!(read.ok().lines().count(), ROWS);
    assert!(read.ok().lines().zip(0..).all(|(line, row)| line.contains(&hex::encode(format!("R{row}")))));
}

/// tests/interop/spellings.rs has these, and many more, from the servers themselves.
#[test]
fn a_value_that_a_server_sends_otherwise_is_doubted() {
    let kea = |version: u8, more: &str| {
        format!(r#"{{"Dhcp{version}": {{"option-data": [{{"name": "geoconf-civic", {more}}}]}}}}"#)
    };
    for (text, kind) in [
        (r#"option geoconf-civic "ONE";"#.into(), "[hex-text]"),
        (kea(4, r#""csv-format": false, "data": "'<one>'""#), "[hex-text]"),
        (kea(4, r#""data": "<one>, 1b0134""#), "[dropped-field]"),
        (kea(6, r#""data": "2, 0x5553, 1c03313031, 1b0134""#), "[dropped-field]"),
        (kea(6, r#""data": "<one>""#), "[unsure-setting]"),
    ] {
        read(&text).says(&[kind]);
    }
    let record = read(&kea(6, r#""data": "2, 0x5553, 1c 03 31 30 31""#));
    assert_eq!((record.ok(), record.stderr.contains("warning")), (&*rooms(&["101"]), false));
}
