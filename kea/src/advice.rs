//! The library's remedies in the hook's own terms: its parameters.

use dhcp_civic::diagnostic::{Diagnostic, Remedy, Terms};
use serde_json::Value;

const PARAMETERS: Terms = Terms::new(parameter_for);

/// A message, and under it what to try against its problems.
pub fn after(message: String, problems: &[impl Diagnostic]) -> String {
    [vec![message], PARAMETERS.advice_on(problems)].concat().join("\n")
}

fn parameter_for(remedy: &Remedy) -> Option<String> {
    Some(match remedy {
        Remedy::Profile(layers) => format!(r#""profile": "{layers}""#),
        Remedy::ProfileFile => r#""profile": "FILE.toml""#.into(),
        Remedy::Columns(mappings) => {
            let quoted = |text: &String| Value::from(text.as_str());
            let pairs: Vec<String> = mappings
                .iter()
                .map(|(heading, field)| format!("{}: {}", quoted(heading), quoted(field)))
                .collect();
            format!(r#""columns": {{{}}}"#, pairs.join(", "))
        }
        Remedy::SelectorColumn => r#""columns": {"HEADING": "circuit-id"}"#.into(),
        Remedy::Encoding => r#"a site file, with encoding = "NAME""#.into(),
        Remedy::Sheet => r#""sheet": "NAME""#.into(),
        _ => return None,
    })
}
