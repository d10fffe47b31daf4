//! The addresses that the rows of sheets change.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::options::Options;
use crate::diagnostic::Diagnostic;
use crate::input::{InputError, Reader};
use crate::registry::{Converted, Profile, Profiles};
use crate::wire::Address;
use crate::wiremap::{Kind, Ledger, Problem};

/// Each file is read and remarked on once, however many sheets share it.
pub(super) struct Bases {
    profiles: Profiles,
    is_lossy: bool,
    strips_admin: bool,
    by_path: BTreeMap<PathBuf, Option<Address>>,
}

impl Bases {
    pub(super) fn new(profile: &Profile, options: &Options) -> Self {
        Self {
            profiles: profile.clone().into(),
            is_lossy: options.lossy,
            strips_admin: options.strip_admin,
            by_path: BTreeMap::new(),
        }
    }

    /// With `None`, the ledger has the error.
    pub(super) fn get(
        &mut self,
        path: &Path,
        read: impl FnOnce() -> Result<Vec<u8>, Problem>,
        ledger: &mut Ledger,
    ) -> Option<&Address> {
        if !self.by_path.contains_key(path) {
            let address = match read().and_then(|file| self.parse(&file)) {
                Ok(converted) => Some(self.remark_on(converted, ledger)),
                Err(problem) => {
                    ledger.add(problem);
                    None
                }
            };
            self.by_path.insert(path.into(), address);
        }
        self.by_path.get(path)?.as_ref()
    }

    fn parse(&self, file: &[u8]) -> Result<Converted<Address>, Problem> {
        let refusal =
            |error: InputError| Problem::new(Kind::BadAddress, &error).with_remedies(error.remedies());
        Reader::new(&self.profiles)
            .strip_admin(self.strips_admin)
            .read_one(file)
            .and_then(|reading| reading.address)
            .map_err(refusal)
    }

    fn remark_on(&self, converted: Converted<Address>, ledger: &mut Ledger) -> Address {
        for note in converted.notes() {
            let kind =
                if note.is_doubt() { Kind::DoubtedBase(note.kind()) } else { Kind::NotedBase(note.kind()) };
            ledger.add_alone(restated(note, kind, note.message()));
        }
        for loss in converted.losses() {
            let (kind, fate) = if self.is_lossy {
                (Kind::DoubtedBase(loss.kind()), "lost")
            } else {
                (Kind::BadAddress, "part of the address would be lost")
            };
            ledger.add_alone(restated(loss, kind, &format!("{fate}: {}", loss.message())));
        }
        converted.lossy()
    }
}

fn restated(remark: &impl Diagnostic, kind: Kind, message: &str) -> Problem {
    Problem::new(kind, message).on_line(remark.place().line).with_remedies(remark.remedies().to_vec())
}
