use std::fmt;
use std::io::Read;
use std::time::Duration;

use pcap_parser::pcap::{self, PcapHeader};
use pcap_parser::pcapng::SHB_MAGIC;

use super::buffer::Buffer;
use super::pcapng::{Role, Section};
use super::{CaptureError, Frame, LinkType};

const FILE_HEADER_LEN: usize = 24;
const RECORD_HEADER_LEN: usize = 16;
/// Some old Linux tools add eight octets to each record's header.
const MODIFIED_RECORD_HEADER_LEN: usize = 24;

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

/// What a pcap file's header says of all its records.
struct Pcap {
    link_type: LinkType,
    is_big_endian: bool,
    nanoseconds_per_tick: u64,
    record_header_len: usize,
}

impl<R: Read> Reader<R> {
    /// Reads the start of a capture.
    ///
    /// # Errors
    /// If it is not one, or reading fails.
    pub fn new(source: R) -> Result<Self, CaptureError> {
        let mut buffer = Buffer::new(source)?;
        let magic = match buffer.peek() {
            Ok(None) | Err(CaptureError::Truncated { .. }) => return Err(CaptureError::NotACapture),
            other => other?.unwrap_or_default(),
        };
        let format = if u32::from_le_bytes(magic) == SHB_MAGIC {
            Format::Pcapng(Section::default())
        } else if pcap::parse_pcap_header(&magic).is_err_and(|error| error.is_incomplete()) {
            buffer.advance(FILE_HEADER_LEN)?;
            let (_, header) = pcap::parse_pcap_header(buffer.last(FILE_HEADER_LEN))
                .map_err(|_| CaptureError::NotACapture)?;
            Format::Pcap(Pcap::new(&header))
        } else {
            let (format, command) = match &magic {
                [0x28, 0xb5, 0x2f, 0xfd] => ("a zstd file", "zstd -dc FILE"),
                [0x04, 0x22, 0x4d, 0x18] | [0x02, 0x21, 0x4c, 0x18] => ("an lz4 file", "lz4 -dc FILE"),
                b"\xfd7zX" => ("an xz file", "xz -dc FILE"),
                b"snoo" => ("a snoop capture", "editcap FILE -"),
                _ => return Err(CaptureError::NotACapture),
            };
            return Err(CaptureError::Convertible { format, command });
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
            Format::Pcapng(section) => next_packet(section, &mut self.buffer, &mut self.count),
        }
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

impl Pcap {
    fn new(header: &PcapHeader) -> Self {
        Self {
            link_type: LinkType::from_pcap(header.network),
            is_big_endian: header.is_bigendian(),
            nanoseconds_per_tick: if header.is_nanosecond_precision() { 1 } else { 1000 },
            record_header_len: if header.is_modified_format() {
                MODIFIED_RECORD_HEADER_LEN
            } else {
                RECORD_HEADER_LEN
            },
        }
    }

    #[inline]
    fn next_frame<'b>(
        &self,
        buffer: &'b mut Buffer<impl Read>,
        number: u64,
    ) -> Result<Option<Frame<'b>>, CaptureError> {
        let Some([.., a, b, c, d, _, _, _, _]) = buffer.peek::<RECORD_HEADER_LEN>()? else { return Ok(None) };
        let captured = if self.is_big_endian {
            u32::from_be_bytes([a, b, c, d])
        } else {
            u32::from_le_bytes([a, b, c, d])
        };
        let (offset, len) = (buffer.offset(), self.record_header_len.saturating_add(captured as usize));
        buffer.advance(len)?;
        let parsed = match (self.is_big_endian, self.record_header_len) {
            (true, _) => pcap::parse_pcap_frame_be(buffer.last(len)),
            (false, RECORD_HEADER_LEN) => pcap::parse_pcap_frame(buffer.last(len)),
            (false, _) => pcap::parse_pcap_frame_modified(buffer.last(len)),
        };
        let Ok((_, record)) = &parsed else { return Err(CaptureError::Malformed { offset }) };
        let time = Duration::from_secs(record.ts_sec.into())
            + Duration::from_nanos(u64::from(record.ts_usec) * self.nanoseconds_per_tick);
        Ok(Some(Frame {
            number,
            time: Some(time),
            link_type: self.link_type,
            data: record.data,
            is_cut: record.caplen < record.origlen,
        }))
    }
}

#[inline]
fn next_packet<'b>(
    section: &mut Section,
    buffer: &'b mut Buffer<impl Read>,
    number: &mut u64,
) -> Result<Option<Frame<'b>>, CaptureError> {
    loop {
        let offset = buffer.offset();
        let malformed = CaptureError::Malformed { offset };
        let Some(prefix) = buffer.peek()? else { return Ok(None) };
        let Some((role, len)) = section.classify(prefix) else { return Err(malformed) };
        buffer.advance(len)?;
        match role {
            _ if !section.is_whole(buffer.last(len)) => return Err(malformed),
            Role::Packet => return section.frame(buffer.last(len), *number).map(Some).ok_or(malformed),
            Role::Setup => section.set_up(buffer.last(len), offset)?,
            Role::Numbered => *number += 1,
            Role::Other => {}
        }
    }
}
