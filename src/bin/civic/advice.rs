//! The library's remedies in the command's own terms: its flags.

use dhcp_civic::diagnostic::{Diagnostic, Remedy};
use dhcp_civic::input::InputError;
use dhcp_civic::registry::Losses;
use dhcp_civic::wiremap::WiremapError;

/// What to try after an error, a line for each thing.
pub fn after_error(error: &anyhow::Error) -> Vec<String> {
    if let Some(error) = error.downcast_ref::<InputError>() {
        lines(&error.remedies())
    } else if let Some(error) = error.downcast_ref::<WiremapError>() {
        for_all(error.problems())
    } else if let Some(losses) = error.downcast_ref::<Losses>() {
        let mut lines = for_all(losses.as_ref());
        lines.push("to go on without what is lost, add --lossy".into());
        lines
    } else {
        Vec::new()
    }
}

pub fn for_all(diagnostics: &[impl Diagnostic]) -> Vec<String> {
    let remedies: Vec<Remedy> = diagnostics.iter().flat_map(Diagnostic::remedies).cloned().collect();
    lines(&remedies)
}

/// Flags that serve one purpose share a line.
pub fn lines(remedies: &[Remedy]) -> Vec<String> {
    let mut groups: Vec<(Purpose, Vec<String>)> = Vec::new();
    for (purpose, flag) in remedies.iter().filter_map(flag_for) {
        match groups.iter_mut().find(|(other, _)| *other == purpose) {
            Some((_, flags)) if flags.contains(&flag) => {}
            Some((_, flags)) => flags.push(flag),
            None => groups.push((purpose, vec![flag])),
        }
    }
    groups
        .into_iter()
        .map(|(purpose, flags)| format!("{} {}", purpose.lead, flags.join(purpose.joint)))
        .collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Purpose {
    /// The words before the flags.
    lead: &'static str,
    /// What stands between two of them.
    joint: &'static str,
}

const fn one_of(lead: &'static str) -> Purpose {
    Purpose { lead, joint: " or " }
}

const fn all_of(lead: &'static str) -> Purpose {
    Purpose { lead, joint: " " }
}

fn flag_for(remedy: &Remedy) -> Option<(Purpose, String)> {
    Some(match remedy {
        Remedy::Profile(layers) => (one_of("try"), format!("--profile {layers}")),
        Remedy::ProfileFile => (one_of("try"), "--profile FILE".into()),
        Remedy::Framing(name) => (one_of("to read it so, add"), format!("--from {name}")),
        Remedy::Column { heading: None, selector, .. } => {
            (all_of("to map a heading of your own, add"), column("HEADING", selector.unwrap_or("FIELD")))
        }
        Remedy::Column { heading: Some(heading), selector: Some(selector), .. } => {
            (all_of("if a column has exactly what the relay sends, add"), column(heading, selector))
        }
        Remedy::Column { heading: Some(heading), selector: None, .. } => {
            (all_of("to use a column, add"), column(heading, "FIELD"))
        }
        Remedy::IgnoreColumn(heading) => (all_of("to ignore a column, add"), column(heading, "")),
        Remedy::Sheet => (one_of("choose one with"), "--sheet NAME".into()),
        Remedy::StripAdmin => (one_of("to remove them, convert with"), "--strip-admin".into()),
        Remedy::A6AsRoad => (one_of("to move the street, convert with"), "--a6-as-road".into()),
        _ => return None,
    })
}

/// Ready to paste into a shell.
fn column(heading: &str, field: &str) -> String {
    if heading.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) {
        format!("--column {heading}={field}")
    } else {
        format!("--column '{}={field}'", heading.replace('\'', r"'\''"))
    }
}
