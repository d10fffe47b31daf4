//! The site file. The identifiers are laid out by hand from the makers' manuals.

use std::process::Command;

use dhcp_civic::diagnostic::Diagnostic;
use dhcp_civic::site::{Options, Site};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::command::{self, CIVIC, Run, civic, file};
use crate::common::us;
use crate::xlsx;

/// A folder with the base `us.json`.
pub struct Folder(pub TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in [("us.json", r#"{"country": "US"}"#)].iter().chain(files) {
            folder.write(name, text);
        }
        folder
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        file(&self.0, name, contents)
    }

    pub fn civic(&self, arguments: &[&str]) -> Run {
        command::run(Command::new(CIVIC).args(arguments).current_dir(&self.0), b"")
    }

    pub fn load(&self, toml: &str, flags: &[&str]) -> Run {
        self.write("civic.toml", toml);
        self.civic(&[&["wiremap", "civic.toml", "--to", "json"], flags].concat())
    }
}

/// The settings start on line 4.
pub fn one_sheet(csv: &str, settings: &str) -> Run {
    Folder::with(&[("a.csv", csv)]).load(&format!("{}{settings}\n", sheet("a.csv")), &[])
}

pub fn sheet(name: &str) -> String {
    format!("[[sheet]]\nfile = '{name}'\nbase = 'us.json'\n")
}

/// Each row as its identifiers and its values, with spaces between them.
pub fn rows(run: &Run) -> Vec<String> {
    run.ok();
    let describe = |line: &Value| {
        let values = line["address"]["elements"].as_array().unwrap().iter().map(|element| &element["value"]);
        let all = [&line["remote-id"], &line["circuit-id"], &line["mac"]].into_iter().chain(values);
        all.filter_map(Value::as_str).collect::<Vec<_>>().join(" ")
    };
    run.json().iter().map(describe).collect()
}

#[test]
fn each_spelling_gives_the_exact_identifiers_without_a_doubt() {
    let cases: [(&str, &str, &[&str]); 7] = [
        ("sw1,Gi1/0/12", "", &["sw1 Gi1/0/12"]),
        (
            "sw1,0x312f32",
            "remote-id = 'typed-text', circuit-id = 'typed-text'",
            &["0x0103737731 0x0103312f32"],
        ),
        ("001b.54aa.bbcc,p", "remote-id = 'typed-mac'", &["0x0006001b54aabbcc p"]),
        (
            "00-1B-54-AA-BB-CC,",
            "remote-id = 'typed-mac', circuit-id = 'port:vlan', vlans = [1, 2]",
            &["0x0006001b54aabbcc"],
        ),
        ("*,1/12", "circuit-id = 'vlan-mod-port', vlans = [10, 4094]", &["0x0004000a010c", "0x00040ffe010c"]),
        ("s,0/255", "circuit-id = 'vlan-mod-port', vlans = ['300']", &["s 0x0004012c00ff"]),
        (
            "s,xe-0/0/1:2.0",
            "circuit-id = 'port:vlan', vlans = ['voice', 2]",
            &["s xe-0/0/1:2.0:voice", "s xe-0/0/1:2.0:2"],
        ),
    ];
    for (row, relay, expected) in cases {
        let run = one_sheet(&format!("remote-id,circuit-id\n{row}\n"), &format!("relay = {{ {relay} }}"));
        assert_eq!(
            (rows(&run), run.stderr.as_str()),
            (expected.iter().map(ToString::to_string).collect(), "")
        );
    }
}

#[test]
fn a_cell_that_does_not_fit_its_spelling_is_never_worked_out() {
    let cisco = "relay = { circuit-id = 'vlan-mod-port', vlans = [10] }";
    for cell in ["Gi1/0/12", "1/0/12", "12", "12-Jan", "1/256", "1/12/2026", "0x0004000a010c"] {
        one_sheet(&format!("circuit-id\n{cell}\n"), cisco)
            .refuses(&["a.csv: row 2, column circuit-id", "1/12"]);
    }
    one_sheet("remote-id\nsw1\n", "relay.remote-id = 'typed-mac'").refuses(&["not a MAC"]);
    let of_length =
        |len| one_sheet(&format!("remote-id\n{}\n", "x".repeat(len)), "relay.remote-id = 'typed-text'");
    assert!(rows(&of_length(253))[0].starts_with("0x01fd78"));
    of_length(254).refuses(&["256 octets"]);

    one_sheet("remote-id\n0x0103737731\n", "relay.remote-id = 'typed-text'").says(&["[already-spelt]"]).ok();
    let juniper = "relay = { circuit-id = 'port:vlan', vlans = ['voice'] }";
    one_sheet("circuit-id\nge-0/0/4.0:voice\n", juniper).says(&["[already-spelt]"]).ok();
    one_sheet("circuit-id\nge-0/0/1-4\n", juniper).says(&["[range-like]"]).ok();
    one_sheet("remote-id,circuit-id\n,p1\n", "relay.remote-id = 'typed-text'").says(&["[any-switch]"]).ok();
    one_sheet("mac\n020000000001\n", juniper).says(&["note: a.csv: ", "no column has one"]).ok();
}

