//! A capture gives the same sightings however its octets arrive, and by every way of scanning it.
#![no_main]

use std::io::{self, Read};
use std::sync::LazyLock;

use dhcp_civic::capture::{self, Reader, Scanner, Sighting};
use dhcp_civic::carrier::FrameError;
use dhcp_civic::registry::Profiles;
use dhcp_civic::text::json;
use serde_json::Value;

static PROFILES: LazyLock<Profiles> = LazyLock::new(Profiles::auto);

/// A pipe that gives a few octets at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(7);
        self.0.read(&mut buffer[..len])
    }
}

/// Each sighting, and whether the capture was read to its end.
fn scan(source: impl Read) -> (Vec<Value>, bool) {
    let Ok(mut reader) = Reader::new(source) else { return (Vec::new(), false) };
    let (mut scanner, mut sightings, mut last) = (Scanner::with_summary(), Vec::new(), 0);
    let is_whole = loop {
        let frame = match reader.next_frame() {
            Ok(Some(frame)) => frame,
            end => break end.is_ok(),
        };
        assert!(frame.number > last);
        last = frame.number;
        for sighting in scanner.scan_all(&frame) {
            let (report, mut line) = (sighting.report(&PROFILES), Vec::new());
            json::write_line(&report, &mut line).unwrap();
            let parsed: Value = serde_json::from_slice(&line).unwrap();
            assert_eq!(parsed, serde_json::to_value(&report).unwrap());
            sightings.push(parsed);
        }
    };
    let counted: u64 = scanner.summary().unwrap().addresses().iter().map(|seen| seen.count).sum();
    assert_eq!(counted, sightings.len() as u64);
    (sightings, is_whole)
}

/// The owned iterator gives what `scan_all` does. So does `scan`, but with one error for several addresses.
#[expect(deprecated, reason = "it is fuzzed for as long as it is offered")]
fn compare_the_ways_of_scanning(octets: &[u8]) {
    let (Ok(mut reader), Ok(mut owned)) = (Reader::new(octets), capture::sightings(octets)) else { return };
    let (mut for_all, mut for_one) = (Scanner::new(), Scanner::new());
    while let Ok(Some(frame)) = reader.next_frame() {
        let all = for_all.scan_all(&frame);
        for sighting in &all {
            assert_eq!(&owned.next().unwrap().unwrap().view(), sighting);
        }
        let one = for_one.scan(&frame);
        if all.len() > 1 {
            assert!(matches!(one, Some(Sighting { payload: Err(FrameError::Repeated { .. }), .. })));
        } else {
            assert_eq!(one.as_ref(), all.first());
        }
    }
    assert!(owned.by_ref().all(|rest| rest.is_err()));
    assert_eq!((owned.stats(), for_one.stats()), (for_all.stats(), for_all.stats()));
}

libfuzzer_sys::fuzz_target!(|capture: &[u8]| {
    compare_the_ways_of_scanning(capture);
    let (at_once, trickled) = (scan(capture), scan(Trickle(capture)));
    // How much of a corrupt gzip stream comes out before the error depends on the buffers.
    if at_once.1 || !capture.starts_with(&[0x1f, 0x8b]) {
        assert_eq!(at_once, trickled);
    }
});
