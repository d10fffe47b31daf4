//! Finding the parts of a workbook by their relationships (ECMA-376 part 2).

use std::collections::HashMap;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::markup::{Markup, unreadable};
use crate::quote::Quoted;
use crate::wiremap::problem::WiremapError;

/// An archive whose size has been vetted.
pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// Each member's index, by its folded path.
    members: HashMap<String, usize>,
}

pub(super) struct Relationship {
    pub id: String,
    /// The last word of its type, such as `table`.
    pub kind: String,
    pub path: String,
}

impl<'a> Package<'a> {
    pub(super) fn open(octets: &'a [u8]) -> Result<Self, WiremapError> {
        let archive = ZipArchive::new(Cursor::new(octets)).map_err(unreadable)?;
        let mut members = HashMap::new();
        for (index, name) in archive.file_names().enumerate() {
            members.insert(fold(&name.map_err(unreadable)?), index);
        }
        Ok(Self { archive, members })
    }

    /// A part that is missing is empty.
    pub(super) fn part(&mut self, path: &str) -> Result<Vec<u8>, WiremapError> {
        let mut part = Vec::new();
        if let Some(&index) = self.members.get(&fold(path)) {
            self.archive.by_index(index).map_err(unreadable)?.read_to_end(&mut part).map_err(unreadable)?;
        }
        Ok(part)
    }

    /// The relationships of a part, or with an empty path those of the package.
    pub(super) fn relationships(&mut self, path: &str) -> Result<Vec<Relationship>, WiremapError> {
        let (folder, name) = split(path);
        let part = self.part(&format!("{folder}_rels/{name}.rels"))?;
        let mut all = Vec::new();
        for tag in Markup::new(&part).tags() {
            let (Some(kind), Some(target)) = (tag.attribute("Type"), tag.attribute("Target")) else {
                continue;
            };
            let (_, kind) = split(&kind);
            let id = tag.attribute("Id").unwrap_or_default().into_owned();
            all.push(Relationship { id, kind: kind.into(), path: resolve(folder, &target) });
        }
        Ok(all)
    }

    pub(super) fn workbook_path(&mut self) -> Result<String, WiremapError> {
        let found = self.relationships("")?.into_iter().rfind(|it| it.kind == "officeDocument");
        found.map(|it| it.path).ok_or_else(|| unreadable("it has no main part"))
    }

    /// `workbook` is the part at `workbook_path`.
    pub(super) fn sheet_path(
        &mut self,
        workbook_path: &str,
        workbook: &[u8],
        name: &str,
    ) -> Result<String, WiremapError> {
        let mut sheets = Markup::new(workbook).tags().filter(|tag| tag.name() == "sheet");
        let sheet = sheets.find(|tag| tag.attribute("name").is_some_and(|own| own == name));
        let id = sheet.as_ref().and_then(|tag| tag.attribute("id"));
        let found = self.relationships(workbook_path)?.into_iter().rfind(|it| Some(&*it.id) == id.as_deref());
        found
            .map(|it| it.path)
            .ok_or_else(|| unreadable(format_args!("the sheet {} has no part", Quoted(name))))
    }
}

/// The folder with its last slash, and the name.
pub(super) fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

fn resolve(folder: &str, target: &str) -> String {
    let mut steps: Vec<&str> = Vec::new();
    let start = if target.starts_with('/') { "" } else { folder };
    for step in start.split('/').chain(target.split('/')) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop(),
            name => steps.push(name),
        }
    }
    steps.join("/")
}

/// Paths have no case, and some writers use Windows' slash.
fn fold(path: &str) -> String {
    path.replace('\\', "/").to_ascii_lowercase()
}
