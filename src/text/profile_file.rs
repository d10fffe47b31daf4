//! Profiles as TOML.
//!
//! Needs the feature `serde`.
//!
//! ```
//! use dhcp_civic::text::profile_file;
//!
//! let file = "layers = ['relative', 'lamp-post']\n[codes]\nPN = 45\nMP = 46";
//! let profile = profile_file::read(file)?.build()?;
//! assert_eq!(profile.by_name("PN").and_then(|pn| pn.code()), Some(45.into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::collections::BTreeMap;

use serde::Deserialize;

use super::toml_file::{self, TomlError};
use crate::encoding::{self, EncodingError, MAX_DEPTH};
use crate::registry::{ProfileBuilder, UnknownLayer, namespace};

/// Why a file is not a profile.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProfileFileError {
    /// The octets are not text.
    #[error(transparent)]
    Encoding(#[from] EncodingError),
    /// The text is not TOML, or has a key or a value that a profile does not.
    #[error("line {line}: {reason}")]
    Syntax {
        /// Where.
        line: usize,
        /// What is wrong, for people.
        reason: String,
    },
    /// Values nest more than 128 levels deep.
    #[error("the TOML is nested past the limit of {MAX_DEPTH} levels")]
    TooDeep,
    /// There is more than 1 MiB outside comments and strings.
    #[error("the TOML is past the limit of 1 MiB outside comments and strings")]
    TooLong,
    /// A layer does not exist.
    #[error(transparent)]
    Layer(#[from] UnknownLayer),
}

impl From<TomlError> for ProfileFileError {
    fn from(error: TomlError) -> Self {
        match error {
            TomlError::Syntax { line, reason } => Self::Syntax { line, reason },
            TomlError::TooDeep => Self::TooDeep,
            TomlError::TooLong => Self::TooLong,
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    layers: Vec<String>,
    without: Vec<String>,
    levels: Vec<String>,
    codes: BTreeMap<String, u8>,
    element: Vec<LocalElement>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LocalElement {
    name: String,
    code: u8,
    namespace: Option<String>,
}

/// Reads a profile file. Displaying the builder writes one.
///
/// # Errors
/// If it is not TOML of the right shape. Collisions are found by [`ProfileBuilder::build`].
pub fn read(file: impl AsRef<[u8]>) -> Result<ProfileBuilder, ProfileFileError> {
    let text = encoding::decode(file.as_ref())?;
    let file: File = toml_file::parse(&text)?;
    let layers = file.layers.iter().map(|name| name.parse()).collect::<Result<Vec<_>, _>>()?;
    let mut builder = ProfileBuilder::new().layers(layers).levels(file.levels);
    for name in file.without {
        builder = builder.without(name);
    }
    for (name, code) in file.codes {
        builder = builder.code(name, code.into());
    }
    for LocalElement { name, code, namespace } in file.element {
        builder = builder.element(name, code.into(), namespace.unwrap_or_else(|| namespace::BASE.into()));
    }
    Ok(builder)
}
