//! Which sheet a row is from.

use std::fmt;

use crate::quote::Printable;

/// One of the sheets that a site's wiremap is made of. It displays as `ports.csv`, or as `jacks.xlsx[North]`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Source {
    /// The file, as the site file names it.
    pub file: String,
    /// The sheet, if the file is a workbook.
    pub sheet: Option<String>,
}

impl Source {
    pub(crate) fn new(file: &str, sheet: Option<&str>) -> Self {
        Self { file: file.into(), sheet: sheet.map(String::from) }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printable(self.file.as_bytes()).fmt(f)?;
        match &self.sheet {
            Some(sheet) => write!(f, "[{}]", Printable(sheet.as_bytes())),
            None => Ok(()),
        }
    }
}
