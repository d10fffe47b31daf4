use std::io;

/// The largest record or block: 16 MiB.
pub(super) const MAX_BLOCK_LEN: usize = 16 << 20;

/// The most interfaces in one pcapng section.
pub(super) const MAX_INTERFACES: usize = 1 << 16;

/// Why a capture cannot be read any further. Offsets count uncompressed octets.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CaptureError {
    /// Reading or decompressing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The input is neither pcap nor pcapng.
    #[error(
        "this is not a pcap or pcapng capture; for an option's octets, not compressed, use `civic decode`"
    )]
    NotACapture,
    /// The capture ends inside a record.
    #[error("the capture is cut off: it ends in the middle of the record at offset {offset}")]
    Truncated {
        /// Where that record starts.
        offset: u64,
    },
    /// A record claims more than 16 MiB.
    #[error("the record at offset {offset} claims {len} octets, past the limit of 16 MiB")]
    RecordTooLong {
        /// Where it starts.
        offset: u64,
        /// What it claims.
        len: usize,
    },
    /// A block contradicts itself, or names an interface that was not described.
    #[error("the block at offset {offset} is malformed")]
    Malformed {
        /// Where it starts.
        offset: u64,
    },
    /// A pcapng section has more than 65,536 interfaces.
    #[error("a section is past the limit of {MAX_INTERFACES} interfaces")]
    TooManyInterfaces,
    /// The input is compressed, or a capture, in a format that another program has to convert.
    #[error("this is {format}; convert it on the way in: {command} | civic scan -")]
    Convertible {
        /// The format.
        format: &'static str,
        /// A command that writes `FILE` as pcap or pcapng.
        command: &'static str,
    },
}
