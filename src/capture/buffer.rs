//! A window on a stream that reads no more than it must, so that a live pipe is not held up.

use std::io::{self, Chain, Cursor, ErrorKind, Read};

use flate2::read::MultiGzDecoder;

use super::error::{CaptureError, MAX_BLOCK_LEN};
use crate::magic::FileType;

/// Small enough to stay in the processor's cache, large enough to make system calls rare.
const USUAL_LEN: usize = 256 << 10;

enum Stream<R> {
    Plain(Chain<Cursor<Vec<u8>>, R>),
    Gzip(Box<MultiGzDecoder<Chain<Cursor<Vec<u8>>, R>>>),
}

pub(super) struct Buffer<R> {
    stream: Stream<R>,
    octets: Vec<u8>,
    start: usize,
    end: usize,
    /// Where in the stream `start` is.
    offset: u64,
}

impl<R: Read> Buffer<R> {
    pub(super) fn new(mut source: R) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(FileType::PREVIEW_LEN as u64).read_to_end(&mut start)?;
        let is_gzip = FileType::of(&start) == Some(FileType::Gzip);
        let whole = Cursor::new(start).chain(source);
        let stream =
            if is_gzip { Stream::Gzip(Box::new(MultiGzDecoder::new(whole))) } else { Stream::Plain(whole) };
        Ok(Self { stream, octets: vec![0; USUAL_LEN], start: 0, end: 0, offset: 0 })
    }

    pub(super) const fn offset(&self) -> u64 {
        self.offset
    }

    /// What the stream holds, once any gzip is undone.
    pub(super) fn file_type(&mut self) -> Result<Option<FileType>, CaptureError> {
        match self.fill(FileType::PREVIEW_LEN) {
            Ok(_) | Err(CaptureError::Truncated { .. }) => Ok(FileType::of(&self.octets[..self.end])),
            Err(error) => Err(error),
        }
    }

    /// The next `N` octets, or `None` if the stream ends right here.
    #[inline]
    pub(super) fn peek<const N: usize>(&mut self) -> Result<Option<[u8; N]>, CaptureError> {
        if self.end - self.start < N && !self.fill(N)? {
            return if self.start == self.end { Ok(None) } else { Err(self.truncated()) };
        }
        Ok(self.octets[self.start..].first_chunk().copied())
    }

    /// Consumes a record, which [`Self::last`] then lends.
    #[inline]
    pub(super) fn advance(&mut self, len: usize) -> Result<(), CaptureError> {
        if len > MAX_BLOCK_LEN {
            return Err(CaptureError::RecordTooLong { offset: self.offset, len });
        }
        if self.end - self.start < len && !self.fill(len)? {
            return Err(self.truncated());
        }
        self.start += len;
        self.offset += len as u64;
        Ok(())
    }

    #[inline]
    pub(super) fn last(&self, len: usize) -> &[u8] {
        &self.octets[self.start - len..self.start]
    }

    /// Reads until `len` octets are at hand, and says whether the stream had them.
    #[cold]
    fn fill(&mut self, len: usize) -> Result<bool, CaptureError> {
        self.octets.copy_within(self.start..self.end, 0);
        self.end -= self.start;
        self.start = 0;
        if len > self.octets.len() {
            self.octets.reserve_exact(len - self.octets.len());
            self.octets.resize(len, 0);
        }
        while self.end < len {
            let room = &mut self.octets[self.end..];
            let result = match &mut self.stream {
                Stream::Plain(stream) => stream.read(room),
                Stream::Gzip(stream) => stream.read(room),
            };
            match result {
                Ok(0) => return Ok(false),
                Ok(count) => self.end += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if error.kind() == ErrorKind::UnexpectedEof => return Err(self.truncated()),
                Err(error) => return Err(error.into()),
            }
        }
        Ok(true)
    }

    const fn truncated(&self) -> CaptureError {
        CaptureError::Truncated { offset: self.offset }
    }
}
