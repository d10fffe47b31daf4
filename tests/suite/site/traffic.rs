//! `scan --wiremap`, and what `scan --ports` doubts.

use serde_json::{Value, json};

use super::file::{Folder, sheet};
use crate::common::command::{Run, civic};
use crate::common::packets::{self, ethernet, frame, ipv6, option, option6, pcap, relayed, udp};
use crate::common::us;

const DISCOVER: u8 = 1;
const OFFER: u8 = 2;
const REQUEST: u8 = 3;
const ACK: u8 = 5;
const ROOMS: &str = "remote-id,circuit-id,floor,room\nsw,p1,4,1\nsw,p2,4,2\nsw,p3,4,3\nsw,p4,4,4\n";

/// `port` is the remote ID, a bar and the circuit ID, or nothing.
fn message(kind: u8, client: u8, port: &[u8], options: &[u8]) -> Vec<u8> {
    let parts = port.splitn(2, |&octet| octet == b'|').zip([2, 1]).filter(|(value, _)| !value.is_empty());
    let named: Vec<u8> = parts.flat_map(|(value, code)| option(code, value)).collect();
    let option_82 = if named.is_empty() { Vec::new() } else { option(82, &named) };
    packets::dhcpv4(kind, [2, 0, 0, 0, 0, client], &[options, &option_82, &[255]].concat())
}

fn asks(kind: u8, client: u8, port: &[u8]) -> Vec<u8> {
    frame(&message(kind, client, port, &option(55, &[1, 99])))
}

fn renews(client: u8, port: &[u8]) -> Vec<u8> {
    let mut request = message(REQUEST, client, port, &option(55, &[99]));
    request[12..16].copy_from_slice(&[192, 0, 2, 100]);
    frame(&request)
}

fn room(number: &str) -> Vec<u8> {
    us(&[(27, "4"), (28, number)])
}

fn gives(kind: u8, client: u8, port: &[u8], number: &str) -> Vec<u8> {
    let address = if number.is_empty() { Vec::new() } else { option(99, &room(number)) };
    frame(&message(kind, client, port, &address))
}

fn scan(csv: &str, settings: &str, frames: &[Vec<u8>], flags: &[&str]) -> Run {
    let folder = Folder::with(&[("a.csv", csv), ("civic.toml", &(sheet("a.csv") + settings))]);
    folder.write("a.pcap", pcap(1, frames));
    folder.civic(&[&["scan", "a.pcap", "--wiremap", "civic.toml"], flags].concat())
}

fn lines(csv: &str, settings: &str, frames: &[Vec<u8>]) -> Vec<Value> {
    scan(csv, settings, frames, &["--to", "json"]).json()
}

/// Each as the port and its verdict.
fn verdicts(frames: &[Vec<u8>]) -> String {
    let describe = |it: &Value| format!("{} {}", it["circuit-id"].as_str().unwrap_or("-"), it["verdict"]);
    lines(ROOMS, "", frames).iter().map(describe).collect::<Vec<_>>().join(", ").replace('"', "")
}

#[test]
fn each_port_that_asked_gets_a_verdict() {
    let frames = [
        asks(REQUEST, 1, b"sw|p1"),
        gives(ACK, 1, b"sw|p1", "1"),
        asks(REQUEST, 2, b"sw|p2"),
        gives(ACK, 2, b"sw|p2", "3"),
        asks(REQUEST, 3, b"sw|p3"),
        gives(ACK, 3, b"sw|p3", ""),
        asks(DISCOVER, 4, b"sw|p4"),
        asks(DISCOVER, 5, b"SW|p1"),
        frame(&message(REQUEST, 6, b"sw|p6", &option(55, &[1]))),
        gives(ACK, 6, b"sw|p6", ""),
    ];
    let run = scan(ROOMS, "", &frames, &[]);
    assert_eq!(
        run.says(&["1 differs, 1 withheld, 1 no-row, 1 right, 1 matched"])
            .text()
            .replace("02:00:00:00:00:", ""),
        "VERDICT   ROW      REMOTE-ID  CIRCUIT-ID  CLIENT             DETAIL\n\
         no-row             SW         p1          05  row a.csv:2 has another case or abbreviation: sw p1\n\
         right     a.csv:2  sw         p1          01\n\
         differs   a.csv:3  sw         p2          02  got ROOM=3 in place of ROOM=2\n\
         withheld  a.csv:4  sw         p3          03\n\
         matched   a.csv:5  sw         p4          04\n"
    );
    let differs = &lines(ROOMS, "", &frames)[2];
    assert_eq!(
        json!([differs["file"], differs["row"], differs["expected"], differs["payload"], differs["clients"]]),
        json!(["a.csv", 3, hex::encode(room("2")), hex::encode(room("3")), ["02:00:00:00:00:02"]])
    );
    for (range, code) in [(0..2, 0), (2..4, 1), (4..6, 1), (6..7, 0), (7..8, 1)] {
        assert_eq!(scan(ROOMS, "", &frames[range], &[]).code, Some(code));
    }
    scan(ROOMS, "", &frames[8..], &[]).says(&["[no-requests]"]).ok();
}

