//! Loading and reloading the hook, and its commands.

use std::fs;

use serde_json::{Value, json};

use crate::common::command::{CIVIC, civic};
use crate::common::{manual_block, us};
use crate::lab::Lab;
use crate::programs::{hooks_folder, kea, kea_hook};
use crate::session::{RELAY, Session, TWO_ROOMS, control, control_socket, is_kea_2_6_or_later, room};

const BAD_SHEET: &str = "circuit-id,country,room\np1,USA,301\np2,US,302\np2,US,303\n";

fn status(kea: &Session) -> Value {
    kea.command("civic-status", &Value::Null)["arguments"].clone()
}

#[test]
#[ignore = "needs root"]
fn a_reload_reports_a_bad_sheet_to_whoever_asked_and_keeps_the_last_good_one() {
    for target in ["kea4", "kea6"] {
        let kea = Session::with_hook(target);
        let first = status(&kea);
        assert_eq!(first["files"], json!({"wiremap": kea.lab.path("ports.csv")}));
        assert_eq!((&first["rows"], &first["last-failure"]), (&json!(2), &Value::Null));
        let today = kea.lab.run("server", "date -u +%Y-");
        assert!(first["loaded"].as_str().unwrap().starts_with(today.trim()), "{first}");

        kea.lab.write("ports.csv", "circuit-id,country,room\np1,US,201\np2,US,TBD\np3,US,203\n");
        let answer = kea.command("civic-reload", &Value::Null);
        assert_eq!((&answer["result"], &answer["arguments"]["rows"]), (&json!(0), &json!(3)));
        assert!(answer["arguments"]["warnings"][0].as_str().unwrap().contains("row 3, column room"));
        assert_eq!(kea.ask(Some("p1")), room("201"));

        kea.lab.write("ports.csv", BAD_SHEET);
        let answer = kea.command("civic-reload", &Value::Null);
        let text = answer["text"].as_str().unwrap();
        assert_eq!(answer["result"], 1);
        assert!(text.contains("row 2, column country") && text.contains("row 4"), "{text}");
        assert_eq!(kea.ask(Some("p1")), room("201"));
        let last = status(&kea);
        assert_eq!((&last["rows"], &last["last-failure"]["error"]), (&json!(3), &answer["text"]));
    }
}

#[test]
#[ignore = "needs root"]
fn a_lookup_gives_the_row_that_a_request_would_get() {
    let kea = Session::new("kea4");
    let csv =
        "remote-id,circuit-id,mac,country,room\nsw,p1,,US,101\n,0x00ff,,US,102\n,,02:00:00:00:00:01,US,103\n";
    kea.lab.write("ports.csv", csv);
    kea.start(kea.hook());
    let lookup = |arguments: Value| kea.command("civic-lookup", &arguments);

    let found = lookup(json!({"remote-id": "sw", "circuit-id": "p1"}));
    let address = json!({"what": "client", "country": "US", "elements": [{"type": 28, "name": "ROOM", "value": "101"}]});
    assert_eq!(found["result"], 0);
    assert_eq!(
        found["arguments"],
        json!({"row": 2, "payload": hex::encode(us(&[(28, "101")])), "address": address})
    );
    assert_eq!(lookup(json!({"circuit-id": "0x00FF"}))["arguments"]["row"], 3);
    assert_eq!(lookup(json!({"circuit-id": "p1", "mac": "0200.0000.0001"}))["arguments"]["row"], 4);
    assert_eq!(lookup(json!({"circuit-id": "p1"}))["result"], 3);

    let wrong = [
        json!({"circuit-id": "0xf"}),
        json!({"mac": "02"}),
        json!({"port": "p1"}),
        json!({"mac": 1}),
        json!([1]),
        Value::Null,
    ];
    for arguments in wrong {
        assert_eq!(lookup(arguments.clone())["result"], 1, "{arguments}");
    }
}

#[test]
#[ignore = "needs root"]
fn the_manuals_commands_run() {
    let kea = Session::with_hook("kea4");
    let script = manual_block("kea.md", "civic-reload")
        .replace("/run/kea/kea4-ctrl-socket", &kea.lab.path("control/kea"));
    let answer: Value = serde_json::from_str(&kea.lab.run("server", &script)).unwrap();
    assert_eq!(answer["text"], "rows: 2, warnings: 0");
}

