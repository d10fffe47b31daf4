//! `civic scan` on captures that are long enough for its threads to share.

use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use super::scan::line_while_the_pipe_is_open;
use crate::common::command::{CIVIC, civic, file};
use crate::common::packets::{MAC, ack, frame, option, pcap};
use crate::common::{of_length, us};

/// An address for each room. Every 700th is so long that no worker gets its page.
fn frames(rooms: Range<usize>) -> Vec<Vec<u8>> {
    let with_room = |room: usize| {
        let start = if room % 700 == 699 { of_length(20_000) } else { us(&[]) };
        frame(&ack(MAC, &[start, option(28, format!("r{room}").as_bytes())].concat()))
    };
    rooms.map(with_room).collect()
}

#[test]
fn sightings_keep_their_order_and_their_file() {
    let directory = tempfile::tempdir().unwrap();
    let first = file(&directory, "first.pcap", pcap(1, &frames(0..2_501)));
    let last = file(&directory, "last.pcap", pcap(1, &frames(4_000..4_130)));
    let run = civic(&["scan", "--to", "json", &first, "-", &last], pcap(1, &frames(2_501..4_000)));
    let sightings = run.json();
    assert_eq!((run.code, sightings.len()), (Some(0), 4_130));
    for (room, sighting) in sightings.iter().enumerate() {
        let (name, rooms_before) = match room {
            ..2_501 => (first.as_str(), 0),
            2_501..4_000 => ("-", 2_501),
            4_000.. => (last.as_str(), 4_000),
        };
        assert_eq!(sighting["file"], name);
        assert_eq!(sighting["frame"], room - rooms_before + 1);
        assert_eq!(
            sighting["address"]["elements"].as_array().unwrap().last().unwrap()["value"],
            format!("r{room}")
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn one_core_prints_what_all_do() {
    use rustix::thread::{CpuSet, sched_getcpu, sched_setaffinity};

    let directory = tempfile::tempdir().unwrap();
    let path = file(&directory, "rooms.pcap", pcap(1, &frames(0..1_500)));
    let on_all = civic(&["scan", &path], "");
    // A command inherits the cores of the thread that starts it.
    let on_one = std::thread::spawn(move || {
        let mut one = CpuSet::new();
        one.set(sched_getcpu());
        sched_setaffinity(None, &one).unwrap();
        civic(&["scan", &path], "")
    });
    assert_eq!(on_all.ok().matches("  dhcpv4 ack  ").count(), 1_500);
    assert!(on_one.join().unwrap().ok() == on_all.ok());
}

#[test]
fn one_error_among_many_fails_a_strict_scan() {
    for place in [0, 64, 599] {
        let mut frames = frames(0..600);
        assert_eq!(civic(&["scan", "--strict"], pcap(1, &frames)).code, Some(0));
        frames[place] = frame(&ack(MAC, b"\x02US\x1c\x09cut"));
        for flags in [&["scan", "--strict"][..], &["scan", "--strict", "--summary"]] {
            assert_eq!(civic(flags, pcap(1, &frames)).code, Some(1), "{place} {flags:?}");
        }
    }
}

#[test]
fn a_cut_off_capture_prints_every_whole_frame_first() {
    let (directory, capture) = (tempfile::tempdir().unwrap(), pcap(1, &frames(0..600)));
    let run =
        civic(&["scan", "--to", "json", &file(&directory, "cut.pcap", &capture[..capture.len() - 1])], "");
    assert_eq!((run.says(&["cut off"]).code, run.json().len()), (Some(1), 599));
}

#[test]
fn a_burst_is_printed_whole_while_the_pipe_is_still_open() {
    assert!(line_while_the_pipe_is_open(&pcap(1, &frames(0..640)), 639).contains("r639"));
}

#[test]
fn a_closed_output_ends_the_scan_of_an_open_pipe() {
    let mut command = Command::new(CIVIC);
    command.args(["scan", "--to", "json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    // The scan may end before it has read all this.
    _ = stdin.write_all(&pcap(1, &frames(0..640)));
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(child.wait().unwrap().code()));
    assert_eq!(receiver.recv_timeout(Duration::from_secs(60)), Ok(Some(0)));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_not_blamed_on_the_capture() {
    let directory = tempfile::tempdir().unwrap();
    let path = file(&directory, "rooms.pcap", pcap(1, &frames(0..1_500)));
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = Command::new(CIVIC).args(["scan", &path, &path]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(String::from_utf8(output.stderr).unwrap(), "error: No space left on device (os error 28)\n");
}
