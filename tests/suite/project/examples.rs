//! The example programs, and the README's plugin, which comes from one.

use std::fs;
use std::io::{BufRead, BufReader};
use std::net::UdpSocket;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::common::command::{self, Run, example};
use crate::common::packets::{self, MAC, option};
use crate::common::{in_repository, reference, us};

fn run(name: &str, arguments: &[&str]) -> Run {
    command::run(Command::new(example(name)).args(arguments), b"")
}

#[test]
fn the_readmes_plugin_stands_in_its_example() {
    let [readme, source] =
        ["README.md", "examples/plugin.rs"].map(|path| fs::read_to_string(in_repository(path)).unwrap());
    let section = readme.split_once("## A server plugin").unwrap().1;
    let block = section.split_once("```rust\n").unwrap().1.split_once("```").unwrap().0;
    let (imports, function) = block.split_at(block.find("fn ").unwrap());
    for piece in imports.lines().chain([function]) {
        assert!(source.contains(piece), "plugin.rs lacks:\n{piece}");
    }
}

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[test]
fn the_plugin_gives_a_listed_port_its_room_if_the_client_asks() {
    let files = ["ports.csv", "building.xml"].map(|name| in_repository(&format!("examples/data/{name}")));
    let mut server = Server(
        Command::new(example("plugin"))
            .arg("127.0.0.1:0")
            .args(files)
            .stderr(Stdio::piped())
            .spawn()
            .unwrap(),
    );
    let mut log = BufReader::new(server.0.stderr.take().unwrap()).lines();
    let greeting = log.next().unwrap().unwrap();
    let relay = UdpSocket::bind("127.0.0.1:0").unwrap();
    relay.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
    relay.connect(greeting.strip_prefix("listening on ").expect(&greeting)).unwrap();

    let ask = |list: &[u8], agent: &[u8]| {
        let mut request = packets::dhcpv4(
            3,
            [MAC[0], 0, 0, 0, 0, 9],
            &[option(55, list), option(82, agent), vec![255]].concat(),
        );
        request[24..28].copy_from_slice(&[198, 51, 100, 1]);
        relay.send(&request).unwrap();
        let mut reply = [0; 1500];
        let len = relay.recv(&mut reply).unwrap();
        reference::options_v4(&reply[..len]).unwrap().get(&99).map(|parts| parts.concat())
    };
    let port = |switch: &[u8]| [option(1, b"ge-0/0/2"), option(2, switch)].concat();
    let room = [
        (1, "NY"),
        (3, "New York"),
        (18, "Ave"),
        (19, "1214"),
        (24, "10027"),
        (27, "4"),
        (28, "451"),
        (34, "Amsterdam"),
    ];
    assert_eq!(ask(&[1, 99], &port(b"switch-4")), Some(us(&room)));
    assert_eq!(ask(&[1], &port(b"switch-4")), None);
    assert_eq!(ask(&[1, 99], &port(b"switch-5")), None);
}

#[test]
fn the_decoder_prints_each_city_and_what_it_could_not_read() {
    let recorded = run("decoder", &[&in_repository("examples/data/relay.pcap")]);
    assert_eq!(recorded.ok(), "frame 2, dhcpv4: München\nframe 4, dhcpv4: München\n");

    let directory = tempfile::tempdir().unwrap();
    let unknown_link = command::file(&directory, "odd.pcap", packets::pcap(147, &[vec![0; 60]]));
    assert_eq!(run("decoder", &[&unknown_link]).says(&["may have gone unseen", "147"]).ok(), "");
}

#[test]
fn the_conformance_examples_decoder_passes() {
    let report = run("conformance", &[]);
    assert!(
        report.ok().starts_with("must be accepted") && report.ok().ends_with(", failed 0\n"),
        "{}",
        report.text()
    );
}

#[test]
fn the_drafts_example_composes_converts_and_comes_back_from_xml() {
    let output = run("drafts", &[]);
    for line in [
        "collision: 43 is RELPOS-Z (relative) and PN (lamp-post)",
        "losses: 4",
        "converted: country=US, A3=Findlay, FLR=2, ROOM=37, PN=A12101S",
        "the same place after XML: true",
    ] {
        assert!(output.ok().lines().any(|own| own == line), "{line}\n{}", output.text());
    }
}
