use alloc::{borrow::ToOwned, string::String};
use core::{error::Error, fmt, str::FromStr};

use crate::quote::{Joined, Quoted};

/// A set of elements that a specification adds to RFC 4776's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Layer {
    /// RFC 6848: 40 carries any XML element, among them PN, MP, STP and HNP.
    Iana,
    /// draft-rosen-geopriv-pidf-interior-01: 40 is INT.
    Interior,
    /// draft-linsner-geopriv-relativeloc-02: 40 to 44 are a position relative to a point.
    Relative,
    /// draft-george-geopriv-lamp-post-00: 43 is PN and 44 is MP.
    LampPost,
    /// draft-linsner-geopriv-adminspecific-00: 200 to 225 are for use inside one domain.
    Admin,
    /// draft-thomson-revised-civic-lo-00: ADDINFO, which has no number.
    RevisedCivic,
    /// NENA's STPS and LMKP, which travel in EXT.
    Nena,
}

impl Layer {
    /// Every built-in layer.
    pub const ALL: &[Self] = &[
        Self::Iana,
        Self::Interior,
        Self::Relative,
        Self::LampPost,
        Self::Admin,
        Self::RevisedCivic,
        Self::Nena,
    ];

    /// The name used in profile files and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Iana => "iana",
            Self::Interior => "interior",
            Self::Relative => "relative",
            Self::LampPost => "lamp-post",
            Self::Admin => "admin",
            Self::RevisedCivic => "revised-civic",
            Self::Nena => "nena",
        }
    }
}

impl fmt::Display for Layer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Layer {
    type Err = UnknownLayer;

    fn from_str(name: &str) -> Result<Self, UnknownLayer> {
        let known = Self::ALL.iter().find(|layer| layer.name().eq_ignore_ascii_case(name.trim()));
        known.copied().ok_or_else(|| UnknownLayer(name.to_owned()))
    }
}

/// A name that no [`Layer`] has.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnknownLayer(String);

impl fmt::Display for UnknownLayer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "there is no layer {}; the layers are {}", Quoted(&self.0), Joined(Layer::ALL, ", "))
    }
}

impl Error for UnknownLayer {}
