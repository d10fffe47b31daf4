//! What was seen, read and checked under its profile.

use super::{Seen, Sighting, SightingError};
use crate::carrier::{Carrier, FrameError};
use crate::check::{self, Finding, Rule};
use crate::registry::{Profile, Profiles};
use crate::wire::AddressRef;

/// A [`Sighting`], or an address [`Seen`] in a summary, with its findings.
///
/// With the `serde` feature it serializes as `civic scan --to json` prints it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Report<'a, T> {
    /// What was seen.
    pub subject: &'a T,
    /// The capture that a sighting is from. Set it where there are several.
    pub file: Option<&'a str>,
    /// The payload, unless its framing is malformed.
    pub payload: Option<&'a [u8]>,
    /// The address, or why there is none.
    pub address: Result<AddressRef<'a>, SightingError>,
    /// The profile that it is read under: the default one if it was to be detected and none fits.
    pub profile: &'a Profile,
    /// What is wrong with it, as far as its carrier is concerned.
    pub findings: Vec<Finding>,
}

impl Sighting<'_> {
    /// Reads and checks the address.
    pub fn report<'a>(&'a self, profiles: &'a Profiles) -> Report<'a, Self> {
        let mut report = Report::new(self, self.payload.as_deref(), self.carrier, profiles);
        if self.message.is_from_client() {
            report
                .findings
                .push(Finding::new(Rule::SentByClient, "a client sent this address; only servers should"));
        }
        if self.has_conflict {
            let message = "the message has another address with the same `what`, and the two differ";
            report.findings.push(Finding::new(Rule::ConflictingLocations, message));
        }
        if let Some(metadata) = &self.radius {
            report.findings.extend(check::radius::metadata(metadata, self.time));
        }
        report
    }
}

impl Seen {
    /// Reads and checks the address, for the strictest of its carriers.
    pub fn report<'a>(&'a self, profiles: &'a Profiles) -> Report<'a, Self> {
        // Carriers are in order from the one with the most rules.
        let carrier = self.carriers.first().copied().unwrap_or(Carrier::Dhcpv4);
        let mut report = Report::new(self, self.payload.as_deref(), carrier, profiles);
        if self.expired > 0 {
            let message = format!("the location had expired in {} of {} sightings", self.expired, self.count);
            report.findings.push(Finding::new(Rule::ExpiredLocation, message));
        }
        report
    }
}

impl<'a, T> Report<'a, T> {
    fn new(
        subject: &'a T,
        payload: Result<&'a [u8], &FrameError>,
        carrier: Carrier,
        profiles: &'a Profiles,
    ) -> Self {
        let mut profile = profiles.fallback();
        let (address, findings) = match payload {
            Err(&error) => (Err(error.into()), vec![Finding::new(Rule::Malformed, error.to_string())]),
            Ok(payload) => match AddressRef::parse(payload) {
                Err(error) => (Err(error.into()), check::payload(payload, profile)),
                Ok(address) => {
                    profile = profiles.of(address).unwrap_or(profile);
                    (Ok(address), check::carried(address, profile, carrier))
                }
            },
        };
        Self { subject, file: None, payload: payload.ok(), address, profile, findings }
    }
}
