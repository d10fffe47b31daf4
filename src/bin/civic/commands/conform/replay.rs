//! Saving each fault, with the command that runs it again.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use dhcp_civic::conform::{self, Report, Suite};
use serde::Serialize;

use super::subject::SubjectArgs;

#[derive(Serialize)]
pub struct Replay {
    saved: String,
    #[serde(rename = "replay")]
    pub command: String,
}

/// One for each fault. With no folder, they go into a new one among the temporary files.
pub fn save(
    report: &Report,
    suite: &Suite<'_>,
    folder: Option<&Path>,
    subject: &SubjectArgs,
) -> Result<Vec<Replay>> {
    if report.faults.is_empty() {
        return Ok(Vec::new());
    }
    let folder = folder.map_or_else(new_folder, |given| Ok(given.into()))?;
    let save = |fault: &conform::Fault| {
        let path = suite.save(&fault.smallest, &folder).with_context(|| cannot_save(&folder))?;
        Ok(Replay { command: command(&path, subject)?, saved: path.display().to_string() })
    };
    report.faults.iter().map(save).collect()
}

pub fn cannot_save(folder: &Path) -> String {
    format!("cannot save in {}", folder.display())
}

/// One that is there already could be a stranger's.
fn new_folder() -> Result<PathBuf> {
    let folder = env::temp_dir().join(format!("civic-conform-{:08x}", conform::new_seed()));
    fs::create_dir(&folder).with_context(|| cannot_save(&folder))?;
    Ok(folder)
}

/// The file has the flags that bear on the case, so this has only those that bear on the subject.
fn command(saved: &Path, subject: &SubjectArgs) -> Result<String> {
    let civic = env::args_os().next().unwrap_or_else(|| "civic".into());
    let mut words: Vec<OsString> = vec![civic, "conform".into(), "--replay".into(), saved.into()];
    words.extend(subject.to_arguments());
    let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
    Ok(shlex::try_join(words.iter().map(AsRef::as_ref))?)
}
