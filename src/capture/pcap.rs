//! The records of a pcap file.

use std::io::Read;
use std::time::Duration;

use super::buffer::Buffer;
use super::frame::CheckSequence;
use super::{CaptureError, Frame, LinkType};
use crate::magic::PcapVariant;

const FILE_HEADER_LEN: usize = 24;
const RECORD_HEADER_LEN: usize = 16;
const MODIFIED_RECORD_HEADER_LEN: usize = 24;

/// What a file's header says of all its records.
pub(super) struct Pcap {
    link_type: LinkType,
    check_sequence: CheckSequence,
    variant: PcapVariant,
}

impl Pcap {
    pub(super) fn read_header(
        buffer: &mut Buffer<impl Read>,
        variant: PcapVariant,
    ) -> Result<Self, CaptureError> {
        buffer.advance(FILE_HEADER_LEN)?;
        let field = buffer.last(FILE_HEADER_LEN).last_chunk().map_or(0, |&last| word(last, variant));
        let field = pcap_parser::Linktype(field.cast_signed());
        Ok(Self { link_type: LinkType::from_pcap(field), check_sequence: check_sequence(field), variant })
    }

    #[inline]
    pub(super) fn next_frame<'b>(
        &self,
        buffer: &'b mut Buffer<impl Read>,
        number: u64,
    ) -> Result<Option<Frame<'b>>, CaptureError> {
        let Some(header) = buffer.peek::<RECORD_HEADER_LEN>()? else { return Ok(None) };
        let (words, _) = header.as_chunks();
        let [seconds, ticks, captured_len, original_len] =
            [0, 1, 2, 3].map(|at| word(words[at], self.variant));

        let header_len =
            if self.variant.is_modified { MODIFIED_RECORD_HEADER_LEN } else { RECORD_HEADER_LEN };
        buffer.advance(header_len.saturating_add(captured_len as usize))?;
        let fraction = if self.variant.has_nanoseconds {
            Duration::from_nanos(ticks.into())
        } else {
            Duration::from_micros(ticks.into())
        };
        Ok(Some(Frame {
            number,
            time: Some(Duration::from_secs(seconds.into()) + fraction),
            link_type: self.link_type,
            data: buffer.last(captured_len as usize),
            is_cut: captured_len < original_len,
            check_sequence: self.check_sequence,
        }))
    }
}

#[inline]
const fn word(octets: [u8; 4], variant: PcapVariant) -> u32 {
    if variant.is_big_endian { u32::from_be_bytes(octets) } else { u32::from_le_bytes(octets) }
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
