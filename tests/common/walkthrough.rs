//! The manual's walk-through, typed into one shell as a reader would.

use std::fs;
use std::path::Path;

use super::command::search_path;
use super::in_repository;

/// What is typed, and what the page shows for it.
#[derive(Default)]
pub struct Session {
    pub typed: String,
    pub shown: String,
}

/// The page up to a heading. `scratch` takes the folder that it makes.
pub fn up_to(heading: &str, scratch: &Path) -> Session {
    let page = fs::read_to_string(in_repository("docs/walkthrough.md")).unwrap();
    let (steps, _) = page.split_once(heading).unwrap();
    let typed = format!(
        "exec 2>&1\nexport TMPDIR='{}' PATH='{}'\ncd '{}'\n",
        scratch.display(),
        search_path(),
        in_repository(""),
    );
    let mut session = Session { typed, ..Session::default() };
    for block in steps.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", commands) => session.typed += commands,
            ("console", lines) => {
                let (command, output) = lines.strip_prefix("$ ").unwrap().split_once('\n').unwrap();
                session.typed.extend([command, "\n"]);
                session.shown += output;
            }
            (language, _) => panic!("a block in {language}"),
        }
    }
    session
}
