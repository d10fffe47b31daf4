//! `civic scan` against tshark, tcpdump and dd, on captures that this makes. It also needs taskset and GNU time.
//! `CIVIC_BASELINE` may name another build of the command, to compare with.

#[path = "../tests/common/mod.rs"]
mod common;
mod support;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use crate::common::command::{CIVIC, civic};
use crate::common::{munich, packets};
use crate::support::{median, time};

/// tshark takes up to half a minute. The others allow more rounds, and need them.
const TSHARK_ROUNDS: usize = 5;
const QUICK_ROUNDS: usize = 31;
const TURNS: usize = 101;
const OUR_RUNS_PER_ROUND: u32 = 5;

/// Another program, with `FILE` for the capture in its arguments.
struct Peer {
    name: &'static str,
    program: &'static str,
    arguments: &'static str,
    rounds: usize,
}

const TSHARK_JSON: Peer = Peer {
    name: "tshark's JSON",
    program: "tshark",
    arguments: "-nr FILE -Y dhcp.option.civic_location.country -T json \
        -e frame.number -e frame.time_epoch -e ip.src -e dhcp.option.dhcp -e dhcp.hw.mac_addr -e dhcp.option.value \
        -e dhcp.option.civic_location.what -e dhcp.option.civic_location.country \
        -e dhcp.option.civic_location.ca_type -e dhcp.option.civic_location.ca_value",
    rounds: TSHARK_ROUNDS,
};
const TSHARK_VALUES: Peer = Peer {
    name: "tshark's values",
    program: "tshark",
    arguments: "-nr FILE -Y dhcp.option.civic_location.country -T fields -e dhcp.option.civic_location.ca_value",
    rounds: TSHARK_ROUNDS,
};
const TCPDUMP: Peer = Peer {
    name: "tcpdump",
    program: "tcpdump",
    arguments: "-r FILE -w /dev/null udp port 67",
    rounds: QUICK_ROUNDS,
};
const DD: Peer = Peer {
    name: "only reading",
    program: "dd",
    arguments: "if=FILE of=/dev/null bs=256k",
    rounds: QUICK_ROUNDS,
};

/// An acknowledgement to a client of its own, with Munich and a room of its own. Munich has its
/// street in A6, which is a finding.
fn dhcp_frame(index: u32) -> Vec<u8> {
    let payload = [munich(), packets::option(28, index.to_string().as_bytes())].concat();
    let [a, b, c, d] = index.to_be_bytes();
    packets::frame(&packets::ack([2, 0, a, b, c, d], &payload))
}

/// One of 64 TCP streams or of as many voice streams, from 60 to 1,514 octets.
fn other_frame(index: u32) -> Vec<u8> {
    let [.., stream] = (index % 64).to_be_bytes();
    let packet = if index.is_multiple_of(3) {
        packets::ipv4(17, 0, &packets::udp(40_000 + u16::from(stream), 50_000, &[0x55; 172]))
    } else {
        let header = [
            &[0xc0, stream, 0xc3, 0x50][..],
            &index.wrapping_mul(1460).to_be_bytes(),
            &[0, 0, 0, 1, 0x50, 0x10, 0xff, 0xff, 0, 0, 0, 0],
        ];
        packets::ipv4(6, 0, &[header.concat(), vec![0x55; if index % 3 == 1 { 6 } else { 1460 }]].concat())
    };
    packets::ethernet(0x0800, &packet)
}

fn write_capture(path: &str, frames: u32, dhcp_every: u32) {
    let mut file = BufWriter::new(File::create(path).unwrap());
    file.write_all(&packets::pcap_header(1)).unwrap();
    for index in 0..frames {
        let frame = if index.is_multiple_of(dhcp_every) { dhcp_frame(index) } else { other_frame(index) };
        file.write_all(&packets::pcap_record(1_700_000_000 + index / 1000, &frame, frame.len())).unwrap();
    }
    file.into_inner().unwrap().sync_all().unwrap();
}

