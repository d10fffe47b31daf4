//! A payload without its `what`, as RADIUS and 802.11 carry it.

use alloc::vec::Vec;

use super::BodyError;
use crate::wire::{Address, AddressRef, COUNTRY_OFFSET, Country, Elements, HEADER_LEN, ParseError, What};

/// A country and its checked elements, read in place.
///
/// ```
/// use dhcp_civic::{What, carrier::Body};
///
/// let body = Body::parse(b"DE\x03\x04Bonn")?;
/// assert_eq!((body.country().as_str(), body.elements().count()), ("DE", 1));
/// assert_eq!(body.to_address(What::CLIENT)?.as_bytes(), b"\x02DE\x03\x04Bonn");
/// # Ok::<(), dhcp_civic::wire::ParseError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Body<'a> {
    octets: &'a [u8],
    country: Country,
    elements: Elements<'a>,
}

impl<'a> Body<'a> {
    /// Checks the structure.
    ///
    /// # Errors
    /// As [`AddressRef::parse`] would for the same octets behind a `what`, and with its offsets.
    pub fn parse(octets: &'a [u8]) -> Result<Self, ParseError> {
        let (&found, list) = octets
            .split_first_chunk()
            .ok_or(ParseError::ShortHeader { len: COUNTRY_OFFSET + octets.len() })?;
        let country = Country::new(found).map_err(|_| ParseError::Country { found })?;
        let elements = Elements::parse(list).map_err(behind_header)?;
        Ok(Self { octets, country, elements })
    }

    /// The country, in the case in which it was sent.
    pub const fn country(&self) -> Country {
        self.country
    }

    /// Every element in wire order.
    pub fn elements(&self) -> Elements<'a> {
        self.elements.clone()
    }

    /// A copy as a whole address.
    ///
    /// # Errors
    /// If that exceeds the longest payload, as no body out of a carrier does.
    pub fn to_address(&self, what: What) -> Result<Address, ParseError> {
        Address::parse(payload(what, self.octets))
    }
}

/// The error of a list of elements, with the offset that it has in a payload.
const fn behind_header(mut error: ParseError) -> ParseError {
    if let ParseError::MissingLength { offset, .. } | ParseError::Overrun { offset, .. } = &mut error {
        *offset += HEADER_LEN;
    }
    error
}

/// The payload that a body stands for, well-formed or not.
pub(crate) fn payload(what: What, body: &[u8]) -> Vec<u8> {
    [&[what.0], body].concat()
}

/// The length and the body of an address, if it is within a carrier's limit.
pub(crate) fn within(address: AddressRef<'_>, limit: u8) -> Result<(u8, &[u8]), BodyError> {
    let body = address.as_bytes().get(COUNTRY_OFFSET..).unwrap_or_default();
    match u8::try_from(body.len()) {
        Ok(len) if len <= limit => Ok((len, body)),
        _ => Err(BodyError::TooLong { len: body.len(), limit: limit.into() }),
    }
}
