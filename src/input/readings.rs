//! The addresses of an input, each given its profile and its fields in its turn.

use std::vec;

use super::carried::Carried;
use super::choice::Chooser;
use super::{InputError, Reading};
use crate::registry::{Converted, Doubt, Profile, Remarks};
use crate::wire::{Address, AddressRef};
use crate::xml::{self, LineMap};

/// Every address of an input, in order: at least one.
#[derive(Debug)]
#[must_use]
pub struct Readings<'p> {
    /// There can be millions, and these are much smaller than a [`Reading`].
    pending: vec::IntoIter<Pending<'p>>,
    chooser: Chooser<'p>,
}

/// An address as its form gave it.
#[derive(Debug)]
pub(super) enum Pending<'p> {
    Payload(Carried),
    BadFraming(Box<InputError>),
    Json(Address, &'p Profile),
    Xml(Box<xml::Found>, &'p Profile),
}

impl<'p> Readings<'p> {
    pub(super) fn new(pending: Vec<Pending<'p>>, chooser: Chooser<'p>) -> Self {
        Self { pending: pending.into_iter(), chooser }
    }

    /// The reading of an input that should have just one.
    pub(super) fn only(mut self) -> Result<Reading<'p>, InputError> {
        let count = self.len();
        match self.next() {
            Some(reading) if count == 1 => Ok(reading),
            _ => Err(InputError::Several(count)),
        }
    }

    fn with_profile(&self, pending: Pending<'p>) -> Reading<'p> {
        match pending {
            Pending::Payload(carried) => {
                let mut remarks = Remarks::default();
                carried.doubt(&mut remarks);
                let Carried { payload, carrier, radius } = carried;
                Reading { carrier, radius, ..self.payload(payload, remarks) }
            }
            Pending::BadFraming(error) => self.spoiled(*error),
            Pending::Json(address, profile) => self.json(address, profile),
            Pending::Xml(found, profile) => {
                let address = found.address.map_err(InputError::Xml);
                Reading { lines: found.lines, ..Reading::new(address, profile) }
            }
        }
    }

    fn payload(&self, payload: Vec<u8>, mut remarks: Remarks) -> Reading<'p> {
        let address = match AddressRef::parse(&payload) {
            Ok(address) => address,
            Err(error) => return self.spoiled(InputError::Payload { payload, error }),
        };
        match self.chooser.for_numbers(address, &mut remarks) {
            Ok(profile) => Reading::new(Ok(remarks.attach(address.into())), profile),
            Err(error) => self.spoiled(error),
        }
    }

    /// JSON can have names, numbers or both. If its names called for no layer, its numbers are judged.
    fn json(&self, address: Address, mut profile: &'p Profile) -> Reading<'p> {
        let mut remarks = Remarks::default();
        if profile.layers() == self.chooser.profiles.fallback().layers() {
            match self.chooser.for_numbers(address.view(), &mut remarks) {
                Ok(detected) => profile = detected,
                Err(error) => {
                    remarks.doubt_with_remedies(
                        Doubt::UndetectedProfile,
                        error.to_string(),
                        error.remedies(),
                    );
                }
            }
        }
        Reading::new(Ok(remarks.attach(address)), profile)
    }

    fn spoiled(&self, error: InputError) -> Reading<'p> {
        Reading::new(Err(error), self.chooser.profiles.fallback())
    }

    fn with_fields(&self, reading: Reading<'p>) -> Reading<'p> {
        if self.chooser.fields.is_empty() {
            return reading;
        }
        let address = reading.address.and_then(|base| self.change(base, reading.profile));
        // The values have moved, so their lines are no longer known.
        Reading { address, lines: LineMap::default(), ..reading }
    }

    fn change(
        &self,
        base: Converted<Address>,
        profile: &'p Profile,
    ) -> Result<Converted<Address>, InputError> {
        let Converted { value: base, mut remarks } = base;
        let changed = self.chooser.parse_fields(profile)?.apply(Some(base.view()))?;
        let address = remarks.absorb(changed);
        Ok(remarks.attach(address))
    }
}

impl<'p> Iterator for Readings<'p> {
    type Item = Reading<'p>;

    fn next(&mut self) -> Option<Reading<'p>> {
        let pending = self.pending.next()?;
        Some(self.with_fields(self.with_profile(pending)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pending.size_hint()
    }
}

impl ExactSizeIterator for Readings<'_> {}
