//! Any octets as the parts of a payload, to be compared or changed one at a time.

use crate::wire::{CaType, HEADER_LEN};

/// Unlike an address, it takes any country and a malformed end.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Parts {
    /// `what` and the country, or as much of them as there is.
    pub header: Vec<u8>,
    pub elements: Vec<(CaType, Vec<u8>)>,
    /// An element that is cut off.
    pub malformed_end: Vec<u8>,
}

impl Parts {
    pub(super) fn of(payload: &[u8]) -> Self {
        let (header, mut rest) = payload.split_at(HEADER_LEN.min(payload.len()));
        let mut elements = Vec::new();
        while let [catype, len, tail @ ..] = rest
            && let Some((value, tail)) = tail.split_at_checked(usize::from(*len))
        {
            elements.push((CaType(*catype), value.to_vec()));
            rest = tail;
        }
        Self { header: header.to_vec(), elements, malformed_end: rest.to_vec() }
    }

    /// For a failure that has been shrunk: whether it needs so much that its size or its number of elements is the cause.
    pub(super) fn is_large(&self) -> bool {
        let len: usize = self.elements.iter().map(|(_, value)| value.len()).sum();
        self.elements.len() > 4 || (self.elements.len() > 1 && len > 200)
    }

    /// No value here is longer than its length can say.
    pub(super) fn to_payload(&self) -> Vec<u8> {
        let mut octets = self.header.clone();
        for (catype, value) in &self.elements {
            octets.extend([catype.0, u8::try_from(value.len()).unwrap_or(u8::MAX)]);
            octets.extend(value);
        }
        octets.extend(&self.malformed_end);
        octets
    }
}
