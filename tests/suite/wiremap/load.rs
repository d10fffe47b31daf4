use std::collections::BTreeSet;

use dhcp_civic::registry::Profile;
use dhcp_civic::server::wiremap::{Selectors, Wiremap};
use serde_json::{Value, json};

use crate::common::command::{civic, file};
use crate::common::packets::MAC;
use crate::common::{payload, us};

fn load(csv: impl AsRef<[u8]>) -> Wiremap {
    Wiremap::load(csv, None, &Profile::default()).unwrap()
}

fn problems(csv: &str) -> Vec<(usize, String)> {
    let error = Wiremap::load(csv, None, &Profile::default()).unwrap_err();
    error
        .problems()
        .iter()
        .map(|problem| (problem.row.unwrap(), problem.column.clone().unwrap_or_default()))
        .collect()
}

#[test]
fn the_most_specific_row_wins_and_no_match_is_no_address() {
    let wiremap = load(
        "remote-id,circuit-id,mac,country\nsw,,,US\n,p1,,US\nsw,p1,,US\n,,02:00:5e:00:53:01,US\n,p2,020000000002,US\n",
    );
    let row = |selectors| wiremap.lookup(selectors).map(|row| row.number);
    let (none, on_switch) = (Selectors::default(), Selectors::default().remote_id(b"sw"));
    assert_eq!(row(on_switch.circuit_id(b"p1").mac(MAC)), Some(5));
    assert_eq!(row(on_switch.circuit_id(b"p1").mac([0; 6])), Some(4));
    assert_eq!(row(none.remote_id(b"other").circuit_id(b"p1")), Some(3));
    assert_eq!(row(on_switch.circuit_id(b"p10")), Some(2));
    assert_eq!(row(none.mac([2, 0, 0, 0, 0, 2]).circuit_id(b"p2")), Some(6));
    for request in [
        none,
        none.circuit_id(b"P1"),
        none.circuit_id(b"sw"),
        none.circuit_id(b"p2"),
        none.mac([2, 0, 0, 0, 0, 2]),
    ] {
        assert_eq!(row(request), None);
    }
}

#[test]
fn reads_files_as_spreadsheets_save_them() {
    let plain = "mac,country,city,zip\n02:00:5e:00:53:01,US,\"Köln, Süd\",02826\n";
    let mut files: Vec<Vec<u8>> = [
        plain,
        "\u{feff}MAC;Country;CITY;Zip\r\n02-00-5E-00-53-01;US;Köln, Süd;02826",
        "sep=;\nMAC Address;country;city;zip;;\n0200.5e00.5301; US ;Köln, Süd;=\"02826\";;\n;;;;;\n",
        "MAC\nPorts, as of \"May\"\t\t\t\n\n\t\t\t\nmac\tcountry\tcity\tzip\n\n02005E005301\tUS\tKöln, Süd\t02826\n",
        ",mac,country,city,zip\r,2:0:5e:0:53:1,US,\"Köln, Süd\",02826\r",
    ]
    .map(Vec::from)
    .into();
    files.push(format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect());
    files.push(plain.chars().map(|c| u8::try_from(c).unwrap()).collect());
    for csv in &files {
        let wiremap = load(csv);
        let found = wiremap.lookup(Selectors::default().mac(MAC)).map(|row| row.address.as_bytes().to_vec());
        assert_eq!(
            (found, wiremap.rows().len()),
            (Some(us(&[(3, "Köln, Süd"), (24, "02826")])), 1),
            "{}",
            csv.escape_ascii()
        );
    }
    assert!(load(files.last().unwrap()).warnings()[0].message.contains("Windows-1252"));
}

#[test]
fn lists_every_error_with_its_row_and_column() {
    let long = "x".repeat(256);
    let csv = format!(
        "Ports\r\n\r\ncircuit-id,mac,country,room,colour,ROOM\r\np1,,USA,1\r\n\r\np1,,US,2\r\n0xf,,US,3\r\n,1.2E+11,US,4\r\n,,US,5\r\np6,,,6\r\n\
         p7,,US,{long}\r\np8,,US,8,,,extra\r\n0x7038,,US,9\r\np10,,US,\"10\r\np11,,US,11\r\n"
    );
    let expected = [
        (3, "colour"),
        (3, "ROOM"),
        (4, "country"),
        (6, "circuit-id"),
        (7, "circuit-id"),
        (8, "mac"),
        (10, "country"),
        (11, "room"),
        (12, "7"),
        (13, "circuit-id"),
        (14, "room"),
    ];
    assert_eq!(problems(&csv), expected.map(|(row, column)| (row, column.into())));
    civic(&["wiremap", "-"], csv)
        .refuses(&["row 6, column circuit-id: row 4 is for the same port", "row 3, column colour"]);
    assert_eq!(problems("circuit-id,country,room\np1,US,#7\np2,US,#N/A\n"), [(3, "room".into())]);
    civic(&["wiremap", "-"], "jack,room\n1,2\n").refuses(&["no header"]);
}

