//! From octets to the payloads in them.

use std::borrow::Cow;

use super::InputError;
use crate::carrier::{Body, Carrier, Framing, body};
use crate::registry::Remarks;
use crate::wire::{AddressRef, What};

/// A payload, well-formed or not, with its carrier if the input shows that.
#[derive(PartialEq, Eq)]
pub(super) struct Carried {
    pub payload: Vec<u8>,
    pub carrier: Option<Carrier>,
}

impl Carried {
    pub(super) fn is_sound(&self) -> bool {
        AddressRef::parse(&self.payload).is_ok()
    }

    /// Whether it starts as a sender that follows RFC 4776 would, which a misreading seldom does.
    pub(super) fn has_capitals(&self) -> bool {
        matches!(*self.payload, [_, b'A'..=b'Z', b'A'..=b'Z', ..])
    }
}

/// At least one payload. With no `framing`, the first octets tell it.
pub(super) fn unframe(
    octets: &[u8],
    framing: Option<Framing>,
    remarks: &mut Remarks,
) -> Result<Vec<Carried>, InputError> {
    #[cfg(feature = "input")]
    if let Some(found) = in_frame(octets, framing) {
        return found;
    }
    match framing {
        Some(Framing::Framed(Carrier::Radius)) => {
            inside(Framing::Framed(Carrier::Radius), octets).or_else(|error| {
                let doubt = "only Location-Information says whether this Location-Data is an address, and whose; \
                    it is taken as a network element's";
                location_data(octets).inspect(|_| remarks.doubt(doubt.into())).ok_or(error)
            })
        }
        Some(given) => inside(given, octets),
        None => match Framing::of(octets).ok_or(InputError::AmbiguousFraming)? {
            Framing::Bare if AddressRef::parse(octets).is_err() => {
                unmarked_carrier(octets).map_or_else(|| inside(Framing::Bare, octets), |from| Err(InputError::NeedsFrom(from)))
            }
            evident => inside(evident, octets),
        },
    }
}

pub(super) fn inside(framing: Framing, octets: &[u8]) -> Result<Vec<Carried>, InputError> {
    let Some(carrier) = framing.carrier() else {
        return Ok(vec![Carried { payload: octets.to_vec(), carrier: None }]);
    };
    carried(carrier, framing.payloads(octets).map_err(|error| InputError::Frame { carrier, error })?)
}

fn carried(carrier: Carrier, payloads: Vec<Cow<'_, [u8]>>) -> Result<Vec<Carried>, InputError> {
    if payloads.is_empty() {
        return Err(InputError::NoOption(carrier));
    }
    Ok(payloads
        .into_iter()
        .map(|payload| Carried { payload: payload.into_owned(), carrier: Some(carrier) })
        .collect())
}

/// The value of RADIUS attribute 128 on its own, unless it has the length of coordinates.
fn location_data(octets: &[u8]) -> Option<Vec<Carried>> {
    let body = octets.get(2..).filter(|body| body.len() != 16 && Body::parse(body).is_ok())?;
    carried(Carrier::Radius, vec![body::payload(What::NETWORK_ELEMENT, body).into()]).ok()
}

/// What `--from` would have to say for these octets to be sound.
fn unmarked_carrier(octets: &[u8]) -> Option<&'static str> {
    let framings = [
        ("radius", Framing::Framed(Carrier::Radius)),
        ("wifi", Framing::Framed(Carrier::Wifi)),
        ("anqp", Framing::Anqp),
    ];
    let is_sound = |framing| inside(framing, octets).is_ok_and(|all| all.iter().all(Carried::is_sound));
    let found = framings.into_iter().find(|&(_, framing)| is_sound(framing)).map(|(name, _)| name);
    found.or_else(|| location_data(octets).filter(|_| octets[0] == 0).map(|_| "radius"))
}

/// `None` unless the octets are an Ethernet frame or an IP packet with a message of some carrier.
#[cfg(feature = "input")]
fn in_frame(octets: &[u8], framing: Option<Framing>) -> Option<Result<Vec<Carried>, InputError>> {
    use crate::capture::{Frame, LinkType, Scanner};

    if framing == Some(Framing::Bare) {
        return None;
    }
    let found = [LinkType::ETHERNET, LinkType::RAW].into_iter().find_map(|link_type| {
        let mut scanner = Scanner::new();
        let sightings = scanner.sightings(&Frame::new(1, link_type, octets), |_| ())?;
        let own = |it: crate::capture::Sighting<'_>| match it.payload {
            Ok(payload) => Ok(Carried { payload: payload.into_owned(), carrier: Some(it.carrier) }),
            Err(error) => Err(InputError::Frame { carrier: it.carrier, error }),
        };
        Some(sightings.into_iter().map(own).collect::<Result<Vec<_>, _>>())
    })?;
    // A value can have any octets in it, those of a frame's header among them.
    let is_payload =
        || inside(Framing::Bare, octets).is_ok_and(|all| all[0].is_sound() && all[0].has_capitals());
    match found {
        Ok(all) if all.is_empty() => (!is_payload()).then_some(Err(InputError::NotInFrame)),
        found => Some(found),
    }
}
