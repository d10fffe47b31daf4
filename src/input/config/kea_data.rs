//! What Kea sends for the `data` of an entry. tests/interop/spellings.rs holds this to Kea 2.2 and 3.0.

use super::setting::{Sent, separated_hex};
use crate::carrier::Carrier;

const ADVICE: &str = r#"give plain hex, with "csv-format": false"#;

/// With `is_csv`, which is Kea's default, the data are the fields of the option's definition.
pub(super) fn sent(data: &str, is_csv: bool, carrier: Option<Carrier>) -> Sent {
    let fields: Vec<&str> = data.split(',').filter(|field| !field.is_empty()).map(str::trim_ascii).collect();
    let sent = match carrier {
        _ if !is_csv => whole(data),
        Some(Carrier::Dhcpv6) => record(&fields),
        Some(_) => binary(&fields),
        // Each server refuses or garbles the other's form, so the form tells which is meant.
        None => record(&fields).filter(|_| fields[1].len() > 2).or_else(|| binary(&fields)),
    };
    sent.unwrap_or(Sent::Unsure(ADVICE))
}

fn whole(data: &str) -> Option<Sent> {
    if let Some(text) = data.trim_ascii().strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        return Some(Sent::string(text.into()));
    }
    if let Some(separator) = [':', ' '].into_iter().find(|&separator| data.contains(separator)) {
        return separated_hex(data.split(separator)).map(Sent::Octets);
    }
    let digits = data.strip_prefix("0x").unwrap_or(data);
    pairs(&format!("{}{digits}", "0".repeat(digits.len() % 2))).map(Sent::Octets)
}

/// DHCPv4's option has one field.
fn binary(fields: &[&str]) -> Option<Sent> {
    let (octets, others) = fields.split_first()?;
    Some(unless_more(pairs(octets)?, others))
}

/// DHCPv6's has `what`, the country as a number, and the elements.
fn record(fields: &[&str]) -> Option<Sent> {
    let [what, country, elements, others @ ..] = fields else { return None };
    let (what, country) = (u8::try_from(number(what)?).ok()?, number(country)?);
    Some(unless_more([vec![what], country.to_be_bytes().into(), pairs(elements)?].concat(), others))
}

fn unless_more(octets: Vec<u8>, others: &[&str]) -> Sent {
    if others.iter().all(|field| field.is_empty()) { Sent::Octets(octets) } else { Sent::Part(octets) }
}

/// Decimal, unless it has `0x` or a letter.
fn number(field: &str) -> Option<u16> {
    let digits = field.strip_prefix("0x").or_else(|| field.strip_prefix("0X")).unwrap_or(field);
    field.parse().ok().or_else(|| u16::from_str_radix(digits, 16).ok())
}

/// Two digits of hex for each octet, with spaces anywhere.
fn pairs(field: &str) -> Option<Vec<u8>> {
    let digits: Vec<u32> =
        field.chars().filter(|&c| c != ' ').map(|c| c.to_digit(16)).collect::<Option<_>>()?;
    let (pairs, []) = digits.as_chunks() else { return None };
    pairs.iter().map(|[high, low]| u8::try_from(high * 16 + low).ok()).collect()
}
