//! The converters that messages recommend, and tshark's own word on tunnels and checksums.

use std::process::Command;

use crate::common::command::{self, CIVIC, civic, file};
use crate::common::{OFFICE, air, in_repository, packets, tunnels, us};

#[test]
#[ignore = "needs tshark"]
fn tshark_agrees_on_each_tunnel() {
    let directory = tempfile::tempdir().unwrap();
    for (name, link_type, frames) in tunnels::all(&packets::frame(&packets::ack(packets::MAC, &us(&OFFICE))))
    {
        let path = file(&directory, name, packets::pcap(link_type, &frames));
        crate::assert_agrees_with_tshark(
            &path,
            "dhcp.option.civic_location.ca_type",
            "dhcp.option.civic_location.ca_value",
        );
    }
}

/// What tshark has for a field in one frame.
fn field(link_type: u32, frame: Vec<u8>, setting: &str, name: &str) -> String {
    let arguments = ["-r", "-", "-o", setting, "-T", "fields", "-e", name];
    let capture = packets::pcap(link_type, &[frame]);
    command::run(Command::new("tshark").args(arguments), &capture).ok().trim_end().into()
}

#[test]
#[ignore = "needs tshark"]
fn tshark_agrees_on_the_frames_from_the_air() {
    const VERIFY: &str = "wlan.check_checksum:true";
    let (payload, office) = (us(&OFFICE), packets::frame(&packets::ack(packets::MAC, &us(&OFFICE))));
    let checked = air::checked(&air::action("0505 01", &air::neighbour(&payload)));
    for (link_type, frame) in checked.into_iter().chain([(127, air::padded(&office))]) {
        assert_eq!(field(link_type, frame, VERIFY, "wlan.fcs.status"), "1", "{link_type}");
    }
    for (fixed, _) in air::TRANSITIONS {
        let frame = air::action(fixed, &air::neighbour(&payload));
        assert_eq!(field(105, frame, VERIFY, "wlan.nreport.bssid"), "02:00:00:00:00:07", "{fixed}");
    }
    let (_, link_type, mut frames) = tunnels::beyond_tshark(&office).remove(0);
    let country = "dhcp.option.civic_location.country";
    assert_eq!(field(link_type, frames.remove(0), "capwap.swap_fc:false", country), "US");
}

#[test]
#[ignore = "needs tshark"]
fn generated_frames_have_right_checksums() {
    for carrier in ["dhcpv4", "dhcpv6"] {
        let capture = civic(&["generate", "--count", "16", "--carrier", carrier, "--to", "pcap"], "").stdout;
        let arguments = "-r - -o ip.check_checksum:true -o udp.check_checksum:true -Y udp.checksum.status==1&&!(ip.checksum.status==0)";
        assert_eq!(
            command::run(Command::new("tshark").args(arguments.split(' ')), &capture).ok().lines().count(),
            16
        );
    }
}

#[test]
#[ignore = "needs zstd, lz4, xz and editcap"]
fn the_command_that_an_error_gives_converts_the_capture() {
    let (directory, capture) = (tempfile::tempdir().unwrap(), in_repository("examples/data/relay.pcap"));
    let shell =
        |script: &str| command::run(Command::new("sh").args(["-c", script]).current_dir(&directory), b"");
    for writer in ["zstd -c IN", "lz4 -c IN", "xz -c IN", "editcap -F snoop IN -"] {
        shell(&format!("{} > FILE", writer.replace("IN", &capture))).ok();
        let refusal = shell(&format!("{CIVIC} scan FILE")).stderr;
        let advice = refusal.split_once("on the way in: ").expect(&refusal).1.replace("civic", CIVIC);
        assert_eq!(shell(&advice).ok().matches("payload").count(), 2, "{advice}");
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn the_command_that_an_error_gives_converts_the_spreadsheet() {
    let (directory, workbook) = (tempfile::tempdir().unwrap(), in_repository("examples/data/jacks.xlsx"));
    let shell = |script: &str| {
        let mut command = Command::new("timeout");
        command.args(["120", "sh", "-c", script]).current_dir(&directory).env("HOME", directory.path());
        command::run(&mut command, b"")
    };
    let base = in_repository("examples/data/building.xml");
    let columns = "--column Switch=remote-id --column Port=circuit-id --column Jack=";
    let wiremap = |file: &str| shell(&format!("{CIVIC} wiremap {file} --base {base} {columns} --to json"));
    for format in ["ods", "xls"] {
        shell(&format!("rm -f jacks.* && soffice --headless --convert-to {format} {workbook}")).ok();
        let refusal = wiremap(&format!("jacks.{format}")).stderr;
        shell(&refusal.split('`').nth(1).expect(&refusal).replace("FILE", &format!("jacks.{format}"))).ok();
        assert_eq!(wiremap("jacks.xlsx").ok(), wiremap(&workbook).ok(), "{format}");
    }
}
