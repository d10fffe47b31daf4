//! DHCPv4 option 99, split and joined as RFC 3396 says.
//!
//! ```
//! use dhcp_civic::{AddressRef, carrier::dhcpv4};
//!
//! let mut message = vec![0; 236];
//! message.extend([99, 130, 83, 99]);
//! dhcpv4::write(AddressRef::parse(b"\x02DE\x03\x06Berlin")?, &mut message)?;
//!
//! let payload = dhcpv4::find(&message)?.ok_or("no address")?;
//! assert_eq!(AddressRef::parse(&payload)?.country().as_str(), "DE");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use alloc::borrow::Cow;
use core::ops::Range;

use bytes::BufMut;

use super::FrameError;
use super::code::op;
use super::code::v4::{END, OVERLOAD, PAD, REQUEST_LIST};
use super::tlv::Cursor;
use crate::wire::{AddressRef, WriteError, ensure_room};

/// The option's code.
pub const OPTION: u8 = 99;

/// The longest payload known to reach every client from every server, beside the usual options of
/// a reply. Longer ones are legal, but some are dropped or cut without a word.
pub const SAFE_PAYLOAD_LEN: usize = 220;

pub(super) const MAX_FRAGMENT_LEN: usize = u8::MAX as usize;

const OPTION_HEADER_LEN: usize = 2;
const SNAME: Range<usize> = 44..108;
const FILE: Range<usize> = 108..236;
pub(crate) const COOKIE_OFFSET: usize = FILE.end;
pub(crate) const MAGIC_COOKIE: [u8; 4] = [99, 130, 83, 99];
const FIXED_LEN: usize = 240;

/// The payload in a whole message, from `op` onwards: borrowed unless it is split.
///
/// Fragments need not be adjacent, and may lie in `file` and `sname` where option 52 says so.
///
/// # Errors
/// If the message or any option in it is malformed.
#[inline]
pub fn find(message: &[u8]) -> Result<Option<Cow<'_, [u8]>>, FrameError> {
    find_option(message, OPTION)
}

/// The same for any option.
#[inline]
pub(crate) fn find_option(message: &[u8], code: u8) -> Result<Option<Cow<'_, [u8]>>, FrameError> {
    let mut value = None;
    visit_message(message, collect_into(&mut value, code))?;
    Ok(value)
}

/// The payload in a bare list of options, such as [`write()`] makes.
///
/// # Errors
/// If an option overruns the list.
pub fn find_in_options(options: &[u8]) -> Result<Option<Cow<'_, [u8]>>, FrameError> {
    let mut payload = None;
    visit_field(Cursor::new(options, 0), collect_into(&mut payload, OPTION))?;
    Ok(payload)
}

/// Whether a whole request asks for the option, wherever its parameter request list lies.
///
/// # Errors
/// If the message or any option in it is malformed.
pub fn is_requested(request: &[u8]) -> Result<bool, FrameError> {
    let mut is_requested = false;
    visit_message(request, |code, list| {
        if code == REQUEST_LIST && list.contains(&OPTION) {
            is_requested = true;
        }
    })?;
    Ok(is_requested)
}

/// The octets that [`write()`] appends.
pub const fn encoded_len(address: AddressRef<'_>) -> usize {
    let len = address.as_bytes().len();
    len + OPTION_HEADER_LEN * len.div_ceil(MAX_FRAGMENT_LEN)
}

/// Appends the address as one option, or as several where it exceeds 255 octets.
///
/// # Errors
/// If the buffer is too small. Nothing is written then.
pub fn write(address: AddressRef<'_>, buffer: &mut impl BufMut) -> Result<(), WriteError> {
    ensure_room(buffer, encoded_len(address))?;
    put_option(buffer, OPTION, address.as_bytes());
    Ok(())
}

/// Appends any option, in as many fragments as its value needs. An empty value needs none.
pub(crate) fn put_option(buffer: &mut impl BufMut, code: u8, value: &[u8]) {
    for fragment in value.chunks(MAX_FRAGMENT_LEN) {
        buffer.put_slice(&[code, u8::try_from(fragment.len()).unwrap_or(u8::MAX)]);
        buffer.put_slice(fragment);
    }
}

#[inline]
fn has_magic_cookie(message: &[u8]) -> bool {
    message.get(COOKIE_OFFSET..FIXED_LEN) == Some(&MAGIC_COOKIE)
}