#[test]
fn rows_and_warnings_name_their_file_sheet_and_row() {
    let folder = Folder::with(&[("a.csv", "circuit-id,room\np1,TBD\n")]);
    let sheets =
        [["circuit-id|room", "p2|TBD"], ["circuit-id|room", "p3|3"]].map(|rows| xlsx::sheet(&rows, &[]));
    folder.write("b.xlsx", xlsx::pack(xlsx::parts(&sheets, "0", "")));
    let toml = format!("{}{1}name = 's1'\n{1}name = 'S2'\n", sheet("a.csv"), sheet("b.xlsx"));
    // The paths are relative to the site file, and not to the command's folder.
    let run = civic(&["wiremap", &folder.write("civic.toml", toml), "--to", "json"], "");
    let places: Vec<Value> =
        run.json().iter().map(|it| json!([it["file"], it["sheet"], it["row"]])).collect();
    assert_eq!(places, [json!(["a.csv", null, 2]), json!(["b.xlsx", "S1", 2]), json!(["b.xlsx", "S2", 2])]);
    run.says(&["warning: a.csv: row 2, column room", "warning: b.xlsx: sheet S1, row 2, column room"]);
    assert!(
        folder.civic(&["wiremap", "civic.toml", "--to", "dhcpd4"]).ok().contains("# row 2 of b.xlsx[S2]\n")
    );
}

#[test]
fn a_port_in_two_sheets_is_an_error_that_names_both() {
    let two_sheets = |first: [&str; 2], second: [&str; 2]| {
        let [a, b] = [first[0], second[0]].map(|rows| format!("remote-id,circuit-id,room\n{rows}\n"));
        let toml = format!(
            "{}relay = {{ {} }}\n{}relay = {{ {} }}\n",
            sheet("a.csv"),
            first[1],
            sheet("b.csv"),
            second[1]
        );
        Folder::with(&[("a.csv", &a), ("b.csv", &b)]).load(&toml, &[])
    };
    let on = |vlans| format!("circuit-id = 'vlan-mod-port', vlans = [{vlans}]");
    let both = ["b.csv: row 2, column circuit-id: row 3 of a.csv is for the same port"];
    two_sheets(["s,p0,1\ns,p1,1", ""], ["s,p1,1", ""]).refuses(&both);
    two_sheets(["s,1/1,1\ns,1/2,1", &on("10, 20")], ["s,0x000400140102,2", ""]).refuses(&both);
    two_sheets(["s,1/1,1\ns,1/2,1", &on("10")], ["s,1/2,2", &on("20")]).refuses(&both);
    // With no remote-id, these are two switches that have a VLAN each.
    assert_eq!(rows(&two_sheets([",1/2,1", &on("10")], [",1/2,2", &on("20")])).len(), 2);
    // One sheet can be listed again, for what the relay sends in DHCPv6.
    assert_eq!(rows(&two_sheets(["s,1/2,1", &on("10")], ["s,1/2,1", ""])).len(), 2);

    let typed = "remote-id = 'typed-text', circuit-id = 'port:vlan', vlans = [1, 2]";
    let twins = two_sheets(["sw1,p,1", typed], ["SW1,p,2", typed]);
    twins.says(&["b.csv: row 2", "row 2 of a.csv", "sends [two-spellings]"]).ok();
}

#[test]
fn a_blank_is_as_above_only_where_the_site_says_so() {
    let csv = "Switch,Port,Floor,Room\nsw1,p1,1,101\n,p2,,\n,,2,200\n,p3,,201\nsw2,,,202\n,p1,,203\n,,,\n";
    let settings = "columns = { Switch = 'remote-id', Port = 'circuit-id' }\nfill-down = ['switch', 'Floor']";
    let run = one_sheet(csv, settings);
    assert_eq!(rows(&run), ["sw1 p1 1 101", "sw1 p2 1", "sw1 p3 2 201", "sw2 p1 2 203"]);
    // Neither jack that is not patched becomes a row for its whole switch.
    run.says(&["row 4: the row names no port", "in row 6 [not-patched]"]);
    assert_eq!(run.stderr.lines().count(), 1);
}

