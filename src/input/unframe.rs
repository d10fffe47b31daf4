//! From octets to the payloads in them.

use super::carried::Carried;
use super::{InputError, frame};
use crate::carrier::{Carrier, Framing, body, radius};
use crate::registry::{Doubt, NoteKind, Remarks};
use crate::wire::{AddressRef, What};

const RADIUS: Framing = Framing::Framed(Carrier::Radius);

/// The framings that have no marks sure enough to be told by.
const UNMARKED: [Framing; 3] = [RADIUS, Framing::Framed(Carrier::Wifi), Framing::Anqp];

/// At least one payload. With no `framing`, the first octets tell it.
pub(super) fn unframe(
    octets: &[u8],
    framing: Option<Framing>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    if framing != Some(Framing::Bare)
        && let Some(all) = frame::read(octets)?
    {
        return Ok(all);
    }
    match framing {
        Some(RADIUS) => in_radius(octets, remarks),
        Some(given) => Carried::inside(given, octets),
        None => match behind_its_length(octets) {
            Some(carried) => {
                remarks.note(
                    NoteKind::Input,
                    "the first octet is the length of the rest, as SNMP gives it".into(),
                );
                Ok(vec![carried])
            }
            None => in_evident_framing(octets),
        },
    }
}

/// No sound payload starts so, since a `what` is no letter of a country.
fn behind_its_length(octets: &[u8]) -> Option<Carried> {
    let (&len, payload) = octets.split_first()?;
    let carried = (usize::from(len) == payload.len()).then(|| Carried::new(payload, None))?;
    (carried.has_known_what() && carried.is_convincing()).then_some(carried)
}

fn in_evident_framing(octets: &[u8]) -> Result<Vec<Carried>, InputError> {
    let framing = Framing::of(octets).ok_or(InputError::AmbiguousFraming)?;
    if framing == Framing::Bare
        && AddressRef::parse(octets).is_err()
        && let Some(unmarked) = unmarked_framing(octets)
    {
        return Err(InputError::NeedsFrom(unmarked.name()));
    }
    Carried::inside(framing, octets)
}

fn in_radius(octets: &[u8], remarks: &mut Remarks) -> Result<Vec<Carried>, InputError> {
    let error = match Carried::inside(RADIUS, octets) {
        Ok(all) => return Ok(all),
        Err(error) => error,
    };
    let (_index, body) = radius::lone_data(octets).ok_or(error)?;
    let message = "only Location-Information says whether this Location-Data is an address, and whose; \
        it is taken as a network element's";
    remarks.doubt(Doubt::UnpairedAttribute, message.into());
    Ok(vec![Carried::new(body::payload(What::NETWORK_ELEMENT, body), Some(Carrier::Radius))])
}

/// A framing in which these octets are sound.
fn unmarked_framing(octets: &[u8]) -> Option<Framing> {
    for framing in UNMARKED {
        if Carried::inside(framing, octets).is_ok_and(|all| all.iter().all(Carried::is_sound)) {
            return Some(framing);
        }
    }
    // Senders count their locations from 0 or 1.
    let (index, _body) = radius::lone_data(octets)?;
    u8::try_from(index).is_ok().then_some(RADIUS)
}
