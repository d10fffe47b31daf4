//! The octets in a server's configuration, as `civic encode --to` writes it and as people then edit it.

use super::unframe::{Carried, inside};
use super::{InputError, spelling};
use crate::carrier::{Carrier, Framing};
use crate::registry::Remarks;
use crate::text::hex;

/// Every address that is configured, or `None` if the text has no such line.
pub(super) fn read(text: &str, remarks: &mut Remarks) -> Result<Option<Vec<Carried>>, InputError> {
    let text = without_comments(text);
    let mut all = Vec::new();
    for (carrier, value) in dhcpd_options(&text) {
        all.extend(payloads(carrier, value, remarks)?);
    }
    for line in text.lines().map(str::trim) {
        if let Some((carrier, value)) = dnsmasq_option(line) {
            if !value.contains(':') || value.contains(['"', ' ']) {
                remarks.doubt("dnsmasq sends this as text, not as octets; give hex with colons, and no quotes or spaces".into());
            }
            all.extend(payloads(carrier, value, remarks)?);
        } else if let Some(found) = hostapd_line(line)? {
            // An access point has the same address in two lines.
            if all.last() != found.last() {
                all.extend(found);
            }
        }
    }
    for value in lldpd_values(&text) {
        all.extend(lldpd_tlv(value)?);
    }
    Ok(Some(all).filter(|all| !all.is_empty()))
}

fn payloads(carrier: Carrier, value: &str, remarks: &mut Remarks) -> Result<Vec<Carried>, InputError> {
    let all = spelling::read(value, Some(Framing::Bare), remarks)?;
    Ok(all.into_iter().map(|it| Carried { carrier: Some(carrier), ..it }).collect())
}

/// Also joins the lines that a backslash continues. A `#` in quotes may be an octet.
fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    for line in text.lines() {
        let mut is_quoted = false;
        let comment = line.find(|c| {
            is_quoted ^= c == '"';
            c == '#' && !is_quoted
        });
        let line = line[..comment.unwrap_or(line.len())].trim_end();
        kept.extend(line.strip_suffix('\\').map_or([line, "\n"], |continued| [continued, ""]));
    }
    kept
}

/// The value of each statement of ISC's that sets the option.
pub(super) fn dhcpd_options(text: &str) -> impl Iterator<Item = (Carrier, &str)> {
    text.split([';', '{', '}']).filter_map(|statement| {
        let after_keyword = statement.trim().strip_prefix("option")?.strip_prefix(char::is_whitespace)?;
        let (name, value) = after_keyword.trim_start().split_once(char::is_whitespace)?;
        let carrier = match name {
            "geoconf-civic" | "unknown-99" => Carrier::Dhcpv4,
            "dhcp6.geoconf-civic" | "dhcp6.unknown-36" => Carrier::Dhcpv6,
            _ => return None,
        };
        // `option NAME code 99 = string` only declares it.
        (!value.trim_start().starts_with("code")).then_some((carrier, value))
    })
}

fn dnsmasq_option(line: &str) -> Option<(Carrier, &str)> {
    let (name, mut rest) = line.trim_start_matches("--").split_once('=')?;
    if !matches!(name.trim(), "dhcp-option" | "dhcp-option-force") {
        return None;
    }
    loop {
        let part;
        (part, rest) = rest.split_once(',')?;
        match part.trim() {
            "99" => return Some((Carrier::Dhcpv4, rest.trim())),
            "option6:36" => return Some((Carrier::Dhcpv6, rest.trim())),
            tag if tag.starts_with("tag:") || tag.starts_with("net:") => {}
            _ => return None,
        }
    }
}

fn hostapd_line(line: &str) -> Result<Option<Vec<Carried>>, InputError> {
    let Some((name, value)) = line.split_once('=') else { return Ok(None) };
    let (framing, value) = match (name.trim(), value.trim()) {
        // Anything else under so plain a name is just a variable.
        ("civic", report) if report.get(4..6).is_some_and(|kind| kind.eq_ignore_ascii_case("0b")) => {
            (Framing::Framed(Carrier::Wifi), report)
        }
        ("anqp_elem", element) if element.starts_with("266:") => (Framing::Anqp, &element["266:".len()..]),
        _ => return Ok(None),
    };
    inside(framing, &hex::parse(value)?).map(Some)
}

/// What follows `oui-info` in each command that sets LLDP-MED's location, up to the next command.
fn lldpd_values(text: &str) -> impl Iterator<Item = &str> {
    text.split("custom-tlv").skip(1).filter_map(|command| {
        let (head, value) = command.split_once("oui-info")?;
        let head: String = head.split_whitespace().collect();
        let is_octets = |line: &&str| {
            line.chars().all(|c| c.is_ascii_hexdigit() || c.is_whitespace() || ",\"'".contains(c))
        };
        let mut lines = value.split_inclusive('\n');
        let len = lines.next().into_iter().chain(lines.take_while(is_octets)).map(str::len).sum();
        head.to_ascii_lowercase()
            .ends_with("oui00,12,bbsubtype3")
            .then(|| value[..len].trim().trim_matches(['"', '\'']))
    })
}

/// The TLV that lldpd would send, so that its LCI length is checked.
fn lldpd_tlv(value: &str) -> Result<Vec<Carried>, InputError> {
    let information = hex::parse(value)?;
    // The other formats are coordinates and an emergency number.
    if !information.starts_with(&[2]) {
        return Ok(Vec::new());
    }
    let header = 0xfe00 | u16::try_from(4 + information.len()).unwrap_or(u16::MAX).min(0x1ff);
    inside(
        Framing::Framed(Carrier::Lldp),
        &[&header.to_be_bytes()[..], &[0x00, 0x12, 0xbb, 3], &information].concat(),
    )
}
