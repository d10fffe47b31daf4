//! The options with which `wiremap` and `probe` read a sheet.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use dhcp_civic::Address;
use dhcp_civic::input::Reader;
use dhcp_civic::registry::{Profile, Profiles};
use dhcp_civic::server::wiremap::{Loader, Wiremap};

use crate::conversion::{Conversion, Index};
use crate::{console, source};

#[derive(clap::Args)]
pub struct SheetArgs {
    /// An address that every row starts from, in any form that decode reads
    #[arg(long, value_name = "FILE")]
    base: Option<PathBuf>,
    #[command(flatten)]
    index: Index,
    /// Take the column under HEADING as this selector or field, or with no FIELD ignore it
    #[arg(long, value_name = "HEADING=FIELD", value_parser = mapping)]
    column: Vec<(String, String)>,
    /// Which sheet of a workbook [default: the one that has a header]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    #[command(flatten)]
    pub conversion: Conversion,
}

fn mapping(text: &str) -> Result<(String, String), &'static str> {
    let (heading, field) =
        text.split_once('=').ok_or("write it like Port=circuit-id, or like Jack= to ignore a column")?;
    Ok((heading.into(), field.into()))
}

impl SheetArgs {
    /// Loads the wiremap, and prints its notes and warnings.
    pub fn load(&self, path: &Path, profile: &Profile) -> Result<Wiremap> {
        let base = self
            .base
            .as_ref()
            .map(|path| self.read_base(path, profile).with_context(|| source::name(path)))
            .transpose()?;
        let loader = Loader::new(profile)
            .base(base.as_ref().map(Address::view))
            .sheet(self.sheet.as_deref())
            .strip_admin(self.conversion.strip_admin)
            .a6_as_road(self.conversion.a6_as_road);
        let loader =
            self.column.iter().fold(loader, |loader, (heading, field)| loader.column(heading, field));
        let wiremap = loader
            .load(source::read_up_to(path, Wiremap::MAX_FILE_LEN)?)
            .with_context(|| source::name(path))?;
        wiremap.notes().iter().for_each(console::note);
        wiremap.warnings().iter().for_each(|warning| self.conversion.warn(warning));
        self.conversion.ensure_unwarned()?;
        Ok(wiremap)
    }

    fn read_base(&self, path: &PathBuf, profile: &Profile) -> Result<Address> {
        let profiles = Profiles::from(profile.clone());
        let all = self
            .conversion
            .accept(Reader::new(&profiles).read(&source::read(std::slice::from_ref(path))?)?)?;
        let only =
            self.index.select(all, Some("a base is one address"))?.next().context("there is no address")?;
        self.conversion.address(only)
    }
}
