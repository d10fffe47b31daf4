//! The one way in: tell the form, read it, choose the profile, apply the fields.

use std::sync::LazyLock;

use super::choice::Chooser;
use super::content::Content;
use super::readings::{Pending, Readings};
use super::{InputError, Reading};
use crate::carrier::Framing;
use crate::check::Audience;
use crate::diagnostic::Diagnostic;
use crate::registry::{Converted, Doubt, Profiles, Remarks};
use crate::wire::Address;

/// The addresses in any input, under the default profile: at least one. A [`Reader`] has the other choices.
///
/// ```
/// use dhcp_civic::input;
///
/// let addresses = input::read("new_geoconf_civic=2:55:53:1c:1:34")?.strict()?;
/// assert_eq!(addresses[0].to_string(), "country=US, ROOM=4");
/// assert!(input::read("02:55:53:")?.strict().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`Reader::addresses`].
pub fn read(input: impl AsRef<[u8]>) -> Result<Converted<Vec<Address>>, InputError> {
    static DEFAULT: LazyLock<Profiles> = LazyLock::new(Profiles::default);
    Reader::new(&DEFAULT).addresses(input)
}

/// Reads addresses in any form: XML, JSON, octets in any spelling and framing, and what clients and
/// servers keep them in.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Reader<'p> {
    profiles: &'p Profiles,
    framing: Option<Framing>,
    fields: &'p [&'p str],
}

impl<'p> Reader<'p> {
    /// A reader under a fixed profile, or under `auto`.
    pub const fn new(profiles: &'p Profiles) -> Self {
        Self { profiles, framing: None, fields: &[] }
    }

    /// Says what surrounds a payload that is given as octets. With `None`, its first octets tell.
    pub const fn framing(self, framing: Option<Framing>) -> Self {
        Self { framing, ..self }
    }

    /// Changes each address by [`NAME=VALUE` fields](crate::text::fields::Fields), which may also supply a missing country.
    pub const fn fields(self, fields: &'p [&'p str]) -> Self {
        Self { fields, ..self }
    }

    /// Every address in an input, in order: at least one. The outer remarks are on the input as a whole.
    ///
    /// # Errors
    /// If the input is in no known form, is ambiguous or past a limit, or has no address.
    pub fn read(self, input: &[u8]) -> Result<Converted<Readings<'p>>, InputError> {
        let chooser = self.chooser();
        let mut remarks = Remarks::default();
        let pending = match Content::read(input, self.framing, &mut remarks)? {
            Content::Payloads(payloads) => payloads.into_iter().map(Pending::Payload).collect(),
            Content::BadFraming(error) => vec![Pending::BadFraming(error.into())],
            Content::Json(document) => {
                let (profile, addresses) = chooser.for_json(&document)?;
                remarks.absorb(addresses).into_iter().map(|address| Pending::Json(address, profile)).collect()
            }
            Content::Xml(document) => {
                let (profile, found) = chooser.for_xml(document)?;
                found.into_iter().map(|found| Pending::Xml(found.into(), profile)).collect()
            }
        };
        Ok(remarks.attach(Readings::new(pending, chooser)))
    }

    /// All the addresses of an input in one step, with all their remarks.
    ///
    /// A [finding that concerns a reader](crate::check::Finding::concerns_readers) is among the doubts, so
    /// [`strict`](Converted::strict) refuses what `civic decode` does when it is strict.
    ///
    /// # Errors
    /// As [`read`](Self::read), or if any of the addresses is spoiled.
    pub fn addresses(self, input: impl AsRef<[u8]>) -> Result<Converted<Vec<Address>>, InputError> {
        let Converted { value: readings, mut remarks } = self.read(input.as_ref())?;
        let mut addresses = Vec::with_capacity(readings.len());
        for reading in readings {
            let converted = reading.address?;
            let findings =
                Audience::Reader.findings(converted.value.view(), reading.profile, converted.notes());
            let address = remarks.absorb(converted);
            for finding in findings {
                let message = format!("{}{}", finding.place(), finding.message);
                remarks.doubt_with_remedies(
                    Doubt::Rule(finding.kind()),
                    message,
                    finding.remedies().to_vec(),
                );
            }
            addresses.push(address);
        }
        Ok(remarks.attach(addresses))
    }

    /// The address of an input that has only one, with the remarks on the input among its own.
    ///
    /// # Errors
    /// As [`read`](Self::read), or if there are several.
    pub fn read_one(self, input: impl AsRef<[u8]>) -> Result<Reading<'p>, InputError> {
        let Converted { value: readings, mut remarks } = self.read(input.as_ref())?;
        let mut reading = readings.only()?;
        reading.address = reading.address.map(|converted| {
            let address = remarks.absorb(converted);
            remarks.attach(address)
        });
        Ok(reading)
    }

    /// The address that the fields make with no input.
    ///
    /// # Errors
    /// If they make none.
    pub fn read_fields(self) -> Result<Reading<'p>, InputError> {
        let profile = self.chooser().for_fields()?;
        let address = self.chooser().parse_fields(profile)?.apply(None)?;
        Ok(Reading::new(Ok(address), profile))
    }

    const fn chooser(self) -> Chooser<'p> {
        Chooser { profiles: self.profiles, fields: self.fields }
    }
}
