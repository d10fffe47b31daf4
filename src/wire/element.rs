use core::{fmt, str::Utf8Error};

use super::CaType;

/// One part of an address: a type and its value (RFC 4776 §3.3).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element<'a> {
    /// What the value means.
    pub catype: CaType,
    /// The value. It should be UTF-8, but some devices send other things.
    pub value: &'a [u8],
}

impl<'a> Element<'a> {
    /// An element with a text or byte value. Its length is checked when it is written.
    #[inline]
    pub fn new(catype: CaType, value: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { catype, value: value.as_ref() }
    }

    /// The value as text.
    ///
    /// # Errors
    /// If it is not UTF-8.
    #[inline]
    pub const fn text(self) -> Result<&'a str, Utf8Error> {
        str::from_utf8(self.value)
    }

    /// The octets that it takes on the wire: CAtype, CAlength and the value.
    #[inline]
    pub const fn encoded_len(self) -> usize {
        2 + self.value.len()
    }
}

impl fmt::Debug for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.catype, crate::quote::Quoted(self.value))
    }
}
