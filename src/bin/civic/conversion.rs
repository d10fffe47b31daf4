//! The options of the commands that convert, and what these say about an address on the way.

use std::cell::Cell;
use std::collections::HashSet;
use std::fmt::Display;

use anyhow::{Result, bail};
use dhcp_civic::Address;
use dhcp_civic::check::{Audience, Finding};
use dhcp_civic::diagnostic::{Diagnostic, Severity};
use dhcp_civic::input::{InputError, Reader, Reading};
use dhcp_civic::registry::{Converted, Note, Profiles};

use crate::profile::Target;
use crate::{advice, console, malformed};

#[derive(clap::Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Conversion {
    /// Warn about what the output cannot hold, instead of failing
    #[arg(long)]
    pub lossy: bool,
    /// Fail on any warning
    #[arg(long)]
    pub strict: bool,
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
    pub fn warn(&self, kind: &str, message: impl Display) {
        self.has_warned.set(true);
        console::warning(kind, message);
    }

    pub fn tell(&self, diagnostic: &impl Diagnostic) {
        if diagnostic.severity() > Severity::Note {
            self.has_warned.set(true);
        }
        console::diagnostic(diagnostic);
    }

    /// To be called before any result is printed.
    pub fn ensure_unwarned(&self) -> Result<()> {
        if self.strict && self.has_warned.get() {
            bail!("under --strict, a warning is a refusal");
        }
        Ok(())
    }

    /// Prints the notes and doubts, and either fails on the losses or warns of them.
    pub fn accept<T>(&self, converted: Converted<T>) -> Result<T> {
        self.accept_after(&[], converted)
    }

    /// As [`accept`](Self::accept), but without the doubts that say what the findings in `told` have said.
    pub fn accept_after<T>(&self, told: &[Finding], converted: Converted<T>) -> Result<T> {
        let told: HashSet<_> = told.iter().map(Diagnostic::kind).collect();
        let is_told = |note: &Note| note.is_doubt() && told.contains(note.kind());
        for note in converted.notes().iter().filter(|note| !is_told(note)) {
            self.tell(note);
        }
        if !self.lossy {
            return Ok(converted.exact()?);
        }
        for loss in converted.losses() {
            self.warn(loss.kind(), format_args!("lost: {loss}"));
        }
        console::help(&advice::FLAGS.advice_on(converted.losses()));
        Ok(converted.lossy())
    }

    /// The address as it was read and then transformed, with the findings that `audience` has yet to be told.
    pub fn judge(
        &self,
        reading: Reading<'_>,
        target: &Target,
        audience: Audience,
    ) -> Result<(Address, Vec<Finding>)> {
        let profile = reading.profile;
        let told = reading.address.as_ref().map(|converted| converted.notes().to_vec()).unwrap_or_default();
        let mut address = self.address(reading)?;
        if self.a6_as_road {
            address = self.accept(profile.a6_as_road(address.view()))?;
        }
        if let Some(converted) = target.convert(address.view(), profile)? {
            address = self.accept(converted)?;
        }
        let findings = audience.findings(address.view(), target.profile(profile), &told);
        Ok((address, findings))
    }

    /// Accepts an address as it was read, or explains what spoils it.
    pub fn address(&self, reading: Reading<'_>) -> Result<Address> {
        match reading.address {
            Ok(converted) => self.accept(converted),
            Err(InputError::Payload { payload, error }) => {
                bail!(malformed::explain(&payload, &error, reading.profile)?)
            }
            Err(other) => Err(other.into()),
        }
    }

    /// A reader that applies `--strip-admin`.
    pub const fn reader<'p>(&self, profiles: &'p Profiles) -> Reader<'p> {
        Reader::new(profiles).strip_admin(self.strip_admin)
    }
}

/// For an output that has only the address.
pub fn note_dropped_metadata() {
    console::note(
        "RADIUS's times, method and policy are not carried over; `civic decode` shows them as a table or in JSON",
    );
}
