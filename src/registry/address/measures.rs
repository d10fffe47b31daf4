//! The offsets and units of an address, in all its languages. A position is one value, so they are read together.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec::Vec};

use super::entry::{Entry, Identity};
use crate::registry::Form;
use crate::registry::relative::{Offset, Unit};
use crate::wire::Rendition;

pub(crate) struct Measures<'a> {
    /// In wire order, without the empty ones.
    pub offsets: Vec<Entry<'a>>,
    /// The first unit of each rendition that is not empty.
    units: BTreeMap<Rendition<'a>, Entry<'a>>,
}

impl<'a> Measures<'a> {
    pub(crate) fn of(entries: impl Iterator<Item = Entry<'a>>) -> Self {
        let mut measures = Self { offsets: Vec::new(), units: BTreeMap::new() };
        for entry in entries {
            match entry.form() {
                Some(Form::Offset) if !entry.value().is_empty() => measures.offsets.push(entry),
                Some(Form::Unit) if !entry.value().is_empty() => {
                    measures.units.entry(entry.rendition).or_insert(entry);
                }
                _ => {}
            }
        }
        measures
    }

    /// The element that gives the unit of an offset: its own language's, or one that has no language.
    pub(crate) fn unit_element(&self, offset: &Entry<'a>) -> Option<Entry<'a>> {
        self.units.get(&offset.rendition).or_else(|| self.units.get(&Rendition::default())).copied()
    }

    /// The unit of an offset, or `None` if it is an unknown one.
    pub(crate) fn unit(&self, offset: &Entry<'a>) -> Option<Unit> {
        match self.unit_element(offset) {
            Some(element) => Unit::parse(element.text()?),
            None => Some(Unit::default()),
        }
    }

    /// The renditions that have an offset for every axis that any has, in wire order and with repeats.
    pub(crate) fn whole_renditions(&self) -> impl Iterator<Item = Rendition<'a>> {
        let mut axes_in: BTreeMap<Rendition<'a>, BTreeSet<Identity<'a>>> = BTreeMap::new();
        for offset in &self.offsets {
            axes_in.entry(offset.rendition).or_default().insert(offset.identity());
        }
        let axes = axes_in.values().flatten().collect::<BTreeSet<_>>().len();
        let renditions = self.offsets.iter().map(|offset| offset.rendition);
        renditions.filter(move |rendition| axes_in[rendition].len() == axes)
    }

    /// The first sign that the languages do not give one position, as an offset into the payload and a message.
    pub(crate) fn disagreement(&self) -> Option<(usize, String)> {
        self.other_distance().or_else(|| self.missing_axis()).or_else(|| self.stray_unit())
    }

    fn other_distance(&self) -> Option<(usize, String)> {
        let mut firsts = BTreeMap::new();
        for offset in &self.offsets {
            let Some(own) = self.distance(offset) else { continue };
            let (rendition, first) = *firsts.entry(offset.identity()).or_insert((offset.rendition, own));
            if rendition != offset.rendition && !own.is_same_as(first) {
                let message = format!(
                    "{} in {} is {} {} in another language, so these are two places",
                    offset.describe(),
                    own.unit.name(),
                    first.offset.as_str(),
                    first.unit.name()
                );
                return Some((offset.offset, message));
            }
        }
        None
    }

    fn missing_axis(&self) -> Option<(usize, String)> {
        let whole: BTreeSet<_> = self.whole_renditions().collect();
        let partial = self.offsets.iter().find(|offset| !whole.contains(&offset.rendition))?;
        let message = format!("{} is in a language that has only some of the offsets", partial.describe());
        Some((partial.offset, message))
    }

    /// Feet that hold for no offset, beside offsets that name no unit.
    fn stray_unit(&self) -> Option<(usize, String)> {
        let unlabelled = self.offsets.iter().find(|offset| self.unit_element(offset).is_none())?;
        let measured: BTreeSet<_> = self.offsets.iter().map(|offset| offset.rendition).collect();
        let mut strays = self.units.values().filter(|unit| !measured.contains(&unit.rendition));
        let stray = strays.find(|unit| unit.text().and_then(Unit::parse) != Some(Unit::default()))?;
        let message = format!(
            "{} is in a language that has no offsets, so {} is in meters",
            stray.describe(),
            unlabelled.describe()
        );
        Some((stray.offset, message))
    }

    fn distance(&self, entry: &Entry<'a>) -> Option<Distance<'a>> {
        let unit = self.unit(entry)?;
        Some(Distance { offset: Offset::parse(entry.text()?, unit)?, unit })
    }
}

#[derive(Clone, Copy)]
struct Distance<'a> {
    offset: Offset<'a>,
    unit: Unit,
}

impl Distance<'_> {
    /// Whoever converts 10 feet writes 3.05 or 3 metres, so across units either may be rounded.
    fn is_same_as(self, other: Self) -> bool {
        const NOISE: f64 = 1e-9;
        let rounding = self.offset.rounding(self.unit).max(other.offset.rounding(other.unit));
        let leeway = if self.unit == other.unit { NOISE } else { rounding + NOISE };
        (-leeway..=leeway).contains(&(self.offset.metres() - other.offset.metres()))
    }
}
