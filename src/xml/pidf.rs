//! What a PIDF-LO document says beside the address (RFC 4119 §2.2).

use std::time::SystemTime;

use jiff::Timestamp;

use crate::quote::Quoted;
use crate::registry::is_absolute_uri;

/// Options for [`write_pidf`](super::write_pidf).
///
/// By default the entity is anonymous, the method is `DHCP`, there is no timestamp, the reader may not pass the
/// document on, and administrative elements are removed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pidf {
    pub(super) entity: String,
    pub(super) method: String,
    pub(super) timestamp: Option<Timestamp>,
    pub(super) may_be_passed_on: bool,
    pub(super) keep_admin: bool,
}

impl Default for Pidf {
    fn default() -> Self {
        Self {
            entity: "pres:anonymous@anonymous.invalid".into(),
            method: "DHCP".into(),
            timestamp: None,
            may_be_passed_on: false,
            keep_admin: false,
        }
    }
}

impl Pidf {
    /// Says whose location it is.
    ///
    /// # Errors
    /// If that is not an absolute URI.
    pub fn entity(self, uri: &str) -> Result<Self, InvalidEntity> {
        if !is_absolute_uri(uri) {
            return Err(InvalidEntity(uri.into()));
        }
        Ok(Self { entity: uri.into(), ..self })
    }

    /// Says how the location was found, such as `Manual` or `Wiremap`.
    ///
    /// RFC 4119 §2.2.3 allows only the tokens of IANA's registry. That grows, so only the form is checked.
    ///
    /// # Errors
    /// If it is not one word of visible ASCII.
    pub fn method(self, token: &str) -> Result<Self, PidfError> {
        if token.is_empty() || !token.bytes().all(|octet| octet.is_ascii_graphic()) {
            return Err(PidfError::Method(token.into()));
        }
        Ok(Self { method: token.into(), ..self })
    }

    /// Says when the location held. A reader must discard the document 24 hours after that (RFC 4119 §2.2.2).
    ///
    /// # Errors
    /// If it is before 1970 or past the year 9999.
    pub fn timestamp(self, time: SystemTime) -> Result<Self, PidfError> {
        let timestamp = Timestamp::try_from(time).ok().filter(|&it| it >= Timestamp::UNIX_EPOCH);
        Ok(Self { timestamp: Some(timestamp.ok_or(PidfError::Timestamp)?), ..self })
    }

    /// Whether the reader may pass the location on to others (RFC 4119 §2.2.2).
    #[must_use]
    pub fn retransmission_allowed(self, is_allowed: bool) -> Self {
        Self { may_be_passed_on: is_allowed, ..self }
    }

    /// Whether to keep administrative elements, for a document that stays inside the domain.
    #[must_use]
    pub fn keep_admin(self, keep_admin: bool) -> Self {
        Self { keep_admin, ..self }
    }
}

/// An entity that is not an absolute URI.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the entity {} is not a URI such as pres:phone@example.com", Quoted(.0))]
pub struct InvalidEntity(String);

/// A method or a timestamp that a document cannot have.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PidfError {
    /// This method is no token.
    #[error("the method {} is not a token such as DHCP, Manual or Wiremap", Quoted(.0))]
    Method(String),
    /// The time is out of range.
    #[error("the timestamp is not between the years 1970 and 9999")]
    Timestamp,
}
