//! From a file to a wiremap.

use std::borrow::Cow;

use super::columns::Headings;
use super::csv::{Csv, DELIMITERS};
use super::header::{Header, Search};
use super::rows::{self, MAX_ROWS, Recipe};
use super::{Problem, Wiremap, WiremapError};
use crate::encoding::{self, MAX_SHEET_LEN};
use crate::registry::Profile;
use crate::wire::AddressRef;

/// Loads wiremaps from sheets as they are kept: under their own headings, and as CSV or, with the
/// `workbook` feature, .xlsx.
#[derive(Debug, Clone)]
#[must_use]
pub struct Loader<'a> {
    recipe: Recipe<'a>,
    mapped: Vec<(String, String)>,
    sheet: Option<String>,
}

impl Wiremap {
    /// The most octets in a file: room for the most rows that a wiremap may have.
    pub const MAX_FILE_LEN: usize = MAX_SHEET_LEN;

    /// Reads a sheet whose headings are all known. Each row changes `base` as fields do.
    ///
    /// # Errors
    /// As [`Loader::load`].
    pub fn load(
        csv: impl AsRef<[u8]>,
        base: Option<AddressRef<'_>>,
        profile: &Profile,
    ) -> Result<Self, WiremapError> {
        Loader::new(profile).base(base).load(csv)
    }
}

impl<'a> Loader<'a> {
    /// A loader under a profile.
    pub const fn new(profile: &'a Profile) -> Self {
        Self {
            recipe: Recipe { profile, base: None, strip_admin: false, a6_as_road: false },
            mapped: Vec::new(),
            sheet: None,
        }
    }

    /// The address that each row changes, as fields do.
    pub const fn base(mut self, base: Option<AddressRef<'a>>) -> Self {
        self.recipe.base = base;
        self
    }

    /// Says which selector or field a heading stands for. An empty `field` ignores the column.
    pub fn column(mut self, heading: impl Into<String>, field: impl Into<String>) -> Self {
        self.mapped.push((heading.into(), field.into()));
        self
    }

    /// Which sheet of a workbook to read. With `None`, it is the one that has a header.
    pub fn sheet(self, name: Option<&str>) -> Self {
        Self { sheet: name.map(String::from), ..self }
    }

    /// Whether to apply [`Profile::strip_admin`] to each row's address.
    pub const fn strip_admin(mut self, strip_admin: bool) -> Self {
        self.recipe.strip_admin = strip_admin;
        self
    }

    /// Whether to apply [`Profile::a6_as_road`] to the base and to each row's address.
    pub const fn a6_as_road(mut self, a6_as_road: bool) -> Self {
        self.recipe.a6_as_road = a6_as_road;
        self
    }

    /// Reads a file.
    ///
    /// # Errors
    /// With the first 100 problems in it at once, each with its row and column.
    pub fn load(&self, file: impl AsRef<[u8]>) -> Result<Wiremap, WiremapError> {
        let convert = |kind| {
            Err(WiremapError::of_file(format_args!(
                "this is {kind}; save it as .xlsx or CSV, as `soffice --headless --convert-to xlsx FILE` does"
            )))
        };
        match file.as_ref() {
            file if file.len() > MAX_SHEET_LEN => {
                Err(WiremapError::of_file("the wiremap is past the limit of 256 MiB"))
            }
            [0xd0, 0xcf, 0x11, 0xe0, ..] => convert("an .xls workbook, or one with a password"),
            file @ [b'P', b'K', 3, 4, ..] if file.get(30..38) == Some(b"mimetype") => {
                convert("an .ods spreadsheet")
            }
            file @ [b'P', b'K', 3, 4, ..] => self.load_workbook(file),
            _ if self.sheet.is_some() => {
                Err(WiremapError::of_file("a sheet is named, but this is not a workbook"))
            }
            file => self.load_csv(file),
        }
    }

    fn headings(&self) -> Headings<'_> {
        Headings { profile: self.recipe.profile, mapped: &self.mapped }
    }

    fn load_csv(&self, file: &[u8]) -> Result<Wiremap, WiremapError> {
        let (text, is_code_page) = encoding::decode_spreadsheet(file).map_err(WiremapError::of_file)?;
        let (mut search, mut found) = (Search::default(), Vec::<(Header, Csv<'_>)>::new());
        // A title can be the one word "MAC", so a header of one column is the last resort.
        for width in [2, 1] {
            if !found.is_empty() {
                break;
            }
            for delimiter in DELIMITERS {
                let mut csv = Csv::new(&text, delimiter);
                found.extend(search.header(&mut csv, self.headings(), width)?.map(|header| (header, csv)));
            }
        }
        let (header, mut csv) = found
            .into_iter()
            .min_by_key(|(header, _)| header.record.number)
            .ok_or_else(|| search.failure())?;
        let held = file.len() + if matches!(text, Cow::Owned(_)) { text.len() } else { 0 };
        let expected = csv.lines_left(MAX_ROWS + 1);
        let mut wiremap = rows::read(&mut csv, &header, self.headings(), self.recipe, (expected, held))?;
        if is_code_page {
            let message =
                "the file is not UTF-8, and is read as Windows-1252; look over its accented letters";
            wiremap.warnings.insert(0, Problem::new(None, None, message));
        }
        Ok(wiremap)
    }

    #[cfg(feature = "workbook")]
    fn load_workbook(&self, file: &[u8]) -> Result<Wiremap, WiremapError> {
        use super::workbook::{self, Workbook};

        let (mut book, mut search) = (Workbook::open(file)?, Search::default());
        let names = match &self.sheet {
            Some(wanted) => vec![workbook::named(book.sheet_names(), wanted)?],
            None => book.sheet_names(),
        };
        let (mut with_header, mut width) = (Vec::new(), 3);
        while with_header.is_empty() && width > 1 {
            width -= 1;
            for name in &names {
                let header = search.header(&mut book.top_of(name)?, self.headings(), width)?;
                with_header.extend(header.map(|_| name.clone()));
            }
        }
        let name = match with_header.as_slice() {
            [] => return Err(search.failure()),
            [only] => only,
            several => {
                let list = workbook::list(several);
                return Err(WiremapError::of_file(format_args!(
                    "several sheets have a header: {list}; choose with --sheet"
                )));
            }
        };
        let mut sheet = book.sheet(name)?;
        let header = search.header(&mut sheet, self.headings(), width)?.ok_or_else(|| search.failure())?;
        // A workbook's strings can take three times what it unpacks to.
        let mut wiremap =
            rows::read(&mut sheet, &header, self.headings(), self.recipe, (0, 2 * MAX_SHEET_LEN))?;
        if names.len() > 1 {
            wiremap.notes.insert(
                0,
                Problem::new(None, None, format_args!("only the sheet {name:?} has a header, and is read")),
            );
        }
        Ok(wiremap)
    }

    #[cfg(not(feature = "workbook"))]
    #[expect(clippy::unused_self, reason = "it stands in for the one that reads")]
    fn load_workbook(&self, _: &[u8]) -> Result<Wiremap, WiremapError> {
        Err(WiremapError::of_file("this is a workbook, which needs the `workbook` feature; save it as CSV"))
    }
}
