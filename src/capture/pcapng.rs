//! The blocks of one pcapng section.

use std::io::Read;
use std::time::Duration;

use pcap_parser::pcapng::{self, Block, InterfaceDescriptionBlock, PcapNGOption};

use super::buffer::Buffer;
use super::error::{CaptureError, MAX_INTERFACES};
use super::frame::CheckSequence;
use super::{Frame, LinkType};

/// A block's type, its length, and either a section's byte-order mark or at least the length again.
const PREFIX_LEN: usize = 12;

const OBSOLETE_PACKET: u32 = 2;
const SYSDIG_EVENTS: [u32; 3] = [0x204, 0x216, 0x221];
const NANOSECONDS_PER_SECOND: u128 = 1_000_000_000;

enum Role {
    /// A section header or an interface description.
    Setup,
    Packet,
    /// Not a packet, but Wireshark gives it a frame number.
    Numbered,
    Other,
}

#[derive(Default)]
pub(super) struct Section {
    is_big_endian: bool,
    interfaces: Vec<Interface>,
}

struct Interface {
    link_type: LinkType,
    snap_len: u32,
    ticks_per_second: Option<u64>,
    offset_seconds: i64,
    check_sequence: CheckSequence,
}

/// What the three kinds of packet block have in common.
struct Packet<'a> {
    interface: u32,
    /// The high word and the low one.
    ticks: Option<(u32, u32)>,
    padded_data: &'a [u8],
    captured_len: u32,
    original_len: u32,
    flags: u32,
}

impl Section {
    /// `number` is that of the next frame. Other blocks can take numbers too.
    #[inline]
    pub(super) fn next_frame<'b>(
        &mut self,
        buffer: &'b mut Buffer<impl Read>,
        number: &mut u64,
    ) -> Result<Option<Frame<'b>>, CaptureError> {
        while let Some(prefix) = buffer.peek()? {
            let offset = buffer.offset();
            let malformed = CaptureError::Malformed { offset };
            let Some((role, len)) = self.classify(prefix) else { return Err(malformed) };
            buffer.advance(len)?;
            if !self.is_whole(buffer.last(len)) {
                return Err(malformed);
            }
            match role {
                Role::Packet => return self.frame(buffer.last(len), *number).map(Some).ok_or(malformed),
                Role::Setup => self.set_up(buffer.last(len), offset)?,
                Role::Numbered => *number += 1,
                Role::Other => {}
            }
        }
        Ok(None)
    }

    /// The role and length of the block that starts with these octets. A section header starts this one afresh.
    #[inline]
    fn classify(&mut self, prefix: [u8; PREFIX_LEN]) -> Option<(Role, usize)> {
        let (&[block_type, len, byte_order_mark], _) = prefix.as_chunks() else { return None };
        if u32::from_le_bytes(block_type) == pcapng::SHB_MAGIC {
            self.is_big_endian = u32::from_be_bytes(byte_order_mark) == pcapng::BOM_MAGIC;
            self.interfaces.clear();
            if self.word(byte_order_mark) != pcapng::BOM_MAGIC {
                return None;
            }
        }
        let role = match self.word(block_type) {
            pcapng::EPB_MAGIC | pcapng::SPB_MAGIC | OBSOLETE_PACKET => Role::Packet,
            pcapng::SHB_MAGIC | pcapng::IDB_MAGIC => Role::Setup,
            pcapng::SJE_MAGIC | pcapng::CB_MAGIC | pcapng::DCB_MAGIC => Role::Numbered,
            other if SYSDIG_EVENTS.contains(&other) => Role::Numbered,
            _ => Role::Other,
        };
        let len = self.word(len) as usize;
        (len >= PREFIX_LEN).then_some((role, len))
    }

    /// Whether a block ends with its own length.
    fn is_whole(&self, block: &[u8]) -> bool {
        block.last_chunk().is_some_and(|&len| self.word(len) as usize == block.len())
    }

    fn set_up(&mut self, block: &[u8], offset: u64) -> Result<(), CaptureError> {
        if let Block::InterfaceDescription(description) =
            self.parse(block).ok_or(CaptureError::Malformed { offset })?
        {
            if self.interfaces.len() == MAX_INTERFACES {
                return Err(CaptureError::TooManyInterfaces);
            }
            self.interfaces.push(Interface::new(&description, self.is_big_endian));
        }
        Ok(())
    }

    #[inline]
    fn frame<'a>(&self, block: &'a [u8], number: u64) -> Option<Frame<'a>> {
        let packet = match self.parse(block)? {
            Block::EnhancedPacket(block) => Packet {
                interface: block.if_id,
                ticks: Some((block.ts_high, block.ts_low)),
                padded_data: block.data,
                captured_len: block.caplen,
                original_len: block.origlen,
                flags: self.flags(&block.options).unwrap_or_default(),
            },
            Block::SimplePacket(block) => self.simple_packet(block.data, block.origlen)?,
            Block::Unknown(block) => self.obsolete_packet(block.data)?,
            _ => return None,
        };
        let interface = self.interfaces.get(packet.interface as usize)?;
        Some(Frame {
            number,
            time: packet
                .ticks
                .and_then(|(high, low)| interface.time(u64::from(high) << u32::BITS | u64::from(low))),
            link_type: interface.link_type,
            data: packet.padded_data.get(..packet.captured_len as usize)?,
            is_cut: packet.captured_len < packet.original_len,
            check_sequence: packet.check_sequence().unwrap_or(interface.check_sequence),
        })
    }

    #[inline]
    fn flags(&self, options: &[PcapNGOption<'_>]) -> Option<u32> {
        const EPB_FLAGS: u16 = 2;
        Some(self.word(option(options, EPB_FLAGS)?.try_into().ok()?))
    }

    /// It is from the first interface, whose snap length says how much of it there is.
    fn simple_packet<'a>(&self, padded_data: &'a [u8], original_len: u32) -> Option<Packet<'a>> {
        let captured_len = match self.interfaces.first()?.snap_len {
            0 => original_len,
            snap_len => snap_len.min(original_len),
        };
        Some(Packet { interface: 0, ticks: None, padded_data, captured_len, original_len, flags: 0 })
    }

    /// pcap-parser does not know this block, whose interface is only 16 bits wide.
    fn obsolete_packet<'a>(&self, body: &'a [u8]) -> Option<Packet<'a>> {
        let (&interface, rest) = body.split_first_chunk()?;
        let (_drops, rest) = rest.split_first_chunk::<2>()?;
        let (&ticks_high, rest) = rest.split_first_chunk()?;
        let (&ticks_low, rest) = rest.split_first_chunk()?;
        let (&captured_len, rest) = rest.split_first_chunk()?;
        let (&original_len, padded_data) = rest.split_first_chunk()?;
        let interface =
            if self.is_big_endian { u16::from_be_bytes(interface) } else { u16::from_le_bytes(interface) };
        Some(Packet {
            interface: interface.into(),
            ticks: Some((self.word(ticks_high), self.word(ticks_low))),
            padded_data,
            captured_len: self.word(captured_len),
            original_len: self.word(original_len),
            flags: 0,
        })
    }

    #[inline]
    fn parse<'a>(&self, block: &'a [u8]) -> Option<Block<'a>> {
        let parse = if self.is_big_endian { pcapng::parse_block_be } else { pcapng::parse_block_le };
        parse(block).ok().map(|(_, block)| block)
    }

    #[inline]
    const fn word(&self, octets: [u8; 4]) -> u32 {
        if self.is_big_endian { u32::from_be_bytes(octets) } else { u32::from_le_bytes(octets) }
    }
}

