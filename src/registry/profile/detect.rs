//! Which layers a payload's contested numbers belong to, judging by their values.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};
use core::{error::Error, fmt};

use crate::quote::{Joined, Quoted};
use crate::registry::interior::Level;
use crate::registry::layers::{self, admin};
use crate::registry::relative::{Offset, Unit};
use crate::registry::{Definition, Extension, Layer, Origin, Profile, namespace};
use crate::wire::{AddressRef, CaType, Scoped};

/// The layers that claim any of 40 to 44.
const CONTENDERS: [Layer; 4] = [Layer::Iana, Layer::Interior, Layer::Relative, Layer::LampPost];

/// What one element with a contested number could be, and why.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evidence {
    /// Where the element is.
    pub offset: usize,
    /// Its number.
    pub code: CaType,
    /// The layers whose reading fits its value and its neighbours.
    pub layers: &'static [Layer],
    /// Whether the value's own form decides, whatever stands around it.
    by_form: bool,
    value: Vec<u8>,
    reason: &'static str,
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CAtype {} {} {}, so it fits ", self.code, Quoted(&self.value), self.reason)?;
        let claims = self
            .layers
            .iter()
            .flat_map(|&layer| layers::definitions(layer))
            .filter(|claim| claim.code == Some(self.code));
        match self.layers {
            [] => f.write_str("no layer"),
            _ => Joined(claims.map(|claim| format!("{} ({})", claim.name, claim.origin)), " or ").fmt(f),
        }
    }
}

/// The built-in profiles that fit a payload.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Detection {
    evidence: Vec<Evidence>,
    readings: Vec<Vec<Layer>>,
}

impl Detection {
    /// Weighs the whole payload.
    pub fn of(address: AddressRef<'_>) -> Self {
        let evidence = weigh(address, |scoped| Some(scoped.element.catype));
        let mut readings = readings(&evidence);
        let has_admin = address.elements().any(|element| admin::CODES.contains(&element.catype));
        let has_addinfo =
            address.elements().any(|element| element.catype == CaType(40) && is_revised_civic(element.value));
        for layers in &mut readings {
            layers.extend(has_admin.then_some(Layer::Admin));
            layers.extend(has_addinfo.then_some(Layer::RevisedCivic));
        }
        Self { evidence, readings }
    }

    /// What was made of each contested element.
    pub fn evidence(&self) -> &[Evidence] {
        &self.evidence
    }

    /// Each smallest list of layers that fits: none, one, or several if the payload is ambiguous.
    pub fn readings(&self) -> &[Vec<Layer>] {
        &self.readings
    }

    /// Each reading's layers, with commas between them.
    pub(crate) fn profile_names(&self) -> impl Iterator<Item = String> + Clone {
        self.readings.iter().map(|layers| Joined(layers, ",").to_string())
    }

    /// The layers of the one reading that fits.
    ///
    /// # Errors
    /// If none or several do.
    pub fn layers(&self) -> Result<&[Layer], DetectionError> {
        match self.readings.as_slice() {
            [only] => Ok(only),
            _ => Err(DetectionError(self.clone())),
        }
    }

    /// The profile of the one reading that fits.
    ///
    /// # Errors
    /// If none or several do.
    pub fn profile(&self) -> Result<Profile, DetectionError> {
        Profile::from_layers(self.layers()?.iter().copied()).map_err(|_| DetectionError(self.clone()))
    }
}

/// A payload that fits no built-in profile, or more than one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DetectionError(pub(super) Detection);

impl DetectionError {
    #[cfg(feature = "input")]
    pub(crate) fn remedies(&self) -> Vec<crate::diagnostic::Remedy> {
        use crate::diagnostic::Remedy;

        if self.0.readings.is_empty() {
            return vec![Remedy::ProfileFile];
        }
        self.0.profile_names().map(Remedy::Profile).collect()
    }
}

impl fmt::Display for DetectionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(detection) = self;
        if detection.readings.is_empty() {
            f.write_str("no built-in profile fits; use the sender's profile file")?;
        } else {
            let choices = Joined(detection.profile_names(), " or ");
            write!(f, "the payload is ambiguous; choose the profile {choices}")?;
        }
        for evidence in &detection.evidence {
            write!(f, "\n  {evidence}")?;
        }
        Ok(())
    }
}

impl Error for DetectionError {}

impl Profile {
    /// The elements whose values point to another layer than the one that this profile reads them as.
    pub fn disputes(&self, address: AddressRef<'_>) -> Vec<Evidence> {
        // A moved claim still testifies for its neighbours, under the number that its draft gave it.
        let mut evidence = weigh(address, |scoped| match self.by_code(scoped.element.catype) {
            None => Some(scoped.element.catype),
            Some(definition) if definition.is_from(Layer::Relative) => definition.home,
            Some(definition) => definition.home.filter(|_| !is_reassigned(definition)),
        });
        evidence.retain(|evidence| {
            let reading = self.by_code(evidence.code);
            let agrees = |&layer: &Layer| {
                // A profile that has both layers has settled their collision on purpose.
                reading.is_some_and(|definition| definition.is_from(layer))
                    || !evidence.by_form && self.has_layer(layer)
            };
            !(reading.is_some_and(is_reassigned)
                || evidence.layers.is_empty()
                || evidence.layers.iter().any(agrees))
        });
        evidence
    }
}

