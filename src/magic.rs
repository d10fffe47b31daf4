//! Telling a file's type by its first octets, so that every reader sends it to the same place.

/// A type of file that has a magic number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileType {
    Pcap(PcapVariant),
    Pcapng,
    Snoop,
    Gzip,
    Zstd,
    Lz4,
    Xz,
    /// Such as an .xlsx workbook.
    Zip,
    /// One of Microsoft's compound files, such as an .xls workbook.
    Compound,
}

/// What a pcap file's magic number says of its records.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct PcapVariant {
    pub is_big_endian: bool,
    pub has_nanoseconds: bool,
    /// Some old Linux tools add eight octets to each record's header.
    pub is_modified: bool,
}

const SIGNATURES: [(&[u8], FileType); 8] = [
    (b"snoop\0", FileType::Snoop),
    (b"\x1f\x8b", FileType::Gzip),
    (b"\x28\xb5\x2f\xfd", FileType::Zstd),
    (b"\x04\x22\x4d\x18", FileType::Lz4),
    // Its legacy frame.
    (b"\x02\x21\x4c\x18", FileType::Lz4),
    (b"\xfd7zX", FileType::Xz),
    (b"PK\x03\x04", FileType::Zip),
    (b"\xd0\xcf\x11\xe0", FileType::Compound),
];

impl FileType {
    /// So many octets are enough to tell.
    #[cfg(feature = "capture")]
    pub(crate) const PREVIEW_LEN: usize = 12;

    pub(crate) fn of(start: &[u8]) -> Option<Self> {
        // Its first four octets are white space, so the start of its byte-order mark counts too.
        if matches!(start, [b'\n', b'\r', b'\r', b'\n', _, _, _, _, 0x1a | 0x4d, ..]) {
            return Some(Self::Pcapng);
        }
        if let Some(variant) = start.first_chunk().and_then(|&magic| PcapVariant::of(magic)) {
            return Some(Self::Pcap(variant));
        }
        let (_, file_type) = SIGNATURES.into_iter().find(|(signature, _)| start.starts_with(signature))?;
        Some(file_type)
    }
}

impl PcapVariant {
    fn of(magic: [u8; 4]) -> Option<Self> {
        const PLAIN: u32 = 0xa1b2_c3d4;
        const NANOSECONDS: u32 = 0xa1b2_3c4d;
        const MODIFIED: u32 = 0xa1b2_cd34;

        let is_big_endian = magic[0] == PLAIN.to_be_bytes()[0];
        let number = if is_big_endian { u32::from_be_bytes(magic) } else { u32::from_le_bytes(magic) };
        matches!(number, PLAIN | NANOSECONDS | MODIFIED).then_some(Self {
            is_big_endian,
            has_nanoseconds: number == NANOSECONDS,
            is_modified: number == MODIFIED,
        })
    }
}
