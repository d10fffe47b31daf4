//! One site file on every server, behind switches that this test plays as their makers' manuals describe them.

use serde_json::{Value, json};

use crate::common::command::CIVIC;
use crate::common::us;
use crate::lab::Lab;
use crate::programs::{kea_hook, serve_wiremap};
use crate::session::{Session, offered, room};

const SITE: &str = r#"
[[sheet]]
file = "cisco.csv"
base = "us.json"
fill-down = ["remote-id"]
relay = { remote-id = "typed-mac", circuit-id = "vlan-mod-port", vlans = [10, 300] }

[[sheet]]
file = "juniper.csv"
base = "us.json"
relay = { circuit-id = "port:vlan", vlans = ["data", "voice"] }
"#;

const CATALYST: &[u8] = b"\x00\x06\x00\x1b\x54\xaa\xbb\xcc";

/// The remote ID, the circuit ID, and the room.
const REQUESTS: [(&[u8], &[u8], Option<&str>); 9] = [
    (CATALYST, b"\x00\x04\x00\x0a\x01\x0c", Some("112")),
    (CATALYST, b"\x00\x04\x01\x2c\x01\x0c", Some("112")),
    (CATALYST, b"\x00\x04\x01\x2c\x02\x00", Some("200")),
    (CATALYST, b"\x00\x04\x00\x0b\x01\x0c", None),
    (b"\x00\x06\x00\x1b\x54\xaa\xbb\xcd", b"\x00\x04\x00\x0a\x01\x0c", None),
    (b"", b"ge-0/0/4.0:data", Some("404")),
    (b"", b"ge-0/0/4.0:voice", Some("404")),
    (b"", b"ge-0/0/4.0:guest", None),
    (b"", b"ge-0/0/4.0", None),
];

fn write_site(lab: &Lab) -> String {
    lab.write("us.json", r#"{"country": "US"}"#);
    lab.write("cisco.csv", "remote-id,circuit-id,room\n001b.54aa.bbcc,1/12,112\n,2/0,200\n");
    lab.write("juniper.csv", "circuit-id,room\nge-0/0/4.0,404\n");
    lab.write("civic.toml", SITE)
}

fn assert_each_vlan_gets_the_jacks_room(target: &str) {
    let lab = Lab::pair();
    lab.address("client", "eth0", &["192.0.2.2/24"]);
    serve_wiremap(&lab, target, &write_site(&lab));

    let relay = lab.socket("client", "192.0.2.2:67");
    for (client, (remote_id, circuit_id, room)) in (1..).zip(REQUESTS) {
        assert_eq!(
            offered(&relay, client, remote_id, circuit_id),
            room.map(|room| us(&[(28, room)])),
            "{circuit_id:?}"
        );
    }
    drop(relay);

    let probe =
        || lab.attempt("client", &format!("{CIVIC} probe --server 192.0.2.1 --wiremap civic.toml --to json"));
    probe().says(&["all 6 ports get their address"]).ok();
    lab.write("juniper.csv", "circuit-id,room\nge-0/0/4.0,405\n");
    let wrong: Vec<Value> =
        probe().json().iter().map(|it| json!([it["file"], it["row"], it["circuit-id"]])).collect();
    assert_eq!(
        wrong,
        [json!(["juniper.csv", 2, "ge-0/0/4.0:data"]), json!(["juniper.csv", 2, "ge-0/0/4.0:voice"])]
    );
}

#[test]
#[ignore = "needs root"]
fn the_hook_and_keas_classes_serve_real_switches() {
    assert_each_vlan_gets_the_jacks_room("hook4");
    assert_each_vlan_gets_the_jacks_room("kea4");
}

#[test]
#[ignore = "needs root"]
fn dhcpd_and_dnsmasq_serve_real_switches() {
    assert_each_vlan_gets_the_jacks_room("dhcpd4");
    assert_each_vlan_gets_the_jacks_room("dnsmasq4");
}

#[test]
#[ignore = "needs root"]
fn the_hook_reloads_every_file_of_a_site() {
    let kea = Session::new("kea4");
    let site = write_site(&kea.lab);
    kea.start(kea_hook(&json!({"wiremap": site})));
    let reload = || kea.command("civic-reload", &Value::Null);
    let named = ["us.json", "cisco.csv", "juniper.csv"].map(|name| kea.lab.path(name));
    assert_eq!(reload()["arguments"]["files"], json!({"wiremap": site, "named": named}));
    let found = kea.command("civic-lookup", &json!({"circuit-id": "ge-0/0/4.0:voice"}));
    assert_eq!((&found["arguments"]["file"], &found["arguments"]["row"]), (&json!("juniper.csv"), &json!(2)));

    kea.lab.write("civic.toml", SITE.replace("data", "guest"));
    kea.lab.write("juniper.csv", "circuit-id,room\nge-0/0/4.0,TBD\n");
    assert!(reload()["arguments"]["warnings"][0].as_str().unwrap().starts_with("juniper.csv: row 2"));
    assert_eq!([kea.ask(Some("ge-0/0/4.0:guest")), kea.ask(Some("ge-0/0/4.0:data"))], [room("TBD"), None]);

    kea.lab.write("us.json", r#"{"country": "US", "floor": "4"}"#);
    assert_eq!(reload()["result"], 0);
    kea.lab.write("civic.toml", SITE.replace("fill-down", "fill"));
    assert!(reload()["text"].as_str().unwrap().contains("civic.toml: line 5"));
    assert_eq!(kea.ask(Some("ge-0/0/4.0:guest")), Some(us(&[(27, "4"), (28, "TBD")])));
}
