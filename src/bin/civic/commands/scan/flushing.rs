//! Printing what has been found before reading on, so that no result waits for more input.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::Path;

use super::pipe::Pipe;
use super::printer::Printer;
use crate::interrupt::Interrupt;
use crate::source;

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
    /// With `interrupt`, it ends when that comes.
    pub fn open(
        path: &Path,
        interrupt: Option<&Interrupt>,
        printer: &'a RefCell<Printer<'p>>,
    ) -> anyhow::Result<Self> {
        let is_file = !source::is_stream(path);
        let source = match interrupt {
            Some(interrupt) => Box::new(Pipe::open(path, interrupt.clone())?),
            None => source::open(path)?,
        };
        // On a pipe, any read can wait for a long time.
        let stretch_len = if is_file { FILE_STRETCH_LEN } else { 0 };
        Ok(Self { source, printer, stretch_len, read_since_flush: 0 })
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
