use core::{error::Error, fmt, ops::Range};

use super::{COUNTRY_OFFSET, CaType, HEADER_LEN, MAX_PAYLOAD_LEN, MAX_VALUE_LEN};

/// Why octets are not a payload. Offsets count from the start of what was parsed.
///
/// [`AddressRef::before_error`](super::AddressRef::before_error) gives the elements up to the fault.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// There is no room for `what` and the country.
    ShortHeader {
        /// The octets present.
        len: usize,
    },
    /// The country is not two ASCII letters.
    Country {
        /// What stands in its place.
        found: [u8; 2],
    },
    /// The payload ends after a CAtype, where its length should be.
    MissingLength {
        /// Where the element starts.
        offset: usize,
        /// Its type.
        catype: CaType,
    },
    /// An element claims more octets than remain.
    Overrun {
        /// Where the element starts.
        offset: usize,
        /// Its type.
        catype: CaType,
        /// The length that it claims.
        needed: usize,
        /// The octets that follow its length.
        available: usize,
    },
    /// There are more than [`MAX_PAYLOAD_LEN`] octets.
    TooLong {
        /// The octets present.
        len: usize,
    },
}

impl ParseError {
    /// The octets at fault.
    pub const fn span(&self) -> Range<usize> {
        match *self {
            Self::ShortHeader { len } => 0..len,
            Self::Country { .. } => COUNTRY_OFFSET..HEADER_LEN,
            Self::MissingLength { offset, .. } => offset..offset + 1,
            Self::Overrun { offset, .. } => offset..offset + 2,
            Self::TooLong { len } => MAX_PAYLOAD_LEN..len,
        }
    }

    /// Where the fault starts.
    pub const fn offset(&self) -> usize {
        self.span().start
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::ShortHeader { len } => write!(
                f,
                "the header at offset 0 needs {HEADER_LEN} octets, for `what` and the country, but the payload has {len}"
            ),
            Self::Country { found: [a, b] } => {
                write!(f, "the country at offset 1 is {a:02x} {b:02x}, not two ASCII letters")
            }
            Self::MissingLength { offset, catype } => write!(
                f,
                "the element at offset {offset} (CAtype {catype}) needs 2 octets for its type and length, but only 1 remains"
            ),
            Self::Overrun { offset, catype, needed, available } => write!(
                f,
                "the element at offset {offset} (CAtype {catype}) claims {needed} octets, but only {available} remain"
            ),
            Self::TooLong { len } => {
                write!(f, "the payload has {len} octets, past the limit of {MAX_PAYLOAD_LEN}")
            }
        }
    }
}

impl Error for ParseError {}

/// Why nothing was written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteError {
    /// A value has more than [`MAX_VALUE_LEN`] octets.
    ValueTooLong {
        /// The element's type.
        catype: CaType,
        /// The value's length.
        len: usize,
    },
    /// The payload is longer than its carrier, or any carrier, can hold.
    PayloadTooLong {
        /// The payload's length.
        len: usize,
        /// The most that fits.
        limit: usize,
    },
    /// The buffer has too little room.
    BufferTooSmall {
        /// The octets to write.
        needed: usize,
        /// The room left.
        available: usize,
    },
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::ValueTooLong { catype, len } => {
                write!(f, "the value of CAtype {catype} has {len} octets, past the limit of {MAX_VALUE_LEN}")
            }
            Self::PayloadTooLong { len, limit } => {
                write!(f, "the payload has {len} octets, past the limit of {limit}")
            }
            Self::BufferTooSmall { needed, available } => {
                write!(f, "{needed} octets do not fit in a buffer with room for {available}")
            }
        }
    }
}

impl Error for WriteError {}
