//! From a site file, or one sheet, through the files that it names, to a wiremap.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use super::bases::Bases;
use super::file::{self, fault};
use super::options::Options;
use super::plan::{Accept, Located, Plan, SheetPlan, requirements};
use super::restore;
use super::shelf::Shelf;
use super::stamp::Stamp;
use crate::input;
use crate::quote::Quoted;
use crate::registry::Profile;
use crate::wire::{Address, AddressRef};
use crate::wiremap::{Assembly, File, Kind, Ledger, Loader, Problem, Source, Wiremap, WiremapError};

/// A wiremap, with what it was made from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Site {
    /// The rows of all the sheets, with the warnings and notes on all the files.
    pub wiremap: Wiremap,
    /// What the numbers in its addresses mean.
    pub profile: Profile,
    /// Each file that was read, once. A site file comes first.
    pub files: Vec<PathBuf>,
    /// What each of them had.
    #[doc(hidden)] // For the hook alone.
    pub stamps: Vec<Stamp>,
}

impl Site {
    /// Whether a path is that of a site file, and not of a sheet: whether it ends in `.toml`.
    #[doc(hidden)] // For the command, the hook and the Python package alone.
    pub fn is_site_file(path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
    }

    /// Reads a site file and the files that it names, or else one sheet or snapshot, which is a wiremap as JSON.
    ///
    /// # Errors
    /// With the first 100 problems at once, each with its file, and its line or its row.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, WiremapError> {
        Self::open_with(path, &Options::default())
    }

    /// Reads a site file or one sheet, with what a program says beside it.
    ///
    /// # Errors
    /// As [`open`](Self::open).
    pub fn open_with(path: impl AsRef<Path>, options: &Options) -> Result<Self, WiremapError> {
        Self::open_from(path.as_ref(), options, &|path| input::read_up_to(path, Wiremap::MAX_FILE_LEN))
    }

    /// Reads one sheet that is in memory, and whose rows change `base`. Its rows and problems name no file. It may be
    /// a snapshot, with no base.
    ///
    /// # Errors
    /// As [`Loader::load`](crate::wiremap::Loader::load), or if `options` names the file of a base.
    pub fn of_sheet(
        file: &[u8],
        base: Option<AddressRef<'_>>,
        options: &Options,
    ) -> Result<Self, WiremapError> {
        if options.base.is_some() {
            return Err(
                fault(None, "a sheet in memory takes its base as an address, and not as a file").into()
            );
        }
        let profile = options.profile();
        let wiremap = if !restore::is_snapshot(file) {
            SheetPlan::of(Path::new(""), options).loader(profile, options).base(base).load(file)?
        } else if base.is_some() {
            return Err(restore::misplaced("it takes no base").into());
        } else {
            restore::wiremap(file, None, options)?
        };
        Ok(Self::new(wiremap, profile.clone(), Vec::new()))
    }

    /// Reads a site file or one sheet through `read`, so that the files need not be on a disk.
    ///
    /// # Errors
    /// As [`open`](Self::open).
    #[doc(hidden)] // For the fuzz target alone.
    pub fn open_from(
        path: &Path,
        options: &Options,
        read: &dyn Fn(&Path) -> io::Result<Vec<u8>>,
    ) -> Result<Self, WiremapError> {
        // Only its content tells a snapshot from a sheet, and a pipe can be read only once.
        let own_file = (!Self::is_site_file(path)).then(|| read(path));
        if let Some(Ok(file)) = &own_file
            && restore::is_snapshot(file)
        {
            return Self::of_snapshot(path, file, options);
        }
        let (own_file, stamps) = (RefCell::new(own_file), RefCell::new(Vec::new()));
        let read = |wanted: &Path| {
            let file = own_file.borrow_mut().take_if(|_| wanted == path).unwrap_or_else(|| read(wanted));
            stamps.borrow_mut().push(Stamp::new(wanted, file.as_deref().ok()));
            file
        };
        let mut opener = Opener { own: source_of(path), folder: Path::new(""), options, read: &read };
        let plan = if Self::is_site_file(path) {
            opener.folder = path.parent().unwrap_or(opener.folder);
            opener.plan(path).map_err(|problem| opener.here(problem))?
        } else {
            Plan { sheets: vec![SheetPlan::of(path, options)], ..Plan::default() }
        };
        let profile = opener.profile(&plan).map_err(|problem| opener.here(problem))?;
        let wiremap = opener.wiremap(&plan, &profile)?;
        Ok(Self::new(wiremap, profile, stamps.take()))
    }

    pub(super) fn of_snapshot(path: &Path, file: &[u8], options: &Options) -> Result<Self, WiremapError> {
        let wiremap = restore::wiremap(file, Some(&source_of(path)), options)?;
        Ok(Self::new(wiremap, options.profile().clone(), vec![Stamp::new(path, Some(file))]))
    }

    fn new(wiremap: Wiremap, profile: Profile, mut stamps: Vec<Stamp>) -> Self {
        let mut seen = BTreeSet::new();
        stamps.retain(|stamp| seen.insert(stamp.path.clone()));
        Self { wiremap, profile, files: stamps.iter().map(|stamp| stamp.path.clone()).collect(), stamps }
    }
}

struct Opener<'a> {
    /// The file that was asked for.
    own: Source,
    /// What the paths in the plan are relative to.
    folder: &'a Path,
    options: &'a Options,
    read: &'a dyn Fn(&Path) -> io::Result<Vec<u8>>,
}

/// What lasts from one sheet to the next.
struct Work {
    bases: Bases,
    books: Shelf,
    assembly: Assembly,
    ledger: Ledger,
}

