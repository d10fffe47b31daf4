//! A first site file for a sheet. What the sheet does not settle stands in comments.

use std::collections::BTreeSet;
use std::fmt::{self, Write};
use std::path::Path;

use super::options::Options;
use super::plan::SheetPlan;
use super::restore;
use crate::quote::{Joined, toml_key, toml_string};
use crate::text::key::is_spelt_as;
use crate::wiremap::{Table, WiremapError};

const PREAMBLE: &str = "\
## A site file. Its paths are relative to its own folder.
## A line with one # is for you to settle: correct it and remove the #, or leave it.
";

const ON_REQUIRE: &str = r#"## Refuse a jack that lacks any of these:
# require = ["floor", "room"]
"#;

const ON_RELAYS: &str = r#"## Most switches do not send a port's name as people write it. A capture shows what yours send.
## The number that a port has on the wire need not be the one in its name: Gi1/0/1 is 3 on a Catalyst 3750-X, which
## {n+2:u8} gives. So for each model, check one known jack against a capture.
## A Cisco switch by default:
# relay = { remote-id = "{0x0006}{id:mac}", circuit-id = "{0x0004}{vlan:u16}{unit:u8}{n:u8}", vlans = [10, 20] }
## The same, where the sheet has its MAC, and module and port as 1/12:
# relay = { remote-id = "typed-mac", circuit-id = "vlan-mod-port", vlans = [10, 20] }
## An HP ProCurve:
# relay = { remote-id = "{id:mac}", circuit-id = "{n:u16}" }
## A Juniper switch by default, where the sheet has ge-0/0/4:
# relay = { remote-id = "*", circuit-id = "{port}.0:{vlan}", vlans = ["data", "voice"] }
"#;

const ON_DOUBTS: &str = r#"
## For each warning that you have looked at, the word in its brackets and the value that it quotes:
# [[accept]]
# kind = "date-like"
# value = "10-Apr"
"#;

/// A draft of a site file. It displays as TOML.
#[derive(Debug)]
#[doc(hidden)] // For the command alone.
pub struct Draft<'a> {
    path: Option<&'a Path>,
    profile: Option<&'a Path>,
    options: &'a Options,
    tables: Vec<Table>,
}

impl<'a> Draft<'a> {
    /// `path` is the file's, if it has one, and `profile` is the name of that in `options`.
    ///
    /// # Errors
    /// If the file is no sheet, or is empty.
    pub fn of(
        file: &[u8],
        path: Option<&'a Path>,
        profile: Option<&'a Path>,
        options: &'a Options,
    ) -> Result<Self, WiremapError> {
        if restore::is_snapshot(file) {
            return Err(restore::misplaced("it needs no site file").into());
        }
        let sheet = SheetPlan::of(Path::new(""), options);
        let tables = sheet.loader(options.profile(), options).tables(file)?;
        Ok(Self { path, profile, options, tables })
    }

    fn write_sheet(&self, out: &mut String, table: &Table) -> fmt::Result {
        writeln!(out, "[[sheet]]")?;
        match self.path {
            Some(path) => writeln!(out, "file = {}", path_string(path))?,
            None => writeln!(out, "## Where the sheet is kept:\n# file = \"ports.csv\"")?,
        }
        if let Some(name) = &table.name {
            writeln!(out, "name = {}", toml_string(name))?;
        }
        match &self.options.base {
            Some(base) => writeln!(out, "base = {}", path_string(base))?,
            None => writeln!(out, "## The address that each row changes:\n# base = \"building.xml\"")?,
        }
        if let Some(label) = &self.options.encoding {
            writeln!(out, "encoding = {}", toml_string(label))?;
        } else if table.has_doubtful_encoding {
            writeln!(out, "## The file is not UTF-8. Name its code page:\n# encoding = \"windows-1252\"")?;
        }
        if !table.outline.with_gaps.is_empty() {
            let headings = table.outline.with_gaps.iter().map(|heading| toml_string(heading));
            writeln!(out, "## These have blank cells. Keep those in which a blank means \"as above\":")?;
            writeln!(out, "# fill-down = [{}]", Joined(headings, ", "))?;
        }
        out.push_str(ON_REQUIRE);
        if !table.outline.is_from_capture {
            if !table.outline.port_patterns.is_empty() {
                let patterns = table.outline.port_patterns.iter().map(|pattern| toml_string(pattern));
                writeln!(out, "## How a port is written. A template can use these numbers:")?;
                writeln!(out, "# ports = [{}]", Joined(patterns, ", "))?;
            }
            out.push_str(ON_RELAYS);
        }
        self.write_columns(out, table)
    }

