//! The library's remedies in the terms of a site file.

use super::quoting::{key, string};
use crate::diagnostic::{Diagnostic, Remedy};
use crate::quote::Joined;

/// What to add to a site file to mend a problem in one of its files, a line for each choice.
pub fn advice(problem: &impl Diagnostic) -> Vec<String> {
    let Some(file) = problem.place().file else { return Vec::new() };
    let mut lines = Vec::new();
    for remedy in problem.remedies() {
        let (place, setting) = match remedy {
            Remedy::Profile(layers) => {
                ("at the top of the site file".into(), format!("profile = {}", string(layers)))
            }
            Remedy::ProfileFile => ("at the top of the site file".into(), r#"profile = "FILE""#.into()),
            Remedy::Columns(mappings) => {
                let pairs =
                    mappings.iter().map(|(heading, field)| format!("{} = {}", key(heading), string(field)));
                (format!("among the columns of {file}"), Joined(pairs, ", ").to_string())
            }
            Remedy::SelectorColumn => {
                (format!("among the columns of {file}"), r#"HEADING = "circuit-id""#.into())
            }
            Remedy::Encoding => (format!("beside {file}"), r#"encoding = "NAME""#.into()),
            Remedy::Sheet => (format!("beside {file}"), r#"name = "SHEET""#.into()),
            Remedy::Framing(_) | Remedy::StripAdmin | Remedy::A6AsRoad => continue,
        };
        lines.push(format!("{place}, try {setting}"));
    }
    lines
}