#[test]
fn other_columns_are_ignored_only_if_they_mean_nothing() {
    let csv = "circuit-id,Jack,,Room,Flor\np1,J-1,x,101,1\n";
    one_sheet(csv, "").refuses(&["\"Jack\" is an unknown column", "try Jack = \"\", Flor = \"floor\""]);
    one_sheet("circuit-id,Jack,Flor\np1,J-1,1\n", "columns = { Jack = \"\", Flor = \"floor\" }").ok();
    let run = one_sheet(csv, "other-columns = 'ignore'");
    assert_eq!(rows(&run), ["p1 101"]);
    assert_eq!(run.says(&["note: a.csv: row 1, column Flor", "the floor"]).stderr.lines().count(), 1);
    one_sheet("circuit-id,Jack,Room\np1,J,1,101\n", "other-columns = 'ignore'").refuses(&["more cells"]);
    one_sheet("circuit-id,Room,room\np1,1,2\n", "other-columns = 'ignore'").refuses(&["same meaning"]);
}

#[test]
fn an_accept_silences_the_one_doubt_that_it_names() {
    let csv = "circuit-id,room,postcode\np1,10-Apr,\np2,11-Apr,\np3,TBD,1234\np4,10-Apr,\n";
    let accepting = |accepts: &[&str]| {
        let tables: Vec<String> = accepts.iter().map(|it| format!("[[accept]]\nkind = {it}\n")).collect();
        Folder::with(&[("a.csv", csv)]).load(&(sheet("a.csv") + &tables.concat()), &["--strict"])
    };
    let run = accepting(&["'date-like'\nvalue = '10-Apr'"]);
    run.refuses(&["row 3, column room: \"11-Apr\"", "[placeholder]", "[us-zip]"]);
    assert!(!run.stderr.contains("10-Apr") && !run.stderr.contains("more like it"), "{}", run.stderr);

    let run = accepting(&["'date-like'", "'placeholder'\nvalue = 'TBD'", "'us-zip'\nvalue = '1234'"]);
    assert_eq!((rows(&run).len(), run.stderr.as_str()), (4, ""));

    let run =
        accepting(&["'date-like'", "'placeholder'", "'us-zip'", "'ditto'", "'us-zip'\nvalue = '10-Apr'"]);
    run.says(&["note: civic.toml: line 11: ", "\"ditto\"", "note: civic.toml: line 13: "]).ok();
    assert_eq!(run.stderr.lines().count(), 2);
}

#[test]
fn an_accept_hides_no_error_and_no_other_doubt_in_the_same_cell() {
    one_sheet("circuit-id\np1\np1\n", "[[accept]]\nkind = 'repeated-port'").refuses(&["same port"]);
    one_sheet("remote-id,circuit-id\n,p1\n", "[[accept]]\nkind = 'any-switch'")
        .says(&["line 5: there is no"])
        .ok();

    let folder = Folder::with(&[]);
    let struck = r#"p1| s="2" t="inlineStr"><is><t>TBD</t></is>"#;
    folder
        .write("a.xlsx", xlsx::pack(xlsx::parts(&[xlsx::sheet(&["circuit-id|room", struck], &[])], "0", "")));
    let run = folder.load(&(sheet("a.xlsx") + "[[accept]]\nkind = 'struck-out'"), &[]);
    assert_eq!(run.says(&["[placeholder]"]).stderr.lines().count(), 1);
}

#[test]
fn an_error_in_the_site_file_names_its_line() {
    let cases = [
        ("nmae = 'x'", "nmae"),
        ("name = 'North'", "not a workbook"),
        ("encoding = 'klingon'", "klingon"),
        ("columns = { Jack = '' }", "a.csv: row 1: there is no column \"Jack\""),
        ("columns = { room = 'rooom' }", "rooom"),
        ("columns = { room = '', ROOM = 'floor' }", "one heading"),
        ("other-columns = 'skip'", "ignore"),
        ("fill-down = ['Floor']", "no column \"Floor\""),
        ("fill-down = 'room'", "invalid type"),
        ("relay = 'cisco'", "a table of"),
        ("relay = { circuit-id = 'cisco' }", "vlan-mod-port"),
        ("relay = { circuit = 'text' }", "circuit-id"),
        ("relay = { circuit-id = 'port:vlan' }", "list every VLAN"),
        ("relay = { circuit-id = 'port:vlan', vlans = [] }", "list every VLAN"),
        ("relay = { circuit-id = 'port:vlan', vlans = ['10,20'] }", "one VLAN"),
        ("relay = { circuit-id = 'port:vlan', vlans = [10, '10'] }", "twice"),
        ("relay = { circuit-id = 'vlan-mod-port', vlans = ['voice'] }", "number of a VLAN"),
        ("relay = { circuit-id = 'vlan-mod-port', vlans = [4095] }", "number of a VLAN"),
        ("relay = { circuit-id = 'vlan-mod-port', vlans = [1.5] }", "a VLAN is"),
        ("relay = { remote-id = 'port:vlan', vlans = [1] }", "only a circuit-id"),
        ("relay = { vlans = [1] }", "no effect"),
        ("[[accept]]", "kind"),
        ("[[sheets]]", "sheets"),
        ("profile = 'iana'", "profile"),
    ];
    for (setting, cause) in cases {
        one_sheet("circuit-id,room\np1,1\n", setting).refuses(&["civic.toml: line 4: ", cause]);
    }
    let folder = Folder::with(&[("a.csv", "circuit-id\np1\n")]);
    let run = folder.load(&(sheet("b.csv") + "[[sheet]]\nfile = 'a.csv'\nbase = 'gone.xml'"), &[]);
    run.refuses(&["line 2: cannot read b.csv", "line 6: cannot read gone.xml"]);
    for profile in ["auto", "ian", "gone.toml", "interior,relative"] {
        folder
            .load(&format!("\nprofile = '{profile}'\n{}", sheet("a.csv")), &[])
            .refuses(&["civic.toml: line 2: "]);
    }
    folder.load("", &[]).refuses(&["[[sheet]]"]);
    civic(&["wiremap", "-"], sheet("a.csv")).refuses(&["must end in .toml"]);
}

