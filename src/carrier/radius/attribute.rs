//! Attributes (RFC 2865 §5), and the numbers and lengths of RFC 5580's.

use core::ops::RangeInclusive;

use crate::carrier::FrameError;
use crate::carrier::tlv::{Cursor, Record};

pub(crate) const INFORMATION: u8 = 127;
pub(crate) const DATA: u8 = 128;
pub(crate) const BASIC_RULES: u8 = 129;
pub(crate) const EXTENDED_RULES: u8 = 130;

/// A type, and a length that counts them both.
pub(super) const HEADER_LEN: u8 = 2;
pub(super) const INDEX_LEN: u8 = 2;
/// Attribute 127 with no method.
pub(super) const BEFORE_METHOD_LEN: usize = 22;

/// RFC 5580 §4.2, which is the only one to set a maximum. These count the header.
pub(super) const INFORMATION_LENS: RangeInclusive<usize> = 23..=253;
/// §4.3.
pub(super) const LEAST_DATA_LEN: usize = 5;

/// The attributes of a list.
pub(crate) fn attributes(list: Cursor<'_>) -> impl Iterator<Item = Result<Record<'_>, FrameError>> + Clone {
    list.records(|cursor| match *cursor.rest {
        [_code, len, ..] if len < HEADER_LEN => Err(FrameError::BadLength { offset: cursor.offset }),
        _ => cursor.record(|[code, len]| (code.into(), (len - HEADER_LEN).into())),
    })
}

/// The length of the attribute that has a value.
pub(super) const fn whole_len(value: &[u8]) -> usize {
    HEADER_LEN as usize + value.len()
}

/// Appends any attribute to a list.
#[cfg(feature = "text")]
pub(crate) fn put_attribute(
    list: &mut alloc::vec::Vec<u8>,
    code: u8,
    value: &[u8],
) -> Result<(), FrameError> {
    let Ok(len) = u8::try_from(whole_len(value)) else {
        return Err(FrameError::BadLength { offset: list.len() });
    };
    list.extend([code, len]);
    list.extend(value);
    Ok(())
}
