//! Output that is buffered while there is input at hand, with a progress bar that it does not garble.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

/// A smaller file is done before a bar could be read.
const LARGE_FILE_LEN: u64 = 32 << 20;
const FULL_LEN: usize = 64 << 10;

pub struct Output {
    pub pending: Vec<u8>,
    /// It draws only on a terminal.
    progress: Option<ProgressBar>,
}

impl Output {
    pub fn for_capture(path: &Path) -> Self {
        Self { pending: Vec::new(), progress: progress_bar(path) }
    }

    pub fn flush_if_full(&mut self) -> io::Result<()> {
        if self.pending.len() < FULL_LEN { Ok(()) } else { self.flush() }
    }

    pub fn finish(mut self) -> io::Result<()> {
        if let Some(bar) = self.progress.take() {
            bar.finish_and_clear();
        }
        self.flush()
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let write = || io::stdout().lock().write_all(&self.pending);
        match &self.progress {
            Some(bar) => bar.suspend(write)?,
            None => write()?,
        }
        self.pending.clear();
        Ok(())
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

/// Flushes the output before each read, since on a pipe a read can wait for a long time.
pub struct FlushingSource<'a, R> {
    pub source: R,
    pub output: &'a RefCell<Output>,
}

impl<R: Read> Read for FlushingSource<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut output = self.output.borrow_mut();
        output.flush()?;
        let count = self.source.read(buffer)?;
        if let Some(bar) = &output.progress {
            bar.inc(count as u64);
        }
        Ok(count)
    }
}
