//! `scan --summary`.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::{self, Write};

use dhcp_civic::capture::{Summary, Withheld};
use dhcp_civic::registry::Profiles;

use crate::console::{self, HEADING};
use crate::show;
use crate::table::{self, cell};

pub fn write_json(out: &mut dyn Write, summary: &Summary, profiles: &Profiles) -> io::Result<()> {
    summary.addresses().iter().try_for_each(|seen| show::json(out, &seen.report(profiles)))?;
    summary.withheld().iter().try_for_each(|withheld| show::json(out, withheld))
}

pub fn write_table(out: &mut dyn Write, summary: &Summary, profiles: &Profiles) -> io::Result<()> {
    let style = console::on_stdout(HEADING);
    for (number, seen) in (1..).zip(summary.addresses()) {
        writeln!(out, "{style}address {number}{style:#}  count {}", seen.count)?;
        write_list(out, "in", &seen.files)?;
        write_list(out, "over", &seen.carriers)?;
        write_list(out, "from", &seen.sources)?;
        write_list(out, "clients", &seen.clients)?;
        show::report(out, &seen.report(profiles))?;
    }
    if summary.withheld().is_empty() {
        return Ok(());
    }
    writeln!(out, "{style}asked for and not delivered{style:#}")?;
    let headings = ["CLIENT", "CARRIER", "ANSWERED BY", "ANSWERS", "FIRST FRAME"];
    table::write(out, "  ", headings, summary.withheld().iter().map(row))
}

fn row(withheld: &Withheld) -> [String; 5] {
    let client = withheld.client.as_ref().map(cell).unwrap_or_default();
    let source = withheld.source.map(cell).unwrap_or_default();
    let frame = match &withheld.file {
        Some(file) => cell(format_args!("{} in {file}", withheld.first_frame)),
        None => cell(withheld.first_frame),
    };
    [client, cell(withheld.carrier), source, cell(withheld.count), frame]
}

fn write_list(out: &mut dyn Write, label: &str, items: &BTreeSet<impl Display>) -> io::Result<()> {
    if items.is_empty() {
        return Ok(());
    }
    writeln!(out, "  {label} {}", items.iter().map(cell).collect::<Vec<_>>().join(", "))
}
