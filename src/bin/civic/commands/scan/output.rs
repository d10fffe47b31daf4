//! Standard output, with a progress bar that it does not garble.

use std::io::{self, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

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
