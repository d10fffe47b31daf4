//! A payload as some form gave it, and the marks by which a reading of that form is judged.

use super::InputError;
use crate::carrier::{Carrier, Framing};
use crate::wire::AddressRef;

/// A payload, well-formed or not, with its carrier if the input shows that.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Carried {
    pub payload: Vec<u8>,
    pub carrier: Option<Carrier>,
}

impl Carried {
    pub(super) fn new(payload: impl Into<Vec<u8>>, carrier: Option<Carrier>) -> Self {
        Self { payload: payload.into(), carrier }
    }

    /// At least one payload, from inside a framing that is known.
    pub(super) fn inside(framing: Framing, octets: &[u8]) -> Result<Vec<Self>, InputError> {
        let Some(carrier) = framing.carrier() else {
            return Ok(vec![Self::new(octets, None)]);
        };
        let payloads = framing.payloads(octets).map_err(|error| InputError::Frame { carrier, error })?;
        if payloads.is_empty() {
            return Err(InputError::NoOption(carrier));
        }
        Ok(payloads.into_iter().map(|payload| Self::new(payload, Some(carrier))).collect())
    }

    pub(super) fn is_sound(&self) -> bool {
        AddressRef::parse(&self.payload).is_ok()
    }

    /// Whether it starts as a sender that follows RFC 4776 would, which a misreading seldom does.
    pub(super) fn has_capitals(&self) -> bool {
        matches!(*self.payload, [_what, b'A'..=b'Z', b'A'..=b'Z', ..])
    }

    pub(super) fn is_convincing(&self) -> bool {
        self.is_sound() && self.has_capitals()
    }
}
