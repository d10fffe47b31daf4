mod since;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use clap::ValueEnum;
use dhcp_civic::registry::Profile;
use dhcp_civic::server::Server;
use dhcp_civic::text::hex::Hex;
use dhcp_civic::text::json;
use dhcp_civic::wiremap::Wiremap;
use serde::Serialize;

use crate::console::{self, Format, Outcome, Usage};
use crate::port::{Port, RowPlace, row_cell};
use crate::profile::ProfileArg;
use crate::sheet::SheetArgs;
use crate::{show, source, table};

/// Turn a spreadsheet of switch ports into an address for each
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  civic wiremap ports.csv --base building.xml --to dhcpd4\n  \
    civic wiremap jacks.xlsx --base building.xml \\\n    --column Switch=remote-id --column Port=circuit-id --column Jack=\n  \
    civic wiremap jacks.xlsx --to site\n  civic wiremap civic.toml --to json")]
pub struct Args {
    /// A CSV or .xlsx file with remote-id, circuit-id or mac columns, and columns named as encode's fields (- is standard input); or a site file, which ends in .toml
    file: PathBuf,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Target,
    /// Print only the ports that are new, gone or changed since this output of --to json
    #[arg(long, value_name = "OLD.json")]
    since: Option<PathBuf>,
    #[command(flatten)]
    sheet: SheetArgs,
    #[command(flatten)]
    profile: ProfileArg,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Target {
    /// For people
    #[default]
    Table,
    /// One JSON object a row
    Json,
    /// Kea's client-classes array, for DHCPv4
    Kea4,
    /// Kea's client-classes array, for DHCPv6
    Kea6,
    /// Statements for ISC dhcpd
    Dhcpd4,
    /// Lines for dnsmasq
    Dnsmasq4,
    /// A draft of a site file for this sheet, whatever its headings
    Site,
}

pub fn run(args: &Args) -> Outcome {
    if let Some(old) = &args.since {
        return compare(args, old);
    }
    match args.to {
        Target::Table => list(args, write_table),
        Target::Json => list(args, write_json),
        Target::Kea4 => export(args, Server::Kea4),
        Target::Kea6 => export(args, Server::Kea6),
        Target::Dhcpd4 => export(args, Server::Dhcpd4),
        Target::Dnsmasq4 => export(args, Server::Dnsmasq4),
        Target::Site => {
            let draft = args.sheet.draft(&args.file, &args.profile)?;
            console::print(|out| out.write_all(draft.as_bytes()))
        }
    }
}

fn list(args: &Args, write: fn(&mut dyn Write, &Wiremap, &Profile) -> io::Result<()>) -> Outcome {
    let (wiremap, profile) = args.sheet.load(&args.file, &args.profile)?;
    console::print(|out| write(out, &wiremap, &profile))
}

fn compare(args: &Args, old: &Path) -> Outcome {
    let to = match args.to {
        Target::Table => Format::Table,
        Target::Json => Format::Json,
        _ => bail!(Usage("--since prints a table or JSON; a server needs the whole wiremap".into())),
    };
    if source::is_standard_input(old) && source::is_standard_input(&args.file) {
        bail!(Usage("only one of the two files can be standard input".into()));
    }
    let (wiremap, profile) = args.sheet.load(&args.file, &args.profile)?;
    since::run(old, &wiremap, &profile, to)
}

fn export(args: &Args, server: Server) -> Outcome {
    let (wiremap, _) = args.sheet.load(&args.file, &args.profile)?;
    let export = wiremap.export(server).with_context(|| source::name(&args.file))?;
    if let Some(limitation) = export.limitation() {
        console::note(limitation);
    }
    console::print(|out| write!(out, "{export}"))
}

#[derive(Serialize)]
struct Line<'a, A> {
    #[serde(flatten)]
    place: Option<RowPlace<'a>>,
    #[serde(flatten)]
    port: Port,
    payload: Hex<'a>,
    address: A,
}

fn write_json(out: &mut dyn Write, wiremap: &Wiremap, profile: &Profile) -> io::Result<()> {
    for row in wiremap.rows() {
        let payload = Hex::new(row.address.as_bytes());
        let address = json::named(row.address, profile);
        show::json(out, &Line { place: RowPlace::of(row), port: Port::of(row.selectors), payload, address })?;
    }
    Ok(())
}

fn write_table(out: &mut dyn Write, wiremap: &Wiremap, profile: &Profile) -> io::Result<()> {
    let rows = wiremap.rows().map(|row| {
        let [remote_id, circuit_id, mac] = Port::of(row.selectors).cells();
        [
            row_cell(row.source, row.number),
            remote_id,
            circuit_id,
            mac,
            profile.display(row.address).to_string(),
        ]
    });
    table::write(out, "", ["ROW", "REMOTE-ID", "CIRCUIT-ID", "MAC", "ADDRESS"], rows)
}