#[test]
fn an_answer_finds_its_request_wherever_the_capture_was_taken() {
    let (port, ask) = (b"sw|p1", asks(REQUEST, 1, b"sw|p1"));
    let both_sides = [asks(REQUEST, 1, b""), ask.clone(), gives(ACK, 1, port, "1"), gives(ACK, 1, b"", "1")];
    assert_eq!(verdicts(&both_sides), "p1 right");
    assert_eq!(verdicts(&[ask.clone(), asks(REQUEST, 1, b""), gives(ACK, 1, b"", "2")]), "p1 differs");
    assert_eq!(verdicts(&[gives(ACK, 1, port, ""), ask.clone()]), "p1 withheld");
    assert_eq!(verdicts(&[gives(ACK, 1, port, "2"), gives(ACK, 2, b"sw|p2", "")]), "p1 differs");
    assert_eq!(verdicts(&[ask.clone(), gives(ACK, 2, b"", "2")]), "p1 matched");
    assert_eq!(verdicts(&[asks(REQUEST, 1, b""), gives(ACK, 1, b"", "1")]), "- no-row");

    // A phone that is moved may keep its transaction ID.
    let moved = [ask, asks(REQUEST, 1, b"sw|p2"), gives(ACK, 1, port, "1"), gives(ACK, 1, b"", "1")];
    assert_eq!(verdicts(&moved), "p1 right, p2 differs");
}

#[test]
fn the_worst_that_a_port_got_counts() {
    let port = b"sw|p1";
    let leased = [
        asks(DISCOVER, 1, port),
        gives(OFFER, 1, port, ""),
        asks(REQUEST, 1, port),
        gives(ACK, 1, port, "1"),
    ];
    let then = |more: &[Vec<u8>]| verdicts(&[&leased, more].concat());
    assert_eq!(verdicts(&leased[..2]), "p1 withheld");
    assert_eq!(then(&[]), "p1 right");
    assert_eq!(then(&[gives(OFFER, 1, port, "2")]), "p1 differs");
    assert_eq!(then(&[asks(REQUEST, 2, port), gives(ACK, 2, port, "")]), "p1 withheld");
    assert_eq!(then(&[renews(1, b""), gives(ACK, 1, b"", "")]), "p1 withheld");
    assert_eq!(
        then(&[renews(1, b""), gives(ACK, 1, b"", "1"), asks(REQUEST, 1, b"sw|p2")]),
        "p1 right, p2 matched"
    );
    scan(ROOMS, "", &[renews(1, b""), gives(ACK, 1, b"", "1")], &[])
        .says(&["1 of the requests", "[unknown-port]"]);

    let with = |payload: &[u8]| [asks(REQUEST, 1, port), frame(&message(ACK, 1, port, &option(99, payload)))];
    assert_eq!(verdicts(&with(&us(&[(28, "1"), (27, "4")]))), "p1 right");
    let malformed = &lines(ROOMS, "", &with(b"\x02US\x1c\x09"))[0];
    assert!(malformed["verdict"] == "differs" && malformed["error"].is_string());
    let cut = frame(&message(REQUEST, 1, b"", &[option(55, &[99]), option(82, b"\x01\x09p")].concat()));
    scan(ROOMS, "", &[cut], &[]).says(&["[unreadable-port]"]);
}

