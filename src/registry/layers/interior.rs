//! Places inside a building, named as its signs name them (draft-rosen-geopriv-pidf-interior-01).
//!
//! The draft gives INT's attributes no binary form. This crate's own convention is `N|R|value`, as
//! in `Gate|B|37`.
//!
//! ```
//! use dhcp_civic::registry::interior::Interior;
//!
//! let sign = "Terminal 2, Food Court, Store 13";
//! let interior = Interior::parse(sign, &["Terminal", "Food Court", "Store"])?;
//! assert_eq!(interior.levels()[2].to_wire(), "Store|B|13");
//! assert_eq!(interior.to_string(), sign);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use alloc::{borrow::ToOwned, format, string::String, vec::Vec};
use core::{error::Error, fmt};

use crate::quote::{Joined, Quoted};
use crate::registry::{Definition, Form, Layer};
use crate::wire::CaType;

pub(crate) const INT: &str = "INT";

pub(in crate::registry) const DEFINITIONS: &[Definition] =
    &[Definition::numbered(Layer::Interior, 40, INT, Form::Level, "interior level")];

/// The level names that the draft registers (§7.3). Any other is legal too.
pub const REGISTERED_NAMES: &[&str] =
    &["Building", "Floor", "Suite", "Room", "Seat", "Terminal", "Concourse", "Gate"];

/// RFC 4776's own interior elements, from the largest to the smallest, as level names.
pub(crate) const FIXED_LEVELS: [(CaType, &str); 5] = [
    (CaType::BLD, "Building"),
    (CaType::FLR, "Floor"),
    (CaType::UNIT, "Unit"),
    (CaType::ROOM, "Room"),
    (CaType::SEAT, "Seat"),
];

/// The names that tell how far inside a level is, from the outermost. Those of one step are alternatives.
const NESTING: [&[&str]; 8] = [
    &["Building"],
    &["Terminal"],
    &["Concourse"],
    &["Floor"],
    &["Unit", "Suite", "Apartment"],
    &["Gate"],
    &["Room"],
    &["Seat", "Desk", "Cubicle", "Workstation"],
];

/// The element that stands for a level of this name. A suite is a UNIT (RFC 4776 §3.4).
pub(crate) fn fixed_type(name: &str) -> Option<CaType> {
    let mut all = FIXED_LEVELS.into_iter().chain([(CaType::UNIT, "Suite")]);
    all.find(|(_, own)| is_same_name(own, name)).map(|(catype, _)| catype)
}

/// The name of the level that an element stands for.
pub(crate) fn fixed_name(catype: CaType) -> Option<&'static str> {
    FIXED_LEVELS.into_iter().find(|&(own, _)| own == catype).map(|(_, name)| name)
}

/// How far inside a level of this name is, if the name tells.
pub(crate) fn depth(name: &str) -> Option<usize> {
    NESTING.iter().position(|step| step.iter().any(|known| is_same_name(known, name)))
}

/// Whether their names tell that a level of the first has one of the second inside it.
pub(crate) fn encloses(outer: &str, inner: &str) -> bool {
    depth(outer).zip(depth(inner)).is_some_and(|(outer, inner)| outer < inner)
}

/// Where a level goes among others, by their names. Beside those that tell nothing, a room or a seat is the inner
/// one, since a room is the smallest part of a building (revised-civic-lo-00 §2.1), and any other is the outer.
pub(crate) fn place_among(others: &[&str], name: &str) -> usize {
    if depth(name) >= depth("Room") {
        others.iter().position(|other| encloses(name, other)).unwrap_or(others.len())
    } else {
        others.iter().rposition(|other| encloses(other, name)).map_or(0, |index| index + 1)
    }
}

fn is_same_name(one: &str, other: &str) -> bool {
    one.trim().chars().flat_map(char::to_lowercase).eq(other.trim().chars().flat_map(char::to_lowercase))
}

/// Where a sign puts a level's name: the attribute R.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Placement {
    /// `B`, as in "Concourse A".
    #[default]
    Before,
    /// `A`, as in "Presidential Suite".
    After,
}

