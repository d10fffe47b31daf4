//! `civic probe` against the real servers.

use std::fmt::Write;

use serde_json::json;

use crate::common::command::{CIVIC, Run, civic};
use crate::common::{munich, of_length, us};
use crate::lab::Lab;
use crate::programs::{kea, kea_hook, start_capture, start_server};

fn lab() -> Lab {
    let lab = Lab::pair();
    lab.address("client", "eth0", &["192.0.2.2/24", "2001:db8::2/64"]);
    lab
}

fn probe(lab: &Lab, arguments: &str) -> Run {
    lab.attempt("client", &format!("{CIVIC} probe --timeout 1.5 {arguments}"))
}

fn payloads(run: &Run) -> Vec<Vec<u8>> {
    run.ok();
    run.json().iter().map(|line| hex::decode(line["payload"].as_str().unwrap()).unwrap()).collect()
}

fn serve_one_address(lab: &Lab, target: &str, payload: &[u8]) {
    let line = civic(&["encode", "--to", target], payload).ok().to_owned();
    let pasted = if target.starts_with("kea") { format!(r#""option-data": [{line}]"#) } else { line };
    start_server(lab, target, false, &pasted);
}

fn thousand_ports(room_of_port_500: &str) -> String {
    (0..1000).fold(String::from("remote-id,circuit-id,country,room\n"), |mut csv, port| {
        let room = if port == 500 { room_of_port_500.into() } else { port.to_string() };
        writeln!(csv, "sw{},p{},US,{room}", port / 48, port % 48).unwrap();
        csv
    })
}

#[test]
#[ignore = "needs root"]
fn each_server_answers_by_address_and_by_interface() {
    for target in ["kea4", "dhcpd4", "dnsmasq4", "kea6", "dhcpd6", "dnsmasq6"] {
        // Kea and dhcpd split this one over DHCPv4.
        let (lab, payload) = (lab(), if target.starts_with("dns") { munich() } else { of_length(270) });
        serve_one_address(&lab, target, &payload);
        let ways = if target.ends_with('4') {
            ["--server 192.0.2.1", "--interface eth0"]
        } else {
            ["--server 2001:db8::1", "-6 --interface eth0"]
        };
        for way in ways {
            let run = probe(&lab, &format!("{way} --to json"));
            assert_eq!(payloads(&run), std::slice::from_ref(&payload), "{target} {way}");
            assert!(!run.stderr.contains("does not ask"), "{target} {way}");
            assert_eq!(run.text().contains("long-for-dhcpv4"), matches!(target, "kea4" | "dhcpd4"));
        }
    }
}

#[test]
#[ignore = "needs root"]
fn a_sheet_of_a_thousand_ports_gives_its_one_wrong_row_and_takes_no_lease() {
    for target in ["hook4", "hook6", "dhcpd4", "dnsmasq4"] {
        let lab = lab();
        let deployed = lab.write("served.csv", thousand_ports("wrong"));
        lab.write("ports.csv", thousand_ports("500"));
        if let Some(version) = target.strip_prefix("hook") {
            let mut extra = kea_hook(&json!({"wiremap": deployed}));
            extra["lease-database"] = json!({"type": "memfile", "name": lab.path("server.leases")});
            lab.start("server", "server", &kea(&lab, &format!("kea{version}"), false, extra), "_STARTED");
        } else {
            let export = civic(&["wiremap", &deployed, "--to", target], "").ok().to_owned();
            start_server(&lab, target, false, &export);
        }
        start_capture(&lab, "client", "eth0");
        let (leases, server) =
            (lab.read("server.leases"), if target == "hook6" { "2001:db8::1" } else { "192.0.2.1" });

        let run = probe(&lab, &format!("--server {server} --wiremap ports.csv --rate 400 --to json"));
        assert_eq!(run.code, Some(1), "{target}: {}", run.stderr);
        let wrong: Vec<_> = run
            .json()
            .iter()
            .map(|it| json!([it["row"], it["circuit-id"], it["expected"], it["found"]]))
            .collect();
        assert_eq!(wrong, [json!([502, "p20", ["ROOM=500"], ["ROOM=wrong"]])], "{target}");

        let one = probe(&lab, &format!("--server {server} --remote-id sw0 --circuit-id p7 --to json"));
        assert_eq!((payloads(&one), one.stderr.as_str()), (vec![us(&[(28, "7")])], ""));
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        probe(&lab, &format!("--server {server}")).refuses(&["answered without the option"]);
        assert_eq!(lab.read("server.leases"), leases, "{target}");
        let others = "(udp.dstport == 67 && dhcp.option.dhcp != 8) || dhcpv6.msgtype in {1, 3, 5, 6}";
        assert_eq!(lab.run("client", &format!("tshark -r lab.pcap -Y '{others}'")), "");
    }
}

#[test]
#[ignore = "needs root"]
fn the_manuals_workbook_goes_through_the_hook_to_a_probe() {
    let lab = lab();
    let [workbook, base] = ["jacks.xlsx", "building.xml"]
        .map(|name| crate::common::in_repository(&format!("examples/data/{name}")));
    let columns = json!({"Switch": "remote-id", "Port": "circuit-id", "Jack": ""});
    let hook = kea_hook(&json!({"wiremap": workbook, "base": base, "sheet": "Jacks", "columns": columns}));
    lab.start("server", "server", &kea(&lab, "kea4", false, hook), "_STARTED");
    let flags = "--column Switch=remote-id --column Port=circuit-id --column Jack=";
    probe(&lab, &format!("--server 192.0.2.1 --wiremap {workbook} --base {base} {flags}"))
        .says(&["all 3 ports"])
        .ok();
    assert!(lab.read("server.log").contains("CIVIC_NO_PERSIST"));
}

#[test]
#[ignore = "needs root"]
fn a_server_that_sends_to_all_is_warned_of_and_fails_the_unlisted_port() {
    let lab = lab();
    start_server(&lab, "dnsmasq4", false, "dhcp-option-force=99,02:55:53:1c:01:31");
    probe(&lab, "--server 192.0.2.1")
        .says(&["192.0.2.1 also sends the address to a client that does not ask"])
        .ok();
    lab.write("ports.csv", "circuit-id,country,room\np1,US,1\n");
    let run = probe(&lab, "--server 192.0.2.1 --wiremap ports.csv --to json");
    assert_eq!((run.code, run.json().len(), run.json()[0]["row"].is_null()), (Some(1), 1, true));
}

#[test]
#[ignore = "needs root"]
fn servers_that_disagree_are_named() {
    let lab = Lab::bridged();
    for number in [1, 2] {
        let host = format!("server{number}");
        let options = format!("-p0 -9 -i eth0 -F 192.0.2.100,192.0.2.200 -O 99,02:55:53:1c:01:3{number}");
        lab.start(&host, &host, &format!("dnsmasq --no-daemon --conf-file=/dev/null {options}"), "IP range");
    }
    let run = probe(&lab, "--interface eth0 --to json");
    assert_eq!(payloads(run.says(&["the servers disagree"])).len(), 2);
}

#[test]
#[ignore = "needs root"]
fn says_what_to_do_about_silence_a_missing_privilege_and_a_held_port() {
    let lab = lab();
    probe(&lab, "--server 192.0.2.1").refuses(&["no answer", "authoritative"]);
    probe(&lab, "--interface nonesuch").refuses(&["cannot use the interface nonesuch"]);

    serve_one_address(&lab, "dnsmasq4", &munich());
    lab.run("client", &format!("cp {CIVIC} civic && chmod 755 civic"));
    let as_nobody = || {
        lab.attempt(
            "client",
            "setpriv --reuid 65534 --regid 65534 --clear-groups ./civic probe --server 192.0.2.1",
        )
    };
    let refused = as_nobody();
    refused.refuses(&["port 68", "setcap"]);
    lab.run(
        "client",
        &format!("PATH=$PWD:$PATH; {}", &refused.stderr[refused.stderr.find("setcap").unwrap()..]),
    );
    assert!(as_nobody().ok().contains("München"));

    lab.start(
        "client",
        "dhclient",
        "dhclient -d --no-pid -cf /dev/null -lf /dev/null -sf /bin/true eth0",
        "Socket/fallback",
    );
    probe(&lab, "--server 192.0.2.1").refuses(&["another program holds", "ss -lunp sport = :68"]);
    assert!(lab.run("client", "ss -lunp sport = :68").contains("dhclient"));
}

#[test]
#[ignore = "needs root"]
fn kea_answers_for_a_subnet_that_the_host_is_not_in() {
    let cases = [
        ("kea4", "192.0.2.1", ["192.0.2.0/24", "198.51.100.0/24"], "198.51.100.7"),
        ("kea6", "2001:db8::1", ["2001:db8::/64", "2001:db8:1::/64"], "2001:db8:1::7"),
    ];
    for (target, server, prefixes, far) in cases {
        let lab = lab();
        let subnets: Vec<_> = (1..)
            .zip(prefixes)
            .map(|(id, prefix)| {
                let data = civic(&["encode", "country=US", &format!("room={id}"), "--to", target], "").json();
                json!({"id": id, "subnet": prefix, "option-data": data})
            })
            .collect();
        let settings = json!({format!("subnet{}", &target[3..]): subnets});
        lab.start("server", "server", &kea(&lab, target, false, settings), "_STARTED");
        assert_eq!(payloads(&probe(&lab, &format!("--server {server} --to json"))), [us(&[(28, "1")])]);
        for way in [format!("--server {server}"), "--interface eth0".into()] {
            let run = probe(&lab, &format!("{way} --subnet {far} --to json"));
            assert_eq!((payloads(&run), run.stderr.as_str()), (vec![us(&[(28, "2")])], ""), "{target} {way}");
        }
    }
}

#[test]
#[ignore = "needs root"]
fn dhcpd_answers_for_another_subnet_and_dnsmasq_is_doubted() {
    let dhcpd = "option geoconf-civic 02:55:53:1c:01:31;\n\
                 subnet 198.51.100.0 netmask 255.255.255.0 { option geoconf-civic 02:55:53:1c:01:32; }";
    let dnsmasq = "dhcp-range=set:far,198.51.100.100,198.51.100.200,255.255.255.0\n\
                   dhcp-option=99,02:55:53:1c:01:31\ndhcp-option=tag:far,99,02:55:53:1c:01:32";
    for (target, lines) in [("dhcpd4", dhcpd), ("dnsmasq4", dnsmasq)] {
        let lab = lab();
        start_server(&lab, target, false, lines);
        let run = probe(&lab, "--server 192.0.2.1 --subnet 198.51.100.7 --to json");
        let is_doubted = run.stderr.contains("seems to ignore --subnet");
        assert_eq!(is_doubted, target == "dnsmasq4");
        assert_eq!(payloads(&run) == [us(&[(28, "2")])], !is_doubted, "{target}");
    }
}

#[test]
#[ignore = "needs root"]
fn a_relay_that_replaces_option_82_is_found_out() {
    for target in ["kea4", "dhcpd4"] {
        let lab = Lab::behind_relay();
        lab.address("client1", "eth0", &["198.51.100.50/24"]);
        lab.run("client1", "ip route add default via 198.51.100.1");
        lab.run("relay", "echo 1 > /proc/sys/net/ipv4/ip_forward");
        let path = lab.write("ports.csv", "circuit-id,country,room\nport1,US,101\nport2,US,102\n");
        let export = civic(&["wiremap", &path, "--to", target], "").ok().to_owned();
        let pasted = if target == "kea4" { format!(r#""client-classes": {export}"#) } else { export };
        start_server(&lab, target, true, &pasted);
        let relay = "dhcrelay -4 -d --no-pid -a -m replace -id port1 -iu up0 192.0.2.1";
        lab.start("relay", "relay", relay, "Socket/fallback");

        for question in ["--circuit-id port2", "--wiremap ports.csv"] {
            let run = lab.attempt("client1", &format!("{CIVIC} probe --interface eth0 {question}"));
            // Only dhcpd echoes the option to a client.
            if target == "dhcpd4" {
                run.refuses(&["a relay replaced option 82", "circuit-id port1"]);
            } else {
                run.says(&[
                    "warning: a port that no sheet has gets the same answer",
                    "a relay replaced option 82",
                ]);
            }
        }
    }
}

#[test]
#[ignore = "needs root"]
fn an_information_request_has_what_rfc_8415_requires() {
    let lab = lab();
    start_capture(&lab, "client", "eth0");
    lab.attempt("client", &format!("{CIVIC} probe -6 --interface eth0 --timeout 2")).refuses(&["no answer"]);
    let fields = "-e dhcpv6.xid -e dhcpv6.elapsed_time -e dhcpv6.requested_option_code";
    let lines =
        lab.run("client", &format!("tshark -r lab.pcap -Y 'dhcpv6.msgtype == 11' -T fields {fields}"));
    let mut transactions = std::collections::BTreeMap::<_, Vec<u32>>::new();
    for line in lines.lines() {
        let [id, milliseconds, codes] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        assert_eq!(codes, "83,32,23,36");
        transactions.entry(id).or_default().push(milliseconds.parse().unwrap());
    }
    assert!(!transactions.is_empty());
    for elapsed in transactions.values() {
        assert!(matches!(elapsed[..], [0, later] if later >= 1000), "{lines}");
    }
}
