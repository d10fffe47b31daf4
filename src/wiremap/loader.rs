//! From a file to a wiremap: the settings for a sheet, and finding its table.

use std::borrow::Cow;
use std::sync::LazyLock;

use super::cells::csv::{Csv, DELIMITERS};
#[cfg(feature = "workbook")]
use super::cells::workbook::Workbook;
use super::file::File;
use super::kind::Kind;
use super::ledger::Ledger;
use super::problem::{Problem, Setting, WiremapError};
use super::relay::Relay;
use super::rows::address::Recipe;
use super::rows::assembly::{Assembly, MAX_ROWS, Room};
#[cfg(feature = "workbook")]
use super::rows::choice;
use super::rows::columns::Headings;
use super::rows::extensions::ExtColumns;
use super::rows::header::{HEADER_WIDTHS, Header, Search};
use super::rows::mappings::Mappings;
use super::rows::required::Requirement;
use super::rows::sheet::{self, Rules};
use super::wiremap::Wiremap;
use crate::diagnostic::Remedy;
use crate::encoding::{self, MAX_SHEET_LEN};
use crate::registry::Profile;
use crate::wire::AddressRef;

/// Loads wiremaps from sheets as they are kept: under their own headings, and as CSV or, with the
/// `workbook` feature, .xlsx.
#[derive(Debug, Clone)]
#[must_use]
pub struct Loader<'a> {
    recipe: Recipe<'a>,
    mapped: Mappings,
    sheet: Option<String>,
    encoding: Option<String>,
    pub(crate) ignores_other_columns: bool,
    /// The headings under which a blank means "as above".
    pub(crate) fill_down: Vec<String>,
    /// With none, the cells are sent as they are.
    pub(crate) relay: Option<&'a Relay>,
    pub(crate) required: Vec<Requirement<'a>>,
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
            mapped: Mappings::new(),
            sheet: None,
            encoding: None,
            ignores_other_columns: false,
            fill_down: Vec::new(),
            relay: None,
            required: Vec::new(),
        }
    }

    /// The address that each row changes, as fields do.
    pub const fn base(mut self, base: Option<AddressRef<'a>>) -> Self {
        self.recipe.base = base;
        self
    }

    /// Says which selector or field a heading stands for. An empty `field` ignores the column.
    pub fn column(mut self, heading: impl Into<String>, field: impl Into<String>) -> Self {
        self.mapped.add(heading.into(), field.into());
        self
    }

    /// Which sheet of a workbook to read. With `None`, it is the one that has a header.
    pub fn sheet(self, name: Option<&str>) -> Self {
        Self { sheet: name.map(String::from), ..self }
    }

    /// The encoding of a CSV file, by a [label](https://encoding.spec.whatwg.org/#names-and-labels) such as
    /// `windows-1251`. A byte-order mark beats it. With `None`, what is not Unicode is doubted, as Windows-1252.
    pub fn encoding(self, label: Option<&str>) -> Self {
        Self { encoding: label.map(String::from), ..self }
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
        let (mut assembly, mut ledger) = (Assembly::default(), Ledger::default());
        self.load_into(&mut File::open(file.as_ref())?, 0, &mut assembly, &mut ledger)?;
        assembly.finish(&mut ledger).with_remarks(ledger)
    }

    /// Adds a file's rows to those of others, while other files take `held` octets of memory. The error is one that
    /// ends the reading; the ledger gets the rest.
    pub(crate) fn load_into(
        &self,
        file: &mut File<'_>,
        held: usize,
        assembly: &mut Assembly,
        ledger: &mut Ledger,
    ) -> Result<(), WiremapError> {
        self.ensure_settings_fit(file)?;
        match file {
            File::Csv(octets) => self.load_csv(octets, held, assembly, ledger),
            #[cfg(feature = "workbook")]
            File::Workbook(book) => self.load_workbook(book, held, assembly, ledger),
        }
    }

    pub(super) fn ensure_settings_fit(&self, file: &File<'_>) -> Result<(), Problem> {
        let is_csv = matches!(file, File::Csv(_));
        if is_csv && self.sheet.is_some() {
            let message = "a sheet is named, but this is not a workbook";
            return Err(Problem::new(Kind::WhichSheet, message).due_to(Setting::SheetName));
        }
        if !is_csv && self.encoding.is_some() {
            let message = "an encoding is named, but a workbook has its own";
            return Err(Problem::new(Kind::Unreadable, message).due_to(Setting::Encoding));
        }
        Ok(())
    }

    pub(super) fn headings(&self) -> Headings<'_> {
        Headings {
            profile: self.recipe.profile,
            mapped: &self.mapped,
            ignores_others: self.ignores_other_columns,
            is_ext_unknown: false,
        }
    }

    fn rules(&self, ext_columns: &ExtColumns) -> Rules<'_> {
        static PLAIN: LazyLock<Relay> = LazyLock::new(Relay::default);
        Rules {
            headings: ext_columns.settle(self.headings()),
            recipe: self.recipe,
            fill_down: &self.fill_down,
            relay: self.relay.unwrap_or(&PLAIN),
            required: &self.required,
        }
    }

    fn load_csv(
        &self,
        file: &[u8],
        held: usize,
        assembly: &mut Assembly,
        ledger: &mut Ledger,
    ) -> Result<(), WiremapError> {
        let (text, is_doubtful) = self.decode(file)?;
        if is_doubtful {
            ledger.add(self.doubt_of_encoding());
        }
        let (header, mut csv, delimiter) = self.find_csv_header(&text)?;
        let mut ext_columns = ExtColumns::under(&header.record, self.headings());
        if !ext_columns.is_empty() {
            ext_columns.read(&mut Csv::new(&text, delimiter))?;
        }
        let copied_len = if let Cow::Owned(copy) = &text { copy.len() } else { 0 };
        let room = Room { expected_rows: csv.lines_left(MAX_ROWS + 1), held: held + file.len() + copied_len };
        sheet::read(&mut csv, &header, self.rules(&ext_columns), room, assembly, ledger)
    }

    /// The text, and whether its encoding is in doubt.
    pub(super) fn decode<'f>(&self, file: &'f [u8]) -> Result<(Cow<'f, str>, bool), Problem> {
        let decoded = match &self.encoding {
            Some(label) => encoding::decode_spreadsheet_as(file, label),
            None => encoding::decode_spreadsheet(file),
        };
        decoded.map_err(|error| Problem::new(Kind::Unreadable, error).due_to(Setting::Encoding))
    }

    fn doubt_of_encoding(&self) -> Problem {
        if self.encoding.is_some() {
            let message = "the file is read in the encoding named, but is also UTF-8; look over its letters";
            Problem::new(Kind::CodePage, message)
        } else {
            let message =
                "the file is not UTF-8, and is read as Windows-1252; look over its accented letters";
            Problem::new(Kind::CodePage, message).with_remedies([Remedy::Encoding])
        }
    }

    /// The header and the rows below it, and the delimiter that finds one soonest.
    fn find_csv_header<'t>(&self, text: &'t str) -> Result<(Header, Csv<'t>, u8), WiremapError> {
        let mut search = Search::new(self.headings());
        for width in HEADER_WIDTHS {
            let mut found = Vec::new();
            for delimiter in DELIMITERS {
                let mut csv = Csv::new(text, delimiter);
                if let Some(header) = search.header(&mut csv, width)? {
                    found.push((header, csv, delimiter));
                }
            }
            if let Some(first) = found.into_iter().min_by_key(|(header, ..)| header.record.number) {
                return Ok(first);
            }
        }
        if text.lines().any(|line| line.trim() == "[[sheet]]") {
            let message = "this is a site file, and no sheet; open it by its path, which must end in .toml";
            return Err(Problem::new(Kind::Unreadable, message).into());
        }
        Err(search.failure())
    }
}

