//! From a capture or a strange sheet to a site file: `scan --ports` and `wiremap --to site`.

use dhcp_civic::carrier::{dhcpv4, dhcpv6};
use dhcp_civic::site::Site;
use serde_json::json;

use super::file::{Folder, rows};
use crate::common::command::civic;
use crate::common::packets::{self, ethernet, frame, ipv6, option, option6, pcap, relayed, udp};
use crate::common::us;
use crate::xlsx;

const CATALYST: &[u8] = b"\x00\x06\x00\x1b\x54\xaa\xbb\xcc";

fn with_option_82(kind: u8, client: u8, sub_options: &[u8]) -> Vec<u8> {
    packets::dhcpv4(kind, [2, 0, 0, 0, 0, client], &[option(82, sub_options), vec![255]].concat())
}

fn discover(client: u8, remote_id: &[u8], circuit_id: &[u8]) -> Vec<u8> {
    let remote_id = if remote_id.is_empty() { Vec::new() } else { option(2, remote_id) };
    with_option_82(1, client, &[option(1, circuit_id), remote_id].concat())
}

fn solicit(remote_id: &[u8], interface_id: &[u8]) -> Vec<u8> {
    let own = [&[1, 0, 0, 1][..], &option6(1, &[0, 3, 0, 1, 2, 0, 0, 0, 0, 9])].concat();
    relayed(
        12,
        &[option6(18, interface_id), option6(37, &[&[0, 0, 0, 9], remote_id].concat())].concat(),
        &own,
    )
}

fn capture(v4: &[Vec<u8>], v6: &[Vec<u8>]) -> Vec<u8> {
    let v6 = v6.iter().map(|message| ethernet(0x86dd, &ipv6(17, &udp(547, 547, message))));
    pcap(1, &v4.iter().map(|message| frame(message)).chain(v6).collect::<Vec<_>>())
}

#[test]
fn each_port_is_listed_once_with_its_spelling_and_its_clients() {
    let v4 = [
        discover(1, CATALYST, b"\x00\x04\x00\x14\x01\x0c"),
        discover(2, CATALYST, b"\x00\x04\x00\x0a\x01\x0d"),
        discover(3, CATALYST, b"\x00\x04\x00\x0a\x01\x0c"),
        discover(4, b"", b"ge-0/0/10.0:voice"),
        discover(5, b"", b"ge-0/0/4.0:20"),
        discover(6, b"\x01\x03sw1", b"Gi1/0/1"),
        discover(7, b"\x01\x03sw1", b"Gi1/0/1"),
        packets::dhcpv4(1, [2, 0, 0, 0, 0, 8], &[255]),
    ];
    // The server's Relay-Reply has no remote ID, and is no other port for that.
    let v6 = [
        solicit(b"\x01\x03sw1", b"Gi1/0/1"),
        relayed(13, &option6(18, b"Gi1/0/1"), &packets::reply(&option6(7, &[0]))),
    ];
    let run = civic(&["scan", "--ports"], capture(&v4, &v6));
    assert_eq!(
        run.ok().replace("02:00:00:00:00:", "…"),
        "remote-id,circuit-id,seen-switch,seen-port,seen-over,seen-from,seen-clients\n\
         *,ge-0/0/4.0:20,,port:vlan VLAN 20 port ge-0/0/4.0,dhcpv4,192.0.2.1,…05\n\
         *,ge-0/0/10.0:voice,,port:vlan VLAN voice port ge-0/0/10.0,dhcpv4,192.0.2.1,…04\n\
         0x0006001b54aabbcc,0x0004000a010c,typed-mac 00:1b:54:aa:bb:cc,vlan-mod-port VLAN 10 module 1 port 12,dhcpv4,192.0.2.1,…03\n\
         0x0006001b54aabbcc,0x00040014010c,typed-mac 00:1b:54:aa:bb:cc,vlan-mod-port VLAN 20 module 1 port 12,dhcpv4,192.0.2.1,…01\n\
         0x0006001b54aabbcc,0x0004000a010d,typed-mac 00:1b:54:aa:bb:cc,vlan-mod-port VLAN 10 module 1 port 13,dhcpv4,192.0.2.1,…02\n\
         0x0103737731,Gi1/0/1,typed-text sw1,,dhcpv4 dhcpv6,192.0.2.1 2001:db8::1,00:03:00:01:…09 …06 …07\n"
    );
    assert_eq!(run.stderr, "");
    let lines = civic(&["scan", "--ports", "--to", "json"], capture(&v4, &v6)).json();
    assert_eq!(lines[2]["port"], json!({"spelling": "vlan-mod-port", "vlan": 10, "module": 1, "port": 12}));
}

