//! The records of a pcap file.

use std::io::Read;
use std::time::Duration;

use pcap_parser::pcap;

use super::buffer::Buffer;
use super::frame::CheckSequence;
use super::{CaptureError, Frame, LinkType};

const FILE_HEADER_LEN: usize = 24;
const RECORD_HEADER_LEN: usize = 16;
/// Some old Linux tools add eight octets to each record's header.
const MODIFIED_RECORD_HEADER_LEN: usize = 24;

/// What a file's header says of all its records.
pub(super) struct Pcap {
    link_type: LinkType,
    check_sequence: CheckSequence,
    is_big_endian: bool,
    is_modified: bool,
    nanoseconds_per_tick: u64,
}

impl Pcap {
    /// pcap-parser asks for more only after a magic number that it knows.
    pub(super) fn has_magic(magic: [u8; 4]) -> bool {
        pcap::parse_pcap_header(&magic).is_err_and(|error| error.is_incomplete())
    }

    pub(super) fn read_header(buffer: &mut Buffer<impl Read>) -> Result<Self, CaptureError> {
        buffer.advance(FILE_HEADER_LEN)?;
        let (_, header) =
            pcap::parse_pcap_header(buffer.last(FILE_HEADER_LEN)).map_err(|_| CaptureError::NotACapture)?;
        Ok(Self {
            link_type: LinkType::from_pcap(header.network),
            check_sequence: check_sequence(header.network),
            is_big_endian: header.is_bigendian(),
            is_modified: header.is_modified_format(),
            nanoseconds_per_tick: if header.is_nanosecond_precision() { 1 } else { 1000 },
        })
    }

    #[inline]
    pub(super) fn next_frame<'b>(
        &self,
        buffer: &'b mut Buffer<impl Read>,
        number: u64,
    ) -> Result<Option<Frame<'b>>, CaptureError> {
        let Some(header) = buffer.peek()? else { return Ok(None) };
        let offset = buffer.offset();
        let len = self.record_len(header);
        buffer.advance(len)?;
        let parsed = if self.is_big_endian {
            pcap::parse_pcap_frame_be(buffer.last(len))
        } else if self.is_modified {
            pcap::parse_pcap_frame_modified(buffer.last(len))
        } else {
            pcap::parse_pcap_frame(buffer.last(len))
        };
        let Ok((_, record)) = &parsed else { return Err(CaptureError::Malformed { offset }) };
        let fraction = Duration::from_nanos(u64::from(record.ts_usec) * self.nanoseconds_per_tick);
        Ok(Some(Frame {
            number,
            time: Some(Duration::from_secs(record.ts_sec.into()) + fraction),
            link_type: self.link_type,
            data: record.data,
            is_cut: record.caplen < record.origlen,
            check_sequence: self.check_sequence,
        }))
    }

    /// The header has two words of time, and then the captured length.
    #[inline]
    fn record_len(&self, header: [u8; RECORD_HEADER_LEN]) -> usize {
        let (words, _) = header.as_chunks();
        let captured =
            if self.is_big_endian { u32::from_be_bytes(words[2]) } else { u32::from_le_bytes(words[2]) };
        let header_len = if self.is_modified { MODIFIED_RECORD_HEADER_LEN } else { RECORD_HEADER_LEN };
        header_len.saturating_add(captured as usize)
    }
}

/// The first octet of the link type's field has a length in 16-bit words, and a bit that says so.
const fn check_sequence(pcap_parser::Linktype(field): pcap_parser::Linktype) -> CheckSequence {
    const LENGTH_AND_PRESENCE_BITS: u8 = 0xf4;
    const TWO_WORDS: u8 = 0x24;
    match field.to_be_bytes()[0] & LENGTH_AND_PRESENCE_BITS {
        TWO_WORDS => CheckSequence::Announced,
        _ => CheckSequence::Unannounced,
    }
}
