//! Telling from its first octets what an input is.

use super::InputError;
use crate::carrier::{Carrier, Framing};
use crate::encoding;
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
        if is_capture(input) {
            return Err(InputError::Capture);
        }
        // A raw TLV can open with `fe ff` or `ff fe`, as UTF-16 does.
        if Framing::of(input) == Some(Framing::Framed(Carrier::Lldp)) {
            return Ok(Self::Raw);
        }
        let evident = encoding::evident(input)?;
        let (encoding, body) = evident.unwrap_or((encoding_rs::UTF_8, input));
        let is_control = |octet: &u8| *octet < b' ' && !octet.is_ascii_whitespace();
        let is_binary = evident.is_none() && input.iter().take(PREVIEW_LEN).any(is_control);
        let (text, _) = encoding.decode_without_bom_handling(body);
        match text.trim_start().chars().next() {
            _ if is_binary && AddressRef::parse(input).is_ok() => Ok(Self::Raw),
            Some(_) if is_from_lldpcli(text.trim_start()) => Err(InputError::Lldpcli),
            Some('<') => Ok(Self::Xml),
            Some('{' | '[') => Ok(Self::Json),
            _ if is_binary => Ok(Self::Raw),
            None => Err(InputError::Empty),
            Some(_) if text.trim_start().lines().next().is_some_and(opens_a_message) => {
                Err(InputError::Message)
            }
            Some(_) => Ok(Self::Hex),
        }
    }
}

fn is_capture(input: &[u8]) -> bool {
    matches!(
        input,
        [0xa1, 0xb2, 0xc3, 0xd4, ..]
            | [0xd4, 0xc3, 0xb2, 0xa1, ..]
            | [0xa1, 0xb2, 0x3c, 0x4d, ..]
            | [0x4d, 0x3c, 0xb2, 0xa1, ..]
            | [0x0a, 0x0d, 0x0d, 0x0a, _, _, _, _, 0x1a | 0x4d, ..]
            | [0x1f, 0x8b, ..]
            | [0x28, 0xb5, 0x2f, 0xfd, ..]
            | [0x04, 0x22, 0x4d, 0x18, ..]
            | [0xfd, b'7', b'z', b'X', ..]
            | [b's', b'n', b'o', b'o', b'p', 0, ..]
    )
}

fn opens_a_message(line: &str) -> bool {
    let starts_with =
        |prefix: &str| line.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
    ["SIP/2.0", "HTTP/1."].into_iter().any(|protocol| line.contains(protocol))
        || !starts_with("--dhcp-option") && ["--", "Content-", "MIME-Version:"].into_iter().any(starts_with)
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
    let text =
        text.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>")).map_or(text, |(_, rest)| rest);
    let start: String =
        text.trim_start_matches('-').chars().take(PREVIEW_LEN).filter(|c| !c.is_whitespace()).collect();
    STARTS.iter().any(|known| start.starts_with(known))
}
