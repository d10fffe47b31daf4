//! Loading a wiremap and looking ports up in it, at two sizes, and a site on more and more VLANs. `CIVIC_BASELINE` may name another build of the
//! command, to compare the loading with.

#[path = "../tests/common/mod.rs"]
mod common;
mod support;

use std::fmt::Write;
use std::hint::black_box;
use std::process::Command;

use dhcp_civic::AddressRef;
use dhcp_civic::registry::Profile;
use dhcp_civic::site::Site;
use dhcp_civic::wiremap::{Selectors, Wiremap};

use crate::common::command::{self, CIVIC, civic, file};
use crate::common::{OFFICE, us};
use crate::support::{median, time};

fn port(index: u32) -> (String, String) {
    (format!("switch-{}", index / 48), format!("ge-0/0/{}", index % 48))
}

fn sheet(rows: u32) -> String {
    let mut csv = String::from("remote-id,circuit-id,building,floor,room\n");
    for index in 0..rows {
        let (switch, jack) = port(index);
        writeln!(csv, "{switch},{jack},Hall {},{},{index}", index / 5000, index % 20).unwrap();
    }
    csv
}

/// The last row repeats the first port, so each command loads all rows and writes none.
fn compare_with(baseline: &str) {
    const ROUNDS: usize = 31;
    let directory = tempfile::tempdir().unwrap();
    let csv = file(&directory, "rows.csv", sheet(100_000) + "switch-0,ge-0/0/0,Hall 0,0,0\n");
    let base = file(&directory, "base.xml", civic(&["decode", "--to", "xml"], us(&OFFICE)).ok());
    let seconds = |program: &str| {
        let load = || {
            command::run(Command::new(program).args(["wiremap", &csv, "--base", &base]), b"")
                .refuses(&["same port"]);
        };
        time(1, load).as_secs_f64()
    };
    let ratio = median((0..ROUNDS).map(|_| seconds(CIVIC) / seconds(baseline)).collect());
    println!("100000 rows take {ratio:.2} times as long as with {baseline}");
}

/// If both grow linearly, each identifier costs the same at every size.
fn grow_a_site() {
    let directory = tempfile::tempdir().unwrap();
    file(&directory, "base.hex", hex::encode(us(&OFFICE)));
    let (mut times, mut heaps) = (Vec::new(), Vec::new());
    for (rows, vlans) in [(1_000, 10), (10_000, 10), (100_000, 10), (10_000, 100), (10_000, 2), (500_000, 2)]
    {
        file(&directory, "rows.csv", sheet(rows).replace("ge-0/0/", "1/"));
        let vlans: Vec<u32> = (1..=vlans).collect();
        let relay =
            format!("{{ remote-id = 'typed-text', circuit-id = 'vlan-mod-port', vlans = {vlans:?} }}");
        let site = file(
            &directory,
            "civic.toml",
            format!("[[sheet]]\nfile = 'rows.csv'\nbase = 'base.hex'\nrelay = {relay}"),
        );
        let load = || Site::open(&site).unwrap();
        let count = u32::try_from(load().wiremap.rows().len()).unwrap();
        let each = median((0..5).map(|_| time(1, load).as_secs_f64()).collect()) / f64::from(count);
        let heap = allocation_counter::measure(|| drop(load())).bytes_max / u64::from(count);
        println!(
            "{rows:>7} rows on {:>3} VLANs: {:.2} µs and {heap} octets for each identifier",
            vlans.len(),
            each * 1e6
        );
        times.push(each);
        heaps.push(f64::from(u32::try_from(heap).unwrap()));
    }
    let spread = |values: &[f64]| {
        values.iter().copied().fold(0.0, f64::max) / values.iter().copied().fold(f64::MAX, f64::min)
    };
    println!("the most over the least: {:.2} in time, {:.2} in memory", spread(&times), spread(&heaps));
}

fn main() {
    grow_a_site();
    if let Ok(baseline) = std::env::var("CIVIC_BASELINE") {
        compare_with(&baseline);
    }
    let (base, profile) = (us(&OFFICE), Profile::default());
    let base = AddressRef::parse(&base).unwrap();
    let mut load_times = Vec::new();
    for rows in [100_000, 1_000_000] {
        let csv = sheet(rows);
        let load = || Wiremap::load(&csv, Some(base), &profile).unwrap();
        let seconds = median((0..5).map(|_| time(1, load).as_secs_f64()).collect());
        let heap = allocation_counter::measure(|| drop(load())).bytes_max + csv.len() as u64;

        let (wiremap, ports) = (load(), (0..rows).map(|index| port(index * 101 % rows)).collect::<Vec<_>>());
        let found = |(switch, jack): &(String, String)| {
            wiremap
                .lookup(black_box(
                    Selectors::default().remote_id(switch.as_bytes()).circuit_id(jack.as_bytes()),
                ))
                .is_some()
        };
        let lookup = time(1, || assert!(ports.iter().all(found))) / rows;
        println!(
            "{rows:>7} rows: load {seconds:.3} s, peak heap with the file {} MiB, look-up {lookup:?}",
            heap >> 20
        );
        load_times.push(seconds);
    }
    println!("ten times the rows take {:.1} times as long", load_times[1] / load_times[0]);
}
