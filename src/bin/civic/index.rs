//! The `--index` option.

use std::iter::{Skip, Take};
use std::num::NonZeroUsize;

use anyhow::{Result, bail};

#[derive(clap::Args)]
pub struct Index {
    /// Take only the Nth address of the input, counting from 1
    #[arg(long, value_name = "N")]
    index: Option<NonZeroUsize>,
}

impl Index {
    pub const fn is_given(&self) -> bool {
        self.index.is_some()
    }

    /// The addresses that `--index` asks for. `one_only` says why there may be no more than one, if so.
    pub fn select<I: ExactSizeIterator>(&self, all: I, one_only: Option<&str>) -> Result<Take<Skip<I>>> {
        let count = all.len();
        let wanted = match (self.index, one_only) {
            (Some(index), _) if index.get() > count => {
                bail!("--index is {index}, but the input has only {count}")
            }
            (Some(index), _) => index.get() - 1..index.get(),
            (None, Some(reason)) if count > 1 => {
                bail!(
                    "the input has {count} separate addresses and {reason}; choose with --index 1 to {count}"
                )
            }
            (None, _) => 0..count,
        };
        Ok(all.skip(wanted.start).take(wanted.len()))
    }
}
