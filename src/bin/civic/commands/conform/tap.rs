//! Reading what a process writes, without waiting for the helpers that have inherited its output.

use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::sync::mpsc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// Far more than the JSON of any case.
pub const MAX_KEPT_LEN: usize = 8 << 20;
const CHUNK_LEN: usize = 64 << 10;
/// What this side writes once the process has ended. All that the process wrote is before it in the pipe.
const END_MARK: &[u8] = b"\0\xffcivic conform: the process has ended\xff\0";

pub struct Tap {
    own_end: PipeWriter,
    reader: JoinHandle<Tapped>,
}

/// What came through a pipe. Of more than can be kept, it is the end, where an exception is.
pub struct Tapped {
    pub octets: Vec<u8>,
    pipe: PipeReader,
}

impl Tap {
    /// With the end for the process to write to.
    pub fn open() -> io::Result<(Self, PipeWriter)> {
        let (pipe, own_end) = io::pipe()?;
        let for_process = own_end.try_clone()?;
        let reader = thread::Builder::new().spawn(|| read_to_mark(pipe))?;
        Ok((Self { own_end, reader }, for_process))
    }

    /// For when the process has ended.
    pub fn close(mut self) -> io::Result<Tapped> {
        self.own_end.write_all(END_MARK)?;
        self.reader.join().map_err(|_| io::Error::other("the output could not be read"))
    }
}

impl Tapped {
    /// With what helpers still write, if they all close the pipe in time.
    pub fn with_rest(self, patience: Duration) -> Vec<u8> {
        let Self { mut octets, pipe } = self;
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut rest = Vec::new();
            _ = pipe.take(MAX_KEPT_LEN as u64).read_to_end(&mut rest);
            _ = sender.send(rest);
        });
        octets.extend(receiver.recv_timeout(patience).unwrap_or_default());
        octets
    }
}

fn read_to_mark(mut pipe: PipeReader) -> Tapped {
    let (mut octets, mut chunk) = (Vec::new(), vec![0; CHUNK_LEN]);
    while let Ok(len @ 1..) = pipe.read(&mut chunk) {
        if octets.len() > MAX_KEPT_LEN {
            octets.drain(..MAX_KEPT_LEN / 2);
        }
        // The mark may have begun in the last chunk.
        let start = octets.len().saturating_sub(END_MARK.len());
        octets.extend(&chunk[..len]);
        if let Some(offset) = octets[start..].windows(END_MARK.len()).position(|window| window == END_MARK) {
            octets.drain(start + offset..start + offset + END_MARK.len());
            break;
        }
    }
    Tapped { octets, pipe }
}