#[test]
fn look_alikes_fit_no_spelling() {
    let identifiers: [&[u8]; 7] = [
        b"\x01\0\0\0",
        b"\x01\x02\0\0",
        b"\0\x04\0\0\x01\x01",
        b"\0\x04\0\x0a\x01",
        b"xe-0/0/1:2",
        b"aa:bb",
        b"rack:left",
    ];
    let messages = identifiers.map(|identifier| discover(1, b"", identifier));
    let lines = civic(&["scan", "--ports", "--to", "json"], capture(&messages, &[])).json();
    assert_eq!(lines.iter().filter(|line| line["port"].is_null()).count(), identifiers.len());
}

#[test]
fn what_a_spreadsheet_would_change_is_written_in_hex() {
    let cell = |text: &str| {
        let run = civic(&["scan", "--ports"], capture(&[discover(1, b"", text.as_bytes())], &[]));
        let cells: Vec<&str> = run.ok().lines().nth(1).unwrap().split([',', ';']).collect();
        assert!(
            cells.len() == 7 && cells.iter().all(|cell| !cell.starts_with(['=', '+', '-', '@'])),
            "{cells:?}"
        );
        cells[1].to_string()
    };
    for text in xlsx::RETYPED.into_iter().chain([
        "a,b",
        "a;=b",
        "\"a\"",
        " a",
        "0x1",
        "*",
        "büro",
        "aabbccddee01",
        "n/a",
    ]) {
        assert_eq!(cell(text), format!("0x{}", hex::encode(text)), "{text}");
    }
    for text in xlsx::KEPT_AS_TEXT {
        assert_eq!(cell(text), text);
    }
}

#[test]
fn a_port_that_is_named_in_part_is_counted_and_not_listed() {
    let cut = with_option_82(1, 1, b"\x01\x02p1\x02\x09sw");
    let twice =
        relayed(12, &[option6(18, b"a"), option6(18, b"b")].concat(), &[1, 0, 0, 1, 0, 8, 0, 2, 0, 0]);
    let run = civic(&["scan", "--ports"], capture(&[cut], &[twice]));
    assert_eq!(
        run.says(&["2 of the messages", "[unreadable-port]", "no relay named"]).ok().lines().count(),
        1
    );

    let echo = with_option_82(5, 1, b"\x01\x02p1");
    assert!(
        civic(&["scan", "--ports"], capture(&[echo], &[]))
            .ok()
            .ends_with("\n,p1,,,dhcpv4,,02:00:00:00:00:01\n")
    );
}

#[test]
fn a_capture_leads_to_a_map_that_matches_its_requests() {
    let v4 = [
        discover(1, b"", b"1/12"),
        discover(2, b"", b"ge-0/0/4.0:voice"),
        discover(3, CATALYST, b"\x00\x04\x00\x0a\x01\x0c"),
        discover(4, CATALYST, b"\x00\x04\x00\x14\x01\x0c"),
    ];
    let v6 = [solicit(b"=sw", b"\x01\0\0\0")];
    let listed = civic(&["scan", "--ports"], capture(&v4, &v6));
    // The user adds a room to each row.
    let rooms = ["Room", "1", "2", "3", "4", "5"];
    let sheet: Vec<String> =
        listed.ok().lines().zip(rooms).map(|(line, room)| format!("{line},{room}\n")).collect();
    let folder = Folder::with(&[("ports.csv", &sheet.concat())]);
    let draft = folder.civic(&["wiremap", "ports.csv", "--base", "us.json", "--to", "site"]);
    let wiremap = Site::open(folder.write("civic.toml", draft.ok())).unwrap().wiremap.strict().unwrap();

    let mut found = Vec::new();
    found.extend(v4.iter().map(|it| wiremap.lookup_request(&dhcpv4::Request::parse(it).unwrap())));
    found.extend(v6.iter().map(|it| wiremap.lookup_request(&dhcpv6::Request::parse(it).unwrap())));
    let payloads: Vec<&[u8]> = found.iter().map(|row| row.unwrap().address.as_bytes()).collect();
    assert_eq!(payloads, rooms[1..].iter().map(|room| us(&[(28, room)])).collect::<Vec<_>>());
}

/// Takes the `#` off the lines that have one of these in them.
fn settled(draft: &str, parts: &[&str]) -> String {
    let settle = |line: &str| match line.strip_prefix("# ") {
        Some(rest) if parts.iter().any(|part| rest.contains(part)) => format!("{rest}\n"),
        _ => format!("{line}\n"),
    };
    draft.lines().map(settle).collect()
}

