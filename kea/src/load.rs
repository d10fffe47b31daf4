//! Reading the files that the hook's parameters name.

use std::error::Error;
use std::fs;

use dhcp_civic::Address;
use dhcp_civic::input::{self, Reader};
use dhcp_civic::registry::Profiles;
use dhcp_civic::server::wiremap::{Loader, Wiremap};

use crate::Level;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The hook's parameters.
pub struct Settings {
    pub wiremap: Option<String>,
    pub base: Option<String>,
    pub profile: Option<String>,
    pub sheet: Option<String>,
    pub columns: Vec<(String, String)>,
}

impl Settings {
    /// Loads the wiremap, and gives each note and warning to `tell`.
    pub fn load(&self, tell: impl Fn(Level, String)) -> Result<Wiremap> {
        let path = self.wiremap.as_deref().ok_or("the parameter \"wiremap\" is missing")?;
        let profiles = self.profile.as_ref().map(input::profiles).transpose()?.unwrap_or_default();
        let profile = profiles.fixed().ok_or("the profile cannot be auto; name the layers or a file")?;
        let base = self.base.as_deref().map(|path| read_base(path, &profiles, &tell)).transpose()?;
        let loader = Loader::new(profile).base(base.as_ref().map(Address::view)).sheet(self.sheet.as_deref());
        let loader =
            self.columns.iter().fold(loader, |loader, (heading, field)| loader.column(heading, field));
        let wiremap = with_file(path, |sheet| Ok(loader.load(sheet)?))?;
        wiremap.notes().iter().for_each(|note| tell(Level::Note, format!("{path}: {note}")));
        wiremap.warnings().iter().for_each(|warning| tell(Level::Warning, format!("{path}: {warning}")));
        Ok(wiremap)
    }
}

fn read_base(path: &str, profiles: &Profiles, tell: impl Fn(Level, String)) -> Result<Address> {
    with_file(path, |octets| {
        let base = Reader::new(profiles).read_one(octets)?.address?;
        for note in base.notes() {
            tell(if note.is_doubt() { Level::Warning } else { Level::Note }, format!("{path}: {note}"));
        }
        Ok(base.exact()?)
    })
}

/// Puts the file's name before any error in reading or using it.
fn with_file<T>(path: &str, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    let outcome = fs::read(path).map_err(Box::from).and_then(|octets| read(&octets));
    outcome.map_err(|error| format!("{path}: {error}").into())
}
