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
    let row = |it: &Withheld| {
        let (client, source) = (it.client.as_ref().map(cell), it.source.map(cell));
        let frame = it
            .file
            .as_ref()
            .map_or_else(|| cell(it.first_frame), |file| cell(format!("{} in {file}", it.first_frame)));
        [client.unwrap_or_default(), cell(it.carrier), source.unwrap_or_default(), cell(it.count), frame]
    };
    table::write(
        out,
        "  ",
        ["CLIENT", "CARRIER", "ANSWERED BY", "ANSWERS", "FIRST FRAME"],
        summary.withheld().iter().map(row),
    )
}

fn write_list(out: &mut dyn Write, label: &str, items: &BTreeSet<impl Display>) -> io::Result<()> {
    if items.is_empty() {
        return Ok(());
    }
    writeln!(out, "  {label} {}", items.iter().map(cell).collect::<Vec<_>>().join(", "))
}
