use std::fmt;
use std::io::Read;

use pcap_parser::pcapng::SHB_MAGIC;

use super::buffer::Buffer;
use super::pcap::Pcap;
use super::pcapng::Section;
use super::{CaptureError, Frame};

/// The frames of a pcap or pcapng stream, plain or gzip. It buffers, so give it a bare file or pipe.
pub struct Reader<R> {
    buffer: Buffer<R>,
    format: Format,
    count: u64,
}

enum Format {
    Pcap(Pcap),
    Pcapng(Section),
}

impl<R: Read> Reader<R> {
    /// Reads the start of a capture.
    ///
    /// # Errors
    /// If it is not one, or reading fails.
    pub fn new(source: R) -> Result<Self, CaptureError> {
        let mut buffer = Buffer::new(source)?;
        let magic = match buffer.peek() {
            Ok(Some(magic)) => magic,
            Ok(None) | Err(CaptureError::Truncated { .. }) => return Err(CaptureError::NotACapture),
            Err(error) => return Err(error),
        };
        let format = if u32::from_le_bytes(magic) == SHB_MAGIC {
            Format::Pcapng(Section::default())
        } else if Pcap::has_magic(magic) {
            Format::Pcap(Pcap::read_header(&mut buffer)?)
        } else {
            return Err(other_format(magic));
        };
        Ok(Self { buffer, format, count: 0 })
    }

    /// The next frame, or `None` at the end. It waits for no more input than that frame needs.
    ///
    /// # Errors
    /// If the capture is cut off, malformed or past a limit. There is no reading on after that.
    #[inline]
    pub fn next_frame(&mut self) -> Result<Option<Frame<'_>>, CaptureError> {
        self.count += 1;
        match &mut self.format {
            Format::Pcap(file) => file.next_frame(&mut self.buffer, self.count),
            Format::Pcapng(section) => section.next_frame(&mut self.buffer, &mut self.count),
        }
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

fn other_format(magic: [u8; 4]) -> CaptureError {
    let (format, command) = match &magic {
        b"\x28\xb5\x2f\xfd" => ("a zstd file", "zstd -dc FILE"),
        b"\x04\x22\x4d\x18" | b"\x02\x21\x4c\x18" => ("an lz4 file", "lz4 -dc FILE"),
        b"\xfd7zX" => ("an xz file", "xz -dc FILE"),
        b"snoo" => ("a snoop capture", "editcap FILE -"),
        _ => return CaptureError::NotACapture,
    };
    CaptureError::Convertible { format, command }
}
