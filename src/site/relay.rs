//! What a site file says of switches: `[switches]`, and a sheet's `relay` and `ports`.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::wiremap::{
    Name, Pattern, Relay, Switch, Switches, Template, TemplateError, ValueError, vlan_number,
};

/// Each row may be tried against each.
const MAX_PATTERNS: usize = 100;

#[derive(Deserialize, Default)]
#[serde(
    deny_unknown_fields,
    rename_all = "kebab-case",
    expecting = "a table of remote-id, circuit-id and vlans"
)]
pub(super) struct RelayTable {
    remote_id: Option<Spanned<String>>,
    #[serde(alias = "interface-id")]
    circuit_id: Option<Spanned<String>>,
    vlans: Option<List<Vlan>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table of id and vlans")]
pub(super) struct SwitchTable {
    id: Option<Spanned<String>>,
    vlans: Option<List<Vlan>>,
}

pub(super) type List<T> = Spanned<Vec<Spanned<T>>>;

#[derive(Deserialize)]
#[serde(untagged, expecting = "a VLAN is a number, or a name in quotes")]
enum Vlan {
    Number(i64),
    Name(String),
}

/// Why these tables describe no switches.
#[derive(Debug, thiserror::Error)]
pub(super) enum RelayError {
    #[error(
        "{} is not text, typed-text, typed-mac, vlan-mod-port or port:vlan, and is no template, which has braces",
        Quoted(.0)
    )]
    UnknownSpelling(String),
    #[error("in {}: {}", Quoted(.0), .1)]
    Syntax(String, TemplateError),
    #[error(
        "only a circuit-id has this spelling; a remote-id is text, typed-text, typed-mac, a template or *"
    )]
    VlanInRemoteId,
    #[error(
        "this spelling has the VLAN in it, so list every VLAN that a phone can be in, as vlans = [10, 20]"
    )]
    NoVlans,
    #[error("vlans has no effect unless a spelling has the VLAN in it")]
    UnusedVlans,
    #[error(transparent)]
    Vlan(ValueError),
    #[error("{} is not the name of one VLAN; give each its own quotes", Quoted(.0))]
    NotAName(String),
    #[error("the VLAN {} is listed twice", Quoted(.0))]
    Repeated(String),
    #[error("{{id}} needs a table [switches] that gives each switch its id")]
    NoSwitches,
    #[error("{{{0}}} is not switch, id, port or vlan, so it needs a pattern, as ports = [\"Gi1/0/{{{0}}}\"]")]
    NoPatterns(String),
    #[error("the template needs {{{0}}}, which the pattern {1} does not have")]
    NotInPattern(String, Pattern),
    #[error("the list is past the limit of 100 patterns")]
    TooManyPatterns,
    #[error("this is empty; fill it in, or leave it out")]
    Empty,
}

type Result<T> = std::result::Result<T, Spanned<RelayError>>;

pub(super) fn switches(tables: BTreeMap<String, SwitchTable>) -> Result<Switches> {
    let mut switches = Switches::new();
    for (name, SwitchTable { id, vlans }) in tables {
        if let Some(id) = id.as_ref().filter(|id| id.get_ref().trim().is_empty()) {
            return Err(at(id, RelayError::Empty));
        }
        let vlans = vlans.map(|list| read_vlans(filled(&list)?, |_| Ok(()))).transpose()?;
        switches.insert(name, Switch { id: id.map(Spanned::into_inner), vlans: vlans.unwrap_or_default() });
    }
    Ok(switches)
}

