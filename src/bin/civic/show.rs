//! Addresses, findings and sightings for people, and anything as a line of JSON.

use std::borrow::Cow;
use std::io::{self, Write};
use std::sync::LazyLock;

use dhcp_civic::AddressRef;
use dhcp_civic::capture::{Report, Sighting};
use dhcp_civic::check::Finding;
use dhcp_civic::registry::{Entry, Origin, Profile};
use dhcp_civic::server::wiremap::{Identifier, Selectors};
use dhcp_civic::text::hex::Hex;
use dhcp_civic::text::{Printable, json};

use crate::console::{self, HEADING, printable};
use crate::table::{self, cell};

pub fn json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    let mut line = Vec::new();
    json::write_line(value, &mut line)?;
    out.write_all(&line)
}

pub fn address(
    out: &mut dyn Write,
    indent: &str,
    address: AddressRef<'_>,
    profile: &Profile,
) -> io::Result<()> {
    static NUMBERS: LazyLock<Vec<String>> =
        LazyLock::new(|| (0..=u8::MAX).map(|it| it.to_string()).collect());
    let untyped = |name: &'static str, value: String| ["".into(), name.into(), value.into(), "".into()];
    let mut rows: Vec<[Cow<'_, str>; 4]> = Vec::with_capacity(24);
    rows.extend([
        untyped("what", address.what().to_string()),
        untyped("country", address.country().to_string()),
    ]);
    let mut has_drafts = false;
    for entry in profile.entries(address) {
        has_drafts |= entry.definition.is_some_and(|definition| definition.origin() != Origin::Rfc4776);
        rows.push([
            NUMBERS[usize::from(entry.element.catype.0)].as_str().into(),
            printable(entry.name().unwrap_or("?")),
            value(&entry),
            meaning(&entry),
        ]);
    }
    if has_drafts {
        rows.extend(readings(address, profile).into_iter().map(|(name, value)| untyped(name, value)));
    }
    table::write(out, indent, ["TYPE", "NAME", "VALUE", "MEANING"], rows.iter().map(<[_; 4]>::each_ref))
}

pub fn finding(out: &mut dyn Write, indent: &str, finding: &Finding) -> io::Result<()> {
    let (rule, style) = (finding.rule, console::on_stdout(console::severity_style(finding.severity())));
    write!(out, "{indent}{style}{}:{style:#} ", rule.severity())?;
    console::write_lines(out, finding)?;
    writeln!(out, "{indent}  fix: {} ({})", rule.fix(), rule.section())
}

/// The line above a sighting. `title` is what it is known by, such as its frame.
pub fn heading(
    out: &mut dyn Write,
    title: &dyn std::fmt::Display,
    sighting: &Sighting<'_>,
) -> io::Result<()> {
    let (Sighting { carrier, message, source, client, .. }, style) = (sighting, console::on_stdout(HEADING));
    write!(out, "{style}{title}{style:#}")?;
    sighting.timestamp().map_or(Ok(()), |time| write!(out, "  {time}"))?;
    write!(out, "  {carrier} {message}")?;
    source.map_or(Ok(()), |source| write!(out, "  from {source}"))?;
    client.as_ref().map_or(Ok(()), |client| write!(out, "  client {client}"))?;
    sighting.identifiers().try_for_each(|(name, id)| write!(out, "  {name} {id}"))?;
    writeln!(out)
}

/// The payload, the address and the findings, and an empty line.
pub fn report<T>(out: &mut dyn Write, report: &Report<'_, T>) -> io::Result<()> {
    report.payload.map_or(Ok(()), |payload| writeln!(out, "  payload {}", Hex::new(payload)))?;
    report.address.map_or(Ok(()), |it| address(out, "  ", it, report.profile))?;
    report.findings.iter().try_for_each(|it| finding(out, "  ", it))?;
    writeln!(out)
}

/// The remote ID, the circuit ID and the MAC, as a wiremap spells them.
pub fn selectors(selectors: Selectors<'_>) -> [Option<String>; 3] {
    let [remote_id, circuit_id] =
        [selectors.remote_id, selectors.circuit_id].map(|id| id.map(|id| Identifier(id).to_string()));
    [remote_id, circuit_id, selectors.mac.map(|mac| Hex::new(&mac).separated_by(':').to_string())]
}

fn value<'a>(entry: &Entry<'a>) -> Cow<'a, str> {
    match str::from_utf8(entry.value()) {
        Ok("") => "(empty)".into(),
        Ok(text) => printable(text),
        Err(_) => format!("(not text) {}", Hex::new(entry.value())).into(),
    }
}

fn meaning<'a>(entry: &Entry<'a>) -> Cow<'a, str> {
    match (entry.definition, entry.extension) {
        (_, Some(extension)) => {
            format!("extension in {}", Printable(extension.namespace().as_bytes())).into()
        }
        (Some(_), _) if entry.element.catype.is_scope() => "".into(),
        (Some(definition), _) => definition.description().into(),
        (None, _) => "unassigned".into(),
    }
}

/// The drafts' elements in words, unless there is doubt that they are what the profile takes them for.
fn readings(address: AddressRef<'_>, profile: &Profile) -> Vec<(&'static str, String)> {
    if !profile.disputes(address).is_empty() {
        return Vec::new();
    }
    let view = profile.view(address, &[""; 0]);
    let has_levels = view.entries().any(|entry| entry.level().is_some());
    let interior = view.interior().ok().filter(|_| has_levels).map(|interior| ("interior", cell(interior)));
    let position = view.position().ok().flatten().map(|position| ("position", cell(position)));
    interior.into_iter().chain(position).collect()
}