/// Whether octets have a message's `op` and its cookie, and so are no bare list of options.
#[inline]
pub(crate) fn starts_as_a_message(octets: &[u8]) -> bool {
    has_magic_cookie(octets) && matches!(octets, [op::REQUEST | op::REPLY, ..])
}

/// The same, with a hardware address that fits its field.
#[cfg(feature = "capture")]
#[inline]
pub(crate) fn is_message(octets: &[u8]) -> bool {
    const MAX_HLEN: u8 = 16;
    starts_as_a_message(octets) && matches!(octets, [_op, _htype, ..=MAX_HLEN, ..])
}

/// The `xid` field of a message.
#[cfg(feature = "capture")]
pub(crate) fn transaction(message: &[u8]) -> Option<u32> {
    const XID: Range<usize> = 4..8;
    Some(u32::from_be_bytes(message.get(XID)?.try_into().ok()?))
}

/// As much of the `chaddr` field as `hlen` says, unless that is nothing.
#[cfg(feature = "capture")]
pub(crate) fn hardware_address(message: &[u8]) -> Option<&[u8]> {
    const CHADDR: Range<usize> = 28..44;
    let [_op, _htype, len @ 1..=u8::MAX, ..] = *message else { return None };
    message.get(CHADDR)?.get(..len.into())
}

#[inline]
fn collect_into<'a>(value: &mut Option<Cow<'a, [u8]>>, wanted: u8) -> impl FnMut(u8, &'a [u8]) {
    move |code, fragment| {
        if code == wanted {
            join(value, fragment);
        }
    }
}

/// Adds a fragment to an option's value, copying only from the second fragment on.
#[inline]
pub(crate) fn join<'a>(value: &mut Option<Cow<'a, [u8]>>, fragment: &'a [u8]) {
    match value {
        None => *value = Some(Cow::Borrowed(fragment)),
        Some(joined) => append(joined, fragment),
    }
}

#[cold]
fn append(joined: &mut Cow<'_, [u8]>, fragment: &[u8]) {
    joined.to_mut().extend_from_slice(fragment);
}

/// Visits every option of a message in the order of RFC 3396 §5: options, `file`, `sname`.
#[inline]
pub(crate) fn visit_message<'a>(
    message: &'a [u8],
    mut visit: impl FnMut(u8, &'a [u8]),
) -> Result<(), FrameError> {
    let mut options = Cursor::new(message, 0);
    let fixed = options.header::<FIXED_LEN>()?;
    if !has_magic_cookie(fixed) {
        return Err(FrameError::NoMagicCookie);
    }
    // ISC dhcpd puts option 52 last, so it is known only once the whole field is read.
    let mut overload = None;
    visit_field(options, |code, value| {
        if code == OVERLOAD {
            join(&mut overload, value);
        }
        visit(code, value);
    })?;
    match overload {
        Some(overload) => visit_overloaded(fixed, &overload, visit),
        None => Ok(()),
    }
}

#[cold]
fn visit_overloaded<'a>(
    fixed: &'a [u8; FIXED_LEN],
    overload: &[u8],
    mut visit: impl FnMut(u8, &'a [u8]),
) -> Result<(), FrameError> {
    // RFC 2132 §9.3.
    let fields: &[Range<usize>] = match overload {
        [1] => &[FILE],
        [2] => &[SNAME],
        [3] => &[FILE, SNAME],
        _ => return Err(FrameError::BadOverload),
    };
    for field in fields {
        visit_field(Cursor::new(&fixed[field.clone()], field.start), &mut visit)?;
    }
    Ok(())
}

/// Visits the options of one field. ISC dhcpd leaves End out of a field that is full.
#[inline]
fn visit_field<'a>(mut field: Cursor<'a>, mut visit: impl FnMut(u8, &'a [u8])) -> Result<(), FrameError> {
    loop {
        match *field.rest {
            [] | [END, ..] => return Ok(()),
            [PAD, ..] => {
                field.header::<1>()?;
            }
            [code, ..] => visit(code, field.record(code_and_len)?.value),
        }
    }
}

#[inline]
fn code_and_len([code, len]: [u8; 2]) -> (u16, usize) {
    (code.into(), len.into())
}

/// The value of a sub-option of relay agent information (RFC 3046 §2.0), which has no Pad or End.
#[cfg(feature = "capture")]
pub(crate) fn sub_option(information: &[u8], code: u8) -> Option<&[u8]> {
    let mut cursor = Cursor::new(information, 0);
    while let Ok(record) = cursor.record(code_and_len) {
        if record.code == u16::from(code) {
            return Some(record.value);
        }
    }
    None
}
