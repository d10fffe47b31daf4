//! From the cells that say whom a row is for, to the identifiers that its requests have.

use std::borrow::Cow;
use std::ops::Range;

use super::field::Name;
use super::relay::{Relay, Switch};
use super::template::{Part, Template};
use crate::quote::{Joined, Quoted};
use crate::text::key::is_spelt_as;
use crate::text::selector::Selector;
use crate::wiremap::selectors::Selectors;

/// A relay's sub-option has a length of one octet.
const MAX_IDENTIFIER_LEN: usize = u8::MAX as usize;

/// Whom a row is for, as its sheet has it.
#[derive(Clone, Copy, Default)]
pub(in crate::wiremap) struct Names<'a> {
    pub mac: Option<[u8; 6]>,
    pub switch: Option<&'a str>,
    pub port: Option<&'a str>,
    /// Whether it has no switch on purpose.
    pub is_on_any_switch: bool,
}

/// The same as the relay sends it, on one VLAN.
pub(in crate::wiremap) struct Port<'a> {
    mac: Option<[u8; 6]>,
    circuit_id: Option<Cow<'a, [u8]>>,
    remote_id: Option<Cow<'a, [u8]>>,
    /// Where the circuit ID has its VLAN, if anywhere.
    pub vlan_span: Range<u8>,
}

/// Why a row's names make no identifier.
pub(in crate::wiremap) struct Misfit {
    /// The column at fault.
    pub selector: Selector,
    pub message: String,
}

/// A row's names, with all that the site says of them.
pub(in crate::wiremap) struct Jack<'a> {
    names: Names<'a>,
    id: Option<&'a str>,
    /// By the names in the port's pattern.
    numbers: Vec<(&'a str, &'a str)>,
    /// Empty if its identifiers have no VLAN in them.
    vlans: &'a [String],
    remote_id: Option<&'a Template>,
    circuit_id: Option<&'a Template>,
}

impl<'a> Names<'a> {
    /// The switch, if that is all.
    pub(in crate::wiremap) fn whole_switch(self) -> Option<&'a str> {
        self.switch.filter(|_| self.port.is_none() && self.mac.is_none())
    }

    /// The column that a remark on the whole of them belongs in.
    pub(in crate::wiremap) const fn most_exact(self) -> Selector {
        match self {
            Self { port: Some(_), .. } => Selector::CircuitId,
            Self { switch: Some(_), .. } => Selector::RemoteId,
            _ => Selector::Mac,
        }
    }
}

impl<'a> Jack<'a> {
    pub(in crate::wiremap) fn new(names: Names<'a>, relay: &'a Relay) -> Result<Self, Misfit> {
        let switch = listed(names.switch, relay)?;
        // A sheet for one switch needs no column for it, if the template has the switch written out.
        let has_remote_id = |template: &&Template| {
            let is_written_out = || !names.is_on_any_switch && !template.names().any(Name::is_of_switch);
            names.switch.is_some() || (names.port.is_some() && is_written_out())
        };
        let mut jack = Self {
            names,
            id: switch.and_then(|switch| switch.id.as_deref()),
            numbers: numbers_in(names.port, relay)?,
            vlans: &[],
            remote_id: relay.remote_id.as_ref().filter(has_remote_id),
            circuit_id: names.port.map(|_| &relay.circuit_id),
        };
        if jack.remote_id.into_iter().chain(jack.circuit_id).any(Template::has_vlan) {
            jack.vlans = switch.map(|it| &it.vlans).filter(|own| !own.is_empty()).unwrap_or(&relay.vlans);
            if jack.vlans.is_empty() {
                let message =
                    "the spelling has the VLAN in it, but neither this switch nor the relay has vlans";
                return Err(Misfit { selector: Selector::RemoteId, message: message.into() });
            }
        }
        Ok(jack)
    }