#[test]
fn the_site_names_the_profile_and_the_encoding() {
    let folder = Folder::with(&[("own.toml", "[[element]]\nname = 'RACK'\ncode = 230")]);
    folder.write("a.csv", b"circuit-id,room,rack\np1,\xe7\xe0\xeb,7\n");
    let path = folder
        .write("Civic.TOML", format!("profile = 'own.toml'\n{}encoding = 'windows-1251'", sheet("a.csv")));
    let site = Site::open(&path).unwrap();
    assert_eq!(site.wiremap.rows().next().unwrap().address.as_bytes(), us(&[(28, "зал"), (230, "7")]));
    assert!(site.wiremap.warnings().iter().all(|warning| warning.kind() != "code-page"));
    assert_eq!(
        site.files,
        ["Civic.TOML", "own.toml", "us.json", "a.csv"].map(|name| folder.0.path().join(name))
    );

    let mut options = Options::default();
    options.sheet = Some("North".into());
    assert_eq!(Site::open_with(&path, &options).unwrap_err().problems()[0].kind(), "bad-setting");
    folder
        .civic(&["wiremap", &path, "--profile", "iana"])
        .refuses(&["line 1: the site file names the profile"]);
    assert_eq!(folder.civic(&["wiremap", &path, "--base", "us.json"]).says(&["--base"]).code, Some(2));
}

#[test]
fn a_base_is_remarked_on_once_and_loses_nothing_silently() {
    let xml = "<civicAddress xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'>\n<country>US</country>\n<FLOOR>4</FLOOR></civicAddress>";
    let folder =
        Folder::with(&[("a.csv", "circuit-id\np1\n"), ("b.csv", "circuit-id\np2\n"), ("us.json", xml)]);
    let toml = sheet("a.csv") + &sheet("b.csv");
    folder.load(&toml, &[]).refuses(&["error: us.json: line 3: part of the address would be lost"]);
    let run = folder.load(&toml, &["--lossy"]);
    assert_eq!((rows(&run).len(), run.stderr.matches("warning: us.json: line 3: lost").count()), (2, 1));
}

#[test]
fn the_limit_on_rows_counts_each_vlan() {
    let ports: Vec<String> = (0..250).map(|port| format!("1/{port}\n")).collect();
    let relay =
        format!("relay = {{ circuit-id = 'vlan-mod-port', vlans = {:?} }}", (1..=4001).collect::<Vec<_>>());
    one_sheet(&format!("circuit-id\n{}", ports.concat()), &relay).refuses(&["1,000,000 rows"]);
}

#[test]
fn a_sites_json_is_encoded_again_without_a_note() {
    let json = one_sheet("remote-id,circuit-id,room\nsw,p1,101\n", "");
    let again = civic(&["encode"], json.ok());
    assert_eq!((again.octets(), again.stderr.as_str()), (us(&[(28, "101")]), ""));
}

#[test]
fn a_sheet_in_memory_takes_its_base_as_an_address() {
    let (csv, base) = (b"Jack,room\np1,101\n", dhcp_civic::Address::parse(us(&[(3, "Troy")])).unwrap());
    let mut options = Options::default();
    options.columns.push(("Jack".into(), "circuit-id".into()));
    let wiremap = Site::of_sheet(csv, Some(base.view()), &options).unwrap().wiremap;
    assert_eq!(wiremap.rows().next().unwrap().address.as_bytes(), us(&[(3, "Troy"), (28, "101")]));
    options.base = Some("us.json".into());
    assert!(Site::of_sheet(csv, None, &options).is_err());
}