#[test]
#[ignore = "needs root"]
fn a_fault_at_config_reload_keeps_the_last_good_map_and_shows_in_the_commands() {
    let kea = Session::with_hook("kea4");
    let faults = [
        (json!({"wiremap": kea.lab.write("bad.csv", BAD_SHEET)}), "row 2, column country"),
        (json!({"wiremap": kea.lab.path("missing.csv")}), "missing.csv"),
        (json!({"wirmap": kea.lab.path("ports.csv")}), "unknown parameter \"wirmap\""),
        (json!({"wiremap": kea.lab.path("ports.csv"), "trusted-class": ""}), "is empty"),
        (json!({"wiremap": 1}), "must be a string"),
    ];
    for (parameters, cause) in faults {
        assert_eq!(kea.reconfigure(kea_hook(&parameters)), 0);
        assert_eq!(kea.ask(Some("p1")), room("101"));
        assert!(status(&kea)["last-failure"]["error"].as_str().unwrap().contains(cause), "{cause}");
        let answer = kea.command("civic-reload", &Value::Null);
        assert!(answer["result"] == 1 && answer["text"].as_str().unwrap().contains(cause), "{answer}");

        if is_kea_2_6_or_later() {
            let trial = kea.lab.attempt("server", "kea-dhcp4 -T kea.json 2>&1");
            assert!(trial.code == Some(1) && trial.text().contains(cause), "{}", trial.text());
        }
    }
    if is_kea_2_6_or_later() {
        kea.configure(kea.hook());
        kea.lab.run("server", "kea-dhcp4 -T kea.json");
    }
    assert_eq!(kea.statistic("civic-answered"), 5);
}

#[test]
#[ignore = "needs root"]
fn a_hook_that_is_added_with_a_missing_file_serves_no_map_and_kea_answers() {
    for target in ["kea4", "kea6"] {
        let kea = Session::new(target);
        kea.start(json!({}));
        // The first time it has never been loaded, and the second it has an old map in memory.
        for _ in 0..2 {
            fs::remove_file(kea.lab.path("ports.csv")).unwrap();
            assert_eq!(kea.reconfigure(kea.hook()), 0, "{}", kea.log());
            assert_eq!(kea.lease_on("p1"), None);
            assert_eq!(status(&kea)["loaded"], Value::Null);
            assert_eq!(kea.command("civic-lookup", &json!({"circuit-id": "p1"}))["result"], 1);

            kea.lab.write("ports.csv", TWO_ROOMS);
            assert_eq!(kea.command("civic-reload", &Value::Null)["result"], 0);
            assert_eq!(kea.lease_on("p1"), room("101"));
            assert_eq!(kea.reconfigure(json!({})), 0);
        }
        assert_eq!(kea.log().matches("CIVIC_NO_WIREMAP").count(), 2);
    }
}

#[test]
#[ignore = "needs root"]
fn a_hook_that_is_listed_twice_logs_an_error_and_serves_the_last_map() {
    let kea = Session::with_hook("kea4");
    assert_eq!(kea.reconfigure(kea.hook()), 0);
    assert!(!kea.log().contains("CIVIC_LISTED_TWICE"));

    let mut settings = kea.hook();
    let second =
        kea_hook(&json!({"wiremap": kea.lab.write("second.csv", "circuit-id,country,room\np1,US,2\n")}));
    settings["hooks-libraries"].as_array_mut().unwrap().push(second["hooks-libraries"][0].clone());
    assert_eq!(kea.reconfigure(settings), 0);
    assert!(kea.log().lines().any(|line| line.contains("ERROR") && line.contains("CIVIC_LISTED_TWICE")));
    assert_eq!(kea.ask(Some("p1")), room("2"));
    assert_eq!(kea.statistic("civic-answered"), 1);
}

/// A copy of the hook that says it was built with Boost 1.00.
fn hook_with_another_boost(kea: &Session) -> Value {
    let mut settings = kea.hook();
    let library = &mut settings["hooks-libraries"][0]["library"];
    let report =
        kea.lab.run("server", r"kea-dhcp4 -W | grep -i 'boost\(_version\)\?: *1' | grep -o '1[._][0-9]*'");
    let version = report.trim().replace('.', "_");
    let mut octets = fs::read(library.as_str().unwrap()).unwrap();
    for at in 0..octets.len() {
        if octets[at..].starts_with(version.as_bytes()) {
            octets[at..at + 4].copy_from_slice(b"1_00");
        }
    }
    *library = json!(kea.lab.write("libcivic_kea.so", octets));
    settings
}

