use alloc::string::String;
use core::{error::Error, fmt};

use crate::quote::Quoted;
use crate::wire::CaType;

/// Why a [`View`](crate::registry::View) cannot give a value without guessing.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueError {
    /// The profile has no element with this name.
    UnknownName(String),
    /// An element of this type is not UTF-8.
    NotText(CaType),
    /// An element of this type has two values in one rendition.
    Repeated(CaType),
    /// This offset is not a finite number.
    Offset(String),
    /// This unit is neither `meters` nor `feet`.
    Unit(String),
    /// There are offsets, but nothing that they are measured from.
    NoReferencePoint,
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName(name) => write!(f, "the profile has no element {}", Quoted(name)),
            Self::NotText(catype) => write!(f, "the value of CAtype {catype} is not UTF-8"),
            Self::Repeated(catype) => write!(f, "CAtype {catype} has two values in one language and script"),
            Self::Offset(text) => write!(f, "the offset {} is not a finite number", Quoted(text)),
            Self::Unit(text) => write!(f, "the unit {} is neither meters nor feet", Quoted(text)),
            Self::NoReferencePoint => f.write_str("there are offsets but no reference point (REFPT)"),
        }
    }
}

impl Error for ValueError {}
