//! The site file's TOML, format version 1.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::plan::{Accept, Located, Plan, SheetPlan};
use super::relay::{self, List, RelayError, RelayTable, SwitchTable};
use crate::encoding;
use crate::quote::Quoted;
use crate::text::key::letters;
use crate::text::profile_file::ProfileFileError;
use crate::text::toml_file::{self, Lines, TomlError};
use crate::wiremap::{Kind, Problem, Switches};

/// A row says which sheet it is from in two octets.
const MAX_SHEETS: usize = 10_000;
/// As many as a sheet can have.
const MAX_HEADINGS: usize = 1024;
/// Each is looked for in each row.
const MAX_REQUIRED: usize = 100;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    profile: Option<Spanned<PathBuf>>,
    #[serde(default)]
    require: Vec<Spanned<String>>,
    switches: Option<BTreeMap<String, SwitchTable>>,
    #[serde(default)]
    sheet: Vec<SheetTable>,
    #[serde(default)]
    accept: Vec<AcceptTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case", expecting = "a table under [[sheet]]")]
struct SheetTable {
    file: Spanned<PathBuf>,
    name: Option<Spanned<String>>,
    base: Option<Spanned<PathBuf>>,
    encoding: Option<Spanned<String>>,
    #[serde(default)]
    columns: BTreeMap<String, Spanned<String>>,
    other_columns: Option<OtherColumns>,
    fill_down: Option<Spanned<Vec<String>>>,
    #[serde(default)]
    require: Vec<Spanned<String>>,
    ports: Option<List<String>>,
    #[serde(default)]
    relay: RelayTable,
}

#[derive(Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
enum OtherColumns {
    Refuse,
    Ignore,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table under [[accept]]")]
struct AcceptTable {
    kind: Spanned<String>,
    value: Option<String>,
}

pub(super) fn read(octets: &[u8]) -> Result<Plan, Problem> {
    let text = encoding::decode(octets).map_err(|error| Problem::new(Kind::Unreadable, error))?;
    let file: File = toml_file::parse(&text).map_err(|error| match error {
        TomlError::Syntax { line, reason } => fault(Some(line), reason),
        past_limit => Problem::new(Kind::PastLimit, ProfileFileError::from(past_limit)),
    })?;
    if file.sheet.is_empty() {
        return Err(fault(None, "a site file needs a [[sheet]] with its file, and this has none"));
    }
    if file.sheet.len() > MAX_SHEETS {
        return Err(Problem::new(Kind::PastLimit, "the site is past the limit of 10,000 sheets"));
    }

    let lines = Lines::of(&text);
    let mut plan =
        Plan { has_site_file: true, profile: file.profile.map(|it| located(it, &lines)), ..Plan::default() };
    plan.required = required(file.require, &lines)?;
    let switches = file.switches.map(relay::switches).transpose();
    let switches = switches.map_err(|error| relay_fault(&error, &lines))?.map(Arc::new);
    for sheet in file.sheet {
        plan.sheets.push(sheet.plan(switches.clone(), &lines)?);
    }
    for AcceptTable { kind, value } in file.accept {
        let Located { value: kind, line } = located(kind, &lines);
        plan.accepts.push(Located { value: Accept { kind, value }, line });
    }
    Ok(plan)
}

impl SheetTable {
    fn plan(self, switches: Option<Arc<Switches>>, lines: &Lines) -> Result<SheetPlan, Problem> {
        let relay =
            self.relay.relay(self.ports.as_ref(), switches).map_err(|error| relay_fault(&error, lines))?;
        let file = located(self.file, lines);
        let fill_down = self.fill_down.map(|it| located(it, lines));
        if self.columns.len().max(fill_down.as_ref().map_or(0, |it| it.value.len())) > MAX_HEADINGS {
            return Err(Problem::new(Kind::PastLimit, "the sheet is past the limit of 1,024 columns")
                .on_line(file.line));
        }
        Ok(SheetPlan {
            file,
            name: self.name.map(|it| located(it, lines)),
            base: self.base.map(|it| located(it, lines)),
            encoding: self.encoding.map(|it| located(it, lines)),
            columns: columns(self.columns, lines)?,
            ignores_other_columns: self.other_columns == Some(OtherColumns::Ignore),
            fill_down,
            required: required(self.require, lines)?,
            relay,
        })
    }
}

/// A table has no order, so of two spellings of one heading neither can have the last word.
fn columns(
    table: BTreeMap<String, Spanned<String>>,
    lines: &Lines,
) -> Result<Vec<Located<(String, String)>>, Problem> {
    let mut all: Vec<Located<(String, String)>> = Vec::new();
    let mut spellings = BTreeMap::new();
    for (heading, field) in table {
        let Located { value: field, line } = located(field, lines);
        if let Some(other) = spellings.insert(letters(&heading).collect::<String>(), heading.clone()) {
            return Err(fault(
                line,
                format!("{} and {} are one heading; keep one", Quoted(other), Quoted(&heading)),
            ));
        }
        all.push(Located { value: (heading, field), line });
    }
    Ok(all)
}

fn required(names: Vec<Spanned<String>>, lines: &Lines) -> Result<Vec<Located<String>>, Problem> {
    if let Some(extra) = names.get(MAX_REQUIRED) {
        return Err(fault(Some(lines.at(extra.span())), "the list is past the limit of 100 fields"));
    }
    Ok(names.into_iter().map(|name| located(name, lines)).collect())
}

fn relay_fault(error: &Spanned<RelayError>, lines: &Lines) -> Problem {
    fault(Some(lines.at(error.span())), error.get_ref())
}

fn located<T>(spanned: Spanned<T>, lines: &Lines) -> Located<T> {
    Located { line: Some(lines.at(spanned.span())), value: spanned.into_inner() }
}

pub(super) fn fault(line: Option<usize>, message: impl std::fmt::Display) -> Problem {
    Problem::new(Kind::BadSetting, message).on_line(line)
}
