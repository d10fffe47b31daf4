//! A position measured from a named point (draft-linsner-geopriv-relativeloc-02).

use alloc::{format, string::String};
use core::fmt;

use crate::registry::{Definition, Form, Layer};

pub(in crate::registry) const REFPT: &str = "REFPT";
pub(in crate::registry) const X: &str = "RELPOS-X";
pub(in crate::registry) const Y: &str = "RELPOS-Y";
pub(in crate::registry) const Z: &str = "RELPOS-Z";
pub(in crate::registry) const UNIT: &str = "RELPOS-UOM";
/// How the draft's table, unlike its example and schema, spells the unit.
pub(in crate::registry) const UNIT_MISPRINT: &str = "RELPOS-UOW";

pub(super) const DEFINITIONS: &[Definition] = &[
    Definition::numbered(Layer::Relative, 40, REFPT, Form::ReferencePoint, "reference point"),
    Definition::numbered(Layer::Relative, 41, X, Form::Offset, "offset to the east"),
    Definition::numbered(Layer::Relative, 42, Y, Form::Offset, "offset to the north"),
    Definition::numbered(Layer::Relative, 43, Z, Form::Offset, "height above the ground"),
    Definition::numbered(Layer::Relative, 44, UNIT, Form::Unit, "unit of the offsets"),
];

/// The unit of a position's offsets.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// `meters`, the default.
    #[default]
    Meters,
    /// `feet`, taken as international feet.
    Feet,
}

impl Unit {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        [Self::Meters, Self::Feet].into_iter().find(|unit| unit.name().eq_ignore_ascii_case(text))
    }

    /// As the draft's schema spells it: `meters` or `feet`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Meters => "meters",
            Self::Feet => "feet",
        }
    }

    const fn symbol(self) -> &'static str {
        match self {
            Self::Meters => "m",
            Self::Feet => "ft",
        }
    }

    const fn metres(self) -> f64 {
        match self {
            Self::Meters => 1.0,
            Self::Feet => 0.3048,
        }
    }
}

/// A signed distance along one axis.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Offset<'a> {
    text: &'a str,
    metres: f64,
}

impl<'a> Offset<'a> {
    pub(crate) fn parse(text: &'a str, unit: Unit) -> Option<Self> {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite())?;
        Some(Self { text, metres: number * unit.metres() })
    }

    /// How far from its true value rounding to its last decimal can have put it, in metres.
    pub(in crate::registry) fn rounding(self, unit: Unit) -> f64 {
        // An exponent moves the last digit, so such a number is taken as exact.
        if self.text.contains(['e', 'E']) {
            return 0.0;
        }
        let decimals = self.text.split_once('.').map_or("", |(_, decimals)| decimals);
        decimals.bytes().fold(unit.metres() / 2.0, |half, _| half / 10.0)
    }

    /// As in `20 m west`.
    fn in_words(self, unit: Unit, forward: &str, back: &str) -> String {
        let distance = self.text.trim_start_matches(['+', '-']);
        let direction = if self.metres < 0.0 { back } else { forward };
        format!("{distance} {} {direction}", unit.symbol())
    }

    /// The number as it is written, in the position's unit.
    pub const fn as_str(self) -> &'a str {
        self.text
    }

    /// The distance in metres, always finite.
    pub const fn metres(self) -> f64 {
        self.metres
    }
}

/// A place given by its distance from a point, from [`View::position`](crate::registry::View::position).
///
/// It displays as in `20 m west, 31 m south of elevator-1`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Position<'a> {
    /// REFPT: where the offsets are measured from.
    pub reference: &'a str,
    /// RELPOS-X, which is measured first.
    pub east: Option<Offset<'a>>,
    /// RELPOS-Y.
    pub north: Option<Offset<'a>>,
    /// RELPOS-Z, which is measured from the ground below and not from the reference point.
    pub height: Option<Offset<'a>>,
    /// RELPOS-UOM.
    pub unit: Unit,
}

impl fmt::Display for Position<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let east = self.east.map(|offset| offset.in_words(self.unit, "east", "west"));
        let north = self.north.map(|offset| offset.in_words(self.unit, "north", "south"));
        match (east, north) {
            (Some(east), Some(north)) => write!(f, "{east}, {north} of {}", self.reference)?,
            (Some(only), None) | (None, Some(only)) => write!(f, "{only} of {}", self.reference)?,
            (None, None) => write!(f, "at {}", self.reference)?,
        }
        if let Some(height) = self.height {
            write!(f, ", {}", height.in_words(self.unit, "above the ground", "below the ground"))?;
        }
        Ok(())
    }
}

/// A position to [compose](crate::registry::Composer::position): a reference point, and distances from it.
///
/// ```
/// use dhcp_civic::registry::relative::{Offsets, Unit};
///
/// let corner = Offsets::from("corner_office").east(23.0).north(51.0).unit(Unit::Feet);
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[must_use]
pub struct Offsets<'a> {
    pub(in crate::registry) reference: &'a str,
    pub(in crate::registry) east: Option<f64>,
    pub(in crate::registry) north: Option<f64>,
    pub(in crate::registry) height: Option<f64>,
    pub(in crate::registry) unit: Option<Unit>,
}

impl<'a> From<&'a str> for Offsets<'a> {
    /// The reference point itself.
    fn from(reference: &'a str) -> Self {
        Self { reference, east: None, north: None, height: None, unit: None }
    }
}

impl Offsets<'_> {
    /// The distance to the east. To the west it is negative.
    pub const fn east(self, distance: f64) -> Self {
        Self { east: Some(distance), ..self }
    }

    /// The distance to the north. To the south it is negative.
    pub const fn north(self, distance: f64) -> Self {
        Self { north: Some(distance), ..self }
    }

    /// The height above the ground.
    pub const fn height(self, distance: f64) -> Self {
        Self { height: Some(distance), ..self }
    }

    /// The unit of all three, which is otherwise metres.
    pub const fn unit(self, unit: Unit) -> Self {
        Self { unit: Some(unit), ..self }
    }
}