impl RelayTable {
    pub(super) fn relay(
        self,
        ports: Option<&List<String>>,
        switches: Option<Arc<Switches>>,
    ) -> Result<Relay> {
        let ports = ports.map(read_patterns).transpose()?.unwrap_or_default();
        let mut relay = Relay { ports, switches, ..Relay::default() };
        let vlans = self.vlans.filter(|vlans| !vlans.get_ref().is_empty());
        let has_vlans = || {
            vlans.is_some()
                || relay.switches.iter().flat_map(|all| all.values()).any(|it| !it.vlans.is_empty())
        };
        let checked = |spelling: &Spanned<String>, own: Name| {
            let template = read_template(spelling.get_ref(), &own).map_err(|error| at(spelling, error))?;
            if template.has_vlan() && !has_vlans() {
                return Err(at(spelling, RelayError::NoVlans));
            }
            ensure_names_have_values(&template, &relay).map_err(|error| at(spelling, error))?;
            Ok(template)
        };
        let remote_id = match &self.remote_id {
            Some(spelling) if spelling.get_ref() == Identifier::ANY => None,
            Some(spelling) => Some(checked(spelling, Name::IdOrSwitch)?),
            None => relay.remote_id.clone(),
        };
        if let Some(spelling) = &self.circuit_id {
            relay.circuit_id = checked(spelling, Name::Port)?;
        }
        relay.remote_id = remote_id;

        if let Some(vlans) = vlans {
            if !relay.templates().any(Template::has_vlan) {
                return Err(at(&vlans, RelayError::UnusedVlans));
            }
            let fits =
                |vlan: &str| relay.templates().try_for_each(|template| template.ensure_fits_vlan(vlan));
            relay.vlans = read_vlans(vlans.get_ref(), fits)?;
        }
        Ok(relay)
    }
}

/// `own` is what a spelling's name is applied to.
fn read_template(text: &str, own: &Name) -> std::result::Result<Template, RelayError> {
    if text.contains(['{', '}']) {
        return text.parse().map_err(|error| RelayError::Syntax(text.into(), error));
    }
    match Template::named(text, own) {
        Some(template) if template.has_vlan() && *own != Name::Port => Err(RelayError::VlanInRemoteId),
        Some(template) => Ok(template),
        None => Err(RelayError::UnknownSpelling(text.into())),
    }
}

fn ensure_names_have_values(template: &Template, relay: &Relay) -> std::result::Result<(), RelayError> {
    for name in template.names() {
        match name {
            Name::Id if relay.switches.is_none() => return Err(RelayError::NoSwitches),
            Name::Number(name) if relay.ports.is_empty() => return Err(RelayError::NoPatterns(name.clone())),
            Name::Number(name) => {
                if let Some(lacking) = relay.ports.iter().find(|pattern| !pattern.gives(name)) {
                    return Err(RelayError::NotInPattern(name.clone(), lacking.clone()));
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn read_patterns(list: &List<String>) -> Result<Vec<Pattern>> {
    if list.get_ref().len() > MAX_PATTERNS {
        return Err(at(list, RelayError::TooManyPatterns));
    }
    let read = |text: &Spanned<String>| {
        text.get_ref().parse().map_err(|error| at(text, RelayError::Syntax(text.get_ref().clone(), error)))
    };
    filled(list)?.iter().map(read).collect()
}

fn read_vlans(
    list: &[Spanned<Vlan>],
    fits: impl Fn(&str) -> std::result::Result<(), ValueError>,
) -> Result<Vec<String>> {
    let (mut all, mut seen) = (Vec::new(), BTreeSet::new());
    for vlan in list {
        let misfit = |error| at(vlan, RelayError::Vlan(error));
        let text = match vlan.get_ref() {
            Vlan::Number(number) => vlan_number(&number.to_string()).map_err(misfit)?.to_string(),
            Vlan::Name(name) if name.is_empty() || name.trim() != name || name.contains(',') => {
                return Err(at(vlan, RelayError::NotAName(name.clone())));
            }
            Vlan::Name(name) => name.clone(),
        };
        fits(&text).map_err(misfit)?;
        if !seen.insert(text.clone()) {
            return Err(at(vlan, RelayError::Repeated(text)));
        }
        all.push(text);
    }
    Ok(all)
}

fn filled<T>(list: &List<T>) -> Result<&[Spanned<T>]> {
    if list.get_ref().is_empty() { Err(at(list, RelayError::Empty)) } else { Ok(list.get_ref()) }
}

fn at<T>(place: &Spanned<T>, error: RelayError) -> Spanned<RelayError> {
    Spanned::new(place.span(), error)
}
