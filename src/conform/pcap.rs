//! Cases as a capture file.

use std::io::{self, Write};

use bytes::BufMut;

use super::Case;
use super::packet::{self, Request};
use crate::carrier::Carrier;

/// Writes cases as a pcap file.
#[derive(Debug)]
pub struct Pcap<W> {
    out: W,
    carrier: Carrier,
    count: u32,
}

impl<W: Write> Pcap<W> {
    /// Writes the file's header.
    ///
    /// # Errors
    /// If writing fails.
    pub fn new(mut out: W, carrier: Carrier) -> io::Result<Self> {
        const MAGIC: u32 = 0xa1b2_c3d4;
        const SNAP_LEN: u32 = 256 << 10;
        const ETHERNET: u32 = 1;

        let mut header = Vec::new();
        header.put_u32_le(MAGIC);
        header.put_u16_le(2); // version 2.4
        header.put_u16_le(4);
        header.put_u64_le(0); // reserved
        header.put_u32_le(SNAP_LEN);
        header.put_u32_le(ETHERNET);
        out.write_all(&header)?;
        Ok(Self { out, carrier, count: 0 })
    }

    /// Writes the frame in which a server or a switch sends a case.
    ///
    /// # Errors
    /// If writing fails, or the case does not fit the carrier.
    pub fn write(&mut self, case: &Case) -> io::Result<()> {
        let exchange = packet::exchange(self.carrier, case, Request::RIGHT)?;
        exchange.last().map_or(Ok(()), |reply| self.write_frame(reply))
    }

    /// Writes the case after the frames that lead to it, where the carrier has requests.
    pub(super) fn write_exchange(&mut self, case: &Case, request: Request) -> io::Result<()> {
        packet::exchange(self.carrier, case, request)?.iter().try_for_each(|frame| self.write_frame(frame))
    }

    /// Frames are a second apart.
    fn write_frame(&mut self, frame: &[u8]) -> io::Result<()> {
        let len = u32::try_from(frame.len()).map_err(io::Error::other)?;
        self.count = self.count.wrapping_add(1);

        let mut header = Vec::new();
        header.put_u32_le(self.count);
        header.put_u32_le(0); // microseconds
        header.put_u32_le(len); // captured
        header.put_u32_le(len); // on the wire
        self.out.write_all(&header)?;
        self.out.write_all(frame)
    }
}
