//! A workbook as people keep it, on every server, and a capture of that run against the workbook's next version. The
//! test plays the switches, as their makers' manuals describe them.

use serde_json::{Value, json};

use crate::common::command::{CIVIC, civic};
use crate::common::us;
use crate::lab::Lab;
use crate::programs::{serve_wiremap, start_capture};
use crate::session::{discover, offered};
use crate::xlsx;

const SITE: &str = r#"
require = ["room"]

[switches]
idf1 = { id = "00:00:5e:00:53:01", vlans = [110] }
idf2 = { id = "00005e-005302" }
idf3 = {}

[[sheet]]
file = "jacks.xlsx"
name = "S1"
base = "us.json"
columns = { Switch = "remote-id", Port = "circuit-id" }
ports = ["Gi{unit}/0/{n}"]
relay = { remote-id = "{0x0006}{id:mac}", circuit-id = "{0x0004}{vlan:u16}{unit:u8}{n+2:u8}", vlans = [10] }

[[sheet]]
file = "jacks.xlsx"
name = "S2"
base = "us.json"
columns = { Switch = "remote-id", Port = "circuit-id" }
ports = ["A{n}"]
relay = { remote-id = "{id:mac}", circuit-id = "{n:u16}" }

[[sheet]]
file = "jacks.xlsx"
name = "S3"
base = "us.json"
columns = { Switch = "remote-id", Port = "circuit-id" }
relay = { remote-id = "*", circuit-id = "{switch}:{port}.0:{vlan}", vlans = ["data", "voice"] }
"#;

const CATALYST: &[u8] = b"\x00\x06\x00\x00\x5e\x00\x53\x01";
const PROCURVE: &[u8] = b"\x00\x00\x5e\x00\x53\x02";

/// The remote ID, the circuit ID, the room that is served, and the verdict once the workbook has been edited.
type Request = (&'static [u8], &'static [u8], Option<&'static str>, &'static str);

const REQUESTS: [Request; 5] = [
    (CATALYST, b"\x00\x04\x00\x6e\x02\x13", Some("217"), "right"),
    (CATALYST, b"\x00\x04\x00\x0a\x02\x13", None, "no-row"),
    (PROCURVE, b"\x00\x07", Some("307"), "differs"),
    (PROCURVE, b"\x00\x08", None, "withheld"),
    (b"", b"idf3:ge-0/0/4.0:voice", Some("404"), "right"),
];

fn write_workbook(lab: &Lab, procurve: &[&str]) {
    let tabs = [&["idf1|Gi2/0/17|217"], procurve, &["idf3|ge-0/0/4|404"]];
    let sheets = tabs.map(|rows| xlsx::sheet(&[&["Switch|Port|Room"], rows].concat(), &[]));
    lab.write("jacks.xlsx", xlsx::pack(xlsx::parts(&sheets, "0", "")));
}

fn assert_each_maker_is_served_and_judged(target: &str) {
    let lab = Lab::pair();
    lab.address("client", "eth0", &["192.0.2.2/24"]);
    lab.write("us.json", r#"{"country": "US"}"#);
    write_workbook(&lab, &["idf2|A7|307"]);
    let site = lab.write("civic.toml", SITE);
    let snapshot =
        lab.write("deployed.json", civic(&["wiremap", &site, "--strict", "--to", "json"], "").ok());
    match target {
        "hook4 on a snapshot" => serve_wiremap(&lab, "hook4", &snapshot),
        _ => serve_wiremap(&lab, target, &site),
    }
    let probe = format!("{CIVIC} probe --server 192.0.2.1 --wiremap civic.toml");
    lab.attempt("client", &probe).says(&["all 4 ports get their address"]).ok();

    start_capture(&lab, "client", "eth0");
    let relay = lab.socket("client", "192.0.2.2:67");
    // No server answers for a subnet that it does not have.
    relay.send_to(&discover(9, [203, 0, 113, 1], b"", b"idf3:ge-0/0/4.0:data"), "192.0.2.1:67").unwrap();
    for (client, (remote_id, circuit_id, room, _)) in (1..).zip(REQUESTS) {
        let found = offered(&relay, client, remote_id, circuit_id);
        assert_eq!(found, room.map(|room| us(&[(28, room)])), "{circuit_id:?}");
    }

    write_workbook(&lab, &["idf2|A7|370", "idf2|A8|308"]);
    let scan = |wiremap| civic(&["scan", &lab.path("lab.pcap"), "--wiremap", wiremap, "--to", "json"], "");
    let of_client = |lines: &[Value], client: u8| {
        let clients = json!([format!("02:00:00:00:00:{client:02x}")]);
        lines.iter().find(|line| line["clients"] == clients).cloned().unwrap_or_default()
    };
    lab.wait_until("the last offer", || of_client(&scan(&site).json(), 5)["verdict"] == "right");
    let run = scan(&site);
    let lines = run.json();
    for (client, (.., verdict)) in (1..).zip(REQUESTS) {
        assert_eq!(of_client(&lines, client)["verdict"], verdict, "{lines:?}");
    }
    assert_eq!((lines.len(), &of_client(&lines, 9)["verdict"], run.code), (6, &json!("matched"), Some(1)));
    for lines in [lines, scan(&snapshot).json()] {
        let near = &of_client(&lines, 2)["near"];
        assert_eq!(json!([near["differs-in"], near["sheet"], near["row"]]), json!(["vlan", "S1", 2]));
    }
}

#[test]
#[ignore = "needs root"]
fn the_hook_serves_a_workbook_as_it_is_kept() {
    assert_each_maker_is_served_and_judged("hook4");
    assert_each_maker_is_served_and_judged("hook4 on a snapshot");
}

#[test]
#[ignore = "needs root"]
fn each_export_serves_a_workbook_as_it_is_kept() {
    for target in ["kea4", "dhcpd4", "dnsmasq4"] {
        assert_each_maker_is_served_and_judged(target);
    }
}
