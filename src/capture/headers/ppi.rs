//! Per-Packet Information, which some radios write in place of radiotap. All of it is little-endian.

use crate::capture::LinkType;
use crate::capture::frame::CheckSequence;
use crate::capture::numbers::link_type;
use crate::capture::path::Path;
use crate::capture::step::Step;

const VERSION: u8 = 0;
const FIXED_LEN: usize = 8;
const IS_ALIGNED: u8 = 0x01;

const WIFI_COMMON: u16 = 2;
const ETHERNET_EXTENSION: u16 = 9;

pub(super) fn read<'a>(data: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (&[VERSION, flags, len_low, len_high], rest) = data.split_first_chunk()? else { return None };
    let (&link, rest) = rest.split_first_chunk()?;
    let link = LinkType(u32::from_le_bytes(link).try_into().ok()?);
    let fields_len = usize::from(u16::from_le_bytes([len_low, len_high])).checked_sub(FIXED_LEN)?;
    let (fields, frame) = rest.split_at_checked(fields_len)?;
    let alignment = if flags & IS_ALIGNED == 0 { 1 } else { 4 };
    let check_sequence = check_sequence(fields, alignment).unwrap_or(CheckSequence::Unannounced);
    Some(link_type::step(link, check_sequence, frame, path))
}

/// `None` if no field speaks of it.
fn check_sequence(mut fields: &[u8], alignment: usize) -> Option<CheckSequence> {
    loop {
        let (&kind, rest) = fields.split_first_chunk()?;
        let (&len, rest) = rest.split_first_chunk()?;
        let len = usize::from(u16::from_le_bytes(len));
        match u16::from_le_bytes(kind) {
            WIFI_COMMON => return of_wifi(rest.get(..len)?),
            ETHERNET_EXTENSION => return of_ethernet(rest.get(..len)?),
            _ => fields = rest.get(len.next_multiple_of(alignment)..)?,
        }
    }
}

fn of_wifi(field: &[u8]) -> Option<CheckSequence> {
    const HAS_CHECK_SEQUENCE: u8 = 0x01;
    const IS_INVALID_OR_HAS_PHY_ERROR: u8 = 0x0c;
    let (_timer, rest) = field.split_first_chunk::<8>()?;
    let flags = rest.first()?;
    if flags & IS_INVALID_OR_HAS_PHY_ERROR != 0 {
        return Some(CheckSequence::Failed);
    }
    (flags & HAS_CHECK_SEQUENCE != 0).then_some(CheckSequence::Announced)
}

fn of_ethernet(field: &[u8]) -> Option<CheckSequence> {
    let (_flags, rest) = field.split_first_chunk::<4>()?;
    let errors = u32::from_le_bytes(*rest.first_chunk()?);
    (errors != 0).then_some(CheckSequence::Failed)
}
