//! The habits of people and programs in any sheet: those that are doubted, and those that are simply read.

use std::process::Command;

use crate::common::command::{self, CIVIC, Run, civic, file};
use crate::common::{payload, us};

fn wiremap(csv: impl AsRef<[u8]>, more: &[&str]) -> Run {
    civic(&[&["wiremap", "-", "--to", "json"], more].concat(), csv)
}

/// On 120 Elm, floor 1.
fn on_base(csv: &str, more: &[&str]) -> Run {
    let directory = tempfile::tempdir().unwrap();
    let base = file(&directory, "base", us(&[(19, "120"), (27, "1"), (34, "Elm")]));
    wiremap(csv, &[&["--base", &base], more].concat())
}

fn payloads(run: &Run) -> Vec<Vec<u8>> {
    run.ok();
    run.json().iter().map(|row| hex::decode(row["payload"].as_str().unwrap()).unwrap()).collect()
}

#[test]
fn a_blank_below_a_value_is_doubted_where_the_base_fills_it() {
    on_base("circuit-id,floor\np1,4\np2,\np3,\n", &[]).says(&[
        "row 3, column floor",
        "base's \"1\", and not \"4\"",
        "in row 4 [blank-below-value]",
    ]);
    on_base("circuit-id,country\np1,CA\np2,\n", &[]).says(&["[blank-below-value]"]);
    on_base("circuit-id,floor\n,4\np2,\n", &[]).says(&["[blank-below-value]"]);
    for honest in [
        "circuit-id,floor\np1,\np2,4\np3,\n",
        "circuit-id,floor\np1,1\np2,\n",
        "circuit-id,room\np1,410\np2,\n",
    ] {
        assert_eq!(on_base(honest, &[]).stderr, "", "{honest}");
    }
}

#[test]
fn one_port_in_two_spellings_is_doubted_if_its_addresses_differ() {
    let said = |first: &str, second: &str, room: &str| {
        wiremap(format!("remote-id,circuit-id,country,room\n{first},US,1\n{second},US,{room}\n"), &[]).stderr
    };
    for (first, second) in [
        ("sw,Gi1/0/1", "sw,gi1/0/1"),
        ("sw,Gi1/0/1", "sw,GigabitEthernet1/0/1"),
        ("sw,TenGigE 1/1", "sw,Te1/1"),
        ("sw,Et1", "sw,Ethernet1"),
        ("SW1,p1", "sw1,p1"),
    ] {
        assert!(said(first, second, "2").contains("row 3, column circuit-id: row 2"), "{second}");
        assert_eq!(said(first, second, "1"), "");
    }
    for (first, second) in [
        ("sw,Gi1/0/1", "sw,Te1/0/1"),
        ("sw,Tw1/0/1", "sw,Twe1/0/1"),
        ("sw,Gi1/0/1", "sw,Gi1/0/11"),
        ("sw,E1", "sw,Ethernet1"),
        ("sw1,Gi1/0/1", "sw2,gi1/0/1"),
        ("sw,0x000441", "sw,0x000461"),
    ] {
        assert_eq!(said(first, second, "2"), "", "{second}");
    }
}

#[test]
fn an_exports_escape_and_dhcpds_spelling_are_doubted() {
    let with =
        |port: &str, floor: &str| wiremap(format!("circuit-id,country,floor\n{port},US,{floor}\n"), &[]);
    for floor in ["'-1", "'+1", "'4.10", "'=B"] {
        with("p1", floor).says(&["[leading-apostrophe]"]).ok();
    }
    for floor in ["(1)", "1-"] {
        with("p1", floor).says(&["[number-like]"]).ok();
    }
    with("0:4:0:a:1:c", "1").says(&["write 0x0004000a010c [hex-like]"]).ok();
    assert_eq!(with("0x0004000a010c", "1").stderr, "");
    with(r"\000\004\000\012", "1").says(&["[hex-like]"]).ok();
    for (port, floor) in [
        ("1:12", "-1"),
        ("1:1:1:12", "'90s wing"),
        ("0:1:2", "L'1"),
        ("p1", "1-2"),
        ("p1", "(G)"),
        (r"lab\12", "1"),
    ] {
        assert_eq!(with(port, floor).stderr, "", "{port}");
    }
}

