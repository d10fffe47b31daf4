//! The cells of a row that say which port or phone it is for.

use std::borrow::Cow;

use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::text::selector::Selector;
use crate::wiremap::kind::Kind;
use crate::wiremap::problem::Problem;
use crate::wiremap::relay::{Relay, Spelling};
use crate::wiremap::selectors::Selectors;
use crate::wiremap::spelling::Mac;

/// A relay's sub-option has a length of one octet.
const MAX_IDENTIFIER_LEN: usize = u8::MAX as usize;

/// The selectors of a row, which own their octets where these are not the cell's.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Port<'a> {
    mac: Option<[u8; 6]>,
    circuit_id: Option<Cow<'a, [u8]>>,
    remote_id: Option<Cow<'a, [u8]>>,
}

impl<'a> Port<'a> {
    /// Takes a cell as the name of a port or a switch, which [`as_sent`](Self::as_sent) spells.
    pub(super) fn set(&mut self, selector: Selector, cell: &'a str, relay: &Relay) -> Result<(), Problem> {
        match selector {
            Selector::Mac => self.mac = Some(parse_mac(cell)?),
            Selector::CircuitId => self.circuit_id = Some(parse_name(cell, &relay.circuit_id)?),
            Selector::RemoteId => self.remote_id = Some(parse_name(cell, &relay.remote_id)?),
        }
        Ok(())
    }

    /// The port as the relay names it, on each of its VLANs.
    pub(super) fn as_sent<'p>(&'p self, relay: &'p Relay) -> impl Iterator<Item = Port<'p>> {
        let count = if self.circuit_id.is_some() { relay.circuit_id.identifiers() } else { 1 };
        (0..count).map(|vlan| Port {
            mac: self.mac,
            circuit_id: self.circuit_id.as_deref().map(|name| relay.circuit_id.spell(name, vlan)),
            remote_id: self.remote_id.as_deref().map(|name| relay.remote_id.spell(name, 0)),
        })
    }

    pub(super) fn selectors(&self) -> Selectors<'_> {
        Selectors {
            mac: self.mac,
            circuit_id: self.circuit_id.as_deref(),
            remote_id: self.remote_id.as_deref(),
        }
    }

    pub(super) fn to_static(&self) -> Port<'static> {
        let own = |id: &[u8]| Cow::Owned(id.to_vec());
        Port {
            mac: self.mac,
            circuit_id: self.circuit_id.as_deref().map(own),
            remote_id: self.remote_id.as_deref().map(own),
        }
    }
}

fn parse_name<'a>(cell: &'a str, spelling: &Spelling) -> Result<Cow<'a, [u8]>, Problem> {
    let name = match spelling {
        Spelling::Text | Spelling::TypedText | Spelling::PortVlan(_) => {
            Identifier::try_parse(cell).map_err(|error| Problem::new(Kind::BadCell, error))?
        }
        Spelling::TypedMac => parse_mac(cell)?.to_vec().into(),
        Spelling::VlanModPort(_) => parse_module_and_port(cell)?.to_vec().into(),
    };
    let len = name.len() + spelling.overhead();
    if len > MAX_IDENTIFIER_LEN {
        let message = format!("the identifier has {len} octets, past the limit of {MAX_IDENTIFIER_LEN}");
        return Err(Problem::new(Kind::BadCell, message));
    }
    Ok(name)
}

/// Never from a port's name: `Gi1/0/1` is port 1 on one model, and port 3 on another.
fn parse_module_and_port(cell: &str) -> Result<[u8; 2], Problem> {
    if let Some((module, port)) = cell.split_once('/')
        && let (Ok(module), Ok(port)) = (module.trim().parse(), port.trim().parse())
    {
        return Ok([module, port]);
    }
    let message = format!(
        "{} is not a module and a port, such as 1/12; take the two numbers from a capture, since a port's name does not tell them, and keep the column as text in the spreadsheet",
        Quoted(cell)
    );
    Err(Problem::new(Kind::BadCell, message))
}

fn parse_mac(cell: &str) -> Result<[u8; 6], Problem> {
    match cell.parse() {
        Ok(Mac(octets)) => Ok(octets),
        Err(error) => {
            Err(Problem::new(Kind::BadCell, format!("{error}; keep the column as text in the spreadsheet")))
        }
    }
}
