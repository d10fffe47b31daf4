//! Addresses, findings and sightings for people, and anything as a line of JSON.

use std::borrow::Cow;
use std::io::{self, Write};
use std::sync::LazyLock;

use dhcp_civic::capture::{Report, Sighting};
use dhcp_civic::carrier::radius::{Metadata, Rules};
use dhcp_civic::check::Finding;
use dhcp_civic::diagnostic::Diagnostic;
use dhcp_civic::registry::{Entry, Origin, Profile};
use dhcp_civic::text::hex::Hex;
use dhcp_civic::text::{Printable, json};
use dhcp_civic::{AddressRef, CaType};

use crate::advice;
use crate::console::{self, HEADING, printable};
use crate::table::{self, cell};

/// The type, the name, the value and the meaning.
type Row<'a> = [Cow<'a, str>; 4];

const USUAL_ROWS: usize = 24;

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
    let mut rows = Vec::with_capacity(USUAL_ROWS);
    rows.push(untyped_row("what", address.what().to_string()));
    rows.push(untyped_row("country", address.country().to_string()));
    let mut has_drafts = false;
    for entry in profile.entries(address) {
        has_drafts |= entry.definition.is_some_and(|definition| definition.origin() != Origin::Rfc4776);
        let name = printable(entry.name().unwrap_or("?"));
        rows.push([decimal(entry.element.catype).into(), name, value(&entry), meaning(&entry)]);
    }
    if has_drafts {
        rows.extend(draft_rows(address, profile));
    }
    table::write(out, indent, ["TYPE", "NAME", "VALUE", "MEANING"], rows.iter().map(Row::each_ref))
}

/// What RADIUS says about an address, on a line for each attribute.
pub fn radius(out: &mut dyn Write, indent: &str, metadata: &Metadata) -> io::Result<()> {
    let Metadata { sighted, expires, method, rules, ruleset, .. } = metadata;
    writeln!(out, "{indent}sighted {sighted}  expires {expires}  method {}", Printable(method))?;
    if let Some(Rules { retransmission_allowed, retention_expires, note_well, .. }) = rules {
        write!(
            out,
            "{indent}retransmission-allowed {retransmission_allowed}  retention-expires {retention_expires}"
        )?;
        if !note_well.is_empty() {
            write!(out, "  note-well {}", Printable(note_well))?;
        }
        writeln!(out)?;
    }
    if let Some(uri) = ruleset {
        writeln!(out, "{indent}ruleset {}", Printable(uri))?;
    }
    Ok(())
}

pub fn finding(out: &mut dyn Write, indent: &str, finding: &Finding) -> io::Result<()> {
    let rule = finding.rule;
    let style = console::on_stdout(console::severity_style(rule.severity()));
    write!(out, "{indent}{style}{}:{style:#} ", rule.severity())?;
    console::write_lines(out, finding)?;
    writeln!(out, "{indent}  fix: {} ({})", rule.fix(), rule.section())?;
    for line in advice::FLAGS.advice(finding.remedies()) {
        writeln!(out, "{indent}  help: {line}")?;
    }
    Ok(())
}

/// What stands above a sighting. `title` is what it is known by, such as its frame.
pub fn heading(
    out: &mut dyn Write,
    title: &dyn std::fmt::Display,
    sighting: &Sighting<'_>,
) -> io::Result<()> {
    let style = console::on_stdout(HEADING);
    write!(out, "{style}{title}{style:#}")?;
    if let Some(time) = sighting.timestamp() {
        write!(out, "  {time}")?;
    }
    write!(out, "  {} {}", sighting.carrier, sighting.message)?;
    if let Some(source) = sighting.source {
        write!(out, "  from {source}")?;
    }
    if let Some(client) = &sighting.client {
        write!(out, "  client {client}")?;
    }
    for (name, identifier) in sighting.identifiers() {
        write!(out, "  {name} {identifier}")?;
    }
    writeln!(out)?;
    sighting.radius.as_ref().map_or(Ok(()), |metadata| radius(out, "  ", metadata))
}

/// The payload, the address and the findings, and an empty line.
pub fn report<T>(out: &mut dyn Write, report: &Report<'_, T>) -> io::Result<()> {
    if let Some(payload) = report.payload {
        writeln!(out, "  payload {}", Hex::new(payload))?;
    }
    if let Ok(parsed) = report.address {
        address(out, "  ", parsed, report.profile)?;
    }
    for found in &report.findings {
        finding(out, "  ", found)?;
    }
    writeln!(out)
}

fn untyped_row(name: &'static str, value: String) -> Row<'static> {
    ["".into(), name.into(), value.into(), "".into()]
}

/// A scan prints millions of these, so each is spelt once.
fn decimal(catype: CaType) -> &'static str {
    static ALL: LazyLock<Vec<String>> =
        LazyLock::new(|| (0..=u8::MAX).map(|code| code.to_string()).collect());
    &ALL[usize::from(catype.0)]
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
fn draft_rows(address: AddressRef<'_>, profile: &Profile) -> Vec<Row<'static>> {
    let mut rows = Vec::new();
    if !profile.disputes(address).is_empty() {
        return rows;
    }
    let view = profile.default_view(address);
    if view.entries().any(|entry| entry.level().is_some())
        && let Ok(interior) = view.interior()
    {
        rows.push(untyped_row("interior", cell(interior)));
    }
    if let Ok(Some(position)) = view.position() {
        rows.push(untyped_row("position", cell(position)));
    }
    rows
}
