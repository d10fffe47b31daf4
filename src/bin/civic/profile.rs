//! The `--profile` and `--to-profile` options.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use dhcp_civic::input::{self, ProfilesError};
use dhcp_civic::registry::{Converted, Levels, Profile, Profiles};
use dhcp_civic::{Address, AddressRef};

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

    /// For where the command turns out to have nothing to detect one from.
    pub fn without_auto(&self) -> ProfileArg {
        ProfileArg { profile: self.profile.clone() }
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
        fixed(self.profile.as_deref(), "--profile auto needs a payload to judge by")
    }
}

/// For a command that can write an address under another profile than it was read under.
#[derive(clap::Args)]
pub struct TargetArgs {
    /// Write the address in the numbers of this profile [default: the one that it is read under]
    #[arg(long, value_name = "LAYERS|FILE")]
    to_profile: Option<PathBuf>,
    /// Give the building, floor, unit, room and seat this form
    #[arg(long, value_enum)]
    levels: Option<LevelsArg>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LevelsArg {
    /// Levels, which the profile that writes must have
    Int,
    /// BLD, FLR, UNIT, ROOM and SEAT
    Fixed,
}

/// What [`TargetArgs`] asks for.
pub struct Target {
    profile: Option<Profile>,
    levels: Option<Levels>,
}

impl TargetArgs {
    pub fn get(&self) -> Result<Target> {
        let named = |argument| fixed(Some(argument), "--to-profile cannot be auto");
        let levels = self.levels.map(|levels| match levels {
            LevelsArg::Int => Levels::Int,
            LevelsArg::Fixed => Levels::Fixed,
        });
        Ok(Target { profile: self.to_profile.as_deref().map(named).transpose()?, levels })
    }
}

impl Target {
    /// The profile that writes an address that was read under `source`.
    pub fn profile<'a>(&'a self, source: &'a Profile) -> &'a Profile {
        self.profile.as_ref().unwrap_or(source)
    }

    /// `None` if nothing is asked for.
    pub fn convert(&self, address: AddressRef<'_>, source: &Profile) -> Result<Option<Converted<Address>>> {
        Ok(match (self.levels, &self.profile) {
            (Some(levels), _) => Some(source.convert_with(address, self.profile(source), levels)?),
            (None, Some(target)) => Some(source.convert(address, target)?),
            (None, None) => None,
        })
    }
}

fn fixed(argument: Option<&Path>, why_not_auto: &str) -> Result<Profile> {
    match resolve(argument)?.fixed() {
        Some(profile) => Ok(profile.clone()),
        None => bail!(Usage(format!("{why_not_auto}; name the layers or a file"))),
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
