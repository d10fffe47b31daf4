//! The three octets that open every payload.

use core::{error::Error, fmt, str::FromStr};

pub(crate) const HEADER_LEN: usize = 3;
/// The country follows `what`.
pub(crate) const COUNTRY_OFFSET: usize = 1;

/// Whose location an address gives (RFC 4776 §3.1).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct What(pub u8);

impl What {
    /// The DHCP server's.
    pub const SERVER: Self = Self(0);
    /// The location of the network element believed to be nearest the client.
    pub const NETWORK_ELEMENT: Self = Self(1);
    /// The client's own: the preferred value, and the default.
    pub const CLIENT: Self = Self(2);

    /// `server`, `network-element` or `client`; `None` for an unassigned value.
    pub const fn name(self) -> Option<&'static str> {
        match self {
            Self::SERVER => Some("server"),
            Self::NETWORK_ELEMENT => Some("network-element"),
            Self::CLIENT => Some("client"),
            _ => None,
        }
    }
}

impl Default for What {
    fn default() -> Self {
        Self::CLIENT
    }
}

impl From<u8> for What {
    fn from(number: u8) -> Self {
        Self(number)
    }
}

impl From<What> for u8 {
    fn from(what: What) -> Self {
        what.0
    }
}

impl fmt::Display for What {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name() {
            Some(name) => f.pad(name),
            None => self.0.fmt(f),
        }
    }
}

impl FromStr for What {
    type Err = InvalidWhat;

    /// Reads a [name](Self::name) in any case, or a number.
    fn from_str(text: &str) -> Result<Self, InvalidWhat> {
        [Self::SERVER, Self::NETWORK_ELEMENT, Self::CLIENT]
            .into_iter()
            .find(|what| what.name().is_some_and(|name| name.eq_ignore_ascii_case(text)))
            .or_else(|| text.parse().ok().map(Self))
            .ok_or(InvalidWhat)
    }
}

/// Text that names no [`What`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct InvalidWhat;

impl fmt::Display for InvalidWhat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("`what` is client, network-element, server or a number up to 255")
    }
}

impl Error for InvalidWhat {}

/// Two ASCII letters, in the case in which they were given.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Country([u8; 2]);

impl Country {
    /// Takes any two ASCII letters, whether or not ISO 3166 lists them.
    ///
    /// # Errors
    /// If either octet is something else.
    #[inline]
    pub const fn new(letters: [u8; 2]) -> Result<Self, InvalidCountry> {
        if letters[0].is_ascii_alphabetic() && letters[1].is_ascii_alphabetic() {
            Ok(Self(letters))
        } else {
            Err(InvalidCountry)
        }
    }

    /// The letters as they go on the wire.
    #[inline]
    pub(crate) const fn to_bytes(self) -> [u8; 2] {
        self.0
    }

    /// The letters as text.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }

    /// The same country in capitals, as RFC 4776 requires it.
    #[must_use]
    pub fn to_uppercase(self) -> Self {
        Self(self.0.map(|letter| letter.to_ascii_uppercase()))
    }
}

impl TryFrom<[u8; 2]> for Country {
    type Error = InvalidCountry;

    fn try_from(letters: [u8; 2]) -> Result<Self, InvalidCountry> {
        Self::new(letters)
    }
}

impl AsRef<str> for Country {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl FromStr for Country {
    type Err = InvalidCountry;

    fn from_str(text: &str) -> Result<Self, InvalidCountry> {
        Self::new(text.as_bytes().try_into().map_err(|_| InvalidCountry)?)
    }
}

impl fmt::Display for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

/// Something other than two ASCII letters was given as a [`Country`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct InvalidCountry;

impl fmt::Display for InvalidCountry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a country is two ASCII letters from ISO 3166, such as DE")
    }
}

impl Error for InvalidCountry {}
