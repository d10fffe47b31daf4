//! How old a location is, and who may pass it on.

use alloc::vec::Vec;

use super::attribute::{
    BASIC_RULES, BEFORE_METHOD_LEN, EXTENDED_RULES, INFORMATION, INFORMATION_LENS, attributes, whole_len,
};
use super::time::NtpTime;
use crate::carrier::tlv::Cursor;

/// What a packet says about one of its locations, apart from the address.
///
/// With the `serde` feature it serializes as the command prints it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Metadata {
    /// When the location was right.
    pub sighted: NtpTime,
    /// Until when it may be taken as current.
    pub expires: NtpTime,
    /// How it was found, as a token such as `Wiremap`.
    pub method: Vec<u8>,
    /// Attribute 129.
    pub rules: Option<Rules>,
    /// Attribute 130: the URI of further rules.
    pub ruleset: Option<Vec<u8>>,
    pub(crate) breaches: Vec<Breach>,
}

/// Basic-Location-Policy-Rules (RFC 5580 §4.4).
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rules {
    /// Whether the recipient may share the location with others.
    pub retransmission_allowed: bool,
    /// From when the recipient may no longer keep it.
    pub retention_expires: NtpTime,
    /// The URI of instructions for people, or nothing.
    pub note_well: Vec<u8>,
}

/// A breach of RFC 5580 that leaves the address itself readable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Breach {
    Length {
        attribute: u8,
        len: usize,
    },
    /// The attribute has two values, and neither is taken.
    Conflict {
        attribute: u8,
    },
}

impl Metadata {
    /// `list` has the packet's attributes. Its rules have no index, and so hold for each location.
    pub(super) fn new(sighted: NtpTime, expires: NtpTime, method: &[u8], list: Cursor<'_>) -> Self {
        let mut metadata = Self {
            sighted,
            expires,
            method: method.into(),
            rules: None,
            ruleset: None,
            breaches: Vec::new(),
        };
        let len = BEFORE_METHOD_LEN + method.len();
        if !INFORMATION_LENS.contains(&len) {
            metadata.breaches.push(Breach::Length { attribute: INFORMATION, len });
        }
        metadata.rules = metadata.take(BASIC_RULES, list, Rules::parse);
        metadata.ruleset = metadata.take(EXTENDED_RULES, list, |uri| (!uri.is_empty()).then(|| uri.into()));
        metadata
    }

    /// The value of an attribute, if it has just one. `parse` gives `None` for one that is too short.
    fn take<T>(&mut self, attribute: u8, list: Cursor<'_>, parse: fn(&[u8]) -> Option<T>) -> Option<T> {
        let mut all = attributes(list).flatten().filter(|record| record.code == u16::from(attribute));
        let value = all.next()?.value;
        if all.any(|other| other.value != value) {
            self.breaches.push(Breach::Conflict { attribute });
            return None;
        }
        let parsed = parse(value);
        if parsed.is_none() {
            self.breaches.push(Breach::Length { attribute, len: whole_len(value) });
        }
        parsed
    }
}

impl Rules {
    fn parse(value: &[u8]) -> Option<Self> {
        const RETRANSMISSION_ALLOWED: u16 = 0x8000;
        let (&flags, rest) = value.split_first_chunk()?;
        let (&retention_expires, note_well) = rest.split_first_chunk()?;
        Some(Self {
            retransmission_allowed: u16::from_be_bytes(flags) & RETRANSMISSION_ALLOWED != 0,
            retention_expires: NtpTime(u64::from_be_bytes(retention_expires)),
            note_well: note_well.into(),
        })
    }
}
