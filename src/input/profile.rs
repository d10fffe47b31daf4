//! What a `--profile` argument says.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::encoding::MAX_TEXT_LEN;
use crate::registry::{Layer, ProfileBuilder, ProfileError, Profiles, UnknownLayer};
use crate::text::profile_file::{self, ProfileFileError};

/// Why an argument gives no profile.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProfilesError {
    /// It is no file, and names a layer that does not exist.
    #[error(transparent)]
    Layer(UnknownLayer),
    /// This file cannot be read.
    #[error("cannot open {}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
    /// This file is not a profile.
    #[error("{}: {}", .0.display(), .1)]
    File(PathBuf, ProfileFileError),
    /// The claims collide, or have another fault.
    #[error(transparent)]
    Profile(#[from] ProfileError),
}

/// Reads layers with commas, the path of a profile file, or `auto`.
///
/// # Errors
/// If it is none of these, or the profile cannot be built.
pub fn profiles(argument: impl AsRef<Path>) -> Result<Profiles, ProfilesError> {
    let (path, text) = (argument.as_ref(), argument.as_ref().to_string_lossy());
    let recipe = match text.split(',').map(str::parse).collect::<Result<Vec<Layer>, _>>() {
        _ if text.eq_ignore_ascii_case("auto") => return Ok(Profiles::auto()),
        Ok(layers) => ProfileBuilder::new().layers(layers),
        Err(unknown) if !path.exists() && !text.contains(['.', '/']) => {
            return Err(ProfilesError::Layer(unknown));
        }
        Err(_) => {
            let mut toml = Vec::new();
            let read =
                File::open(path).and_then(|file| file.take(MAX_TEXT_LEN as u64 + 1).read_to_end(&mut toml));
            read.map_err(|error| ProfilesError::Io(path.into(), error))?;
            profile_file::read(toml).map_err(|error| ProfilesError::File(path.into(), error))?
        }
    };
    Ok(recipe.build()?.into())
}
