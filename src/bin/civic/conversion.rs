//! The options of the commands that convert, and what these say about an address on the way.

use std::cell::Cell;
use std::fmt::Display;
use std::num::NonZeroUsize;

use anyhow::{Result, anyhow, bail, ensure};
use dhcp_civic::Address;
use dhcp_civic::input::{InputError, Reading};
use dhcp_civic::registry::{Converted, Note, Profile};

use crate::{console, malformed};

#[derive(clap::Args)]
pub struct Index {
    /// Take only the Nth address of the input, counting from 1
    #[arg(long, value_name = "N")]
    index: Option<NonZeroUsize>,
}

impl Index {
    /// The addresses that `--index` asks for. `one_only` says why there may be no more than one, if so.
    pub fn select<T>(
        &self,
        all: impl ExactSizeIterator<Item = T>,
        one_only: Option<&str>,
    ) -> Result<impl ExactSizeIterator<Item = T>> {
        let count = all.len();
        match (self.index, one_only) {
            (Some(index), _) if index.get() > count => {
                bail!("--index is {index}, but the input has only {count}")
            }
            (Some(index), _) => Ok(all.skip(index.get() - 1).take(1)),
            (None, Some(reason)) if count > 1 => {
                bail!(
                    "the input has {count} separate addresses and {reason}; choose with --index 1 to {count}"
                )
            }
            #[expect(clippy::iter_skip_zero, reason = "both arms need one type")]
            (None, _) => Ok(all.skip(0).take(count)),
        }
    }
}

#[derive(clap::Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Conversion {
    /// Warn about what the output cannot hold, instead of failing
    #[arg(long)]
    lossy: bool,
    /// Fail on any warning
    #[arg(long)]
    strict: bool,
    /// Remove the administrative elements, 200 to 225
    #[arg(long)]
    pub strip_admin: bool,
    /// Move a street from A6 to RD, where there is no RD
    #[arg(long)]
    pub a6_as_road: bool,
    #[arg(skip)]
    has_warned: Cell<bool>,
}

impl Conversion {
    pub fn warn(&self, message: impl Display) {
        self.has_warned.set(true);
        console::warning(message);
    }

    /// To be called before any result is printed.
    pub fn ensure_unwarned(&self) -> Result<()> {
        ensure!(!(self.strict && self.has_warned.get()), "under --strict, a warning is a refusal");
        Ok(())
    }

    /// Prints the notes and doubts, and either fails on the losses or warns of them.
    pub fn accept<T>(&self, converted: Converted<T>) -> Result<T> {
        converted.notes().iter().for_each(|note| tell(note, |doubt| self.warn(doubt)));
        if self.lossy {
            converted.losses().iter().for_each(|loss| self.warn(format_args!("lost: {loss}")));
            return Ok(converted.lossy());
        }
        converted
            .exact()
            .map_err(|losses| anyhow!("{}\nTo go on without it, add --lossy.", losses.to_string().trim_end()))
    }

    /// The same for an address as it was read.
    pub fn address(&self, reading: Reading<'_>) -> Result<Address> {
        match reading.address {
            Ok(converted) => self.accept(converted),
            Err(InputError::Payload { payload, error }) => {
                bail!(malformed::explain(&payload, &error, reading.profile)?)
            }
            Err(other) => Err(other.into()),
        }
    }

    /// Applies `--strip-admin` and `--a6-as-road`.
    pub fn transform(&self, mut address: Address, profile: &Profile) -> Result<Address> {
        if self.strip_admin {
            address = self.accept(profile.strip_admin(address.view()))?;
        }
        if self.a6_as_road {
            address = self.accept(profile.a6_as_road(address.view()))?;
        }
        Ok(address)
    }
}

pub fn tell(note: &Note, warn: impl FnOnce(&Note)) {
    if note.is_doubt() { warn(note) } else { console::note(note) }
}
