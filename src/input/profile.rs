//! Profiles by the names that a user gives them.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use crate::encoding::MAX_TEXT_LEN;
use crate::quote::Printable;
use crate::registry::{Profile, ProfileError, Profiles, UnknownLayer};
use crate::text::profile_file::{self, ProfileFileError};

/// Why an argument gives no profile.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProfilesError {
    /// It is no file, and names a layer that does not exist.
    #[error(transparent)]
    Layer(UnknownLayer),
    /// This file cannot be read.
    #[error("cannot open {}: {}", Printable::path(.0), .1)]
    Io(PathBuf, io::Error),
    /// This file is not a profile.
    #[error("{}: {}", Printable::path(.0), .1)]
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
    profiles_in(argument.as_ref(), Path::new(""), &|path| read_up_to(path, MAX_TEXT_LEN))
}

/// The profiles that an argument names, where a file's path is relative to `folder`.
pub(crate) fn profiles_in(
    argument: &Path,
    folder: &Path,
    read: &dyn Fn(&Path) -> io::Result<Vec<u8>>,
) -> Result<Profiles, ProfilesError> {
    let text = argument.to_string_lossy();
    if text.eq_ignore_ascii_case("auto") {
        return Ok(Profiles::auto());
    }
    let unknown = match text.parse::<Profile>() {
        Err(ProfileError::Layer(unknown)) => unknown,
        of_layers => return Ok(of_layers?.into()),
    };
    let path = folder.join(argument);
    let recipe = match read(&path) {
        Ok(toml) => profile_file::read(toml).map_err(|error| ProfilesError::File(path, error))?,
        Err(error) if error.kind() == ErrorKind::NotFound && !text.contains(['.', '/']) => {
            return Err(ProfilesError::Layer(unknown));
        }
        Err(error) => return Err(ProfilesError::Io(path, error)),
    };
    Ok(recipe.build()?.into())
}

/// Reads one octet more than the limit, which is enough for a reader to refuse the file.
pub(crate) fn read_up_to(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut octets = Vec::new();
    File::open(path)?.take(limit as u64 + 1).read_to_end(&mut octets)?;
    octets.shrink_to_fit();
    Ok(octets)
}
