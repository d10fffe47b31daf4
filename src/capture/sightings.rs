//! A whole capture as an ordinary iterator.

use std::collections::VecDeque;
use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;

use super::{CaptureError, OwnedSighting, Reader, Scanner, Sighting, Stats};

/// Every address in a pcap or pcapng stream, plain or gzip. It buffers, so give it a bare file or pipe.
///
/// # Errors
/// If the stream is no capture, or reading its start fails.
pub fn sightings<R: Read>(source: R) -> Result<Sightings<R>, CaptureError> {
    Ok(Sightings { reader: Some(Reader::new(source)?), scanner: Scanner::new(), ready: VecDeque::new() })
}

/// The iterator of [`sightings`]. It reads no further than its next item, and ends after an error.
#[must_use]
pub struct Sightings<R> {
    /// `None` once it has ended.
    reader: Option<Reader<R>>,
    scanner: Scanner,
    /// A frame can have several.
    ready: VecDeque<OwnedSighting>,
}

impl<R> Sightings<R> {
    /// The counts so far. At the end, their [warnings](Stats::warnings) say what could have hidden an address.
    pub fn stats(&self) -> Stats {
        self.scanner.stats()
    }
}

impl<R: Read> Iterator for Sightings<R> {
    type Item = Result<OwnedSighting, CaptureError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.reader.as_mut()?.next_frame() {
                Ok(Some(frame)) => {
                    self.ready.extend(self.scanner.scan_all(&frame).into_iter().map(Sighting::into_owned));
                }
                Ok(None) => self.reader = None,
                Err(error) => {
                    self.reader = None;
                    return Some(Err(error));
                }
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

impl<R: Read> FusedIterator for Sightings<R> {}

impl<R> fmt::Debug for Sightings<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sightings").field("stats", &self.stats()).finish_non_exhaustive()
    }
}
