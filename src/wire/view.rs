//! A payload read in place.

use core::{fmt, iter::FusedIterator};

use bytes::BufMut;

use super::{
    CaType, Country, Element, HEADER_LEN, MAX_PAYLOAD_LEN, ParseError, What, WriteError, ensure_room, parser,
};

/// A view of a payload whose structure has been checked, so that reading it cannot fail.
///
/// ```
/// use dhcp_civic::{AddressRef, CaType, Element};
///
/// let address = AddressRef::parse(b"\x02DE\x03\x06Berlin")?;
/// assert_eq!(address.country().as_str(), "DE");
/// assert!(address.elements().eq([Element::new(CaType::A3, "Berlin")]));
/// # Ok::<(), dhcp_civic::wire::ParseError>(())
/// ```
///
/// Addresses compare, sort and hash by their octets, so one place in two spellings is two addresses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AddressRef<'a> {
    pub(super) payload: &'a [u8],
    pub(super) what: What,
    pub(super) country: Country,
}

impl<'a> AddressRef<'a> {
    /// Checks the structure of a whole payload, without its option code and length.
    ///
    /// # Errors
    /// For a short header, a country that is not two ASCII letters, an element that overruns, or
    /// more than [`MAX_PAYLOAD_LEN`] octets.
    #[inline]
    pub fn parse(payload: &'a [u8]) -> Result<Self, ParseError> {
        if payload.len() > MAX_PAYLOAD_LEN {
            return Err(ParseError::TooLong { len: payload.len() });
        }
        let (list, (what, country)) = parser::split_header(payload)?;
        parser::check_elements(list, HEADER_LEN)?;
        Ok(Self { payload, what, country })
    }

    /// The part of a malformed payload that stands before `error`, if its header is sound.
    ///
    /// This is for showing what went wrong. Part of an address is not an address to act on.
    pub fn before_error(payload: &'a [u8], error: &ParseError) -> Option<Self> {
        Self::parse(payload.get(..error.offset())?).ok()
    }

    /// A view of octets that were copied from another one.
    #[cfg(feature = "wiremap")]
    pub(crate) const fn from_checked(payload: &'a [u8], what: What, country: Country) -> Self {
        Self { payload, what, country }
    }

    /// Whose location this is.
    #[inline]
    pub const fn what(self) -> What {
        self.what
    }

    /// The country, in the case in which it was sent.
    #[inline]
    pub const fn country(self) -> Country {
        self.country
    }

    /// Every element in wire order, languages and scripts among them.
    #[inline]
    pub fn elements(self) -> Elements<'a> {
        Elements { rest: self.payload.get(HEADER_LEN..).unwrap_or_default() }
    }

    /// The first element of a type, and so the one in the first language that has it.
    ///
    /// [`Profile::view`](crate::registry::Profile::view) chooses by language, and refuses a second value in one.
    ///
    /// ```
    /// use dhcp_civic::{AddressRef, CaType};
    ///
    /// let address = AddressRef::parse(b"\x02US\x1c\x03450")?;
    /// assert_eq!(address.get(CaType::ROOM).map(|room| room.text()), Some(Ok("450")));
    /// assert_eq!(address.get(CaType::FLR), None);
    /// # Ok::<(), dhcp_civic::wire::ParseError>(())
    /// ```
    #[inline]
    pub fn get(self, catype: CaType) -> Option<Element<'a>> {
        self.elements().find(|element| element.catype == catype)
    }

    /// The payload itself.
    #[inline]
    pub const fn as_bytes(self) -> &'a [u8] {
        self.payload
    }

    /// Appends the payload to a buffer.
    ///
    /// # Errors
    /// If the buffer is too small. Nothing is written then.
    pub fn write_to(self, buffer: &mut impl BufMut) -> Result<(), WriteError> {
        ensure_room(buffer, self.payload.len())?;
        buffer.put_slice(self.payload);
        Ok(())
    }
}

impl<'a> TryFrom<&'a [u8]> for AddressRef<'a> {
    type Error = ParseError;

    fn try_from(payload: &'a [u8]) -> Result<Self, ParseError> {
        Self::parse(payload)
    }
}

impl<'a> IntoIterator for AddressRef<'a> {
    type Item = Element<'a>;
    type IntoIter = Elements<'a>;

    fn into_iter(self) -> Elements<'a> {
        self.elements()
    }
}

impl AsRef<[u8]> for AddressRef<'_> {
    fn as_ref(&self) -> &[u8] {
        self.payload
    }
}

impl fmt::Debug for AddressRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?} {:?}", self.what, self.country, self.elements())
    }
}

/// An iterator over a checked list of elements.
#[derive(Clone)]
pub struct Elements<'a> {
    rest: &'a [u8],
}

impl<'a> Elements<'a> {
    /// Checks a list with no header before it, as RADIUS (RFC 5580) and 802.11 frame theirs.
    ///
    /// # Errors
    /// If an element overruns the list.
    #[inline]
    pub fn parse(list: &'a [u8]) -> Result<Self, ParseError> {
        parser::check_elements(list, 0)?;
        Ok(Self { rest: list })
    }
}

impl<'a> Iterator for Elements<'a> {
    type Item = Element<'a>;

    #[inline]
    fn next(&mut self) -> Option<Element<'a>> {
        let (rest, element) = parser::element(self.rest).ok()?;
        self.rest = rest;
        Some(element)
    }
}

impl FusedIterator for Elements<'_> {}

impl fmt::Debug for Elements<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
