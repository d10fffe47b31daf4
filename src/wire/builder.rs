use alloc::vec::Vec;

use super::writer::{ensure_payload_fits, ensure_value_fits, put_element, put_header};
use super::{Address, CaType, Country, Element, What, WriteError};

/// Collects elements, in the order given, into an [`Address`].
///
/// ```
/// use dhcp_civic::{AddressBuilder, CaType, What};
///
/// let address = AddressBuilder::new(What::CLIENT, "DE".parse()?)
///     .element(CaType::LANGUAGE, "de")
///     .element(CaType::A3, "Berlin")
///     .build()?;
/// assert_eq!(address.as_bytes(), b"\x02DE\x00\x02de\x03\x06Berlin");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct AddressBuilder {
    what: What,
    country: Country,
    payload: Vec<u8>,
    first_error: Option<WriteError>,
}

impl AddressBuilder {
    /// Starts an address with no elements.
    pub fn new(what: What, country: Country) -> Self {
        // Room for any address that fits a single DHCPv4 option.
        let mut payload = Vec::with_capacity(usize::from(u8::MAX));
        put_header(&mut payload, what, country);
        Self { what, country, payload, first_error: None }
    }

    /// Appends an element. A value that is too long is reported by [`build`](Self::build).
    pub fn element(mut self, catype: CaType, value: impl AsRef<[u8]>) -> Self {
        self.push(Element::new(catype, &value));
        self
    }

    #[inline]
    pub(crate) fn push(&mut self, element: Element<'_>) {
        match ensure_value_fits(element) {
            Ok(()) => put_element(&mut self.payload, element),
            Err(error) => self.first_error = self.first_error.or(Some(error)),
        }
    }

    /// Finishes the address.
    ///
    /// # Errors
    /// If a value or the whole is too long.
    pub fn build(self) -> Result<Address, WriteError> {
        if let Some(error) = self.first_error {
            return Err(error);
        }
        ensure_payload_fits(self.payload.len())?;
        Ok(Address { payload: self.payload.into(), what: self.what, country: self.country })
    }
}

impl<'a> Extend<Element<'a>> for AddressBuilder {
    fn extend<I: IntoIterator<Item = Element<'a>>>(&mut self, elements: I) {
        elements.into_iter().for_each(|element| self.push(element));
    }
}
