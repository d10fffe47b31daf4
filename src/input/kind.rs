//! Telling from its first octets what an input is.

use super::{InputError, array};
use crate::carrier::{Carrier, Framing};
use crate::encoding;
use crate::magic::FileType;
use crate::text::selector::Selector;
use crate::wire::AddressRef;

/// How much of the input is looked at.
const PREVIEW_LEN: usize = 512;

/// What an input is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Raw octets, bare or framed.
    Raw,
    /// Text that should hold hex: on its own, or in a dump, a client's variables or a server's configuration.
    Hex,
    /// An XML document.
    Xml,
    /// JSON.
    Json,
}

impl Kind {
    /// Looks at an input.
    ///
    /// # Errors
    /// If it is empty, or recognizably something else.
    pub fn of(input: &[u8]) -> Result<Self, InputError> {
        match FileType::of(input) {
            Some(FileType::Zip | FileType::Compound) => return Err(InputError::Sheet),
            // Of compressed files, only captures are read.
            Some(_) => return Err(InputError::Capture),
            None => {}
        }
        // A raw TLV can open with `fe ff` or `ff fe`, as UTF-16 does.
        if Framing::of(input) == Some(Framing::Framed(Carrier::Lldp)) {
            return Ok(Self::Raw);
        }
        let evident = encoding::evident(input)?;
        let (encoding, body) = evident.unwrap_or((encoding_rs::UTF_8, input));
        let is_binary = evident.is_none() && has_controls(input);
        if is_binary && AddressRef::parse(input).is_ok() {
            return Ok(Self::Raw);
        }
        let (text, _had_errors) = encoding.decode_without_bom_handling(body);
        Self::of_text(text.trim_start(), is_binary)
    }

    fn of_text(text: &str, is_binary: bool) -> Result<Self, InputError> {
        if is_from_lldpcli(text) {
            Err(InputError::Lldpcli)
        } else if text.starts_with('<') {
            Ok(Self::Xml)
        } else if text.starts_with(['{', '[']) && array::all(text).is_none() {
            Ok(Self::Json)
        } else if is_binary {
            Ok(Self::Raw)
        } else if text.is_empty() {
            Err(InputError::Empty)
        } else if text.lines().next().is_some_and(opens_a_message) {
            Err(InputError::Message)
        } else if text.lines().next().is_some_and(is_header_of_a_sheet) {
            Err(InputError::Sheet)
        } else {
            Ok(Self::Hex)
        }
    }
}

fn has_controls(input: &[u8]) -> bool {
    input.iter().take(PREVIEW_LEN).any(|&octet| octet < b' ' && !octet.is_ascii_whitespace())
}

fn is_header_of_a_sheet(line: &str) -> bool {
    let mut headings = line.split([',', ';', '\t']).map(|heading| heading.trim_matches([' ', '"']));
    !line.contains(['=', '#']) && headings.any(|heading| Selector::headed(heading).is_some())
}

fn opens_a_message(line: &str) -> bool {
    let starts_with =
        |prefix: &str| line.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
    let is_start_line = line.contains("SIP/2.0") || line.contains("HTTP/1.");
    let is_boundary = starts_with("--") && !starts_with("--dhcp-option");
    is_start_line || is_boundary || starts_with("Content-") || starts_with("MIME-Version:")
}

/// In its plain, keyvalue, JSON or XML format.
fn is_from_lldpcli(text: &str) -> bool {
    const STARTS: [&str; 10] = [
        "LLDPneighbors:",
        "LLDPinterfaces:",
        "Localchassis:",
        "Interface:",
        "lldp.",
        "local-chassis.",
        "{\"lldp\":",
        "{\"local-chassis\":",
        "<lldplabel=",
        "<local-chassislabel=",
    ];
    let body = after_xml_declaration(text).unwrap_or(text).trim_start_matches('-');
    let start: String = body.chars().take(PREVIEW_LEN).filter(|c| !c.is_whitespace()).collect();
    STARTS.iter().any(|known| start.starts_with(known))
}

fn after_xml_declaration(text: &str) -> Option<&str> {
    let (_declaration, rest) = text.strip_prefix("<?xml")?.split_once("?>")?;
    Some(rest)
}
