//! What a program can say beside the file that it opens.

use std::path::PathBuf;

use crate::registry::Profile;

/// How to open a sheet or a site file. The default leaves everything to the file.
///
/// A site file has keys for the first five. It is refused beside `base`, `sheet`, `encoding` or `columns`, and
/// beside `profile` if it names one.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// What the numbers mean.
    pub profile: Option<Profile>,
    /// A file with the address that each row changes.
    pub base: Option<PathBuf>,
    /// Which sheet of a workbook.
    pub sheet: Option<String>,
    /// The encoding of a CSV file.
    pub encoding: Option<String>,
    /// The selector or field that each heading stands for. An empty one ignores the column.
    pub columns: Vec<(String, String)>,
    /// Whether what a base loses on its way to a payload is a warning, and not an error.
    pub lossy: bool,
    /// Whether to remove the administrative elements.
    pub strip_admin: bool,
    /// Whether to move a street from A6 to RD.
    pub a6_as_road: bool,
}

impl Options {
    /// Whether it says how to read one sheet.
    pub(super) const fn is_for_a_sheet(&self) -> bool {
        self.base.is_some() || self.sheet.is_some() || self.encoding.is_some() || !self.columns.is_empty()
    }

    /// The profile that is named here, or else the default one.
    pub fn profile(&self) -> &Profile {
        self.profile.as_ref().unwrap_or(Profile::shared_default())
    }
}
