//! Reading an input, with a limit.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use dhcp_civic::encoding::MAX_KEA_LEN;
use dhcp_civic::input::Reader;
use dhcp_civic::registry::Profiles;
use dhcp_civic::text::Printable;

use crate::console::{self, Usage};

const STANDARD_INPUT: &str = "-";

/// How messages refer to an input.
pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { Printable::path(path).to_string() }
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new(STANDARD_INPUT)
}

/// Whether it is a pipe or the like, which may never end.
pub fn is_stream(path: &Path) -> bool {
    is_standard_input(path) || (path.exists() && !path.is_file())
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if !is_standard_input(path) {
        return Ok(Box::new(File::open(path).with_context(|| format!("cannot open {}", name(path)))?));
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        console::note(format_args!(
            "standard input is a terminal; paste the input and press {end}, or press Ctrl-C and name a file"
        ));
    }
    Ok(Box::new(io::stdin().lock()))
}

/// Reads one octet more than the limit, so that the caller can tell that it was passed.
pub fn read_up_to(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let mut octets = Vec::new();
    open(path)?
        .take(limit as u64 + 1)
        .read_to_end(&mut octets)
        .with_context(|| format!("cannot read {}", name(path)))?;
    octets.shrink_to_fit();
    Ok(octets)
}

/// Reads a file, or standard input for `-` or nothing. Arguments that name no file may be the octets themselves.
pub fn read(arguments: &[PathBuf]) -> Result<Vec<u8>> {
    match arguments {
        [] => read_up_to(Path::new(STANDARD_INPUT), MAX_KEA_LEN),
        [only] => read_one(only),
        several => Ok(join_octets(several)?.into()),
    }
}

pub fn read_one(argument: &Path) -> Result<Vec<u8>> {
    if let Some(text) = argument.to_str()
        && text != STANDARD_INPUT
        && !argument.exists()
        && is_meant_as_octets(text)?
    {
        return Ok(text.into());
    }
    read_up_to(argument, MAX_KEA_LEN)
}

/// Hex with spaces comes as several arguments, if it is not in quotes.
fn join_octets(arguments: &[PathBuf]) -> Result<String, Usage> {
    let mut words = Vec::new();
    for argument in arguments {
        match argument.to_str() {
            Some(word) if is_hex(word) => words.push(word),
            _ => {
                return Err(Usage(
                    "there can be only one input, unless the arguments are octets in hex".into(),
                ));
            }
        }
    }
    Ok(words.join(" "))
}

pub fn is_hex(text: &str) -> bool {
    text != STANDARD_INPUT
        && text.chars().all(|c| c.is_ascii_hexdigit() || c.is_whitespace() || "xX:-.,".contains(c))
}

/// Mistyped hex should be reported as such, and a mistyped file name as a missing file.
fn is_meant_as_octets(text: &str) -> Result<bool> {
    const SHORTEST_EVIDENT_LEN: usize = 16;
    let starts_as_payload = text.starts_with('0') && !text.contains(['.', '/']);
    let is_evident_hex = is_hex(text) && (text.len() >= SHORTEST_EVIDENT_LEN || text.contains(':'));
    let is_line_of_a_file = text.contains('=') || text.contains("\\x") || text.starts_with("option ");
    if starts_as_payload || is_evident_hex || is_line_of_a_file {
        return Ok(true);
    }
    let profiles = Profiles::default();
    match Reader::new(&profiles).read_one(text).and_then(|reading| reading.address) {
        Ok(_) => Ok(true),
        Err(error) if is_hex(text) => bail!("there is no file {text}, and as hex it is no address: {error}"),
        Err(_) => Ok(false),
    }
}
