//! Loading a wiremap and looking ports up in it, at two sizes, and sites that grow in each direction. `CIVIC_BASELINE`
//! may name another build of the command, to compare the loading with.

#[path = "../tests/common/mod.rs"]
mod common;
mod support;
#[path = "../tests/common/xlsx.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod xlsx;

use std::fmt::Write;
use std::hint::black_box;
use std::path::Path;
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

/// The seconds and the peak heap that a site takes to load.
fn cost_of_a_site(rows: u32, vlans: u32) -> [f64; 2] {
    let directory = tempfile::tempdir().unwrap();
    file(&directory, "base.hex", hex::encode(us(&OFFICE)));
    file(&directory, "rows.csv", sheet(rows).replace("ge-0/0/", "1/"));
    let list: Vec<u32> = (1..=vlans).collect();
    let relay = format!("{{ remote-id = 'typed-text', circuit-id = 'vlan-mod-port', vlans = {list:?} }}");
    let toml = format!("[[sheet]]\nfile = 'rows.csv'\nbase = 'base.hex'\nrelay = {relay}");
    let site = file(&directory, "civic.toml", toml);

    let load = || Site::open(&site).unwrap();
    let seconds = median((0..5).map(|_| time(1, load).as_secs_f64()).collect());
    let heap = allocation_counter::measure(|| drop(load())).bytes_max;
    [seconds, u32::try_from(heap).unwrap().into()]
}

/// Growth is linear if an identifier costs what it does in a site of 10,000 rows on 10 VLANs.
fn grow_a_site() {
    let sizes = [(10_000, 10), (1_000, 10), (100_000, 10), (10_000, 2), (10_000, 100)];
    let mut usual = None;
    for (rows, vlans) in sizes {
        let [seconds, heap] = cost_of_a_site(rows, vlans);
        let each = [seconds, heap].map(|cost| cost / f64::from(rows * vlans));
        let usual = *usual.get_or_insert(each);
        println!(
            "{rows:>7} rows on {vlans:>3} VLANs: {seconds:.3} s and {:.0} MiB; for each identifier, {:.2} times the time and {:.2} times the heap",
            heap / f64::from(1 << 20),
            each[0] / usual[0],
            each[1] / usual[1]
        );
    }
}

/// The lines of a sheet for one switch, with `delimiter` between the cells.
fn one_switch(switch: usize, delimiter: &str) -> Vec<String> {
    let jacks = (0..48).map(|jack| format!("switch-{switch},ge-0/0/{jack},US,{jack}"));
    let header = "remote-id,circuit-id,country,room".to_owned();
    [header].into_iter().chain(jacks).map(|line| line.replace(',', delimiter)).collect()
}

fn with_tabs(folder: &Path, count: usize) -> String {
    let tab =
        |switch| xlsx::sheet(&one_switch(switch, "|").iter().map(String::as_str).collect::<Vec<_>>(), &[]);
    file(folder, "tabs.xlsx", xlsx::pack(xlsx::parts(&(0..count).map(tab).collect::<Vec<_>>(), "0", "")));
    (1..=count)
        .map(|tab| format!("[[sheet]]\nfile = 'tabs.xlsx'\nname = 'S{tab}'\n"))
        .collect::<Vec<_>>()
        .concat()
}

fn with_files(folder: &Path, count: usize) -> String {
    let entry = |switch| {
        file(folder, &format!("{switch}.csv"), one_switch(switch, ",").join("\n"));
        format!("[[sheet]]\nfile = '{switch}.csv'\n")
    };
    (0..count).map(entry).collect()
}

fn with_columns(folder: &Path, count: usize) -> String {
    let headings: Vec<String> = (0..count).map(|column| format!("Column{column}")).collect();
    let mut csv = format!("circuit-id,country,{}\n", headings.join(","));
    for row in 0..1000 {
        writeln!(csv, "p{row},US{}", ",x".repeat(count)).unwrap();
    }
    file(folder, "wide.csv", csv);
    format!("[[sheet]]\nfile = 'wide.csv'\n[sheet.columns]\n{} = ''\n", headings.join(" = ''\n"))
}

/// `write` makes the files of a site of some size, and returns its site file.
fn grow_tenfold(what: &str, write: fn(&Path, usize) -> String) {
    let [small, large] = [100, 1000].map(|count| {
        let directory = tempfile::tempdir().unwrap();
        let site = file(&directory, "civic.toml", write(directory.path(), count));
        median((0..5).map(|_| time(1, || Site::open(&site).unwrap()).as_secs_f64()).collect())
    });
    println!("100 {what}: {small:.3} s; 1000: {large:.3} s, or {:.1} times as long", large / small);
}

fn main() {
    grow_tenfold("tabs of one workbook", with_tabs);
    grow_tenfold("sheets in files of their own", with_files);
    grow_tenfold("mapped columns", with_columns);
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
