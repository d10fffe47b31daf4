//! A packet that Linux's firewall has logged, among the attributes of a netlink message.

use crate::capture::Source;
use crate::capture::numbers::ether_type;
use crate::capture::path::Path;
use crate::capture::step::{Header, Step};

const VERSION: u8 = 0;
const AF_INET: u8 = 2;
const AF_INET6: u8 = 10;

const PACKET_HEADER: u16 = 1;
const HARDWARE_ADDRESS: u16 = 8;
const PAYLOAD: u16 = 9;

const ATTRIBUTE_HEADER_LEN: usize = 4;
const ALIGNMENT: usize = 4;

pub(super) fn read<'a>(data: &'a [u8], path: &mut Path) -> Option<Step<'a>> {
    let (&[family, VERSION, _, _], attributes) = data.split_first_chunk()? else { return None };
    if let Some([0, 6, _, _, address @ ..]) = find(attributes, HARDWARE_ADDRESS) {
        path.source = address.first_chunk().copied().map(Source::Mac);
    }
    let payload = find(attributes, PAYLOAD)?;
    if matches!(family, AF_INET | AF_INET6) {
        return Some(Step::Into(Header::Ip, payload));
    }
    // A bridge logs every protocol.
    let &protocol = find(attributes, PACKET_HEADER)?.first_chunk()?;
    Some(ether_type::step(ether_type::from_octets(protocol), payload, path))
}

/// As much of an attribute's value as was captured.
fn find(mut attributes: &[u8], wanted: u16) -> Option<&[u8]> {
    // The byte order is the capturing host's. It shows in the first type, which is a small number.
    let is_big_endian = matches!(attributes, [_, _, 0, ..]);
    let number = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    loop {
        let (&len, rest) = attributes.split_first_chunk()?;
        let (&kind, rest) = rest.split_first_chunk()?;
        let value_len = usize::from(number(len)).checked_sub(ATTRIBUTE_HEADER_LEN)?;
        if number(kind) == wanted {
            return Some(rest.get(..value_len).unwrap_or(rest));
        }
        attributes = rest.get(value_len.next_multiple_of(ALIGNMENT)..)?;
    }
}
