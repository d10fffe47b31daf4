//! The row that a request only just misses.

use std::collections::BTreeSet;
use std::fmt;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashMap};

use super::doubts::spelling::spell_plainly;
use super::relay::Decoded;
use super::selectors::Selectors;
use super::wiremap::{Row, Wiremap};

/// How a request differs from a row that it nearly matches. The nearest comes first.
#[doc(hidden)] // For the command alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Nearness {
    /// The row is for another phone on that port.
    Mac,
    /// It is for that jack in another VLAN.
    Vlan,
    /// It has another case, or abbreviates otherwise.
    Case,
    /// One of the two goes on, as with a domain or with `.0`.
    Suffix,
}

impl fmt::Display for Nearness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Mac => "mac",
            Self::Vlan => "vlan",
            Self::Case => "case",
            Self::Suffix => "suffix",
        })
    }
}

/// A port with one thing left out of account. A request and a row are near if they have one of these in common.
#[derive(Hash)]
enum Loose<'a> {
    AnyPhone(&'a [u8], &'a [u8]),
    /// The switch, and what the port has before and after its VLAN.
    AnyVlan(&'a [u8], &'a [u8], &'a [u8]),
    /// A row's identifiers in their plain spellings.
    Plain(&'a [u8], &'a [u8]),
    /// The start of those.
    Cut(&'a [u8], &'a [u8]),
}

impl Wiremap {
    /// For each request, the nearest row that names a port. It goes through the rows once.
    pub(crate) fn near_rows(&self, requests: &[Selectors<'_>]) -> Vec<Option<(Nearness, Row<'_>)>> {
        if requests.is_empty() {
            return Vec::new();
        }
        let hasher = DefaultHashBuilder::default();
        let layouts = self.vlan_layouts();
        let mut first_rows: HashMap<u64, Option<usize>> = HashMap::new();
        for &request in requests {
            visit_request(request, &layouts, &mut |_, loose| {
                first_rows.insert(hasher.hash_one(loose), None);
            });
        }
        for (index, row) in self.rows().enumerate().filter(|(_, row)| row.selectors.names_a_port()) {
            visit_row(row.selectors, self.vlan_in(index), |loose| {
                if let Some(first) = first_rows.get_mut(&hasher.hash_one(loose)) {
                    first.get_or_insert(index);
                }
            });
        }
        let nearest = |&request: &Selectors<'_>| {
            let mut found = Vec::new();
            visit_request(request, &layouts, &mut |nearness, loose| {
                found.extend(first_rows[&hasher.hash_one(loose)].map(|index| (nearness, self.row_at(index))));
            });
            // The row for the whole switch is not missed.
            found.retain(|(_, row)| !row.selectors.matches(request));
            found.into_iter().min_by_key(|(nearness, row)| (row.selectors.circuit_id.is_none(), *nearness))
        };
        requests.iter().map(nearest).collect()
    }

    /// How many octets the circuit IDs have before and after their VLAN.
    fn vlan_layouts(&self) -> BTreeSet<(usize, usize)> {
        /// A site has a few for each length of a port's name.
        const MOST: usize = 64;

        let mut layouts = BTreeSet::new();
        for (index, row) in self.rows().enumerate() {
            if let Some((span, port)) = self.vlan_in(index).zip(row.selectors.circuit_id)
                && layouts.len() < MOST
            {
                layouts.insert((span.start, port.len() - span.end));
            }
        }
        layouts
    }

    /// Where a template has put it, or else where the layout shows it.
    fn vlan_in(&self, index: usize) -> Option<Range<usize>> {
        let port = self.row_at(index).selectors.circuit_id?;
        self.vlan_span_at(index).or_else(|| match Decoded::of(port)? {
            Decoded::VlanModPort { .. } => Some(2..4),
            Decoded::PortVlan { vlan, .. } => Some(port.len() - vlan.len()..port.len()),
            Decoded::TypedText(_) | Decoded::TypedMac(_) => None,
        })
    }
}

fn visit_row(row: Selectors<'_>, vlan: Option<Range<usize>>, mut visit: impl FnMut(Loose<'_>)) {
    let (switch, port) = (row.remote_id.unwrap_or_default(), row.circuit_id.unwrap_or_default());
    visit(Loose::AnyPhone(switch, port));
    if let Some(span) = vlan {
        visit(Loose::AnyVlan(switch, &port[..span.start], &port[span.end..]));
    }
    let (switch, port) = (plain(switch), plain(port));
    visit(Loose::Plain(&switch, &port));
    cuts_of_both(&switch, &port).for_each(|(switch, port)| visit(Loose::Cut(switch, port)));
}

/// A row may leave out the switch or the port.
fn visit_request(
    request: Selectors<'_>,
    layouts: &BTreeSet<(usize, usize)>,
    visit: &mut dyn FnMut(Nearness, Loose<'_>),
) {
    let (own_switch, own_port) =
        (request.remote_id.unwrap_or_default(), request.circuit_id.unwrap_or_default());
    for (switch, port) in [(own_switch, own_port), (&[], own_port), (own_switch, &[])] {
        visit(Nearness::Mac, Loose::AnyPhone(switch, port));
        for &(before, after) in layouts.iter().filter(|&&(before, after)| before + after < port.len()) {
            visit(Nearness::Vlan, Loose::AnyVlan(switch, &port[..before], &port[port.len() - after..]));
        }
        let (switch, port) = (plain(switch), plain(port));
        visit(Nearness::Case, Loose::Plain(&switch, &port));
        visit(Nearness::Suffix, Loose::Cut(&switch, &port));
        cuts_of_both(&switch, &port)
            .for_each(|(switch, port)| visit(Nearness::Suffix, Loose::Plain(switch, port)));
    }
}

fn plain(identifier: &[u8]) -> Vec<u8> {
    // Some relays send the NUL that ends their string. It is a suffix like any other.
    let (text, end) = identifier.split_at(identifier.len() - usize::from(identifier.ends_with(&[0])));
    let mut plain = Vec::new();
    spell_plainly(text, &mut plain);
    plain.extend(end);
    plain
}

/// Each way to take a suffix off either, or off both.
fn cuts_of_both<'a>(switch: &'a [u8], port: &'a [u8]) -> impl Iterator<Item = (&'a [u8], &'a [u8])> {
    cuts(switch).flat_map(move |switch| cuts(port).map(move |port| (switch, port))).skip(1)
}

/// The whole, and then its text up to each of the first places where a suffix can start.
fn cuts(identifier: &[u8]) -> impl Iterator<Item = &[u8]> {
    const MOST: usize = 3;

    let text_len = identifier.iter().take_while(|octet| !octet.is_ascii_control()).count();
    let ends = (1..=text_len).filter(|&at| identifier.get(at).is_some_and(|octet| b".: \0".contains(octet)));
    [identifier].into_iter().chain(ends.take(MOST).map(|end| &identifier[..end]))
}