    fn write_columns(&self, out: &mut String, Table { outline, .. }: &Table) -> fmt::Result {
        let mut lines = String::new();
        for (heading, field) in self.declared_columns() {
            writeln!(lines, "{} = {}", toml_key(heading), toml_string(field))?;
        }
        if !outline.has_selector {
            writeln!(
                lines,
                "## Some column must be the remote-id (the switch), the circuit-id (its port) or the mac."
            )?;
        }
        let unknown =
            outline.unknown.iter().map(|(heading, it)| (heading.clone(), it.field().unwrap_or("?").into()));
        let open_questions = [
            ("Give each of these a selector or a field, or \"\" to ignore it:", &unknown.collect()),
            ("These are read as follows, unless you say otherwise:", &outline.with_two_meanings),
        ];
        for (question, columns) in open_questions.into_iter().filter(|(_, columns)| !columns.is_empty()) {
            writeln!(lines, "## {question}")?;
            for (heading, field) in columns {
                writeln!(lines, "# {} = {}", toml_key(heading), toml_string(field))?;
            }
        }
        if lines.is_empty() { Ok(()) } else { write!(out, "\n[sheet.columns]\n{lines}") }
    }

    fn write_switches(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let outlines = self.tables.iter().map(|table| &table.outline).filter(|it| !it.is_from_capture);
        let names: BTreeSet<&String> = outlines.flat_map(|outline| &outline.switches).collect();
        if names.is_empty() {
            return Ok(());
        }
        writeln!(
            f,
            "\n## What each switch calls itself, such as its MAC, for {{id}}. One that is not listed is refused."
        )?;
        writeln!(f, "# [switches]")?;
        names.iter().try_for_each(|name| writeln!(f, "# {} = {{ id = \"\" }}", toml_key(name)))
    }

    /// Of several for one heading, the last counts.
    fn declared_columns(&self) -> impl Iterator<Item = &(String, String)> {
        let all = &self.options.columns;
        let is_repeated_after =
            |index: usize| all[index + 1..].iter().any(|(later, _)| is_spelt_as(later, &all[index].0));
        (0..all.len()).filter(move |&index| !is_repeated_after(index)).map(|index| &all[index])
    }
}

impl fmt::Display for Draft<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(PREAMBLE)?;
        if let Some(profile) = self.profile {
            writeln!(f, "\nprofile = {}", path_string(profile))?;
        }
        for table in &self.tables {
            let mut sheet = String::new();
            self.write_sheet(&mut sheet, table)?;
            // Another sheet may be another building, or last year's copy.
            if self.options.sheet.is_some() || (self.tables.len() == 1 && !table.is_hidden) {
                write!(f, "\n{sheet}")?;
                continue;
            }
            let which = if table.is_hidden { "hidden sheet" } else { "sheet" };
            writeln!(f, "\n## If this {which} is in use, take one # off each of its lines:")?;
            for line in sheet.lines().filter(|line| !line.is_empty()) {
                writeln!(f, "# {line}")?;
            }
        }
        self.write_switches(f)?;
        f.write_str(ON_DOUBTS)
    }
}

fn path_string(path: &Path) -> String {
    toml_string(&path.to_string_lossy())
}
