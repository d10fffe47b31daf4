//! The list of sheets, and what all of them share.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::markup::{Markup, unreadable};
use super::package::{self, Package, Relationship};
use super::sheet::Sheet;
use super::strings::SharedStrings;
use super::styles::Styles;
use super::survey::Survey;
use crate::quote::{Joined, Quoted};
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, Setting, WiremapError};

pub(crate) struct Workbook<'a> {
    package: Package<'a>,
    /// Without those that are only a chart.
    tabs: Vec<Tab>,
    /// Indexes into `tabs`, by their names in lower case.
    by_name: HashMap<String, usize>,
    strings: SharedStrings,
    styles: Styles,
    /// Whether the writer asks for every formula to be calculated when the file is opened.
    needs_calculating: bool,
    /// The XML of the sheet that is being read.
    part: Vec<u8>,
    longest_part_len: usize,
}

struct Tab {
    name: String,
    path: String,
    is_hidden: bool,
}

impl<'a> Workbook<'a> {
    pub(in crate::wiremap) fn open(octets: Cow<'a, [u8]>) -> Result<Self, WiremapError> {
        let mut package = Package::open(octets)?;
        let path = package.workbook_path()?;
        let related = package.relationships(&path)?;
        let (tabs, needs_calculating) = read_main_part(&package.part(&path)?, &related)?;
        let mut by_name = HashMap::new();
        for (index, tab) in tabs.iter().enumerate() {
            if by_name.insert(tab.name.to_lowercase(), index).is_some() {
                return Err(unreadable(format_args!("two sheets have the name {}", Quoted(&tab.name))));
            }
        }

        // Some writers leave these two out of the relationships.
        let (folder, _) = package::split(&path);
        let path_of = |kind: &str| match related.iter().find(|it| it.kind == kind) {
            Some(found) => found.path.clone(),
            None => format!("{folder}{kind}.xml"),
        };
        let strings = SharedStrings::read(&package.part(&path_of("sharedStrings"))?)?;
        let styles = Styles::read(&package.part(&path_of("styles"))?)?;
        Ok(Self {
            package,
            tabs,
            by_name,
            strings,
            styles,
            needs_calculating,
            part: Vec::new(),
            longest_part_len: 0,
        })
    }

    /// About how much memory it takes, with the largest sheet that has been looked at.
    pub(in crate::wiremap) fn held(&self) -> usize {
        // A sheet's merged ranges take less than their XML.
        self.package.held() + self.strings.held() + self.styles.held() + 2 * self.longest_part_len
    }

    pub(in crate::wiremap) fn sheet_names(&self) -> Vec<String> {
        self.tabs.iter().map(|tab| tab.name.clone()).collect()
    }

    pub(in crate::wiremap) fn is_hidden(&self, name: &str) -> bool {
        self.tab(name).is_ok_and(|tab| tab.is_hidden)
    }

    /// The sheet that has a name, in any case.
    pub(in crate::wiremap) fn sheet_named(&self, wanted: &str) -> Result<String, Problem> {
        Ok(self.tab(wanted)?.name.clone())
    }

    /// A survey reads to the end of a sheet, so finding a header does without.
    pub(in crate::wiremap) fn top_of(&mut self, name: &str) -> Result<Sheet<'_>, WiremapError> {
        self.unpack(name)?;
        Sheet::new(&self.part, &self.strings, &self.styles, Survey::default())
    }

    pub(in crate::wiremap) fn sheet(&mut self, name: &str) -> Result<Sheet<'_>, WiremapError> {
        let path = self.unpack(name)?;
        let mut survey = Survey::of(&self.part, self.needs_calculating)?;
        let related = self.package.relationships(&path)?;
        for table in related.iter().filter(|it| it.kind == "table").take(Survey::MAX_FILTERS) {
            survey.read_part(&self.package.part(&table.path)?)?;
        }
        Sheet::new(&self.part, &self.strings, &self.styles, survey)
    }

    fn tab(&self, name: &str) -> Result<&Tab, Problem> {
        let found = self.by_name.get(&name.to_lowercase()).map(|&index| &self.tabs[index]);
        found.ok_or_else(|| {
            let names = list(self.tabs.iter().map(|tab| &tab.name));
            let message = format!("there is no sheet {}; the sheets are {names}", Quoted(name));
            Problem::new(Kind::WhichSheet, message).due_to(Setting::SheetName)
        })
    }

    /// Returns the path of the sheet's part.
    fn unpack(&mut self, name: &str) -> Result<String, WiremapError> {
        let path = self.tab(name)?.path.clone();
        self.part = Vec::new();
        self.part = self.package.part(&path)?;
        self.longest_part_len = self.longest_part_len.max(self.part.len());
        if self.part.is_empty() {
            return Err(unreadable(format_args!("the sheet {} has no part", Quoted(name))));
        }
        Ok(path)
    }
}

/// The tabs, and whether the writer asks for a calculation.
fn read_main_part(part: &[u8], related: &[Relationship]) -> Result<(Vec<Tab>, bool), WiremapError> {
    let by_id: HashMap<&str, &Relationship> = related.iter().map(|it| (it.id.as_str(), it)).collect();
    let (mut tabs, mut paths, mut needs_calculating) = (Vec::new(), HashSet::new(), false);
    let mut markup = Markup::new(part);
    for tag in markup.tags() {
        needs_calculating |= tag.name() == "calcPr" && tag.is_true("fullCalcOnLoad");
        if tag.name() != "sheet" {
            continue;
        }
        let name = tag.attribute("name").unwrap_or_default().into_owned();
        let is_hidden = tag.attribute("state").is_some_and(|state| state != "visible");
        match by_id.get(&*tag.attribute("id").unwrap_or_default()) {
            Some(other) if other.kind != "worksheet" => {}
            // One part under many names would be read for each.
            Some(own) if paths.insert(package::fold(&own.path)) => {
                tabs.push(Tab { name, path: own.path.clone(), is_hidden });
            }
            _ => return Err(unreadable(format_args!("the sheet {} has no part of its own", Quoted(&name)))),
        }
    }
    markup.finish()?;
    if tabs.is_empty() { Err(unreadable("it has no sheets")) } else { Ok((tabs, needs_calculating)) }
}

/// Sheets' names for a message.
pub(in crate::wiremap) fn list(names: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    const MOST: usize = 50;
    let mut names = names.into_iter();
    let first: Vec<_> = names.by_ref().take(MOST).map(Quoted).collect();
    let rest = if names.next().is_some() { ", …" } else { "" };
    format!("{}{rest}", Joined(&first, ", "))
}
