//! Finding the parts of a workbook by their relationships (ECMA-376 part 2), and unpacking them within a limit.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::markup::{Markup, unreadable};
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::{Problem, WiremapError};

/// The most that the parts which are read may unpack to. That is about 500,000 rows of five columns.
const MAX_UNPACKED_LEN: usize = 128 << 20;
/// Far more sheets than a program opens.
const MAX_RELATIONSHIPS: usize = 66_000;
/// Each relationship has its own copy of the folder.
const MAX_PATH_LEN: usize = 1024;

pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<Cow<'a, [u8]>>>,
    packed_len: usize,
    /// By their folded paths.
    members: HashMap<String, Member>,
    room: usize,
}

struct Member {
    index: usize,
    /// Once it has been read. What an archive declares can be a lie.
    unpacked_len: Option<usize>,
}

pub(super) struct Relationship {
    pub id: String,
    /// The last word of its type, such as `table`.
    pub kind: String,
    pub path: String,
}

impl<'a> Package<'a> {
    pub(super) fn open(octets: Cow<'a, [u8]>) -> Result<Self, WiremapError> {
        let packed_len = octets.len();
        let archive = ZipArchive::new(Cursor::new(octets)).map_err(unreadable)?;
        let mut members = HashMap::new();
        for (index, name) in archive.file_names().enumerate() {
            members.insert(fold(&name.map_err(unreadable)?), Member { index, unpacked_len: None });
        }
        Ok(Self { archive, packed_len, members, room: MAX_UNPACKED_LEN })
    }

    pub(super) const fn held(&self) -> usize {
        self.packed_len
    }

    /// A part that is missing is empty. One that is read again counts only once towards the limit.
    pub(super) fn part(&mut self, path: &str) -> Result<Vec<u8>, WiremapError> {
        let Some(member) = self.members.get_mut(&fold(path)) else { return Ok(Vec::new()) };
        let known_len = member.unpacked_len.unwrap_or_default();
        let (room, mut part) = (self.room + known_len, Vec::with_capacity(known_len));
        let packed = self.archive.by_index(member.index).map_err(unreadable)?;
        packed.take(room as u64 + 1).read_to_end(&mut part).map_err(unreadable)?;
        let Some(left) = room.checked_sub(part.len()) else {
            return Err(past_limit("unpacks to more than the limit of 128 MiB"));
        };
        (self.room, member.unpacked_len) = (left, Some(part.len()));
        part.shrink_to_fit();
        Ok(part)
    }

    /// The relationships of a part to others, or with an empty path those of the package.
    pub(super) fn relationships(&mut self, path: &str) -> Result<Vec<Relationship>, WiremapError> {
        let (folder, name) = split(path);
        let part = self.part(&format!("{folder}_rels/{name}.rels"))?;
        let (mut markup, mut all) = (Markup::new(&part), Vec::new());
        for tag in
            markup.tags().filter(|tag| tag.attribute("TargetMode").is_none_or(|mode| mode != "External"))
        {
            let (Some(kind), Some(target)) = (tag.attribute("Type"), tag.attribute("Target")) else {
                continue;
            };
            if all.len() == MAX_RELATIONSHIPS || folder.len() + target.len() > MAX_PATH_LEN {
                return Err(past_limit(
                    "is past the limit of 66,000 parts, or of 1,024 octets for the name of one",
                ));
            }
            let (_, kind) = split(&kind);
            let id = tag.attribute("Id").unwrap_or_default().into_owned();
            all.push(Relationship { id, kind: kind.into(), path: resolve(folder, &target) });
        }
        markup.finish()?;
        Ok(all)
    }

    pub(super) fn workbook_path(&mut self) -> Result<String, WiremapError> {
        let found = self.relationships("")?.into_iter().rfind(|it| it.kind == "officeDocument");
        found.map(|it| it.path).ok_or_else(|| unreadable("it has no main part"))
    }
}

/// `how` is the rest of a sentence about the workbook.
pub(super) fn past_limit(how: &str) -> WiremapError {
    Problem::new(Kind::PastLimit, format_args!("the workbook {how}; save it as CSV")).into()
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
pub(super) fn fold(path: &str) -> String {
    path.replace('\\', "/").to_ascii_lowercase()
}
