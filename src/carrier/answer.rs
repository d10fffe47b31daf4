//! What comes of adding an address to a reply.

use core::{error::Error, fmt};

use super::FrameError;

/// What answering a request did to the reply.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Answer {
    /// The client asked, and the address was added.
    Added,
    /// The client did not ask, and no address was added.
    NotRequested,
}

/// Why a client that asked gets no address. The reply is unchanged, and can still be sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReplyError {
    /// With the address, the reply would be too long. Some clients take no lease at all from such a reply.
    DoesNotFit {
        /// The length of the DHCP message with the address.
        needed: usize,
        /// The most that it may have.
        limit: usize,
    },
    /// The reply has an address already.
    HasAddress,
    /// The message is not one in which a server gives options.
    WrongType,
    /// The reply is malformed.
    Malformed(FrameError),
}

impl From<FrameError> for ReplyError {
    fn from(error: FrameError) -> Self {
        Self::Malformed(error)
    }
}

impl fmt::Display for ReplyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DoesNotFit { needed, limit } => {
                write!(f, "with the civic address the reply needs {needed} octets, but may have only {limit}")
            }
            Self::HasAddress => {
                f.write_str("the reply has a civic address already; configure it in one place only")
            }
            Self::WrongType => f.write_str("the message is not a reply that gives options"),
            Self::Malformed(error) => write!(f, "the reply is malformed: {error}"),
        }
    }
}

impl Error for ReplyError {}
