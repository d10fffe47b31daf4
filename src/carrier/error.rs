use core::{error::Error, fmt};

use crate::wire::{What, WriteError};

/// Why a payload could not be taken out of its framing. Offsets count from the start of the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FrameError {
    /// A header, option or TLV needs more octets than remain.
    Truncated {
        /// Where it starts.
        offset: usize,
        /// The octets that it needs, with its own header.
        needed: usize,
        /// The octets that remain.
        available: usize,
    },
    /// A BOOTP message lacks DHCP's magic cookie.
    NoMagicCookie,
    /// DHCPv4 option 52 is not a single 1, 2 or 3, so it is unknown where the options are.
    BadOverload,
    /// There is a second address, or a second relayed message, where only one may be.
    Repeated {
        /// Where the second starts.
        offset: usize,
    },
    /// An LLDP-MED TLV goes on after its payload with something other than zeros. lldpd does this
    /// to a payload of more than 255 octets, whose first part can look like a whole address.
    DataAfterPayload {
        /// The payload's length as the TLV states it.
        stated: usize,
        /// The octets that the TLV holds.
        present: usize,
    },
    /// A RADIUS packet or attribute has a length that none can have.
    BadLength {
        /// Where it starts.
        offset: usize,
    },
    /// A RADIUS attribute 127 or 128 has no partner with its index.
    Unpaired {
        /// Where it starts.
        offset: usize,
    },
    /// Two RADIUS attributes of one type have one index, so it is unknown which belong together.
    RepeatedIndex {
        /// Where the second starts.
        offset: usize,
    },
    /// RADIUS attribute 127 has this entity, so it is unknown whose location it is.
    UnknownEntity(u8),
    /// A request was wanted, and the message is a server's, or a relay's that holds nothing.
    NotARequest,
    /// The port is unknown: a sub-option of DHCPv4's option 82 overruns it, or a DHCPv6 relay names two.
    BadRelayAgent,
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Truncated { offset, needed, available } => write!(
                f,
                "the framing is cut off at offset {offset}: {needed} octets are needed, but only {available} remain"
            ),
            Self::BadLength { offset } => {
                write!(f, "the length of what starts at offset {offset} is impossible")
            }
            Self::Unpaired { offset } => write!(
                f,
                "the attribute at offset {offset} has no partner with its index, and only Location-Information says what Location-Data is"
            ),
            Self::RepeatedIndex { offset } => {
                write!(f, "the attribute at offset {offset} repeats the index of another")
            }
            Self::UnknownEntity(entity) => {
                write!(f, "the entity is {entity}, which is neither a user's device nor a RADIUS client")
            }
            Self::NotARequest => f.write_str("the message is not a client's request"),
            Self::BadRelayAgent => f.write_str("what the relay says of the port is cut off or ambiguous"),
            Self::NoMagicCookie => f.write_str("the message has no DHCP magic cookie at offset 236"),
            Self::BadOverload => f.write_str("option 52 (overload) is not a single 1, 2 or 3"),
            Self::Repeated { offset } => {
                write!(f, "the option at offset {offset} repeats one that may occur only once")
            }
            Self::DataAfterPayload { stated, present } => write!(
                f,
                "the LCI length is {stated}, but the TLV holds {present} octets and the rest is not padding; the length wraps when a payload exceeds 255 octets"
            ),
        }
    }
}

impl Error for FrameError {}

/// Why an address was not written for RADIUS or 802.11.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum BodyError {
    /// The body, which is the payload without `what`, is too long.
    TooLong {
        /// Its length.
        len: usize,
        /// The most that fits.
        limit: usize,
    },
    /// RADIUS cannot say that a location is this thing's.
    NoEntity(What),
    /// The method does not fit its attribute.
    MethodTooLong,
    /// The buffer has too little room.
    Write(WriteError),
    /// The method is empty, which RFC 5580 §4.2 does not allow.
    NoMethod,
}

impl From<WriteError> for BodyError {
    fn from(error: WriteError) -> Self {
        Self::Write(error)
    }
}

impl fmt::Display for BodyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { len, limit } => write!(f, "the body has {len} octets, past the limit of {limit}"),
            Self::NoEntity(what) => write!(f, "`what` is {what}, for which RADIUS has no entity"),
            Self::MethodTooLong => f.write_str("the method does not fit its attribute"),
            Self::NoMethod => f.write_str("the method is empty"),
            Self::Write(error) => error.fmt(f),
        }
    }
}

impl Error for BodyError {}