fn seconds(runs: u32, program: &str, arguments: &str) -> f64 {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace()).stdout(Stdio::null()).stderr(Stdio::null());
    time(runs.into(), || assert!(command.status().unwrap().success(), "{program} failed")).as_secs_f64()
        / f64::from(runs)
}

/// Times the scan, the scan held to one core, and the peer, in turns.
fn compare(name: &str, path: &str, format: &str, peer: &Peer, goal: f64) {
    let scan = format!("scan --to {format} {path}");
    let (mut ours, mut on_one_core, mut theirs) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..peer.rounds {
        ours.push(seconds(OUR_RUNS_PER_ROUND, CIVIC, &scan));
        on_one_core.push(seconds(OUR_RUNS_PER_ROUND, "taskset", &format!("--cpu-list 0 {CIVIC} {scan}")));
        theirs.push(seconds(1, peer.program, &peer.arguments.replace("FILE", path)));
    }
    let [ours, on_one_core, theirs] = [ours, on_one_core, theirs].map(median);
    println!(
        "{name:9} {format:5} {ours:.3} s   {} {theirs:.3} s   speed-up {:.2}   on one core {:.2}   goal {goal}",
        peer.name,
        theirs / ours,
        theirs / on_one_core,
    );
}

/// Times two scans on one core in many short turns, which shows differences of a few percent.
fn compare_scans(name: &str, [one, other]: [&str; 2]) {
    let on_one_core = |command| seconds(1, "taskset", &format!("--cpu-list 0 {command}"));
    let ratios = (0..TURNS).map(|_| on_one_core(one) / on_one_core(other)).collect();
    println!("{name}: {:.2} times as long", median(ratios));
}

fn main() {
    let directory = tempfile::tempdir().unwrap();
    let path = format!("{}/bench.pcap", directory.path().display());
    let with_findings = || {
        let lines = civic(&["scan", "--to", "json", &path], "");
        lines.ok().lines().filter(|line| line.contains(r#""findings":[{"#)).count()
    };
    let scan = format!("{CIVIC} scan --to json {path}");
    let compare_with_baseline = |name| {
        if let Ok(baseline) = std::env::var("CIVIC_BASELINE") {
            compare_scans(name, [&scan, &scan.replacen(CIVIC, &baseline, 1)]);
        }
    };

    write_capture(&path, 100_000, 1);
    assert_eq!(with_findings(), 100_000);
    compare("all DHCP", &path, "json", &TSHARK_JSON, 40.0);
    compare("all DHCP", &path, "table", &TSHARK_VALUES, 12.0);
    compare_with_baseline("all DHCP, beside the baseline");

    write_capture(&path, 500_000, 100);
    assert_eq!(with_findings(), 5_000);
    compare("1% DHCP", &path, "json", &TSHARK_VALUES, 200.0);
    compare("1% DHCP", &path, "json", &TCPDUMP, 2.0);
    compare("1% DHCP", &path, "json", &DD, 1.0 / 2.5);
    compare_scans("1% DHCP, with --calls", [&format!("{scan} --calls"), &scan]);
    compare_with_baseline("1% DHCP, beside the baseline");

    for (frames, dhcp_every) in [(330_000, 100), (3_300_000, 100), (100_000, 1), (1_000_000, 1)] {
        write_capture(&path, frames, dhcp_every);
        let mut time = Command::new("time");
        time.args(["-f", "%M", CIVIC, "scan", "--to", "json", &path]).stdout(Stdio::null());
        let kibibytes = String::from_utf8(time.output().unwrap().stderr).unwrap();
        let megabytes = std::fs::metadata(&path).unwrap().len() / 1_000_000;
        println!("{megabytes} MB, 1 in {dhcp_every} DHCP: peak memory {} KiB", kibibytes.trim());
    }
}
