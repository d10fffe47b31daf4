//! The source has the shape that docs/architecture.md gives it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::common::command::civic;
use crate::common::in_repository;
use crate::project::source::{self, Name};

fn files(directory: &str) -> BTreeMap<Name, String> {
    source::read(Path::new(&in_repository(directory)))
}

/// The files of one circle of imports, if there is any.
fn circle(files: &BTreeMap<Name, String>) -> Option<Vec<String>> {
    let mut imports = source::imports(files);
    // What imports nothing that is left cannot be in a circle.
    while let Some(leaf) =
        imports.keys().find(|&name| imports[name].iter().all(|it| !imports.contains_key(it)))
    {
        imports.remove(&leaf.clone());
    }
    let mut trail = vec![imports.keys().next()?];
    loop {
        let next = imports[trail[trail.len() - 1]].iter().find(|&name| imports.contains_key(name)).unwrap();
        if let Some(start) = trail.iter().position(|&name| name == next) {
            return Some(trail[start..].iter().map(|name| name.join("::")).collect());
        }
        trail.push(next);
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for directory in ["src", "src/bin/civic", "kea/src"] {
        assert_eq!(circle(&files(directory)), None, "{directory}");
    }
}

#[test]
fn a_circle_is_found_through_a_reexport_and_a_path_in_a_macro() {
    let crate_with = |last: &str| {
        BTreeMap::from([
            (vec![], "mod a; mod b; pub use a::A;".to_string()),
            (vec!["a".into()], "use super::b; pub struct A; fn f() { b::g() }".into()),
            (vec!["b".into()], "mod c; pub use c::g;".into()),
            (vec!["b".into(), "c".into()], last.into()),
        ])
    };
    assert_eq!(circle(&crate_with("pub fn g() {}")), None);
    assert_eq!(circle(&crate_with("pub fn g() { dbg!(crate::A); }")), Some(vec!["a".into(), "b::c".into()]));
}

#[test]
fn modules_import_what_the_architecture_page_says() {
    let mut actual: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (file, sources) in source::imports(&files("src")) {
        let Some(module) = file.first() else { continue };
        let others = sources.iter().filter_map(|source| source.first()).filter(|&other| other != module);
        actual.entry(module.clone()).or_default().extend(others.cloned());
    }

    let page = fs::read_to_string(in_repository("docs/architecture.md")).unwrap();
    let mut listed = BTreeMap::new();
    for row in page.split("\n## ").next().unwrap().lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<&str> = row.split('|').collect();
        let module = cells[1].trim_matches([' ', '`']).to_string();
        let imports: BTreeSet<String> = cells[3].split('`').skip(1).step_by(2).map(String::from).collect();
        assert!(imports.iter().all(|import| listed.contains_key(import)), "{module} imports one below it");
        assert_eq!(imports, actual[&module], "{module}");
        listed.insert(module, imports);
    }
    assert_eq!(listed, actual);
}

#[test]
fn no_message_of_the_library_names_a_flag_of_the_command() {
    let help: String =
        ["decode", "encode", "check", "scan", "registry", "wiremap", "probe", "generate", "conform"]
            .map(|subcommand| civic(&[subcommand, "--help"], "").ok().to_string())
            .concat();
    let flags_in = |text: &str| -> BTreeSet<String> {
        let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
        words.filter(|word| word.starts_with("--") && word.len() > 2).map(String::from).collect()
    };
    let flags = flags_in(&help);
    assert!(flags.contains("--profile"));

    let strings: Vec<String> = files("src").values().flat_map(|text| source::strings(text)).collect();
    assert!(strings.iter().any(|string| string == "the input is empty"));
    for string in strings {
        assert!(flags_in(&string).is_disjoint(&flags), "{string}");
    }
}