#[test]
fn a_line_of_prose_is_doubted_and_left_out_if_it_makes_no_row() {
    for line in ["Checked in March,,", "Updated 2026-03-01,,", "Checked by:,facilities,"] {
        let table = format!("remote-id,circuit-id,room\nsw1,p1,410\n{line}\n");
        assert_eq!(on_base(&table, &[]).says(&["row 3", "[prose-like]"]).json().len(), 2, "{line}");
    }
    for table in [
        "circuit-id,country\np1,US\nChecked in March,\n",
        "mac,country\n020000000001,US\nChecked in March,\n",
    ] {
        assert_eq!(wiremap(table, &[]).says(&["row 3", "left out"]).json().len(), 1);
    }
    assert_eq!(wiremap("circuit-id,country\nuplink:,US\n", &[]).says(&["taken for a port"]).json().len(), 1);
    for honest in [
        "remote-id,circuit-id,room\nsw1,p1,410\nsw1,,\n",
        "remote-id,circuit-id,room\nCore Switch,p1,410\nEdge Switch,,\n",
        "remote-id,circuit-id,room\nsw1,p1,410\nThe switch in the annex,p1,9\n",
        "mac,room\n02 00 00 00 fe 01,\n",
    ] {
        assert_eq!(on_base(honest, &[]).stderr, "", "{honest}");
    }
}

#[test]
fn a_column_that_always_replaces_the_house_number_is_doubted_until_it_is_mapped() {
    let extensions = "circuit-id,Number\np1,4410\np2,4411\n";
    on_base(extensions, &[])
        .says(&["[house-number-replaced]", "--column Number=house-number or --column Number=\n"]);
    for cure in ["Number=house-number", "Number="] {
        assert_eq!(on_base(extensions, &["--column", cure]).stderr, "");
    }
    for honest in [
        "circuit-id,hno\np1,122\np2,120\n",
        "circuit-id,street,hno\np1,Oak,9\n",
        "circuit-id,hno\np1,\np2,9\n",
    ] {
        assert_eq!(on_base(honest, &[]).stderr, "", "{honest}");
    }
}

#[test]
fn a_heading_with_two_meanings_gets_a_note_unless_it_is_mapped() {
    for (heading, element) in [("Number", "HNO"), ("NAME", "NAM"), ("Unit", "UNIT"), ("Location", "LOC")] {
        let csv = format!("circuit-id,country,{heading}\np1,US,4\n");
        wiremap(&csv, &["--strict"]).says(&["note: row 1", &format!("read as {element} (")]).ok();
        assert_eq!(wiremap(&csv, &["--column", &format!("{heading}={element}")]).stderr, "");
    }
}

#[test]
fn a_jack_that_is_not_patched_is_left_out_with_a_warning() {
    let header = "remote-id,circuit-id,country,room,notes\n";
    let run = wiremap(format!("{header}sw1,p1,US,1,\n,,US,2,\n*,,,#N/A,\n"), &[]);
    assert_eq!(payloads(run.says(&["warning: row 3", "in row 4 [not-patched]"])), [us(&[(28, "1")])]);
    wiremap(format!("{header}sw1,p1,US,1,\n,,,,see the plan\n"), &["--strict"]).says(&["note: row 3"]).ok();
    wiremap(format!("{header},,US,2,\n"), &[]).refuses(&["row 2", "no row gives an address"]);
    wiremap(format!("{header}sw1,p1,US,1,\n,,sw1,p2,US,2\n"), &[]).refuses(&["more cells"]);
}

