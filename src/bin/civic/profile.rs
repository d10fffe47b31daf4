//! The `--profile` option.

use std::path::{Path, PathBuf};

use anyhow::Result;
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

    pub fn get(&self) -> Result<Profile> {
        let no_payload =
            || Usage("--profile auto needs a payload to judge by; name the layers or a file".into());
        Ok(resolve(self.profile.as_deref())?.fixed().cloned().ok_or_else(no_payload)?)
    }
}

fn resolve(argument: Option<&Path>) -> Result<Profiles> {
    argument.map_or_else(|| Ok(Profiles::default()), input::profiles).map_err(|error| match error {
        ProfilesError::Layer(unknown) => Usage(unknown.to_string()).into(),
        ProfilesError::Profile(error) => error.into(),
        other => other.into(),
    })
}
