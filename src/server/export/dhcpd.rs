//! A wiremap as ISC dhcpd's statements.

use std::fmt::{self, Write};

use crate::server::Server;
use crate::text::selector::Selector;
use crate::wiremap::{Selectors, Wiremap};

/// What keeps a phone that has moved from getting its old room. docs/wiremap.md has the reasons.
const PREAMBLE: &str = include_str!("dhcpd-preamble.conf");

/// dhcpd runs every statement and keeps the last value, so the highest rank comes last. A chain of `elsif`
/// would recurse once for each row.
pub(super) fn write(out: &mut fmt::Formatter<'_>, wiremap: &Wiremap) -> fmt::Result {
    out.write_str(PREAMBLE)?;
    for &rank in wiremap.ranks().iter().rev() {
        for row in wiremap.rows_of(rank) {
            let option = Server::Dhcpd4.line(row.address);
            write!(out, "if {} {{ {option} }} # row {}", test(&row.selectors), row.number)?;
            match row.source {
                Some(source) => writeln!(out, " of {source}")?,
                None => writeln!(out)?,
            }
        }
    }
    Ok(())
}

fn test(selectors: &Selectors<'_>) -> String {
    let mut conditions = Vec::new();
    for (selector, value) in selectors.present() {
        let expression = match selector {
            Selector::Mac => "substring(hardware, 1, 16)",
            Selector::CircuitId => "option agent.circuit-id",
            Selector::RemoteId => "option agent.remote-id",
        };
        conditions.push(format!("{expression} = \"{}\"", Octal(value)));
    }
    if selectors.names_a_port() {
        conditions.push("civic-port = \"known\"".into());
    }
    conditions.join(" and ")
}

/// The inside of a string, with all but a few harmless characters escaped.
struct Octal<'a>(&'a [u8]);

impl fmt::Display for Octal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for &octet in self.0 {
            if octet.is_ascii_alphanumeric() || b"-_./:".contains(&octet) {
                f.write_char(octet.into())?;
            } else {
                write!(f, "\\{octet:03o}")?;
            }
        }
        Ok(())
    }
}
