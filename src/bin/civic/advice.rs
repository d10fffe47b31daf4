//! The library's remedies in the command's own terms: its flags.

use dhcp_civic::diagnostic::{Diagnostic, Remedy};
use dhcp_civic::input::InputError;
use dhcp_civic::registry::Losses;
use dhcp_civic::site;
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
    let (mut in_site_file, mut remedies) = (Vec::new(), Vec::new());
    for diagnostic in diagnostics {
        let own = site::advice(diagnostic);
        if own.is_empty() {
            // Only a site file's problems name their files, and it has no key for a base's framing.
            let is_usable =
                |remedy: &&Remedy| diagnostic.place().file.is_none() || !matches!(remedy, Remedy::Framing(_));
            remedies.extend(diagnostic.remedies().iter().filter(is_usable).cloned());
        }
        for line in own {
            if !in_site_file.contains(&line) {
                in_site_file.push(line);
            }
        }
    }
    [lines(&remedies), in_site_file].concat()
}

/// Flags that serve one purpose share a line. Those for columns come last, so that they can be pasted.
pub fn lines(remedies: &[Remedy]) -> Vec<String> {
    let mut groups: Vec<(&str, Vec<String>)> = Vec::new();
    for (lead, flags) in remedies.iter().filter_map(flags_for) {
        match groups.iter_mut().find(|(other, _)| *other == lead) {
            Some((_, choices)) if choices.contains(&flags) => {}
            Some((_, choices)) => choices.push(flags),
            None => groups.push((lead, vec![flags])),
        }
    }
    groups.sort_by_key(|(lead, _)| *lead == FOR_COLUMNS);
    groups.into_iter().map(|(lead, choices)| format!("{lead} {}", choices.join(" or "))).collect()
}

const FOR_COLUMNS: &str = "to read the columns so, ignoring those with no field, add";

/// The words before the flags, and the flags.
fn flags_for(remedy: &Remedy) -> Option<(&'static str, String)> {
    Some(match remedy {
        Remedy::Profile(layers) => ("try", format!("--profile {layers}")),
        Remedy::ProfileFile => ("try", "--profile FILE".into()),
        Remedy::Framing(name) => ("to read it so, add", format!("--from {name}")),
        Remedy::Columns(mappings) => {
            let flags: Vec<String> = mappings.iter().map(|(heading, field)| column(heading, field)).collect();
            (FOR_COLUMNS, flags.join(" "))
        }
        Remedy::SelectorColumn => ("to map a heading of your own, add", column("HEADING", "circuit-id")),
        Remedy::Encoding => ("to name its encoding, such as windows-1251, add", "--encoding NAME".into()),
        Remedy::Sheet => ("choose one with", "--sheet NAME".into()),
        Remedy::StripAdmin => ("to remove them, convert with", "--strip-admin".into()),
        Remedy::A6AsRoad => ("to move the street, convert with", "--a6-as-road".into()),
        _ => return None,
    })
}

/// Ready to paste into a shell. Spaces and dashes do not count in a heading, and would break the line or pass for a flag.
fn column(heading: &str, field: &str) -> String {
    let heading = heading.trim_start_matches('-').replace(char::is_whitespace, " ");
    if heading.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) {
        format!("--column {heading}={field}")
    } else {
        format!("--column '{}={field}'", heading.replace('\'', r"'\''"))
    }
}
