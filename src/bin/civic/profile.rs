//! The `--profile` option.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use dhcp_civic::input::{self, ProfilesError};
use dhcp_civic::registry::{Profile, Profiles};

use crate::console::Usage;

/// For a command that has addresses to detect a profile from.
#[derive(clap::Args)]
pub struct ProfilesArg {
    /// What the numbers mean: layers with commas (iana, interior, relative, lamp-post, admin,
    /// revised-civic, nena), a TOML file, or auto [default: iana]
    #[arg(long, value_name = "LAYERS|FILE|auto")]
    profile: Option<PathBuf>,
}

/// For a command that has none.
#[derive(clap::Args)]
pub struct ProfileArg {
    /// What the numbers mean: layers with commas (iana, interior, relative, lamp-post, admin,
    /// revised-civic, nena), or a TOML file [default: iana]
    #[arg(long, value_name = "LAYERS|FILE")]
    profile: Option<PathBuf>,
}

impl ProfilesArg {
    pub fn get(&self) -> Result<Profiles> {
        resolve(self.profile.as_deref())
    }
}

impl ProfileArg {
    pub const fn is_given(&self) -> bool {
        self.profile.is_some()
    }

    pub fn argument(&self) -> Option<&Path> {
        self.profile.as_deref()
    }

    pub fn get(&self) -> Result<Profile> {
        match resolve(self.profile.as_deref())?.fixed() {
            Some(profile) => Ok(profile.clone()),
            None => {
                bail!(Usage("--profile auto needs a payload to judge by; name the layers or a file".into()))
            }
        }
    }
}

fn resolve(argument: Option<&Path>) -> Result<Profiles> {
    let Some(argument) = argument else { return Ok(Profiles::default()) };
    match input::profiles(argument) {
        Ok(profiles) => Ok(profiles),
        Err(ProfilesError::Layer(unknown)) => bail!(Usage(unknown.to_string())),
        // Unwrapped, so that `registry` can find the collisions in it.
        Err(ProfilesError::Profile(error)) => bail!(error),
        Err(other) => bail!(other),
    }
}
