//! `civic scan` against tshark and tcpdump, on captures that this makes. It needs both, and GNU time.

#[path = "../tests/common/mod.rs"]
mod common;
mod support;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use crate::common::command::{self, CIVIC, civic};
use crate::common::{munich, packets};
use crate::support::{median, time};

const ROUNDS: usize = 3;
const OUR_RUNS_PER_ROUND: u32 = 5;
const TSHARK: &str =
    "-n -Y dhcp.option.civic_location.country -T fields -e dhcp.option.civic_location.ca_value";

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

/// Times each of our formats and the peer in turns.
fn compare(name: &str, path: &str, (peer, arguments): (&str, &str), goals: &[(&str, f64)]) {
    let (mut ours, mut theirs) = (vec![Vec::new(); goals.len()], Vec::new());
    for _ in 0..ROUNDS {
        for ((format, _), times) in goals.iter().zip(&mut ours) {
            times.push(seconds(OUR_RUNS_PER_ROUND, CIVIC, &format!("scan --to {format} {path}")));
        }
        theirs.push(seconds(1, peer, &format!("-r {path} {arguments}")));
    }
    let theirs = median(theirs);
    for ((format, goal), ours) in goals.iter().zip(ours.into_iter().map(median)) {
        let speed_up = theirs / ours;
        println!(
            "{name:9} {format:5} {ours:.3} s   {peer} {theirs:.3} s   speed-up {speed_up:.1}   goal {goal}"
        );
    }
}

fn main() {
    let directory = tempfile::tempdir().unwrap();
    let path = format!("{}/bench.pcap", directory.path().display());
    let with_findings = || {
        let lines = civic(&["scan", "--to", "json", &path], "");
        lines.ok().lines().filter(|line| line.contains(r#""findings":[{"#)).count()
    };

    write_capture(&path, 100_000, 1);
    assert_eq!(with_findings(), 100_000);
    compare("all DHCP", &path, ("tshark", TSHARK), &[("json", 30.0), ("table", 8.0)]);

    write_capture(&path, 500_000, 100);
    assert_eq!(with_findings(), 5_000);
    compare("1% DHCP", &path, ("tshark", TSHARK), &[("json", 200.0)]);
    compare("1% DHCP", &path, ("tcpdump", "-w /dev/null udp port 67"), &[("json", 1.5)]);

    for frames in [330_000, 3_300_000] {
        write_capture(&path, frames, 100);
        let run =
            command::run(Command::new("time").args(["-f", "%M", CIVIC, "scan", "--to", "json", &path]), b"");
        let megabytes = std::fs::metadata(&path).unwrap().len() / 1_000_000;
        println!("{megabytes} MB: peak memory {} KiB", run.stderr.trim());
    }
}
