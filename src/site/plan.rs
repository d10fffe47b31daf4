//! What is to be loaded, whether a site file says so or a program's options.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::options::Options;
use crate::registry::Profile;
use crate::text::key::is_spelt_as;
use crate::wiremap::{Accepted, Ledger, Loader, Problem, Relay, Requirement, Setting};

/// A value, with its line if a site file has it.
#[derive(Clone)]
pub(super) struct Located<T> {
    pub value: T,
    pub line: Option<usize>,
}

#[derive(Default)]
pub(super) struct Plan {
    pub has_site_file: bool,
    pub profile: Option<Located<PathBuf>>,
    /// Of every sheet.
    pub required: Vec<Located<String>>,
    pub sheets: Vec<SheetPlan>,
    pub accepts: Vec<Located<Accept>>,
}

pub(super) struct SheetPlan {
    pub file: Located<PathBuf>,
    pub name: Option<Located<String>>,
    pub base: Option<Located<PathBuf>>,
    pub encoding: Option<Located<String>>,
    pub columns: Vec<Located<(String, String)>>,
    pub ignores_other_columns: bool,
    pub fill_down: Option<Located<Vec<String>>>,
    pub required: Vec<Located<String>>,
    pub relay: Relay,
}

pub(super) struct Accept {
    pub kind: String,
    pub value: Option<String>,
}

impl Plan {
    /// For each sheet that is the last of its file, all the sheets of that file. The others have none.
    pub(super) fn sheets_by_file(&self) -> Vec<Vec<&SheetPlan>> {
        let mut files: BTreeMap<&Path, Vec<usize>> = BTreeMap::new();
        for (index, SheetPlan { file, .. }) in self.sheets.iter().enumerate() {
            files.entry(file.value.strip_prefix(".").unwrap_or(&file.value)).or_default().push(index);
        }
        let mut all = vec![Vec::new(); self.sheets.len()];
        for indexes in files.into_values() {
            all[indexes[indexes.len() - 1]] = indexes.iter().map(|&index| &self.sheets[index]).collect();
        }
        all
    }

    pub(super) fn ledger(&self) -> Ledger {
        if !self.has_site_file {
            return Ledger::default();
        }
        let mut accepted = Accepted::default();
        for (number, Located { value: accept, .. }) in self.accepts.iter().enumerate() {
            accepted.add(number, &accept.kind, accept.value.as_deref());
        }
        Ledger::of_site_file(accepted)
    }
}

/// The error is on the line of the name.
pub(super) fn requirements<'a>(
    names: &'a [Located<String>],
    profile: &'a Profile,
) -> Result<Vec<Requirement<'a>>, Problem> {
    let resolve =
        |name: &'a Located<String>| Requirement::of(&name.value, profile).map_err(|it| it.on_line(name.line));
    names.iter().map(resolve).collect()
}

impl SheetPlan {
    /// For a sheet that has no site file.
    pub(super) fn of(path: &Path, options: &Options) -> Self {
        const fn given<T>(value: T) -> Located<T> {
            Located { value, line: None }
        }
        Self {
            file: given(path.into()),
            name: options.sheet.clone().map(given),
            base: options.base.clone().map(given),
            encoding: options.encoding.clone().map(given),
            columns: options.columns.iter().cloned().map(given).collect(),
            ignores_other_columns: false,
            fill_down: None,
            required: Vec::new(),
            relay: Relay::default(),
        }
    }

    pub(super) fn loader<'a>(&'a self, profile: &'a Profile, options: &Options) -> Loader<'a> {
        let mut loader = Loader::new(profile)
            .strip_admin(options.strip_admin)
            .a6_as_road(options.a6_as_road)
            .sheet(self.name.as_ref().map(|name| name.value.as_str()))
            .encoding(self.encoding.as_ref().map(|label| label.value.as_str()));
        for Located { value: (heading, field), .. } in &self.columns {
            loader = loader.column(heading, field);
        }
        loader.ignores_other_columns = self.ignores_other_columns;
        loader.fill_down = self.fill_down.iter().flat_map(|headings| headings.value.clone()).collect();
        loader.relay = Some(&self.relay);
        loader
    }

    pub(super) fn line_of(&self, setting: &Setting) -> Option<usize> {
        match setting {
            Setting::SheetName => self.name.as_ref()?.line,
            Setting::Encoding => self.encoding.as_ref()?.line,
            Setting::FillDown => self.fill_down.as_ref()?.line,
            Setting::Column(heading) => {
                self.columns.iter().find(|Located { value: (own, _), .. }| is_spelt_as(own, heading))?.line
            }
        }
    }
}