#[test]
fn dhcpv6_and_rows_for_one_phone_are_judged_too() {
    let exchange = |client: u8, port: &[u8], number| {
        let duid = option6(1, &[0, 3, 0, 1, 2, 0, 0, 0, 0, client]);
        let request = [&[11, 0, 0, 1][..], &duid, &option6(6, &[0, 36])].concat();
        let reply = packets::reply(&[duid, option6(36, &room(number))].concat());
        let named = [option6(18, port), option6(37, b"\0\0\0\x09sw")].concat();
        [relayed(12, &named, &request), relayed(13, &option6(18, port), &reply)]
            .map(|message| ethernet(0x86dd, &ipv6(17, &udp(547, 547, &message))))
    };
    let csv = "remote-id,circuit-id,mac,floor,room\nsw,p1,,4,1\n,,020000000002,4,9\n";
    let all = lines(csv, "", &[exchange(1, b"p1", "1"), exchange(2, b"p1", "1")].concat());
    let all: Vec<_> =
        all.iter().map(|it| json!([it["verdict"], it["row"], it["mac"], it["carriers"][0]])).collect();
    assert_eq!(
        all,
        [json!(["right", 2, null, "dhcpv6"]), json!(["differs", 3, "02:00:00:00:00:02", "dhcpv6"])]
    );
}

#[test]
fn a_port_with_no_row_is_told_the_one_that_nearly_matches() {
    let cisco = "relay = { circuit-id = 'vlan-mod-port', vlans = [10] }";
    let huawei = "relay = { circuit-id = '{port}:{vlan}.0 host/0', vlans = [10] }";
    let cases: [(&str, &str, &[u8], Option<&str>); 17] = [
        ("sw,1/12,", cisco, b"sw|\0\x04\0\x14\x01\x0c", Some("vlan")),
        ("sw,1/12,", cisco, b"sw|\0\x04\0\x0a\x01\x0d", None),
        ("sw,1/12,", cisco, b"sw2|\0\x04\0\x14\x01\x0c", None),
        ("sw,GE0/1,", huawei, b"sw|GE0/1:2000.0 host/0", Some("vlan")),
        ("sw,GE0/1,", huawei, b"sw|GE0/11:10.0 host/0", None),
        ("*,ge-0/0/4.0:data,", "", b"sw|ge-0/0/4.0:voice", Some("vlan")),
        ("sw,Gi1/0/1,", "", b"sw|gi1/0/1", Some("case")),
        ("sw,Gi1/0/1,", "", b"\x01\x02SW|GigabitEthernet1/0/1", Some("case")),
        ("sw,Gi1/0/1,", "", b"sw.example.com|Gi1/0/1", Some("suffix")),
        ("sw.example.com,Gi1/0/1,", "", b"SW|Gi1/0/1", Some("suffix")),
        ("sw,ge-0/0/4,", "", b"sw|ge-0/0/4.0:voice", Some("suffix")),
        ("sw,Gi1/0/1,", "", b"sw|Gi1/0/1\0", Some("suffix")),
        ("sw,Gi1/0/1,", "", b"sw|Gi1/0/11", None),
        ("sw,1:12,", "", b"sw|1:13", None),
        ("sw,p1,020000000009", "", b"sw|p1", Some("mac")),
        ("sw,Gi1/0/1,,1\nsw,,", "", b"sw|gi1/0/1", Some("case")),
        ("sw,,", "", b"sw|p1", None),
    ];
    for (cells, settings, port, expected) in cases {
        let csv = format!("remote-id,circuit-id,mac,floor\n{cells},4\n");
        let near = &lines(&csv, settings, &[asks(DISCOVER, 1, port)])[0]["near"];
        assert_eq!(
            (near["differs-in"].as_str(), near["row"].as_u64()),
            (expected, expected.map(|_| 2)),
            "{port:?}"
        );
    }
}

