//! The octets in a server's configuration, as `civic encode` writes it and as people then edit it.

mod dhcpd_value;
mod dnsmasq;
mod hostapd;
#[cfg(feature = "input")]
pub(super) mod kea;
#[cfg(feature = "input")]
mod kea_data;
mod lldpd;
mod mention;
mod setting;

use super::InputError;
use super::carried::Carried;
use super::dhcpd::{self, Statement};
use super::escapes::split_outside_quotes;
use crate::registry::Remarks;

/// Every address that is configured, or `None` if the text has no such line.
pub(super) fn read(text: &str, remarks: &mut Remarks) -> Result<Option<Vec<Carried>>, InputError> {
    let text = without_comments(text);
    let (on_lines, rest) = read_lines(&text, remarks)?;

    let mut all = Vec::new();
    let mut unread = Vec::new();
    for statement in dhcpd::statements(&rest) {
        match statement {
            Statement::Option(carrier, syntax, value) => {
                all.extend(dhcpd_value::sent(value, syntax).payloads(
                    "dhcpd",
                    value,
                    Some(carrier),
                    remarks,
                )?);
            }
            Statement::Computed(text) => unread.push(text),
            Statement::Other(text) => unread.extend(mention::addresses(text).map(|(written, _)| written)),
        }
    }
    all.extend(on_lines);
    all.extend(lldpd::read(&rest)?);
    if all.is_empty() {
        return Ok(None);
    }
    unread.extend(lldpd::own_address_command(&rest));
    mention::doubt(&unread, remarks);
    Ok(Some(all))
}

/// The addresses of the servers that have a line for each setting, and the other lines.
fn read_lines(text: &str, remarks: &mut Remarks) -> Result<(Vec<Carried>, String), InputError> {
    let mut all = Vec::new();
    let mut rest = String::new();
    for line in text.split_inclusive('\n') {
        if let Some(found) = dnsmasq::read(line, remarks)? {
            all.extend(found);
        } else if let Some(found) = hostapd::read(line)? {
            // An access point has the same address in two lines.
            if all.last() != found.last() {
                all.extend(found);
            }
        } else {
            rest.push_str(line);
        }
    }
    Ok((all, rest))
}

/// Also joins the lines that a backslash continues.
fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    for line in text.lines() {
        let line = split_outside_quotes(line, &['#']).next().unwrap_or_default().trim_end();
        if let Some(continued) = line.strip_suffix('\\') {
            kept.push_str(continued);
        } else {
            kept.push_str(line);
            kept.push('\n');
        }
    }
    kept
}