    /// One for each VLAN, or else a single one.
    pub(in crate::wiremap) fn as_sent(&self) -> impl Iterator<Item = Result<Port<'a>, Misfit>> {
        (0..self.vlans.len().max(1)).map(|index| self.on(self.vlans.get(index).map(String::as_str)))
    }

    /// What it is known by on any VLAN. With no switch there is nothing, since the VLAN may be all that tells two apart.
    pub(in crate::wiremap) fn without_vlan(&self) -> Option<Port<'a>> {
        if self.vlans.is_empty() || self.circuit_id.is_none() {
            return None;
        }
        let port = self.on(None).ok()?;
        let switch = port.remote_id.or(self.names.switch.map(|name| name.as_bytes().into()))?;
        Some(Port { remote_id: Some(switch), ..port })
    }

    fn on(&self, vlan: Option<&'a str>) -> Result<Port<'a>, Misfit> {
        let mut port = Port { mac: self.names.mac, circuit_id: None, remote_id: None, vlan_span: 0..0 };
        if let Some(template) = self.remote_id {
            port.remote_id = Some(self.spell(template, Selector::RemoteId, vlan)?.0);
        }
        if let Some(template) = self.circuit_id {
            let (octets, vlan_span) = self.spell(template, Selector::CircuitId, vlan)?;
            (port.circuit_id, port.vlan_span) = (Some(octets), vlan_span);
        }
        Ok(port)
    }

    /// An identifier, and where the VLAN is in it. With no VLAN, that is left out.
    fn spell(
        &self,
        template: &'a Template,
        selector: Selector,
        vlan: Option<&'a str>,
    ) -> Result<(Cow<'a, [u8]>, Range<u8>), Misfit> {
        let (mut identifier, mut len, mut vlan_span) = (Cow::<[u8]>::default(), 0, 0..0);
        for part in &template.parts {
            let octets: Cow<'a, [u8]> = match part {
                Part::Octets(octets) => octets.into(),
                Part::Field(field) if field.name == Name::Vlan && vlan.is_none() => continue,
                Part::Field(field) => {
                    let octets = field.octets(self.value_of(&field.name, vlan)?);
                    octets.map_err(|error| self.misfit(&field.name, error))?
                }
            };
            if identifier.is_empty() {
                identifier = octets;
            } else {
                identifier.to_mut().extend_from_slice(&octets);
            }
            let start = len;
            len = u8::try_from(identifier.len()).map_err(|_| too_long(identifier.len(), selector))?;
            if matches!(part, Part::Field(field) if field.name == Name::Vlan) {
                vlan_span = start..len;
            }
        }
        Ok((identifier, vlan_span))
    }

    fn value_of(&self, name: &Name, vlan: Option<&'a str>) -> Result<&'a str, Misfit> {
        let value = match name {
            Name::Switch => self.names.switch,
            Name::Id => self.id,
            Name::IdOrSwitch => self.id.or(self.names.switch),
            Name::Port => self.names.port,
            Name::Vlan => vlan,
            Name::Number(name) => self.numbers.iter().find(|(own, _)| own == name).map(|&(_, digits)| digits),
        };
        value.ok_or_else(|| {
            let (selector, message) = match (name.is_of_switch(), self.names.switch) {
                (false, _) => {
                    (Selector::CircuitId, "the template needs the port, and the row names none".into())
                }
                (true, None) => {
                    (Selector::RemoteId, "the template needs the switch, and the row names none".into())
                }
                (true, Some(switch)) => (
                    Selector::RemoteId,
                    format!("the template needs an id, and [switches] gives {} none", Quoted(switch)),
                ),
            };
            Misfit { selector, message }
        })
    }

    /// A value that is not the cell itself is told with the cell that led to it.
    fn misfit(&self, name: &Name, error: impl std::fmt::Display) -> Misfit {
        let [switch, port] =
            [self.names.switch, self.names.port].map(|cell| Quoted(cell.unwrap_or_default()));
        let message = match name {
            Name::Id | Name::IdOrSwitch if self.id.is_some() => format!("in the id of {switch}: {error}"),
            Name::Vlan => format!("in the vlans of {switch}: {error}"),
            Name::Number(number) => format!("for {{{number}}} in {port}: {error}"),
            _ => error.to_string(),
        };
        let is_of_port = matches!(name, Name::Port | Name::Number(_));
        Misfit { selector: if is_of_port { Selector::CircuitId } else { Selector::RemoteId }, message }
    }
}

impl Port<'_> {
    pub(in crate::wiremap) fn selectors(&self) -> Selectors<'_> {
        Selectors {
            mac: self.mac,
            circuit_id: self.circuit_id.as_deref(),
            remote_id: self.remote_id.as_deref(),
        }
    }
}

/// What the site says of a switch, if it lists its switches.
fn listed<'a>(name: Option<&str>, relay: &'a Relay) -> Result<Option<&'a Switch>, Misfit> {
    /// A suggestion must not make an error cost as much as the whole table.
    const MOST_COMPARED: usize = 1000;

    let (Some(name), Some(switches)) = (name, &relay.switches) else { return Ok(None) };
    switches.get(name).map(Some).ok_or_else(|| {
        let alike = switches.keys().take(MOST_COMPARED).find(|other| is_spelt_as(other, name));
        let hint = alike.map(|other| format!(", though {} is", Quoted(other))).unwrap_or_default();
        Misfit {
            selector: Selector::RemoteId,
            message: format!("{} is not in [switches]{hint}", Quoted(name)),
        }
    })
}

/// By the first pattern that fits.
fn numbers_in<'a>(port: Option<&'a str>, relay: &'a Relay) -> Result<Vec<(&'a str, &'a str)>, Misfit> {
    let Some(port) = port.filter(|_| !relay.ports.is_empty()) else { return Ok(Vec::new()) };
    relay.ports.iter().find_map(|pattern| pattern.read(port)).ok_or_else(|| {
        let message = format!("{} fits none of the ports: {}", Quoted(port), Joined(&relay.ports, ", "));
        Misfit { selector: Selector::CircuitId, message }
    })
}

fn too_long(len: usize, selector: Selector) -> Misfit {
    let message = format!("the identifier reaches {len} octets, past the limit of {MAX_IDENTIFIER_LEN}");
    Misfit { selector, message }
}