#[test]
fn an_unnamed_first_column_is_passed_over_only_if_it_counts_the_rows() {
    let with = |heading: &str, [a, b]: [&str; 2]| {
        wiremap(format!("{heading},circuit-id,country\n{a},p1,US\n{b},p2,US\n"), &[])
    };
    for (heading, count) in [("", ["0", "1"]), ("", ["1", "2"]), ("Unnamed: 0", ["0", "1"])] {
        let run = with(heading, count);
        assert_eq!(
            (run.json().len(), run.stderr.lines().count(), run.stderr.starts_with("note")),
            (2, 1, true)
        );
    }
    with(",Unnamed: 0", ["0,0", "1,1"]).ok();
    with("", ["0", "5"]).says(&["[index-gap]"]).ok();
    for lost in [["410", "411"], ["1", "1"], ["01", "02"], ["0", "lab"]] {
        with("", lost).refuses(&["no heading"]);
    }
    wiremap("circuit-id,,country\np1,1,US\n", &[]).refuses(&["no heading"]);
}

#[test]
fn a_phones_name_is_its_mac() {
    for name in ["SEP0200000000AB", "sep0200000000ab"] {
        assert_eq!(wiremap(format!("mac,country\n{name},US\n"), &[]).json()[0]["mac"], "02:00:00:00:00:ab");
    }
    wiremap("mac,country\nSEP0200000000,US\n", &[]).refuses(&["not a MAC"]);
}

#[test]
fn a_named_encoding_is_taken_unless_the_file_contradicts_it() {
    let sheet = |city: &[u8]| [b"circuit-id,country,city\np1,BG,", city].concat();
    for (encoding, octets, city) in [
        ("windows-1251", &b"\xd1\xee\xf4\xe8\xff"[..], "София"),
        ("CP1250", b"\xa3\xf3d\x9f", "Łódź"),
        ("shift-jis", b"\x93\x8c\x8b\x9e", "東京"),
        ("windows-1252", b"K\xf6ln", "Köln"),
    ] {
        let run = wiremap(sheet(octets), &["--encoding", encoding, "--strict"]);
        assert_eq!(payloads(&run), [payload("BG", &[(3, city)])]);
    }
    let utf_8 = sheet("София".as_bytes());
    wiremap(sheet(b"\xd1\xee\xf4"), &[]).says(&["[code-page]", "--encoding"]);
    wiremap(&utf_8, &["--encoding", "windows-1251"]).refuses(&["is UTF-8"]);
    wiremap(&utf_8, &["--encoding", "gbk"]).says(&["also UTF-8"]);
    wiremap(sheet(b"\xd1\xee"), &["--encoding", "utf-8"]).refuses(&["line 2"]);
    wiremap(&utf_8, &["--encoding", "cp850"]).refuses(&["\"cp850\" is not supported"]);
    let marked = wiremap([b"\xef\xbb\xbf", &utf_8[..]].concat(), &["--encoding", "windows-1251"]);
    assert_eq!(payloads(&marked), [payload("BG", &[(3, "София")])]);
}

#[test]
fn a_refusal_for_headings_ends_with_flags_that_can_be_pasted() {
    for csv in [
        "Port list\nSwitch,Port,Jack,Land,Etage,Raum\nsw1,p1,J1,US,4,410\n",
        "circuit-id,Hostname,country,flor,Room,Site,Phone MAC,Ext\np1,sw1,US,4,410,North,020000000001,4410\n",
        "circut,country,Level,Rm #,\"Owner's\nphone\",-x,a=b,$HOME\np1,US,4,410,1,2,3,4\n",
    ] {
        let refusal = wiremap(csv, &[]).stderr;
        let last = refusal.lines().last().unwrap();
        let flags = &last[last.find("--column").expect(&refusal)..];
        let script = format!("{CIVIC} wiremap - --strict --to json {flags}");
        let run = command::run(Command::new("sh").args(["-c", &script]), csv.as_bytes());
        assert_eq!(payloads(&run), [us(&[(27, "4"), (28, "410")])], "{flags}");
    }
}
