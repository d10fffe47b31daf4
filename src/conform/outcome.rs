//! What an implementation made of an input.

use std::fmt;

use crate::quote::Quoted;
use crate::text::hex::Hex;
use crate::wire::AddressRef;

/// What an implementation made of an input.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// It gave the address that these octets are the payload of. For an encoder, they are what it wrote.
    Accepted(Vec<u8>),
    /// It said that the input is malformed.
    Refused,
    /// It claimed success, but gave no address, for this reason.
    Unreadable(String),
    /// It failed in some other way than by refusing.
    Crashed(String),
    /// It did not end in time.
    TimedOut,
    /// It gave a sound document that says something else than the payload. This tells what.
    Differs(String),
    /// It printed this, which a suite reads in the form that it asks for. So no report has this variant.
    Printed(Vec<u8>),
}

/// What failures with one cause have in common.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Answer,
    Refusal,
    Crash,
    TimeOut,
}

impl Outcome {
    /// What a decoder read: `what`, the country, and each element's type and value.
    pub fn address(
        what: u8,
        country: impl AsRef<[u8]>,
        elements: impl IntoIterator<Item = (u8, impl AsRef<[u8]>)>,
    ) -> Self {
        let country = country.as_ref();
        if country.len() != 2 {
            return Self::Unreadable(format!("the country {} is not two octets", Quoted(country)));
        }
        let mut payload = [&[what], country].concat();
        for (catype, value) in elements {
            let value = value.as_ref();
            let Ok(len) = u8::try_from(value.len()) else {
                return Self::Unreadable(format!("CAtype {catype} has a value of {} octets", value.len()));
            };
            payload.extend([catype, len]);
            payload.extend(value);
        }
        Self::Accepted(payload)
    }

    pub(super) const fn kind(&self) -> Kind {
        match self {
            Self::Accepted(_) | Self::Unreadable(_) | Self::Differs(_) | Self::Printed(_) => Kind::Answer,
            Self::Refused => Kind::Refusal,
            Self::Crashed(_) => Kind::Crash,
            Self::TimedOut => Kind::TimeOut,
        }
    }

    pub(super) fn silence() -> Self {
        Self::Unreadable("no output".into())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accepted(octets) => match AddressRef::parse(octets) {
                Ok(address) => address.fmt(f),
                Err(_) => write!(f, "the octets {}", Hex::new(octets)),
            },
            Self::Refused => f.write_str("a refusal"),
            Self::Unreadable(reason) | Self::Differs(reason) => f.write_str(reason),
            Self::Crashed(how) => write!(f, "a crash: {how}"),
            Self::TimedOut => f.write_str("a time-out"),
            Self::Printed(output) => write!(f, "the output {}", Quoted(output)),
        }
    }
}