#[test]
fn a_draft_guesses_nothing_and_works_once_it_is_settled() {
    let folder = Folder::with(&[("building.xml", r#"{"country": "DE"}"#)]);
    let csv = b"Dosenplan\n\nSwitch;Anschluss;\"Dose \"\"A\"\"\nNr.\";Etage;Raum\n001b.54aa.bbcc;1/3;D1;2;B\xfcro\n;1/4;D2;;202\n";
    folder.write("a \"b\".csv", csv);
    let draft = folder.civic(&["wiremap", "a \"b\".csv", "--to", "site"]).ok().to_owned();
    let as_drafted: toml::Table = draft.parse().unwrap();
    assert_eq!(as_drafted, toml::toml! { [[sheet]] file = "a \"b\".csv" columns = {} });
    folder.load(&draft, &[]).refuses(&["no header"]);

    let choices =
        ["base", "encoding", "fill-down", "typed-mac", "Switch", "Anschluss", "Dose", "Etage", "Raum"];
    let run = folder.load(&settled(&draft, &choices), &["--strict"]);
    assert_eq!(
        rows(&run)[1..3],
        ["0x0006001b54aabbcc 0x000400140103 2 Büro", "0x0006001b54aabbcc 0x0004000a0104 2 202"]
    );
}

#[test]
fn a_draft_says_what_the_flags_did() {
    let folder = Folder::with(&[("a.csv", "P,Q,INT\np1,x,Wing|B|2\n")]);
    let flags = "wiremap a.csv --base us.json --profile interior --encoding utf-8 --column p=mac --column P=circuit-id --column Q= --to";
    let run = |to| folder.civic(&[flags.split(' ').collect(), vec![to]].concat());
    assert_eq!(rows(&folder.load(run("site").ok(), &[])), rows(&run("json")));

    assert!(civic(&["wiremap", "-", "--to", "site"], "x,y\n1,2\n").ok().contains("\n# file = "));
    assert_eq!(folder.civic(&["wiremap", "a.csv", "--base", "025553", "--to", "site"]).code, Some(2));
    assert_eq!(folder.civic(&["wiremap", "civic.toml", "--to", "site"]).code, Some(2));
    civic(&["wiremap", "-", "--to", "site"], "").refuses(&["nothing"]);
}

#[test]
fn which_of_several_sheets_are_in_use_is_left_to_the_user() {
    let tables = [["Legend", "red|broken"], ["circuit-id|room", "p1|1"], ["Port|room", "p2|2"]];
    let folder = Folder::with(&[]);
    folder.write("a.xlsx", xlsx::pack(xlsx::parts(&tables.map(|rows| xlsx::sheet(&rows, &[])), "0", "")));
    let draft = folder.civic(&["wiremap", "a.xlsx", "--base", "us.json", "--to", "site"]).ok().to_owned();
    assert!(draft.parse::<toml::Table>().unwrap().is_empty() && !draft.contains("S1"), "{draft}");
    let in_use = settled(&draft, &["[sheet", "file", "name", "base", "Port"]);
    assert_eq!(rows(&folder.load(&settled(&in_use, &["Port"]), &[])), ["p1 1", "p2 2"]);
}

#[test]
fn a_draft_has_the_patterns_and_the_switches_for_a_template() {
    let csv = "Switch,Port,Room\nidf 1,Gi2/0/17,410\nidf2,Gi1/0/3,411\nidf2,Te1/1,412\n";
    let folder = Folder::with(&[("a.csv", csv)]);
    let draft = folder.civic(&["wiremap", "a.csv", "--base", "us.json", "--to", "site"]).ok().to_owned();
    assert!(draft.contains("# ports = [\"Gi{unit}/0/{n}\", \"Te{unit}/{n}\"]\n"), "{draft}");
    assert!(draft.contains("need not be the one in its name") && draft.contains("one known jack"));

    let cisco = settled(&draft, &["Switch", "Port", "ports =", "{0x0006}", "[switches]", "id = \"\" }"]);
    folder.load(&cisco, &[]).refuses(&["empty"]);
    let with_ids =
        cisco.replacen("id = \"\"", "id = '001b.54aa.bb01'", 1).replace("id = \"\"", "id = '001b.54aa.bb02'");
    assert_eq!(rows(&folder.load(&with_ids, &["--strict"]))[0], "0x0006001b54aabb01 0x0004000a0211 410");

    let juniper = settled(&draft, &["Switch", "Port", "{port}.0"]);
    assert_eq!(rows(&folder.load(&juniper, &["--strict"]))[1], "Gi2/0/17.0:voice 410");
}
