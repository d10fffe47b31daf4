use alloc::vec::Vec;
use core::fmt;

use bytes::Bytes;

use super::{AddressRef, CaType, Country, Element, Elements, ParseError, What};

/// An owned, checked payload that clones in constant time. Its [`view`](Self::view) is what functions take.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    pub(super) payload: Bytes,
    pub(super) what: What,
    pub(super) country: Country,
}

impl Address {
    /// Checks a payload and takes it over without copying.
    ///
    /// # Errors
    /// As [`AddressRef::parse`].
    pub fn parse(payload: impl Into<Bytes>) -> Result<Self, ParseError> {
        let payload = payload.into();
        let AddressRef { what, country, .. } = AddressRef::parse(&payload)?;
        Ok(Self { payload, what, country })
    }

    /// Lends the view that has all the reading methods.
    #[inline]
    pub fn view(&self) -> AddressRef<'_> {
        AddressRef { payload: &self.payload, what: self.what, country: self.country }
    }

    /// Whose location this is.
    pub const fn what(&self) -> What {
        self.what
    }

    /// The country, in the case in which it was sent.
    pub const fn country(&self) -> Country {
        self.country
    }

    /// Every element in wire order, languages and scripts among them.
    pub fn elements(&self) -> Elements<'_> {
        self.view().elements()
    }

    /// The first element of a type, as [`AddressRef::get`] gives it.
    pub fn get(&self, catype: CaType) -> Option<Element<'_>> {
        self.view().get(catype)
    }

    /// The payload itself.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.payload
    }

    /// The same elements as the location of something else.
    #[must_use]
    pub fn with_what(&self, what: What) -> Self {
        let payload = [what.0].iter().chain(self.payload.iter().skip(1)).copied().collect();
        Self { payload, what, country: self.country }
    }
}

impl From<AddressRef<'_>> for Address {
    fn from(AddressRef { payload, what, country }: AddressRef<'_>) -> Self {
        Self { payload: Bytes::copy_from_slice(payload), what, country }
    }
}

impl<'a> From<&'a Address> for AddressRef<'a> {
    fn from(address: &'a Address) -> Self {
        address.view()
    }
}

impl TryFrom<&[u8]> for Address {
    type Error = ParseError;

    fn try_from(payload: &[u8]) -> Result<Self, ParseError> {
        Ok(AddressRef::parse(payload)?.into())
    }
}

impl TryFrom<Vec<u8>> for Address {
    type Error = ParseError;

    fn try_from(payload: Vec<u8>) -> Result<Self, ParseError> {
        Self::parse(payload)
    }
}

#[expect(clippy::into_iter_without_iter, reason = "that method is called `elements`")]
impl<'a> IntoIterator for &'a Address {
    type Item = Element<'a>;
    type IntoIter = Elements<'a>;

    fn into_iter(self) -> Elements<'a> {
        self.elements()
    }
}

impl From<Address> for Vec<u8> {
    fn from(address: Address) -> Self {
        address.payload.into()
    }
}

impl From<Address> for Bytes {
    fn from(address: Address) -> Self {
        address.payload
    }
}

impl AsRef<[u8]> for Address {
    fn as_ref(&self) -> &[u8] {
        &self.payload
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
