//! The octets in a server's configuration, as `civic encode` writes it and as people then edit it.

use super::carried::Carried;
use super::{InputError, dhcpd, spelling};
use crate::carrier::{Carrier, Framing, lldp};
use crate::registry::{Doubt, Remarks};
use crate::text::hex;

/// Every address that is configured, or `None` if the text has no such line.
pub(super) fn read(text: &str, remarks: &mut Remarks) -> Result<Option<Vec<Carried>>, InputError> {
    let text = without_comments(text);
    let mut all = Vec::new();
    for (carrier, value) in dhcpd::options(&text) {
        all.extend(spelling::read_option(value, Some(carrier), remarks)?);
    }
    for line in text.lines().map(str::trim) {
        if let Some((carrier, value)) = dnsmasq_option(line) {
            doubt_dnsmasq_text(value, remarks);
            all.extend(spelling::read_option(value, Some(carrier), remarks)?);
        } else if let Some((framing, value)) = hostapd_line(line) {
            let found = Carried::inside(framing, &hex::parse(value)?)?;
            // An access point has the same address in two lines.
            if all.last() != found.last() {
                all.extend(found);
            }
        }
    }
    for value in text.split("custom-tlv").skip(1).filter_map(lldpd_value) {
        all.extend(lldpd_payload(value)?);
    }
    Ok(if all.is_empty() { None } else { Some(all) })
}

/// Also joins the lines that a backslash continues.
fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    for line in text.lines() {
        let line = before_comment(line).trim_end();
        if let Some(continued) = line.strip_suffix('\\') {
            kept.push_str(continued);
        } else {
            kept.push_str(line);
            kept.push('\n');
        }
    }
    kept
}

/// A `#` in quotes may be an octet.
fn before_comment(line: &str) -> &str {
    let mut is_quoted = false;
    for (at, c) in line.char_indices() {
        match c {
            '"' => is_quoted = !is_quoted,
            '#' if !is_quoted => return &line[..at],
            _ => {}
        }
    }
    line
}

fn dnsmasq_option(line: &str) -> Option<(Carrier, &str)> {
    let (name, mut rest) = line.trim_start_matches("--").split_once('=')?;
    if !matches!(name.trim(), "dhcp-option" | "dhcp-option-force") {
        return None;
    }
    while let Some((part, after)) = rest.split_once(',') {
        match part.trim() {
            "99" => return Some((Carrier::Dhcpv4, after.trim())),
            "option6:36" => return Some((Carrier::Dhcpv6, after.trim())),
            tag if tag.starts_with("tag:") || tag.starts_with("net:") => rest = after,
            _ => break,
        }
    }
    None
}

fn doubt_dnsmasq_text(value: &str, remarks: &mut Remarks) {
    if !value.contains(':') || value.contains(['"', ' ']) {
        let message =
            "dnsmasq sends this as text, not as octets; give hex with colons, and no quotes or spaces";
        remarks.doubt(Doubt::HexText, message.into());
    }
}

/// The hex of a line, and the framing that it is in.
fn hostapd_line(line: &str) -> Option<(Framing, &str)> {
    let (name, value) = line.split_once('=')?;
    let value = value.trim();
    match name.trim() {
        // Anything else under so plain a name is just a variable.
        "civic" if is_civic_report(value) => Some((Framing::Framed(Carrier::Wifi), value)),
        "anqp_elem" => Some((Framing::Anqp, value.strip_prefix("266:")?)),
        _ => None,
    }
}

/// A report has a token, a mode, and then its type.
fn is_civic_report(hex: &str) -> bool {
    hex.get(4..6).is_some_and(|kind| kind.eq_ignore_ascii_case("0b"))
}

/// What follows `oui-info`, if a `custom-tlv` command sets LLDP-MED's location.
fn lldpd_value(command: &str) -> Option<&str> {
    let (head, rest) = command.split_once("oui-info")?;
    let head: String = head.split_whitespace().collect();
    if !head.to_ascii_lowercase().ends_with("oui00,12,bbsubtype3") {
        return None;
    }
    // The value may be wrapped.
    let mut lines = rest.split_inclusive('\n');
    let first_len = lines.next().map_or(0, str::len);
    let wrapped_len: usize = lines.take_while(|line| is_only_octets(line)).map(str::len).sum();
    Some(rest[..first_len + wrapped_len].trim().trim_matches(['"', '\'']))
}

fn is_only_octets(line: &str) -> bool {
    line.chars().all(|c| c.is_ascii_hexdigit() || c.is_whitespace() || matches!(c, ',' | '"' | '\''))
}

fn lldpd_payload(value: &str) -> Result<Option<Carried>, InputError> {
    let carrier = Carrier::Lldp;
    let location = hex::parse(value)?;
    let payload = lldp::find_in_location(&location).map_err(|error| InputError::Frame { carrier, error })?;
    Ok(payload.map(|payload| Carried::new(payload, Some(carrier))))
}