impl Opener<'_> {
    fn plan(&self, path: &Path) -> Result<Plan, Problem> {
        if self.options.is_for_a_sheet() {
            let message = "a site file gives each sheet its base, name, encoding and columns; give none of these beside it";
            return Err(fault(None, message));
        }
        let toml = (self.read)(path).map_err(|error| Problem::new(Kind::Unreadable, error))?;
        file::read(&toml)
    }

    fn profile(&self, plan: &Plan) -> Result<Profile, Problem> {
        let Some(Located { value: argument, line }) = &plan.profile else {
            return Ok(self.options.profile().clone());
        };
        if self.options.profile.is_some() {
            return Err(fault(*line, "the site file names the profile; give none beside it"));
        }
        let profiles =
            input::profiles_in(argument, self.folder, self.read).map_err(|error| fault(*line, error))?;
        let profile = profiles.fixed().cloned();
        profile.ok_or_else(|| fault(*line, "the profile cannot be auto; name the layers or a file"))
    }

    fn wiremap(&self, plan: &Plan, profile: &Profile) -> Result<Wiremap, WiremapError> {
        let mut work = Work {
            bases: Bases::new(profile, self.options),
            books: Shelf::default(),
            assembly: Assembly::default(),
            ledger: plan.ledger(),
        };
        let common = requirements(&plan.required, profile).map_err(|problem| self.here(problem))?;
        for (sheet, of_its_file) in plan.sheets.iter().zip(plan.sheets_by_file()) {
            if work.assembly.is_full() || work.ledger.is_full() {
                break;
            }
            let mut loader = sheet.loader(profile, self.options);
            loader.required = requirements(&sheet.required, profile).map_err(|problem| self.here(problem))?;
            loader.required.extend_from_slice(&common);
            if let Err(error) = self.add_sheet(sheet, &of_its_file, loader, &mut work) {
                error.problems().iter().for_each(|problem| work.ledger.add(problem.clone()));
            }
            work.ledger.blame_settings(&self.own, |setting| sheet.line_of(setting));
        }
        let Work { books, assembly, mut ledger, .. } = work;
        drop(books);
        let wiremap = assembly.finish(&mut ledger);

        ledger.turn_to(Some(self.own.clone()));
        for (number, accept) in plan.accepts.iter().enumerate() {
            if !ledger.has_silenced(number) {
                ledger.add_alone(unused(accept));
            }
        }
        wiremap.with_remarks(ledger)
    }

    /// `of_its_file` is empty until the last sheet of a file.
    fn add_sheet(
        &self,
        sheet: &SheetPlan,
        of_its_file: &[&SheetPlan],
        loader: Loader<'_>,
        work: &mut Work,
    ) -> Result<(), WiremapError> {
        let Work { bases, books, assembly, ledger } = work;
        let mut base = None;
        if let Some(path) = &sheet.base {
            ledger.turn_to(Some(source_of(&path.value)));
            let Some(address) = bases.get(&path.value, || self.read_file(path), ledger) else {
                return Ok(());
            };
            base = Some(address);
        }
        ledger.turn_to(Some(source_of(&sheet.file.value)));
        let loader = loader.base(base.map(Address::view));
        let open = || match self.read_file(&sheet.file)? {
            file if restore::is_snapshot(&file) => {
                Err(restore::misplaced("it cannot be a sheet of a site").into())
            }
            file => File::open(file),
        };
        books.with(&sheet.file.value, open, |file, held| {
            loader.load_into(file, held, assembly, ledger)?;
            doubt_other_sheets(file, of_its_file, loader, assembly, ledger);
            Ok(())
        })
    }

    /// The error is on the line that names the file, if there is one.
    fn read_file(&self, name: &Located<PathBuf>) -> Result<Vec<u8>, Problem> {
        let path = self.folder.join(&name.value);
        (self.read)(&path).map_err(|error| match name.line {
            Some(_) => {
                let message = format!("cannot read {}: {error}", path.display());
                self.here(Problem::new(Kind::Unreadable, message).on_line(name.line))
            }
            None => Problem::new(Kind::Unreadable, error),
        })
    }

    fn here(&self, problem: Problem) -> Problem {
        problem.in_source(Some(&self.own))
    }
}

/// A new tab must not go unread. Where a sheet has no name, the loader has looked at the others already.
fn doubt_other_sheets(
    file: &mut File<'_>,
    sheets: &[&SheetPlan],
    mut loader: Loader<'_>,
    assembly: &Assembly,
    ledger: &mut Ledger,
) {
    let names: Option<Vec<&str>> =
        sheets.iter().map(|sheet| Some(sheet.name.as_ref()?.value.as_str())).collect();
    let (Some(names), Some(last)) = (names, sheets.last()) else { return };
    // It may be headed like any of them.
    for Located { value: (heading, field), .. } in sheets.iter().flat_map(|sheet| &sheet.columns) {
        loader = loader.column(heading, field);
    }
    ledger.turn_to(Some(source_of(&last.file.value)));
    loader.doubt_other_sheets(file, &names, assembly, ledger);
}

fn source_of(path: &Path) -> Source {
    Source::new(&path.to_string_lossy(), None)
}

fn unused(Located { value: Accept { kind, value }, line }: &Located<Accept>) -> Problem {
    let about = value.as_ref().map(|value| format!(" about {}", Quoted(value))).unwrap_or_default();
    let message = format!(
        "there is no warning of the kind {}{about} to accept, or an earlier line accepts it; correct this, or delete it",
        Quoted(kind)
    );
    Problem::new(Kind::UnusedSetting, message).on_line(*line)
}
