//! A wiremap as dnsmasq's lines.
//!
//! Each selector's value sets a tag, and so does each rank in which a row matches. A row's option then
//! needs the tags of its selectors, and none of a higher rank.

use std::collections::HashMap;
use std::fmt;

use crate::server::Server;
use crate::text::hex::Hex;
use crate::wiremap::{Selector, Selectors, Wiremap};

pub(super) fn write(out: &mut fmt::Formatter<'_>, wiremap: &Wiremap) -> fmt::Result {
    let mut tags = Tags::default();
    let ranks = wiremap.ranks();
    for row in wiremap.rows() {
        let mut conditions = Vec::new();
        for (selector, value) in row.selectors.present() {
            let tag = tags.define(out, row.selectors.only(selector), selector, value)?;
            conditions.push(format!("tag:civic-{tag}"));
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

/// The number of the tag for each value of a selector.
#[derive(Default)]
struct Tags<'a>(HashMap<Selectors<'a>, usize>);

impl<'a> Tags<'a> {
    /// Gives the tag's number, and writes the line that sets it if it is new.
    fn define(
        &mut self,
        out: &mut fmt::Formatter<'_>,
        key: Selectors<'a>,
        selector: Selector,
        value: &[u8],
    ) -> Result<usize, fmt::Error> {
        if let Some(&tag) = self.0.get(&key) {
            return Ok(tag);
        }
        let tag = self.0.len();
        self.0.insert(key, tag);
        let setting = match selector {
            Selector::Mac => "dhcp-mac",
            Selector::CircuitId => "dhcp-circuitid",
            Selector::RemoteId => "dhcp-remoteid",
        };
        // With no colon in it, dnsmasq would take a single octet as text.
        let colon = if value.len() == 1 { ":" } else { "" };
        writeln!(out, "{setting}=set:civic-{tag},{}{colon}", Hex::new(value).separated_by(':'))?;
        Ok(tag)
    }
}