#[test]
fn a_sheet_takes_its_flags_and_they_need_one() {
    let folder = Folder::with(&[("a.csv", "Port,room\np1,TBD\n")]);
    folder.write("a.pcap", pcap(1, &[asks(DISCOVER, 1, b"|p1")]));
    let run = |flags: &str| folder.civic(&format!("scan a.pcap {flags}").split(' ').collect::<Vec<_>>());
    let flags = "--wiremap a.csv --base us.json --column Port=circuit-id";
    assert!(run(flags).says(&["[placeholder]"]).ok().contains("matched  2"));
    run(&format!("{flags} --strict")).refuses(&["a warning is a refusal"]);
    for wrong in
        ["--base us.json", "--wiremap a.csv --ports", "--wiremap a.csv --profile auto", "- --wiremap -"]
    {
        assert_eq!(run(wrong).code, Some(2), "{wrong}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_on_a_pipe_prints_what_was_found() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let folder = Folder::with(&[("a.csv", "circuit-id,country\np1,US\n")]);
    // More than a pipe holds, so that the command is reading when the write ends. The last frame is cut.
    let frames = [vec![asks(DISCOVER, 1, b"|p2")], vec![ethernet(0x9000, &[0; 1400]); 200]].concat();
    let capture = pcap(1, &frames);
    for (flags, code, text) in
        [("--wiremap=a.csv", 1, "no-row"), ("--ports", 0, ",p2,"), ("--summary", 0, "no civic address")]
    {
        let mut command = Command::new(crate::common::command::CIVIC);
        command.args(["scan", flags]).current_dir(&folder.0);
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        pipe.write_all(&capture[..capture.len() - 9]).unwrap();
        assert!(
            Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
        );
        let output = child.wait_with_output().unwrap();
        let all = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.code() == Some(code) && all.contains(text) && !all.contains("error"), "{all}");
    }
}

fn ports(frames: &[Vec<u8>]) -> Run {
    civic(&["scan", "--ports"], pcap(1, frames))
}

#[test]
fn a_remote_id_that_is_the_clients_own_mac_is_doubted() {
    for own in [&b"\x02\0\0\0\0\x01|p"[..], b"\0\x06\x02\0\0\0\0\x01|p", b"02:00:00:00:00:01|p"] {
        ports(&[asks(DISCOVER, 1, own)]).says(&["its only client", "[remote-id-is-client]"]).ok();
        assert_eq!(ports(&[asks(DISCOVER, 2, own)]).stderr, "");
        // The switch takes a lease too.
        assert_eq!(ports(&[asks(DISCOVER, 1, own), asks(DISCOVER, 2, &[own, b"2"].concat())]).stderr, "");
    }
}

#[test]
fn one_circuit_id_from_two_relays_that_share_no_client_is_doubted() {
    const LAST_OCTET_OF_SENDER: usize = 29;
    let from_another = |mut frame: Vec<u8>| {
        frame[LAST_OCTET_OF_SENDER] = 7;
        frame
    };
    let [first, second] = [1, 2].map(|client| asks(DISCOVER, client, b"|p1"));
    ports(&[first.clone(), from_another(second.clone())])
        .says(&["192.0.2.1 and 192.0.2.7", "[two-relays]"])
        .ok();
    for honest in [
        vec![first.clone(), from_another(first.clone()), from_another(second)],
        vec![first, from_another(renews(2, b"|p1"))],
        vec![asks(DISCOVER, 1, b"sw|p1"), from_another(asks(DISCOVER, 2, b"sw|p1"))],
    ] {
        assert_eq!(ports(&honest).stderr, "");
    }
}

#[test]
fn the_text_in_an_identifier_that_is_nearly_text_is_shown() {
    for (identifier, shown) in [
        (&b"\0\x09Ethernet1"[..], Some(r"\x00\x09Ethernet1")),
        (b"p1\0", Some(r"p1\x00")),
        (b"\xffport,1", Some(r"\xffport\x2c1")),
        (b"\0\x1b\x54\xaa\xbb\xcc", None),
        (b"\0\x11", None),
    ] {
        let frames = [asks(DISCOVER, 1, &[b"|", identifier].concat())];
        let cell = ports(&frames).ok().lines().nth(1).unwrap().split(',').nth(3).unwrap().to_owned();
        assert_eq!(cell.strip_prefix("nearly-text "), shown);
        let line = &civic(&["scan", "--ports", "--to", "json"], pcap(1, &frames)).json()[0];
        assert_eq!(line["circuit-id-text"].as_str(), shown);
    }
}