fn option<'a>(options: &'a [PcapNGOption<'_>], code: u16) -> Option<&'a [u8]> {
    options.iter().find(|option| option.code.0 == code)?.as_bytes().ok()
}

impl Packet<'_> {
    /// `None` if its flags leave that to the interface.
    #[inline]
    const fn check_sequence(&self) -> Option<CheckSequence> {
        const HAS_CRC_ERROR: u32 = 1 << 24;
        const LENGTH_BITS: u32 = 0xf << 5;
        const FOUR_OCTETS: u32 = 4 << 5;
        if self.flags & HAS_CRC_ERROR != 0 {
            Some(CheckSequence::Failed)
        } else if self.flags & LENGTH_BITS == FOUR_OCTETS {
            Some(CheckSequence::Announced)
        } else {
            None
        }
    }
}

impl Interface {
    /// pcap-parser 0.17 refuses binary resolutions and reads the offset as little-endian in any section.
    fn new(description: &InterfaceDescriptionBlock<'_>, is_big_endian: bool) -> Self {
        const IS_BINARY: u8 = 0x80;
        const IF_FCSLEN: u16 = 13;
        let base: u64 = if description.if_tsresol & IS_BINARY == 0 { 10 } else { 2 };
        let exponent = description.if_tsresol & !IS_BINARY;
        let offset = description.if_tsoffset;
        Self {
            link_type: LinkType::from_pcap(description.linktype),
            snap_len: description.snaplen,
            ticks_per_second: base.checked_pow(exponent.into()),
            offset_seconds: if is_big_endian { offset.swap_bytes() } else { offset },
            check_sequence: match option(&description.options, IF_FCSLEN) {
                // Some writers count octets, and some bits.
                Some([4 | 32]) => CheckSequence::Announced,
                _ => CheckSequence::Unannounced,
            },
        }
    }

    #[inline]
    fn time(&self, ticks: u64) -> Option<Duration> {
        let per_second = self.ticks_per_second?;
        let seconds = (ticks / per_second).checked_add_signed(self.offset_seconds)?;
        let nanoseconds = u128::from(ticks % per_second) * NANOSECONDS_PER_SECOND / u128::from(per_second);
        Some(Duration::new(seconds, nanoseconds.try_into().ok()?))
    }
}