#[test]
fn language_columns_govern_the_columns_after_them() {
    let header = "circuit-id,country,language,city,language,city\n";
    let wiremap = load(format!("{header}p1,DE,de,Köln,en,Cologne\np2,DE,de,Bonn,en,\n"));
    let payloads: Vec<_> = wiremap.rows().map(|row| row.address.as_bytes().to_vec()).collect();
    assert_eq!(
        payloads,
        [
            payload("DE", &[(0, "de"), (3, "Köln"), (0, "en"), (3, "Cologne")]),
            payload("DE", &[(0, "de"), (3, "Bonn")])
        ]
    );
    assert_eq!(problems(&format!("{header}p1,DE,de,Köln,,Cologne\n")), [(2, "city".into())]);
    assert_eq!(problems("circuit-id,country,city,language\n"), [(1, "language".into())]);
}

#[test]
fn each_row_changes_the_base_and_comes_out_in_file_order() {
    let directory = tempfile::tempdir().unwrap();
    let base = us(&[(0, "en"), (3, "x"), (28, "Hall"), (0, "de"), (28, "Saal")]);
    let base_file = file(&directory, "base.json", civic(&["decode", "--to", "json"], &base).ok());
    let lines = civic(
        &["wiremap", "-", "--base", &base_file, "--to", "json"],
        "remote-id,circuit-id,room\n,0x00ff,2\nsw,,\n",
    )
    .json();
    let keys = |line: &Value| {
        json!([line["remote-id"], line["circuit-id"], line["payload"], line["address"]["country"]])
    };
    let changed = hex::encode(us(&[(0, "en"), (3, "x"), (28, "2")]));
    assert_eq!(
        lines.iter().map(keys).collect::<Vec<_>>(),
        [json!([null, "0x00ff", changed, "US"]), json!(["sw", null, hex::encode(base), "US"])]
    );
}

#[test]
fn warnings_are_summed_up_by_kind() {
    let wiremap = load("circuit-id,country\np1,UK\np2,US\np3,UK\n");
    let [warning] = wiremap.warnings() else { panic!() };
    assert!(
        warning.to_string().starts_with("row 2, column country:") && warning.message.contains("1 more"),
        "{warning}"
    );
}

#[test]
fn an_identifier_cannot_break_out_of_its_quoting() {
    let export = |server| {
        civic(&["wiremap", "-", "--to", server], "circuit-id,country\n\"a\"\"';#,\\\",US\n").ok().to_owned()
    };
    let classes: Value = serde_json::from_str(&export("kea4")).unwrap();
    assert_eq!(classes[1]["test"], "relay4[1].hex == 0x6122273b232c5c and not member('STASH_AGENT_OPTIONS')");
    assert!(export("dhcpd4").contains(r#"if option agent.circuit-id = "a\042\047\073\043\054\134" and "#));
    assert!(export("dnsmasq4").lines().next().unwrap().ends_with(",61:22:27:3b:23:2c:5c"));
}

#[test]
fn a_name_in_an_export_depends_on_the_port_alone() {
    let names = |server, rows: &str| -> BTreeSet<String> {
        let run = civic(&["wiremap", "-", "--to", server], format!("remote-id,circuit-id,country\n{rows}"));
        let words = run.ok().split(['"', ':', ',']);
        words.filter(|word| word.starts_with("civic-")).map(String::from).collect()
    };
    for server in ["kea4", "kea6", "dnsmasq4"] {
        let first = names(server, "a,bc,US\n");
        assert!(first.is_subset(&names(server, "x,y,US\na,bc,DE\n")) && !first.is_empty());
        for other in ["ab,c,US\n", "bc,a,US\n"] {
            assert!(first.is_disjoint(&names(server, other)), "{server} {other}");
        }
    }
}

#[test]
fn the_longest_line_for_dnsmasq_has_room_for_its_tags() {
    let mut csv = String::from("mac,circuit-id,remote-id,country,loc\n");
    for rank in 1..8 {
        let cell = |bit: u8, text| if rank & bit == 0 { "" } else { text };
        let selectors = [cell(4, "02:00:00:00:00:01"), cell(2, "p"), cell(1, "s")].join(",");
        csv = csv + &selectors + ",US," + &"x".repeat(250) + "\n";
    }
    let run = civic(&["wiremap", "-", "--to", "dnsmasq4"], csv);
    assert!(run.ok().lines().all(|line| line.len() <= 1024));
}

#[test]
fn a_row_too_long_for_the_server_is_refused() {
    let csv = format!("circuit-id,country,loc\np1,US,x\np2,US,{}\n", "x".repeat(255));
    civic(&["wiremap", "-", "--to", "dnsmasq4"], &csv).refuses(&["row 3: the payload has 260 octets"]);
    civic(&["wiremap", "-", "--to", "kea4"], &csv).says(&["long-for-dhcpv4"]).ok();
}
