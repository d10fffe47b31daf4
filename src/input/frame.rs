//! Octets that are a whole Ethernet frame or IP packet, as Wireshark copies them.

use super::InputError;
use super::carried::Carried;

/// The payloads, or `None` unless the octets are a frame or a packet with a message of some carrier.
#[cfg(feature = "input")]
pub(super) fn read(octets: &[u8]) -> Result<Option<Vec<Carried>>, InputError> {
    use crate::capture::{Frame, LinkType, Scanner, Several};

    for link_type in [LinkType::ETHERNET, LinkType::RAW] {
        let mut scanner = Scanner::new();
        let Some(sightings) = scanner.sightings(&Frame::new(1, link_type, octets), Several::Keep) else {
            continue;
        };
        let mut all = Vec::new();
        for sighting in sightings {
            let carrier = sighting.carrier;
            let payload = sighting.payload.map_err(|error| InputError::Frame { carrier, error })?;
            all.push(Carried { radius: sighting.radius, ..Carried::new(payload, Some(carrier)) });
        }
        if !all.is_empty() {
            return Ok(Some(all));
        }
        // A value can have any octets in it, those of a frame's header among them.
        let is_payload = Carried::new(octets, None).is_convincing();
        return if is_payload { Ok(None) } else { Err(InputError::NotInFrame) };
    }
    Ok(None)
}

/// With no reader of frames, one is refused: its first MAC can spell a country, and the rest pass for elements.
#[cfg(not(feature = "input"))]
pub(super) fn read(octets: &[u8]) -> Result<Option<Vec<Carried>>, InputError> {
    const MACS_LEN: usize = 12;

    let mut rest = octets.get(MACS_LEN..).unwrap_or_default();
    // The tags of 802.1Q and 802.1ad.
    while let [0x81, 0x00, _, _, inner @ ..] | [0x88, 0xa8, _, _, inner @ ..] = rest {
        rest = inner;
    }
    // An EtherType, and the octet that must follow it.
    let is_ipv4 = matches!(rest, [0x08, 0x00, 0x45..=0x4f, ..]);
    let is_ipv6 = matches!(rest, [0x86, 0xdd, 0x60..=0x6f, ..]);
    let is_lldp = matches!(rest, [0x88, 0xcc, 0x02, ..]);
    if is_ipv4 || is_ipv6 || is_lldp { Err(InputError::WholeFrame) } else { Ok(None) }
}
