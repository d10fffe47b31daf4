//! What the value of an element with a contested number, 40 to 44, says of its layer.

use alloc::{format, vec::Vec};
use core::fmt;

use crate::quote::{Joined, Quoted};
use crate::registry::interior::Level;
use crate::registry::relative::{Offset, Unit};
use crate::registry::{Extension, Layer, layers};
use crate::wire::{AddressRef, CaType};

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
    pub(super) by_form: bool,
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

/// Judges each contested element. `counted_as` gives the number that a type has in its draft, if any.
pub(super) fn weigh(address: AddressRef<'_>, counted_as: impl Fn(CaType) -> Option<CaType>) -> Vec<Evidence> {
    let mut contested = Vec::new();
    for scoped in address.scoped() {
        if let Some(number) = counted_as(scoped.element.catype)
            && let Some(shape) = Shape::of(number, scoped.element.value)
        {
            contested.push((scoped, shape));
        }
    }
    let has = |wanted: Shape| contested.iter().any(|&(_, shape)| shape == wanted);
    let neighbours = Neighbours {
        has_axes: has(Shape::Axis) || has(Shape::BadAxis),
        hint_at_position: has(Shape::Unit) || has(Shape::Plain40) && has(Shape::Number43),
    };

    let mut evidence = Vec::new();
    for (scoped, shape) in contested {
        let (layers, reason) = shape.verdict(neighbours);
        evidence.push(Evidence {
            offset: scoped.offset,
            code: scoped.element.catype,
            layers,
            by_form: matches!(shape, Shape::Extension | Shape::LongLevel),
            value: scoped.element.value.to_vec(),
            reason,
        });
    }
    evidence
}

/// What the contested elements of an address show together.
#[derive(Clone, Copy)]
struct Neighbours {
    has_axes: bool,
    hint_at_position: bool,
}

/// The shape of a contested element's value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Extension,
    LongLevel,
    Plain40,
    /// 41 or 42, with a number.
    Axis,
    BadAxis,
    Number43,
    Text43,
    /// 44, with `meters` or `feet`.
    Unit,
    Text44,
}

impl Shape {
    fn of(CaType(code): CaType, value: &[u8]) -> Option<Self> {
        let text = || str::from_utf8(value).unwrap_or_default();
        let is_number = || Offset::parse(text(), Unit::Meters).is_some();
        Some(match code {
            40 if Extension::parse(text()).is_some() => Self::Extension,
            40 if Level::from_long_form(text()).is_some() => Self::LongLevel,
            40 => Self::Plain40,
            41 | 42 if is_number() => Self::Axis,
            41 | 42 => Self::BadAxis,
            43 if is_number() => Self::Number43,
            43 => Self::Text43,
            44 if Unit::parse(text()).is_some() => Self::Unit,
            44 => Self::Text44,
            _ => return None,
        })
    }

    /// The layers that it fits, and why.
    const fn verdict(self, neighbours: Neighbours) -> (&'static [Layer], &'static str) {
        use Layer::{Iana, Interior, LampPost, Relative};

        match self {
            Self::Extension => (&[Iana], "is a URI, a name and text"),
            Self::LongLevel => (&[Interior], "has the form N|R|value"),
            Self::Axis => (&[Relative], "is a number"),
            Self::BadAxis => (&[], "is not a number"),
            Self::Plain40 | Self::Number43 | Self::Unit if neighbours.has_axes => {
                (&[Relative], "stands beside 41 or 42")
            }
            Self::Plain40 => (&[Interior, Relative], "is plain text"),
            Self::Number43 if neighbours.hint_at_position => {
                (&[Relative, LampPost], "is a number beside a plain 40 or a unit")
            }
            Self::Number43 => (&[LampPost], "has no other part of a relative position beside it"),
            Self::Text43 => (&[LampPost], "is not a number"),
            Self::Unit => (&[Relative, LampPost], "is a unit, with no 41 or 42 beside it"),
            Self::Text44 => (&[LampPost], "is not a unit"),
        }
    }
}
