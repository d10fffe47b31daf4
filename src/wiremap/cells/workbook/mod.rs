//! An .xlsx workbook. calamine reads its values, and `survey` what else a person sees.

mod markup;
mod package;
mod reference;
mod sheet;
mod strike;
mod survey;
mod value;
mod vet;

use std::io::Cursor;

use calamine::{Reader, SheetType, SheetVisible, Xlsx};

use self::markup::unreadable;
use self::sheet::Sheet;
use self::survey::Survey;
pub(in crate::wiremap) use self::vet::vet;
use crate::quote::{Joined, Quoted};
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, Setting, WiremapError};

pub(in crate::wiremap) struct Workbook<'a> {
    octets: &'a [u8],
    values: Xlsx<Cursor<&'a [u8]>>,
}

impl<'a> Workbook<'a> {
    /// The octets are those that [`vet()`] gives.
    pub(in crate::wiremap) fn open(octets: &'a [u8]) -> Result<Self, WiremapError> {
        Ok(Self { octets, values: Xlsx::new(Cursor::new(octets)).map_err(unreadable)? })
    }

    pub(in crate::wiremap) fn sheet_names(&self) -> Vec<String> {
        let worksheets =
            self.values.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        worksheets.map(|sheet| sheet.name.clone()).collect()
    }

    pub(in crate::wiremap) fn is_hidden(&self, name: &str) -> bool {
        self.values.sheets_metadata().iter().any(|it| it.name == name && it.visible != SheetVisible::Visible)
    }

    /// The sheet that has a name, in any case.
    pub(in crate::wiremap) fn sheet_named(&self, wanted: &str) -> Result<String, Problem> {
        let names = self.sheet_names();
        if let Some(name) = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase()) {
            return Ok(name.clone());
        }
        let message = format!("there is no sheet {}; the sheets are {}", Quoted(wanted), list(&names));
        Err(Problem::new(Kind::WhichSheet, message).due_to(Setting::SheetName))
    }

    /// A survey reads to the end of a sheet, so finding a header does without.
    pub(in crate::wiremap) fn top_of(&mut self, name: &str) -> Result<Sheet<'_, 'a>, WiremapError> {
        Sheet::new(self.values.worksheet_cells_reader(name).map_err(unreadable)?, Survey::default())
    }

    pub(in crate::wiremap) fn sheet(&mut self, name: &str) -> Result<Sheet<'_, 'a>, WiremapError> {
        let survey = Survey::of(self.octets, name)?;
        Sheet::new(self.values.worksheet_cells_reader(name).map_err(unreadable)?, survey)
    }
}

/// Sheets' names for a message.
pub(in crate::wiremap) fn list(names: &[impl AsRef<[u8]>]) -> String {
    Joined(names.iter().map(Quoted), ", ").to_string()
}
