//! The options with which `wiremap`, `probe` and `scan` read a sheet or a site file.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use dhcp_civic::Address;
use dhcp_civic::registry::{Profile, Profiles};
use dhcp_civic::site::{Draft, Options, Site};
use dhcp_civic::wiremap::Wiremap;

use crate::console::{self, Usage};
use crate::conversion::Conversion;
use crate::index::Index;
use crate::profile::ProfileArg;
use crate::source;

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
    /// The encoding of a CSV file, such as windows-1251 or shift-jis [default: UTF-8, UTF-16 or windows-1252]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    pub conversion: Conversion,
}

fn mapping(text: &str) -> Result<(String, String), &'static str> {
    // A heading can have an equals sign in it, and so can the namespace or the level of a field.
    let parts = if text.contains("={") || text.to_lowercase().contains("=int:") {
        text.split_once('=')
    } else {
        text.rsplit_once('=')
    };
    let (heading, field) = parts.ok_or("write it like Port=circuit-id, or like Jack= to ignore a column")?;
    Ok((heading.into(), field.into()))
}

impl SheetArgs {
    /// Loads the wiremap, and prints its notes and warnings.
    pub fn load(&self, path: &Path, profile: &ProfileArg) -> Result<(Wiremap, Profile)> {
        let Site { wiremap, profile, .. } = if Site::is_site_file(path) {
            self.load_site(path, profile)?
        } else {
            self.load_sheet(path, profile)?
        };
        for problem in wiremap.notes().iter().chain(wiremap.warnings()) {
            self.conversion.tell(problem);
        }
        self.conversion.ensure_unwarned()?;
        Ok((wiremap, profile))
    }

    /// A site file that says what these options do.
    pub fn draft(&self, path: &Path, profile: &ProfileArg) -> Result<String> {
        if Site::is_site_file(path) {
            bail!(Usage("--to site drafts a site file for a sheet, and this is one already".into()));
        }
        if self.index.is_given() || self.base.as_ref().is_some_and(|base| !base.is_file()) {
            bail!(Usage("in a site file, the base must be a file that has one address".into()));
        }
        let options = self.options(profile)?;
        if options.lossy || options.strip_admin || options.a6_as_road {
            console::note(
                "a site file has no key for --lossy, --strip-admin or --a6-as-road; give them beside it",
            );
        }
        let file = source::read_up_to(path, Wiremap::MAX_FILE_LEN)?;
        let own_path = (!source::is_standard_input(path)).then_some(path);
        let draft =
            Draft::of(&file, own_path, profile.argument(), &options).with_context(|| source::name(path))?;
        Ok(draft.to_string())
    }

    fn options(&self, profile: &ProfileArg) -> Result<Options> {
        let mut options = Options::default();
        options.profile = if profile.is_given() { Some(profile.get()?) } else { None };
        options.base.clone_from(&self.base);
        options.sheet.clone_from(&self.sheet);
        options.encoding.clone_from(&self.encoding);
        options.columns.clone_from(&self.column);
        options.lossy = self.conversion.lossy;
        options.strip_admin = self.conversion.strip_admin;
        options.a6_as_road = self.conversion.a6_as_road;
        Ok(options)
    }

    fn load_site(&self, path: &Path, profile: &ProfileArg) -> Result<Site> {
        let flags = [
            ("--base", self.base.is_some()),
            ("--index", self.index.is_given()),
            ("--column", !self.column.is_empty()),
            ("--sheet", self.sheet.is_some()),
            ("--encoding", self.encoding.is_some()),
        ];
        if let Some((flag, _)) = flags.iter().find(|(_, is_given)| *is_given) {
            bail!(Usage(format!(
                "{flag} is for a single sheet; a site file says how to read each of its own"
            )));
        }
        Ok(Site::open_with(path, &self.options(profile)?)?)
    }

    /// The sheet may be standard input, and the base may be its own octets, so both are read here.
    fn load_sheet(&self, path: &Path, profile: &ProfileArg) -> Result<Site> {
        let mut options = self.options(profile)?;
        let base = match options.base.take() {
            Some(base) => {
                Some(self.read_base(&base, options.profile()).with_context(|| source::name(&base))?)
            }
            None => None,
        };
        let file = source::read_up_to(path, Wiremap::MAX_FILE_LEN)?;
        Site::of_sheet(&file, base.as_ref().map(Address::view), &options).with_context(|| source::name(path))
    }

    fn read_base(&self, path: &Path, profile: &Profile) -> Result<Address> {
        let profiles = Profiles::from(profile.clone());
        let input = source::read_one(path)?;
        let all = self.conversion.accept(self.conversion.reader(&profiles).read(&input)?)?;
        let mut chosen = self.index.select(all, Some("a base is one address"))?;
        self.conversion.address(chosen.next().context("there is no address")?)
    }
}
