//! A wiremap as dnsmasq's lines.
//!
//! Each selector's value sets a tag, and so does each rank in which a row matches. A row's option then
//! needs the tags of its selectors, and none of a higher rank.

use std::collections::HashSet;
use std::fmt;

use super::name::Name;
use crate::server::Server;
use crate::text::hex::Hex;
use crate::text::selector::Selector;
use crate::wiremap::Wiremap;

pub(super) fn write(out: &mut fmt::Formatter<'_>, wiremap: &Wiremap) -> fmt::Result {
    let mut defined = HashSet::new();
    let ranks = wiremap.ranks();
    for row in wiremap.rows() {
        let mut conditions = Vec::new();
        for (selector, value) in row.selectors.present() {
            let tag = Name::of(&row.selectors.only(selector));
            if defined.insert(tag) {
                define(out, tag, selector, value)?;
            }
            conditions.push(format!("tag:{tag}"));
        }

        let rank = row.selectors.rank();
        let has_lower_ranks = ranks.last() != Some(&rank);
        if has_lower_ranks {
            writeln!(out, "tag-if=set:civic-rank-{rank},{}", conditions.join(","))?;
        }
        for higher in ranks.iter().filter(|&&other| other > rank) {
            conditions.push(format!("tag:!civic-rank-{higher}"));
        }

        let option = Server::Dnsmasq4.line(row.address);
        writeln!(out, "{}", option.replacen('=', &format!("={},", conditions.join(",")), 1))?;
    }
    Ok(())
}

/// Writes the line that sets a tag.
fn define(out: &mut fmt::Formatter<'_>, tag: Name, selector: Selector, value: &[u8]) -> fmt::Result {
    let setting = match selector {
        Selector::Mac => "dhcp-mac",
        Selector::CircuitId => "dhcp-circuitid",
        Selector::RemoteId => "dhcp-remoteid",
    };
    // With no colon in it, dnsmasq would take a single octet as text.
    let colon = if value.len() == 1 { ":" } else { "" };
    writeln!(out, "{setting}=set:{tag},{}{colon}", Hex::new(value).separated_by(':'))
}
