//! Workbooks that are kept open, since a site may name each of their tabs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::wiremap::{File, WiremapError};

/// What the others may take while one file is opened or read. Past that, they are closed.
const MAX_HELD: usize = 64 << 20;

#[derive(Default)]
pub(super) struct Shelf {
    books: BTreeMap<PathBuf, File<'static>>,
    held: usize,
    unreadable: BTreeSet<PathBuf>,
}

impl Shelf {
    /// Calls `load` with a file, and with the memory that the others take. A file that cannot be opened is an error
    /// only the first time.
    pub(super) fn with(
        &mut self,
        path: &Path,
        open: impl FnOnce() -> Result<File<'static>, WiremapError>,
        load: impl FnOnce(&mut File<'static>, usize) -> Result<(), WiremapError>,
    ) -> Result<(), WiremapError> {
        if self.unreadable.contains(path) {
            return Ok(());
        }
        let kept = self.books.remove(path);
        self.held -= kept.as_ref().map_or(0, File::held);
        if self.held > MAX_HELD {
            (self.books, self.held) = Default::default();
        }
        let mut file = kept.map_or_else(open, Ok).inspect_err(|_| _ = self.unreadable.insert(path.into()))?;
        let loaded = load(&mut file, self.held);
        if let File::Workbook(_) = file {
            self.held += file.held();
            self.books.insert(path.into(), file);
        }
        loaded
    }
}
