//! The one way in.

use super::unframe::Carried;
use super::{InputError, Kind, Reading, kea, payloads};
use crate::carrier::{Carrier, Framing};
use crate::encoding;
use crate::registry::{Converted, Detection, Layer, LossKind, NoteKind, Profile, Profiles, Remarks};
use crate::text::fields::{FieldError, Fields};
use crate::text::json::{self, JsonError};
use crate::wire::{Address, AddressRef, Country};
use crate::xml::{self, LineMap};

/// Reads addresses in any form: XML, JSON, octets in any spelling and framing, and what clients and
/// servers keep them in.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Reader<'p> {
    profiles: &'p Profiles,
    framing: Option<Framing>,
    fields: &'p [&'p str],
}

/// An address as its form gave it. There can be millions, so each is made a [`Reading`] only in its turn.
enum Source<'p> {
    Carried(Carried),
    /// Framing that is malformed, which is a finding and not just a refusal.
    Spoiled(Box<InputError>),
    Xml(Box<xml::Found>, &'p Profile),
    Json(Address, &'p Profile),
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

    /// Changes each address by [`NAME=VALUE` fields](Fields), which may also supply a missing country.
    pub const fn fields(self, fields: &'p [&'p str]) -> Self {
        Self { fields, ..self }
    }

    /// Every address in an input, in order: at least one. The outer remarks are on the input as a whole.
    ///
    /// # Errors
    /// If the input is in no known form, is ambiguous or past a limit, or has no address.
    pub fn read(
        self,
        input: &[u8],
    ) -> Result<Converted<impl ExactSizeIterator<Item = Reading<'p>> + use<'p>>, InputError> {
        let mut remarks = Remarks::default();
        let sources = match self.sources(input, &mut remarks) {
            Err(error @ (InputError::Frame { .. } | InputError::NeedsFrom(_))) => {
                vec![Source::Spoiled(error.into())]
            }
            other => other?,
        };
        Ok(remarks.attach(sources.into_iter().map(move |source| self.reading(source))))
    }

    /// The address of an input that has only one, with the remarks on the input among its own.
    ///
    /// # Errors
    /// As [`read`](Self::read), or if there are several.
    pub fn read_one(self, input: impl AsRef<[u8]>) -> Result<Reading<'p>, InputError> {
        let Converted { value: mut all, mut remarks } = self.read(input.as_ref())?;
        let count = all.len();
        let mut only = all.next().filter(|_| count == 1).ok_or(InputError::Several(count))?;
        if let Ok(converted) = &mut only.address {
            std::mem::swap(&mut remarks, &mut converted.remarks);
            converted.remarks.append(remarks);
        }
        Ok(only)
    }

    /// The address that the fields make with no input.
    ///
    /// # Errors
    /// If they make none.
    pub fn read_fields(self) -> Result<Reading<'p>, InputError> {
        let profile = self.profile_for(Vec::new(), |_| None)?;
        let address = Fields::parse(self.fields.iter().copied(), profile)?.apply(None)?;
        Ok(Reading { address: Ok(address), profile, carrier: None, lines: LineMap::default() })
    }

    fn sources(self, input: &[u8], remarks: &mut Remarks) -> Result<Vec<Source<'p>>, InputError> {
        let kind = Kind::of(input)?;
        if matches!(kind, Kind::Json | Kind::Hex)
            && let Some(all) = kea::read(&encoding::decode(input)?, remarks)?
        {
            return Ok(all.into_iter().map(Source::Carried).collect());
        }
        Ok(match kind {
            Kind::Xml => {
                let profile = self.profile_for(Vec::new(), |profile| layer_for_xml(input, profile))?;
                let reader = xml::Reader::new(profile).with_lines();
                let country = Fields::parse(self.fields.iter().copied(), profile)?.country();
                let all = country.map_or(reader, |country| reader.country(country)).read_all(input)?;
                all.into_iter().map(|found| Source::Xml(found.into(), profile)).collect()
            }
            Kind::Json => {
                let profile = self.profile_for(Vec::new(), |profile| match json::read(input, profile) {
                    Err(JsonError::Name(error)) => layer_for_field(&error),
                    _ => None,
                })?;
                let all = json::read(input, profile)?;
                remarks.append(all.remarks);
                all.value.into_iter().map(|address| Source::Json(address, profile)).collect()
            }
            _ => payloads::carried(input, kind, self.framing, remarks)?
                .into_iter()
                .map(Source::Carried)
                .collect(),
        })
    }

    fn reading(self, source: Source<'p>) -> Reading<'p> {
        let fallback = self.profiles.fallback();
        let plain = |outcome: Result<_, _>, carrier: Option<Carrier>| {
            let profile = outcome.as_ref().map_or(fallback, |&(_, profile)| profile);
            Reading {
                address: outcome.map(|(address, _)| address),
                profile,
                carrier,
                lines: LineMap::default(),
            }
        };
        let mut reading = match source {
            Source::Spoiled(error) => plain(Err(*error), None),
            Source::Carried(Carried { payload, carrier }) => {
                plain(parse(payload).and_then(|address| self.detect(&address)), carrier)
            }
            // Names call for their layers, and numbers are judged as in a payload.
            Source::Json(address, profile) if profile.layers() != fallback.layers() => {
                plain(Ok((Remarks::default().attach(address), profile)), None)
            }
            Source::Json(address, profile) => {
                let undetected = |error: InputError| {
                    let mut remarks = Remarks::default();
                    remarks.doubt(error.to_string());
                    (remarks.attach(address.clone()), profile)
                };
                plain(Ok(self.detect(&address).unwrap_or_else(undetected)), None)
            }
            Source::Xml(found, profile) => Reading {
                address: found.address.map_err(InputError::Xml),
                profile,
                carrier: None,
                lines: found.lines,
            },
        };
        if !self.fields.is_empty() {
            reading.lines = LineMap::default();
            reading.address = reading.address.and_then(|base| {
                let Converted { value: base, mut remarks } = base;
                let changed =
                    Fields::parse(self.fields.iter().copied(), reading.profile)?.apply(Some(base.view()))?;
                remarks.append(changed.remarks);
                Ok(remarks.attach(changed.value))
            });
        }
        reading
    }

    /// The profile of an address that came as numbers, with a note on what decided it.
    fn detect(self, address: &Address) -> Result<(Converted<Address>, &'p Profile), InputError> {
        let mut remarks = Remarks::default();
        if let Some(fixed) = self.profiles.fixed() {
            return Ok((remarks.attach(address.clone()), fixed));
        }
        let detection = Detection::of(address.view());
        let profile = self.profile_for(detection.layers()?.to_vec(), |_| None)?;
        let layers: Vec<&str> = profile.layers().into_iter().map(Layer::name).collect();
        let mut lines = vec![format!("reading as --profile {}", layers.join(","))];
        lines.extend(detection.evidence().iter().map(ToString::to_string));
        remarks.note(NoteKind::Input, lines.join("\n  "));
        Ok((remarks.attach(address.clone()), profile))
    }

    /// Under `auto`, the profile of these layers and of those that the fields and a document call for.
    fn profile_for(
        self,
        mut layers: Vec<Layer>,
        wanted: impl Fn(&Profile) -> Option<Layer>,
    ) -> Result<&'p Profile, InputError> {
        loop {
            let profile = self.profiles.with_layers(&layers)?;
            let for_fields = || {
                Fields::parse(self.fields.iter().copied(), profile).err().as_ref().and_then(layer_for_field)
            };
            let next = self.profiles.fixed().is_none().then(|| for_fields().or_else(|| wanted(profile)));
            match next.flatten().filter(|layer| !layers.contains(layer)) {
                Some(layer) => layers.push(layer),
                None => return Ok(profile),
            }
        }
    }
}

fn parse(payload: Vec<u8>) -> Result<Address, InputError> {
    match AddressRef::parse(&payload) {
        Ok(address) => Ok(address.into()),
        Err(error) => Err(InputError::Payload { payload, error }),
    }
}

const fn layer_for_field(error: &FieldError) -> Option<Layer> {
    if let FieldError::NeedsLayer { layer, .. } = error { Some(*layer) } else { None }
}

fn layer_for_xml(input: &[u8], profile: &Profile) -> Option<Layer> {
    // Any country will do: a field may supply the real one later.
    let all = xml::Reader::new(profile).country(Country::new(*b"ZZ").ok()?).read_all(input).ok()?;
    let mut losses = all.iter().flat_map(|found| &found.address).flat_map(Converted::losses);
    losses.find_map(|loss| if let LossKind::NeedsLayer(layer) = loss.kind { Some(layer) } else { None })
}