#[cfg(feature = "workbook")]
impl Loader<'_> {
    fn load_workbook(
        &self,
        book: &mut Workbook<'_>,
        held: usize,
        assembly: &mut Assembly,
        ledger: &mut Ledger,
    ) -> Result<(), WiremapError> {
        let candidates = self.candidates_in(book)?;
        let mut search = Search::new(self.headings());
        let (name, width) = choice::only_sheet_with_header(book, &candidates, &mut search)?;

        ledger.name_sheet(name);
        let room = Room { expected_rows: 0, held: held + book.held() };
        let mut cells = book.sheet(name)?;
        let Some(header) = search.header(&mut cells, width)? else { return Err(search.failure()) };
        let mut ext_columns = ExtColumns::under(&header.record, self.headings());
        if !ext_columns.is_empty() {
            ext_columns.read(&mut cells)?;
            drop(cells);
            cells = book.sheet(name)?;
            search.header(&mut cells, width)?;
        }
        sheet::read(&mut cells, &header, self.rules(&ext_columns), room, assembly, ledger)?;
        drop(cells);
        if self.sheet.is_none() {
            choice::doubt(book, name, assembly.sample_port(), self.headings(), ledger)?;
        }
        Ok(())
    }

    /// Doubts the sheets beside those `named` that look like wiremaps.
    #[cfg(feature = "site")]
    pub(crate) fn doubt_other_sheets(
        &self,
        file: &mut File<'_>,
        named: &[&str],
        assembly: &Assembly,
        ledger: &mut Ledger,
    ) {
        if let File::Workbook(book) = file {
            choice::doubt_unnamed(book, named, assembly.sample_port(), self.headings(), ledger);
        }
    }

    /// The sheet that the user has named, or else all.
    pub(super) fn candidates_in(&self, book: &Workbook<'_>) -> Result<Vec<String>, Problem> {
        match &self.sheet {
            Some(wanted) => Ok(vec![book.sheet_named(wanted)?]),
            None => Ok(book.sheet_names()),
        }
    }
}
