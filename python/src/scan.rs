//! `scan`: a capture as a lazy iterator.

use std::collections::VecDeque;

use dhcp_civic::capture::{CaptureError, Gap, OwnedSighting, Reader, Scanner};
use pyo3::prelude::*;

use crate::diagnostics::{self, Refusal};
use crate::profile::Choice;
use crate::sighting::Sighting;
use crate::stream::Input;

/// Between two steps, Ctrl-C is heard. One takes a few milliseconds.
const FRAMES_IN_A_STEP: usize = 16_384;
/// How many frames are read past a sighting. Taking Python's lock back can cost milliseconds, so that is not done for each.
const READ_AHEAD: usize = 512;

/// Every civic address in a pcap or pcapng capture, plain or gzip: a path, bytes or an open file.
///
/// It reads as it is iterated, in little memory, and gives each `Sighting` from a pipe as soon as its frame is there.
/// At the end it warns of whatever could have hidden an address.
#[pyfunction]
#[pyo3(signature = (capture, *, profile=None))]
pub fn scan(capture: &Bound<'_, PyAny>, profile: Option<&Bound<'_, PyAny>>) -> PyResult<Scan> {
    let choice = Choice::of_argument(profile)?;
    let input = Input::open(capture)?;
    let is_live = input.is_live();
    let own_file = input.own_file(capture.py());
    let reader = Reader::new(input).map_err(raised)?;
    Ok(Scan {
        reader: Some(reader),
        is_live,
        own_file,
        scanner: Scanner::new(),
        choice,
        ready: VecDeque::new(),
        ending: None,
    })
}

/// The iterator of `scan`.
#[pyclass(module = "dhcp_civic")]
pub struct Scan {
    /// `None` once there are no more frames.
    reader: Option<Reader<Input>>,
    is_live: bool,
    own_file: Option<Py<PyAny>>,
    scanner: Scanner,
    choice: Choice,
    ready: VecDeque<OwnedSighting>,
    /// How the capture ended, until that has been told.
    ending: Option<Result<(), CaptureError>>,
}

#[pymethods]
impl Scan {
    const fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Sighting>> {
        while self.ready.is_empty() && self.reader.is_some() {
            py.check_signals()?;
            if self.is_live {
                // It must not wait for a frame while a sighting is at hand. Other threads run while it does wait.
                self.step(0);
            } else {
                py.detach(|| self.step(READ_AHEAD));
            }
        }
        if let Some(sighting) = self.ready.pop_front() {
            return Ok(Some(Sighting::live(sighting, self.choice.clone())));
        }
        if let Some(ending) = self.ending.take() {
            self.close(py)?;
            let gaps: Vec<Gap> = self.scanner.stats().warnings().collect();
            let told = diagnostics::tell_all(py, &gaps);
            ending.map_err(raised).and(told)?;
        }
        Ok(None)
    }

    /// Stops early, and closes a file that it has opened.
    fn close(&mut self, py: Python<'_>) -> PyResult<()> {
        (self.reader, self.ending) = (None, None);
        self.ready.clear();
        if let Some(file) = self.own_file.take() {
            file.call_method0(py, "close")?;
        }
        Ok(())
    }
}

impl Scan {
    fn step(&mut self, mut read_ahead: usize) {
        let Some(reader) = &mut self.reader else { return };
        for _ in 0..FRAMES_IN_A_STEP {
            match reader.next_frame() {
                Ok(Some(frame)) => {
                    self.ready.extend(self.scanner.scan_all(&frame).into_iter().map(OwnedSighting::from));
                }
                end => {
                    self.ending = Some(end.map(drop));
                    self.reader = None;
                    return;
                }
            }
            if !self.ready.is_empty() {
                let Some(left) = read_ahead.checked_sub(1) else { return };
                read_ahead = left;
            }
        }
    }
}

/// What the system or Python's file object raised comes back as it was. Any other fault is the capture's.
fn raised(error: CaptureError) -> PyErr {
    match error {
        CaptureError::Io(error) if error.raw_os_error().is_some() => error.into(),
        CaptureError::Io(error) => error.downcast().unwrap_or_else(|other| Refusal::new(other).into()),
        other => Refusal::new(other).into(),
    }
}
