//! The processor time that the hook costs Kea for each exchange, in the interop lab's namespaces. It needs root.
#![allow(dead_code, reason = "it borrows only part of the lab")]

#[path = "../tests/common/mod.rs"]
mod common;
#[path = "../tests/interop/lab.rs"]
mod lab;
#[path = "../tests/interop/programs.rs"]
mod programs;
mod support;

use std::fmt::Write;
use std::fs;
use std::process::Child;
use std::time::Duration;

use serde_json::{Value, json};

use crate::common::command::{Run, civic};
use crate::common::in_repository;
use crate::lab::Lab;
use crate::programs::{kea, kea_hook, sightings, start_capture};
use crate::support::median;

const ROWS: u32 = 100_000;
/// Exchanges a second, which both servers keep up with.
const RATE: u32 = 1_000;
const SECONDS: u32 = 8;
/// Fresh servers for each, since one process can be luckier than another.
const PAIRS: usize = 7;

/// perfdhcp's clients count up from its base address.
fn wiremap() -> String {
    (0..ROWS).fold(String::from("mac,floor,room\n"), |mut csv, index| {
        writeln!(csv, "0200{index:08x},{},{index}", index % 20).unwrap();
        csv
    })
}

/// Starts Kea on the first core. With no wiremap it sends every client one configured address of
/// about the same size.
fn start_kea(csv: Option<&str>, is_threaded: bool) -> (Lab, Child) {
    let lab = Lab::pair();
    lab.address("client", "eth0", &["192.0.2.2/24"]);
    let base = in_repository("examples/data/building.xml");
    let mut extra = kea_hook(&json!({"wiremap": lab.write("ports.csv", csv.unwrap_or("")), "base": base}));
    if csv.is_none() {
        extra["hooks-libraries"] = json!([]);
        extra["option-data"] =
            Value::from(civic(&["encode", &base, "floor=10", "room=50000", "--to", "kea4"], "").json());
    }
    extra["multi-threading"]["enable-multi-threading"] = json!(is_threaded);
    extra["interfaces-config"] = json!({"interfaces": ["eth0"], "dhcp-socket-type": "udp"});
    // The pool is only handed out; every packet stays between the two namespaces.
    extra["subnet4"] = json!([{"subnet": "198.18.0.0/15", "relay": {"ip-addresses": ["192.0.2.2"]}, "pools": [{"pool": "198.18.0.0/15"}]}]);
    extra["loggers"] = json!([
        {"name": "kea-dhcp4", "severity": "WARN", "output_options": [{"output": "stdout"}]},
        {"name": "kea-dhcp4.dhcp4", "severity": "INFO", "output_options": [{"output": "stdout"}]},
    ]);
    let program = format!("taskset -c 0 {}", kea(&lab, "kea4", false, extra));
    let server = lab.spawn("server", "server", &program, "DHCP4_STARTED");
    (lab, server)
}

/// Runs perfdhcp on the second core. Its own request list lacks 99; a second option 55 adds to it.
fn perfdhcp(lab: &Lab, load: &str) -> Run {
    let clients = format!("-b mac=02:00:00:00:00:00 -R {ROWS} -o 55,63");
    lab.attempt("client", &format!("taskset -c 1 perfdhcp -4 -l eth0 {clients} {load} 192.0.2.1"))
}

/// Of all the threads of the program that `timeout` runs.
fn processor_time(timeout: &Child) -> Duration {
    let pid = fs::read_to_string(format!("/proc/{0}/task/{0}/children", timeout.id())).unwrap();
    let of_thread = |thread: fs::DirEntry| {
        let counters = fs::read_to_string(thread.path().join("schedstat")).unwrap();
        Duration::from_nanos(counters.split(' ').next().unwrap().parse().unwrap())
    };
    fs::read_dir(format!("/proc/{}/task", pid.trim())).unwrap().flatten().map(of_thread).sum()
}

/// Microseconds for each exchange that the server completes.
fn time_per_exchange((lab, server): (Lab, Child)) -> f64 {
    let before = processor_time(&server);
    let report = perfdhcp(&lab, &format!("-r {RATE} -p {SECONDS} -W 200000"));
    let spent = processor_time(&server).saturating_sub(before);
    let mut counts = report.text().lines().filter_map(|line| line.strip_prefix("received packets: "));
    let acknowledged: u32 = counts.next_back().unwrap().parse().unwrap();
    assert!(acknowledged > RATE * SECONDS / 100 * 95, "Kea did not keep up: {report:?}");
    start_capture(&lab, "client", "eth0");
    perfdhcp(&lab, "-r 100 -n 20");
    lab.wait_until("an address", || !sightings(&lab).is_empty());
    lab.stop(server);
    spent.as_secs_f64() * 1e6 / f64::from(acknowledged)
}

/// The two servers work at the same time on the same core, so that a busy machine slows both alike.
fn cost_in_percent(csv: &str, is_threaded: bool) -> f64 {
    let servers = [None, Some(csv)].map(|csv| start_kea(csv, is_threaded));
    let [without, with] = std::thread::scope(|scope| {
        servers
            .map(|server| scope.spawn(move || time_per_exchange(server)))
            .map(|thread| thread.join().unwrap())
    });
    let cost = 100.0 * (with / without - 1.0);
    println!("  without the hook {without:.1} µs, with it {with:.1} µs, cost {cost:.1}%");
    cost
}

fn main() {
    let csv = wiremap();
    for (name, is_threaded) in [("single-threaded", false), ("multi-threaded", true)] {
        let costs = (0..PAIRS).map(|_| cost_in_percent(&csv, is_threaded)).collect();
        println!("{name} Kea: median cost {:.1}%   goal under 3%", median(costs));
    }
}