#[test]
#[ignore = "needs root"]
fn a_hook_with_another_boost_stops_a_start_and_is_idle_in_a_running_kea() {
    let kea = Session::new("kea4");
    let wrong = hook_with_another_boost(&kea);
    let program = format!("env KEA_HOOKS_PATH={} {}", kea.lab.path(""), kea.configure(wrong.clone()));
    let start = kea.lab.attempt("server", &format!("{program} 2>&1"));
    assert!(start.code == Some(1) && start.text().contains("built with Boost 1_00"), "{}", start.text());

    kea.configure(json!({}));
    kea.lab.start("server", "server", &program, "_STARTED");
    assert_eq!(kea.reconfigure(wrong), 0);
    assert!(kea.log().contains("built with Boost 1_00"), "{}", kea.log());
    assert_eq!(kea.lease(RELAY, Some("p1")), None);
}

/// Two servers with the hook, `server1` and `server2`, on a bridge of `client`'s.
fn load_balancing_pair(version: char) -> Lab {
    let lab = Lab::bridged();
    let peers: Vec<_> = [(1, "primary"), (2, "secondary")]
        .map(|(number, role)| {
            json!({"name": format!("server{number}"), "url": format!("http://192.0.2.{number}:8000/"), "role": role})
        })
        .into();
    for number in [1, 2] {
        let name = format!("server{number}");
        let mut settings = kea_hook(&json!({"wiremap": lab.write("ports.csv", TWO_ROOMS)}));
        let listener = json!({"enable-multi-threading": true, "http-dedicated-listener": true});
        let pair = json!({
            "this-server-name": name, "mode": "load-balancing", "heartbeat-delay": 1000, "peers": peers,
            "multi-threading": listener,
        });
        settings["hooks-libraries"].as_array_mut().unwrap().extend([
            json!({"library": format!("{}/libdhcp_lease_cmds.so", hooks_folder())}),
            json!({"library": format!("{}/libdhcp_ha.so", hooks_folder()), "parameters": {"high-availability": [pair]}}),
        ]);
        settings["control-socket"] = control_socket(&lab, &name);
        if version == '6' {
            settings["interfaces-config"] = json!({"interfaces": [format!("eth0/2001:db8::{number}")]});
        }
        kea(&lab, &format!("kea{version}"), false, settings);
        fs::rename(lab.path("kea.json"), lab.path(&format!("{name}.json"))).unwrap();
        lab.start(&name, &name, &format!("kea-dhcp{version} -c {name}.json"), "_STARTED");
    }
    for name in ["server1", "server2"] {
        lab.wait_until("the pair", || {
            let status = control(&lab.path(&format!("control/{name}")), "status-get", &Value::Null);
            status["arguments"]["high-availability"][0]["ha-servers"]["local"]["state"] == "load-balancing"
        });
    }
    lab
}

#[test]
#[ignore = "needs root"]
fn either_server_of_a_load_balancing_pair_answers_a_probe() {
    for (version, servers) in [('4', ["192.0.2.1", "192.0.2.2"]), ('6', ["2001:db8::1", "2001:db8::2"])] {
        let lab = load_balancing_pair(version);
        for server in servers {
            for question in ["--circuit-id p1", "--circuit-id p1 --mac 02:00:00:00:00:01"] {
                let run =
                    lab.attempt("client", &format!("{CIVIC} probe --server {server} {question} --to json"));
                assert_eq!(
                    Some(civic(&["encode"], run.json()[0]["payload"].as_str().unwrap()).octets()),
                    room("101")
                );
                assert_eq!((run.json().len(), run.stderr.as_str()), (1, ""), "{server}");
            }
            lab.run("client", &format!("{CIVIC} probe --server {server} --wiremap ports.csv"));
        }
    }
}

#[test]
#[ignore = "needs root"]
fn the_port_on_a_lease_reaches_both_servers_of_a_pair() {
    let lab = load_balancing_pair('4');
    // The sub-option 1, "p1".
    lab.run("client", "udhcpc -f -q -n -i eth0 -O 99 -x 82:01027031 -s /bin/true");
    for name in ["server1", "server2"] {
        let leases = control(&lab.path(&format!("control/{name}")), "lease4-get-all", &Value::Null);
        assert_eq!(leases["arguments"]["leases"][0]["user-context"]["civic-port"], "7031/", "{name}");
    }
}
