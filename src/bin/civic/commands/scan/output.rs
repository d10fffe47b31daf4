//! Standard output, with a progress bar that it does not garble.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::printer::Printer;
use crate::source;

/// A smaller file is done before a bar could be read.
const LARGE_FILE_LEN: u64 = 32 << 20;

#[derive(Default)]
pub struct Output {
    /// It draws only on a terminal.
    progress: Option<ProgressBar>,
    /// Kept for `finish`, since a write can fail in the middle of a read, and would pass for the capture's fault.
    failure: Option<io::Error>,
}

impl Output {
    pub fn for_capture(path: &Path) -> Self {
        Self { progress: progress_bar(path), failure: None }
    }

    /// Moves the bar on by so many octets of the capture.
    pub fn advance(&self, len: usize) {
        if let Some(bar) = &self.progress {
            bar.inc(len as u64);
        }
    }

    /// After a failure nothing more is written, so the output never has a gap.
    pub fn write(&mut self, text: &[u8]) -> io::Result<()> {
        if self.failure.is_none() && !text.is_empty() {
            let write = || io::stdout().lock().write_all(text);
            let written = match &self.progress {
                Some(bar) => bar.suspend(write),
                None => write(),
            };
            self.failure = written.err();
        }
        match &self.failure {
            Some(failure) => Err(failure.kind().into()),
            None => Ok(()),
        }
    }

    pub const fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    pub fn finish(self) -> io::Result<()> {
        if let Some(bar) = self.progress {
            bar.finish_and_clear();
        }
        self.failure.map_or(Ok(()), Err)
    }
}

fn progress_bar(path: &Path) -> Option<ProgressBar> {
    let len = path.metadata().ok()?.len();
    if len < LARGE_FILE_LEN {
        return None;
    }
    let style = ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes} {eta}").ok()?;
    let bar = ProgressBar::new(len).with_style(style);
    (!bar.is_hidden()).then_some(bar)
}

/// So much of a file is scanned in a moment. Flushing more often would leave the workers idle.
const FILE_STRETCH_LEN: usize = 16 << 20;

/// A capture that flushes the printer as it is read.
pub struct Flushing<'a, 'p> {
    source: Box<dyn Read>,
    printer: &'a RefCell<Printer<'p>>,
    /// How much may be read between two flushes.
    stretch_len: usize,
    read_since_flush: usize,
}

impl<'a, 'p> Flushing<'a, 'p> {
    pub fn open(path: &Path, printer: &'a RefCell<Printer<'p>>) -> anyhow::Result<Self> {
        let is_file = !source::is_standard_input(path) && path.is_file();
        // On a pipe, any read can wait for a long time.
        let stretch_len = if is_file { FILE_STRETCH_LEN } else { 0 };
        Ok(Self { source: source::open(path)?, printer, stretch_len, read_since_flush: 0 })
    }
}

impl Read for Flushing<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.read_since_flush >= self.stretch_len {
            self.printer.borrow_mut().flush()?;
            self.read_since_flush = 0;
        }
        let len = self.source.read(buffer)?;
        self.read_since_flush += len;
        self.printer.borrow().advance(len);
        Ok(len)
    }
}
