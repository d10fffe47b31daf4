//! Profiles by the names that a user gives them.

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
    let path = argument.as_ref();
    let text = path.to_string_lossy();
    if text.eq_ignore_ascii_case("auto") {
        return Ok(Profiles::auto());
    }
    let layers: Result<Vec<Layer>, UnknownLayer> = text.split(',').map(str::parse).collect();
    let recipe = match layers {
        Ok(layers) => ProfileBuilder::new().layers(layers),
        Err(_) if path.exists() || text.contains(['.', '/']) => read_file(path)?,
        Err(unknown) => return Err(ProfilesError::Layer(unknown)),
    };
    Ok(recipe.build()?.into())
}

fn read_file(path: &Path) -> Result<ProfileBuilder, ProfilesError> {
    let unreadable = |error| ProfilesError::Io(path.into(), error);
    let mut toml = Vec::new();
    // One octet past the limit is enough for the reader to refuse the file.
    let mut file = File::open(path).map_err(unreadable)?.take(MAX_TEXT_LEN as u64 + 1);
    file.read_to_end(&mut toml).map_err(unreadable)?;
    profile_file::read(toml).map_err(|error| ProfilesError::File(path.into(), error))
}
