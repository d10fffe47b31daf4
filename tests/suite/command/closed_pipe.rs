//! A reader such as `head` closes the pipe, and the exit code still tells the verdict.

use std::process::{Command, Stdio};

use crate::common::command::{CIVIC, file};
use crate::common::packets::{MAC, ack, frame, pcap};
use crate::common::us;

fn code_with_no_reader(arguments: &[&str]) -> Option<i32> {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    Command::new(CIVIC).args(arguments).stdout(writer).stderr(Stdio::null()).status().unwrap().code()
}

#[test]
fn a_failure_stays_a_failure_and_a_success_a_success() {
    let directory = tempfile::tempdir().unwrap();
    let capture =
        |name, payload: &[u8]| file(&directory, name, pcap(1, &vec![frame(&ack(MAC, payload)); 1000]));
    let (bad, good) = (capture("bad.pcap", b"\x02US\x1c\x09"), capture("good.pcap", &us(&[(28, "4")])));
    for (arguments, expected) in [
        (&["check", "0255531c09"][..], 1),
        (&["check", "0255531c09", "--to", "json"], 1),
        (&["conform", "--count", "0", "--only", "header", "--", "false"], 1),
        (&["scan", "--strict", &bad], 1),
        (&["scan", "--strict", "--to", "json", &bad], 1),
        (&["scan", "--strict", "--summary", &bad], 1),
        (&["scan", &bad], 0),
        (&["scan", "--strict", &good], 0),
        (&["decode", "0255531c0134"], 0),
    ] {
        assert_eq!(code_with_no_reader(arguments), Some(expected), "{arguments:?}");
    }
}
