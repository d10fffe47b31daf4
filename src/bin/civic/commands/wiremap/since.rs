//! `wiremap --since`.

use std::io::{self, Write};
use std::path::Path;

use anyhow::Context;
use dhcp_civic::AddressRef;
use dhcp_civic::registry::Profile;
use dhcp_civic::site::{Change, Snapshot};
use dhcp_civic::text::hex::Hex;
use dhcp_civic::text::json;
use dhcp_civic::wiremap::Wiremap;
use serde::Serialize;

use crate::console::{self, Format, Outcome};
use crate::port::{Port, RowPlace, row_cell};
use crate::{show, source, table};

pub fn run(path: &Path, wiremap: &Wiremap, profile: &Profile, to: Format) -> Outcome {
    let file = source::read_up_to(path, Snapshot::MAX_FILE_LEN)?;
    let snapshot = Snapshot::read(&file).with_context(|| source::name(path))?;
    drop(file);
    if snapshot.is_empty() {
        console::note(format_args!("{} has no rows, so every port is new", source::name(path)));
    }
    let changes = snapshot.changes_in(wiremap);
    if changes.is_empty() {
        console::note("no port is new, gone or changed");
    }
    console::print(|out| match to {
        Format::Table if changes.is_empty() => Ok(()),
        Format::Table => write_table(out, &changes, profile),
        Format::Json => write_json(out, &changes, profile),
    })
}

const fn name(change: &Change<'_>) -> &'static str {
    match (change.old, change.new) {
        (None, _) => "new",
        (_, None) => "gone",
        _ => "changed",
    }
}

fn write_table(out: &mut dyn Write, changes: &[Change<'_>], profile: &Profile) -> io::Result<()> {
    let rows = changes.iter().map(|change| {
        let row = change.new.map(|row| row_cell(row.source, row.number)).unwrap_or_default();
        let [remote_id, circuit_id, mac] = Port::of(change.selectors).cells();
        [name(change).into(), row, remote_id, circuit_id, mac, describe(change, profile)]
    });
    table::write(out, "", ["CHANGE", "ROW", "REMOTE-ID", "CIRCUIT-ID", "MAC", "ADDRESS"], rows)
}

/// A whole address that comes or goes, or else the values that differ.
fn describe(change: &Change<'_>, profile: &Profile) -> String {
    if let Some(only) = change.old.xor(change.new.map(|row| row.address)) {
        return profile.display(only).to_string();
    }
    let Some(fields) = change.fields(profile) else { return "the same values, in other octets".into() };
    let [old, new] = fields.map(|own| if own.is_empty() { "nothing".into() } else { own.join(", ") });
    format!("{old} -> {new}")
}

#[derive(Serialize)]
struct Line<'a, A> {
    change: &'static str,
    #[serde(flatten)]
    place: Option<RowPlace<'a>>,
    #[serde(flatten)]
    port: Port,
    old: Option<Value<'a, A>>,
    new: Option<Value<'a, A>>,
}

#[derive(Serialize)]
struct Value<'a, A> {
    payload: Hex<'a>,
    address: A,
}

fn write_json<'a>(out: &mut dyn Write, changes: &[Change<'a>], profile: &'a Profile) -> io::Result<()> {
    let value = |address: AddressRef<'a>| Value {
        payload: Hex::new(address.as_bytes()),
        address: json::named(address, profile),
    };
    for change in changes {
        let line = Line {
            change: name(change),
            place: change.new.map(|row| RowPlace::new(row.source, Some(row.number))),
            port: Port::of(change.selectors),
            old: change.old.map(value),
            new: change.new.map(|row| value(row.address)),
        };
        show::json(out, &line)?;
    }
    Ok(())
}
