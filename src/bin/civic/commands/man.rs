use std::fs;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::console::Outcome;

const EXIT_CODES: [(&str, &str); 3] =
    [("0", "Success"), ("1", "Bad input, or a failed check"), ("2", "Wrong usage")];

/// Write the man pages into a directory
#[derive(clap::Args)]
#[command(after_help = "Example:\n  civic man man/man1")]
pub struct Args {
    /// It is made if it is missing
    directory: PathBuf,
}

pub fn run(args: &Args, command: Command) -> Outcome {
    let mut command = command.disable_help_subcommand(true);
    // This gives the subcommands their full names.
    command.build();
    let directory = &args.directory;
    fs::create_dir_all(directory).with_context(|| format!("cannot make {}", directory.display()))?;
    for each in command.get_subcommands().chain([&command]) {
        let man = man(each);
        let path = directory.join(man.get_filename());
        fs::write(&path, page(&man, each)?).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn man(command: &Command) -> Man {
    // The synopsis that clap_mangen makes has neither the flags' values nor a `--`.
    let usage = command.clone().render_usage().to_string().replacen("Usage: ", "", 1);
    let man = Man::new(command.clone().override_usage(usage));
    // With no date the pages are the same in every build. Unquoted, the next field would take its place.
    man.date(r#""""#).source(concat!("dhcp-civic ", env!("CARGO_PKG_VERSION")))
}

fn page(man: &Man, command: &Command) -> io::Result<Vec<u8>> {
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    if command.get_long_about().is_some() {
        man.render_description_section(&mut page)?;
    }
    man.render_options_section(&mut page)?;
    if command.has_subcommands() {
        man.render_subcommands_section(&mut page)?;
    }

    let mut rest = Roff::new();
    let after_help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    for paragraph in after_help.split("\n\n") {
        add_paragraph(&mut rest, paragraph);
    }
    rest.control("SH", ["EXIT STATUS"]);
    for (code, meaning) in EXIT_CODES {
        rest.control("TP", []).text([roman(code)]).text([roman(meaning)]);
    }
    rest.control("SH", ["SEE ALSO"]);
    rest.text([roman("The manual, in /usr/share/doc/dhcp-civic or the source's docs folder, and RFC 4776.")]);
    rest.to_writer(&mut page)?;
    Ok(page)
}

/// What closes a command's help is a note, or examples under a heading.
fn add_paragraph(page: &mut Roff, paragraph: &str) {
    match paragraph.split_once(":\n") {
        Some(("Example" | "Examples", examples)) => {
            // Without filling, each command keeps its line.
            page.control("SH", ["EXAMPLES"]).control("nf", []).text([roman(examples)]).control("fi", []);
        }
        _ => {
            page.control("SH", ["NOTES"]).text([roman(paragraph)]);
        }
    }
}