impl Placement {
    /// `B` or `A`.
    pub const fn letter(self) -> &'static str {
        match self {
            Self::Before => "B",
            Self::After => "A",
        }
    }

    pub(crate) fn from_letter(letter: &str) -> Option<Self> {
        [Self::Before, Self::After].into_iter().find(|placement| placement.letter() == letter)
    }
}

/// One INT element. It displays as on a sign.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Level<'a> {
    pub(in crate::registry) name: &'a str,
    pub(in crate::registry) placement: Placement,
    pub(in crate::registry) value: &'a str,
}

impl<'a> Level<'a> {
    /// A level. Its name or its value may be empty.
    ///
    /// # Errors
    /// If the name contains `|`, which the wire form cannot hold.
    pub fn new(name: &'a str, placement: Placement, value: &'a str) -> Result<Self, InteriorError> {
        if name.contains('|') {
            return Err(InteriorError::BarInName(name.to_owned()));
        }
        Ok(Self { name, placement, value })
    }

    /// Reads the wire form. Text that is not `N|R|value` is the value of a level with no name.
    pub fn from_wire(text: &'a str) -> Self {
        Self::from_long_form(text).unwrap_or(Self { name: "", placement: Placement::Before, value: text })
    }

    pub(crate) fn from_long_form(text: &'a str) -> Option<Self> {
        let (name, rest) = text.split_once('|')?;
        let (letter, value) = rest.split_once('|')?;
        Some(Self { name, placement: Placement::from_letter(letter)?, value })
    }

    /// The wire form: the bare value where that reads back as this level, or else `N|R|value`.
    pub fn to_wire(self) -> String {
        if Self::from_wire(self.value) == self {
            self.value.to_owned()
        } else {
            format!("{}|{}|{}", self.name, self.placement.letter(), self.value)
        }
    }

    /// The attribute N, such as "Gate".
    pub fn name(self) -> Option<&'a str> {
        Some(self.name).filter(|name| !name.is_empty())
    }

    /// The attribute R.
    pub const fn placement(self) -> Placement {
        self.placement
    }

    /// The value, such as "37". It is empty for a level like "Food Court".
    pub const fn value(self) -> &'a str {
        self.value
    }

    /// Whether it has this name, in any case. A level with no name has not the empty one either.
    pub(crate) fn is_named(self, name: &str) -> bool {
        !self.name.is_empty() && is_same_name(self.name, name)
    }

    #[cfg(feature = "text")]
    pub(crate) const fn placed(self, placement: Placement) -> Self {
        Self { placement, ..self }
    }

    pub(crate) const fn is_empty(self) -> bool {
        self.name.is_empty() && self.value.is_empty()
    }
}

impl fmt::Display for Level<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match self.placement {
            Placement::Before => [self.name, self.value],
            Placement::After => [self.value, self.name],
        };
        Joined(words.iter().filter(|word| !word.is_empty()), " ").fmt(f)
    }
}

/// The levels that lead to a place, in order, from [`View::interior`](crate::registry::View::interior).
///
/// It displays as on a sign: `Terminal 1, Concourse A, Gate 37`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Interior<'a>(pub(in crate::registry) Vec<Level<'a>>);

impl<'a> Interior<'a> {
    /// The levels, from the outermost.
    pub fn levels(&self) -> &[Level<'a>] {
        &self.0
    }

    pub(in crate::registry) fn insert(&mut self, level: Level<'a>) {
        let names: Vec<&str> = self.0.iter().map(|other| other.name).collect();
        self.0.insert(place_among(&names, level.name), level);
    }
}

impl fmt::Display for Interior<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Joined(&self.0, ", ").fmt(f)
    }
}

/// Why text is not a level.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum InteriorError {
    /// This name contains `|`.
    BarInName(String),
    /// This part of a sign has none of the level names.
    Unplaced(String),
    /// This part of a sign has a level name at both ends.
    Ambiguous(String),
}

impl fmt::Display for InteriorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BarInName(name) => {
                write!(f, "the level name {} contains `|`, which INT cannot carry", Quoted(name))
            }
            Self::Unplaced(part) => {
                write!(f, "{} neither starts nor ends with a known level name", Quoted(part))
            }
            Self::Ambiguous(part) => write!(f, "{} has a level name at both ends", Quoted(part)),
        }
    }
}

impl Error for InteriorError {}