fn is_reassigned(definition: &Definition) -> bool {
    definition.origin == Origin::Local || definition.code != definition.home
}

fn is_revised_civic(value: &[u8]) -> bool {
    let extension = str::from_utf8(value)
        .ok()
        .and_then(Extension::parse)
        .filter(|extension| extension.namespace() == namespace::BASE);
    extension.is_some_and(|extension| {
        layers::definitions(Layer::RevisedCivic).iter().any(|known| known.is_named(extension.name()))
    })
}

/// The shape of a contested element's value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Shape {
    Extension,
    LongLevel,
    Plain40,
    /// 41 or 42, and whether it is a number.
    Axis(bool),
    /// 43, and whether it is a number.
    Height(bool),
    /// 44, and whether it is a unit.
    Unit(bool),
}

impl Shape {
    fn of(CaType(code): CaType, value: &[u8]) -> Option<Self> {
        let text = || str::from_utf8(value).unwrap_or_default();
        let is_number = || Offset::parse(text(), Unit::Meters).is_some();
        Some(match code {
            40 if Extension::parse(text()).is_some() => Self::Extension,
            40 if Level::from_long_form(text()).is_some() => Self::LongLevel,
            40 => Self::Plain40,
            41 | 42 => Self::Axis(is_number()),
            43 => Self::Height(is_number()),
            44 => Self::Unit(Unit::parse(text()).is_some()),
            _ => return None,
        })
    }
}

/// Judges each element that `number` counts as one of 40 to 44.
fn weigh(address: AddressRef<'_>, number: impl Fn(&Scoped<'_>) -> Option<CaType>) -> Vec<Evidence> {
    use Layer::{Iana, Interior, LampPost, Relative};

    let shape_of = |scoped: Scoped<'_>| Shape::of(number(&scoped)?, scoped.element.value);
    let has = |shape| address.scoped().any(|scoped| shape_of(scoped) == Some(shape));
    if address.scoped().all(|scoped| shape_of(scoped).is_none()) {
        return Vec::new();
    }
    let has_axes = has(Shape::Axis(true)) || has(Shape::Axis(false));
    let hints_at_position = has(Shape::Plain40) && has(Shape::Height(true)) || has(Shape::Unit(true));

    let judge = |scoped: Scoped<'_>| {
        let shape = shape_of(scoped)?;
        let (layers, reason): (&[Layer], _) = match shape {
            Shape::Extension => (&[Iana], "is a URI, a name and text"),
            Shape::LongLevel => (&[Interior], "has the form N|R|value"),
            Shape::Axis(true) => (&[Relative], "is a number"),
            Shape::Axis(false) => (&[], "is not a number"),
            Shape::Plain40 | Shape::Height(true) | Shape::Unit(true) if has_axes => {
                (&[Relative], "stands beside 41 or 42")
            }
            Shape::Plain40 => (&[Interior, Relative], "is plain text"),
            Shape::Height(true) if hints_at_position => {
                (&[Relative, LampPost], "is a number beside a plain 40 or a unit")
            }
            Shape::Height(true) => (&[LampPost], "has no other part of a relative position beside it"),
            Shape::Height(false) => (&[LampPost], "is not a number"),
            Shape::Unit(true) => (&[Relative, LampPost], "is a unit, with no 41 or 42 beside it"),
            Shape::Unit(false) => (&[LampPost], "is not a unit"),
        };
        let by_form = matches!(shape, Shape::Extension | Shape::LongLevel);
        let (offset, code, value) = (scoped.offset, scoped.element.catype, scoped.element.value.to_vec());
        Some(Evidence { offset, code, layers, by_form, value, reason })
    };
    address.scoped().filter_map(judge).collect()
}

/// The smallest sets of contenders that do not collide and leave no evidence unexplained.
fn readings(evidence: &[Evidence]) -> Vec<Vec<Layer>> {
    if evidence.is_empty() {
        return vec![Vec::new()];
    }
    let mut readings: Vec<Vec<Layer>> = Vec::new();
    // Counting up visits every set before any set that contains it.
    for members in 1_u8..1 << CONTENDERS.len() {
        let chosen = CONTENDERS.iter().enumerate().filter(|(bit, _)| members >> bit & 1 == 1);
        let layers: Vec<Layer> = chosen.map(|(_, &layer)| layer).collect();
        let includes = |layer: &Layer| layers.contains(layer);
        let explains_all = evidence.iter().all(|evidence| evidence.layers.iter().any(includes));
        let is_smallest = !readings.iter().any(|smaller| smaller.iter().all(includes));
        if explains_all && is_smallest && !collide(&layers) {
            readings.push(layers);
        }
    }
    readings
}

fn collide(chosen: &[Layer]) -> bool {
    let codes = || chosen.iter().flat_map(|&layer| layers::definitions(layer)).filter_map(Definition::code);
    codes().enumerate().any(|(index, code)| codes().take(index).any(|earlier| earlier == code))
}
