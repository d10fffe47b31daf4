//! A payload as some form gave it, and the marks by which a reading of that form is judged.

use std::time::SystemTime;

use super::InputError;
use crate::carrier::{Carrier, FrameError, Framing, radius};
use crate::check;
use crate::registry::{Doubt, Remarks};
use crate::wire::{AddressRef, What};

/// A payload, well-formed or not, with its carrier if the input shows that.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Carried {
    pub payload: Vec<u8>,
    pub carrier: Option<Carrier>,
    pub radius: Option<Box<radius::Metadata>>,
}

impl Carried {
    pub(super) fn new(payload: impl Into<Vec<u8>>, carrier: Option<Carrier>) -> Self {
        Self { payload: payload.into(), carrier, radius: None }
    }

    /// At least one payload, from inside a framing that is known.
    pub(super) fn inside(framing: Framing, octets: &[u8]) -> Result<Vec<Self>, InputError> {
        let Some(carrier) = framing.carrier() else {
            return Ok(vec![Self::new(octets, None)]);
        };
        let all = match carrier {
            Carrier::Radius => Self::in_radius(octets),
            _ => framing
                .payloads(octets)
                .map(|all| all.into_iter().map(|it| Self::new(it, Some(carrier))).collect()),
        };
        match all {
            Ok(all) if all.is_empty() => Err(InputError::NoOption(carrier)),
            Ok(all) => Ok(all),
            Err(error) => Err(InputError::Frame { carrier, error }),
        }
    }

    fn in_radius(octets: &[u8]) -> Result<Vec<Self>, FrameError> {
        let mut all = Vec::new();
        for location in radius::in_packet_or_list(octets)? {
            let radius = Some(Box::new(location.metadata()));
            all.push(Self { payload: location.payload(), carrier: Some(Carrier::Radius), radius });
        }
        Ok(all)
    }

    /// Adds what its carrier gives reason to doubt, by the clock.
    pub(super) fn doubt(&self, remarks: &mut Remarks) {
        let Some(metadata) = &self.radius else { return };
        for finding in check::radius::metadata(metadata, SystemTime::UNIX_EPOCH.elapsed().ok()) {
            remarks.doubt(
                Doubt::Rule(finding.rule.name()),
                format!("{}; {}", finding.message, finding.rule.fix()),
            );
        }
    }

    pub(super) fn is_sound(&self) -> bool {
        AddressRef::parse(&self.payload).is_ok()
    }

    /// Whether it starts as a sender that follows RFC 4776 would, which a misreading seldom does.
    pub(super) fn has_capitals(&self) -> bool {
        matches!(*self.payload, [_what, b'A'..=b'Z', b'A'..=b'Z', ..])
    }

    pub(super) fn has_known_what(&self) -> bool {
        self.payload.first().is_some_and(|&what| What(what).name().is_some())
    }

    pub(super) fn is_convincing(&self) -> bool {
        self.is_sound() && self.has_capitals()
    }
}
