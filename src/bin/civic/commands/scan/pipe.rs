//! A pipe that ends at Ctrl-C, so that what has been found can still be printed.

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::interrupt::Interrupt;
use crate::source;

const CHUNK_LEN: usize = 64 << 10;
const CHUNKS_AHEAD: usize = 4;
const POLL_INTERVAL: Duration = Duration::from_millis(20);
/// tcpdump gets the same Ctrl-C, and then writes what it still holds.
const GRACE: Duration = Duration::from_millis(500);

pub struct Pipe {
    /// No signal ends a read, so another thread does the waiting.
    chunks: Receiver<io::Result<Vec<u8>>>,
    chunk: Cursor<Vec<u8>>,
    interrupt: Interrupt,
    interrupted_at: Option<Instant>,
}

impl Pipe {
    pub fn open(path: &Path, interrupt: Interrupt) -> io::Result<Self> {
        let (sender, chunks) = mpsc::sync_channel(CHUNKS_AHEAD);
        let path = PathBuf::from(path);
        thread::Builder::new().spawn(move || {
            if let Err(error) = pump(&path, &sender) {
                _ = sender.send(Err(error));
            }
        })?;
        Ok(Self { chunks, chunk: Cursor::default(), interrupt, interrupted_at: None })
    }

    fn is_over(&mut self) -> bool {
        self.interrupt.has_come() && self.interrupted_at.get_or_insert_with(Instant::now).elapsed() > GRACE
    }
}

fn pump(path: &Path, sender: &SyncSender<io::Result<Vec<u8>>>) -> io::Result<()> {
    let mut source = source::open(path).map_err(|error| io::Error::other(format!("{error:#}")))?;
    let mut buffer = vec![0; CHUNK_LEN];
    loop {
        let len = source.read(&mut buffer)?;
        if len == 0 || sender.send(Ok(buffer[..len].into())).is_err() {
            return Ok(());
        }
    }
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let len = self.chunk.read(buffer)?;
            if len > 0 || buffer.is_empty() || self.is_over() {
                return Ok(len);
            }
            match self.chunks.recv_timeout(POLL_INTERVAL) {
                Ok(chunk) => self.chunk = Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
            }
        }
    }
}
