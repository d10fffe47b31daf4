//! The data channel between an access point and its controller (RFC 5415).

use etherparse::IpFragOffset;

use crate::capture::path::Path;
use crate::capture::step::{Fragment, Header, Step, Whole};

/// The preamble of version 0, and for DTLS the reserved octets that follow it.
const IN_THE_CLEAR: u8 = 0;
const DTLS: [u8; 4] = [1, 0, 0, 0];

const FIXED_LEN: usize = 8;
const WORD_LEN: usize = 4;

// The third octet ends with the kind of radio, and a bit for a frame in that radio's own format.
const BINDING_BITS: u8 = 0x3e;
const IEEE_802_11: u8 = 1 << 1;
const IS_NATIVE: u8 = 0x01;

// The fourth.
const IS_FRAGMENT: u8 = 0x80;
const IS_LAST_FRAGMENT: u8 = 0x40;
const IS_KEEP_ALIVE: u8 = 0x08;

pub(super) fn read<'a>(packet: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    if packet.starts_with(&DTLS) {
        return Some(Step::Encrypted);
    }
    let (&[IN_THE_CLEAR, words_and_radio, binding, flags], rest) = packet.split_first_chunk()? else {
        return None;
    };
    let (&identification, rest) = rest.split_first_chunk()?;
    let &offset_and_reserved = rest.first_chunk()?;
    let header_len = WORD_LEN * usize::from(words_and_radio >> 3);
    if header_len < FIXED_LEN {
        return None;
    }
    let payload = packet.get(header_len..)?;
    if flags & IS_KEEP_ALIVE != 0 {
        return Some(Step::Nothing);
    }
    let header = match (binding & IS_NATIVE != 0, binding & BINDING_BITS) {
        (false, _) => Header::Ethernet,
        (true, IEEE_802_11) => Header::TunnelledWifi,
        (true, _) => return None,
    };

    path.enter_between_ends("capwap");
    if flags & IS_FRAGMENT == 0 {
        return Some(Step::Into(header, payload));
    }
    // A fragment that is cut would join with the others into a shorter frame.
    if path.is_short {
        return Some(Step::Unknown(payload));
    }
    Some(Step::Fragment(Fragment {
        identification: u16::from_be_bytes(identification).into(),
        offset: IpFragOffset::try_new(u16::from_be_bytes(offset_and_reserved) >> 3).ok()?,
        has_more: flags & IS_LAST_FRAGMENT == 0,
        whole: Whole::Capwap(header),
        payload,
    }))
}
